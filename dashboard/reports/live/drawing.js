// Verdicts and plots as elements. Text only ever enters as text nodes. A plot is rows on one log axis.

function element(selector, ...content) {
  const [name, ...classes] = selector.split(".")
  const made = document.createElement(name)
  made.classList.add(...classes)
  made.append(...content.filter(Boolean))
  return made
}

const badge = (standing) => element(`span.badge.${standing}`, standingName(standing))

function verdictBox(result, before) {
  const limit = result.tolerable && ` · tolerable: ${number(result.tolerable, 3, [result.frequency])} /yr`
  const box = element(
    `div.verdict.${result.standing}`,
    element("p", badge(result.standing), " ", element("strong", perYear(result)), " ", result.name, limit),
    element("p", plainWords(result)),
    element("p", doubtWords(result)),
    element("p.was", `What-if: the checks were not rerun. Before it: ${perYear(before)}, ${STANDINGS[before.standing][1]}.`),
  )
  Object.assign(box.dataset, {frequency: result.frequency, upper: result.upper, standing: result.standing})
  return box
}

// The powers of ten that hold these numbers.
function axisFor(values) {
  const powers = values.filter((value) => value > 0 && value < Infinity).map(Math.log10)
  if (!powers.length) return [-6, 0]
  const [low, high] = [Math.min, Math.max].map((pick) => powers.reduce((a, b) => pick(a, b)))
  return [Math.floor(low - 0.5), Math.ceil(high + 0.2)]
}

const along = ([low, high], value) => `${100 * Math.max(0, Math.min(1, (Math.log10(value) - low) / (high - low)))}%`

function mark(look, axis, from, to, text) {
  if (Number.isNaN(from + (to ?? 0))) return null
  const made = element(`i.${look}`, text)
  made.style.left = along(axis, from)
  if (to !== undefined) made.style.right = `calc(100% - ${along(axis, to)})`
  return made
}

// A rate over the bands of an outcome. Only the outcome's own rate has a standing.
function plotRow(label, axis, lines, {frequency, upper, before, from, standing}) {
  const bands = lines.tolerable && [
    mark("zone.acceptable", axis, 0, lines.acceptable ?? 0),
    mark("zone.alarp", axis, lines.acceptable ?? 0, lines.tolerable),
    mark("zone.intolerable", axis, lines.tolerable, Infinity),
  ]
  const track = element(
    "div.track",
    ...(bands || []),
    from > frequency && mark("drop", axis, frequency, from),
    mark("reach", axis, frequency, upper),
    sideOf(before, frequency) !== 0 && mark("ghost", axis, before),
    mark(standing ? `dot.${standing}` : "dot.step", axis, frequency, undefined, standing ? STANDINGS[standing][0] : "●"),
  )
  return element("div.plot-row", element("div.label", ...label), track, element("b.rate", number(frequency, 2, linesOf(lines))))
}

function axisRow([low, high]) {
  const stride = Math.ceil((high - low) / 5)
  const track = element("div.track")
  for (let power = high; power >= low; power -= stride) track.append(mark("tick", [low, high], 10 ** power, undefined, powerOfTen(power)))
  return element("div.plot-row.axis", element("div.label"), track, element("span.rate", "/yr"))
}

function legend() {
  const keys = ["acceptable", "alarp", "intolerable"].map((band) => [`zone.${band}`, STANDINGS[band][1]])
  keys.push(["reach", "With uncertainty"], ["ghost", "Before the what-if"])
  return element("p.legend", ...keys.map(([look, name]) => element("span", element(`i.${look}`), name)))
}

// The most frequent cause of the first outcome, step by step, and then every outcome.
function scenarioPlot(scenario, results, baseline) {
  const [first] = results
  const ends = first.chains.map((chain) => rates(chain, 0).at(-1))
  const cause = ends.some(Number.isNaN) ? ends.findIndex(Number.isNaN) : ends.indexOf(Math.max(...ends))
  const chain = first.chains[cause]
  const [points, uppers, befores] = [rates(chain, 0), rates(chain, scenario.confidence), rates(baseline[0].chains[cause], 0)]
  const axis = axisFor([...points, ...uppers, ...befores, ...[...results, ...baseline].flatMap((each) => [each.frequency, each.upper, ...linesOf(each)])])
  const steps = chain.map((input, n) => {
    const isCapped = input.credited && n > 0 && sideOf(points[n], points[n - 1] * input.point) < 0
    const note = !input.credited ? " (no credit)" : isCapped ? " (high demand)" : ""
    return plotRow([input.name, element("span.muted", note)], axis, first, {frequency: points[n], upper: uppers[n], before: befores[n], from: points[n - 1]})
  })
  const isSingle = results.length === 1 && ends.length === 1
  const title = isSingle ? "From cause to outcome" : `${first.name}, from ${ends.length > 1 ? "its most frequent cause" : "its cause"}`
  const outcomes = results.map((result, n) => plotRow([element("b", result.name)], axis, result, {...result, before: baseline[n].frequency}))
  return [element("h4", title), ...steps, ends.length > 1 && element("h4", `All ${ends.length} causes`), ...outcomes, axisRow(axis), legend()].filter(Boolean)
}

function tiles(results) {
  const counts = RANKS.map((standing) => [standing, results.filter((result) => result.standing === standing).length])
  const shown = counts.filter(([standing, count]) => count || standing === "intolerable")
  return shown.map(([standing, count]) => element(`p.${standing}`, element("b", String(count)), " ", standingName(standing)))
}
