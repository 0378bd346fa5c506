// The sliders and checkboxes, and the page's answer to them.
// Whatever was printed for the study as reported is hidden while the what-if could have changed it.

const STEPS = 10 // slider positions in a decade, as in the dashboard
const GROUPS = {initiating: "Causes", enabling: "Enabling conditions", layer: "Layers", modifier: "Modifiers"}
const LASTING = ["meetings", "method"] // the sections that no what-if can change
const LONG = 40 // with more sheets, the browser lays out only those in view

const changes = new Map()
const inputsByKey = new Map() // each input of the edition, with the sheets that use it
const built = new Map() // by section
let sheets = []

function resetButton() {
  const button = element("button.reset", "Reset")
  button.addEventListener("click", () => holdingStill(button.closest("section")?.firstElementChild, reset))
  return button
}

const flag = element("span.live-flag", element("b", "What-if"), element("span", ": not the saved study"), resetButton())
const banner = element("aside.what-if.live-only")
const overview = {tiles: element("div.tiles"), rows: element("div"), axis: element("div")}
const overviewPart = element(
  "div.live-only.overview",
  overview.tiles,
  element("p.was", "What-if: the checks were not rerun, so no result that it changes is shown as a plain pass. Totals over several outcomes are not recomputed."),
  legend(), overview.axis, overview.rows,
)

// Parts above change their height, and the reader's thumb is on this one.
function holdingStill(anchor, work) {
  const top = anchor?.getBoundingClientRect().top
  work()
  if (anchor) scrollBy(0, anchor.getBoundingClientRect().top - top)
}

function control(input, note) {
  const before = stated(input)
  const isRate = input.kind === "initiating"
  const positionOf = (point) => Math.round(STEPS * Math.log10(point))
  const usual = positionOf(before.point || 0.1)
  const [min, max] = isRate ? [usual - 3 * STEPS, usual + 3 * STEPS] : [Math.min(usual - 2 * STEPS, -3 * STEPS), 0]
  const home = !before.point ? min : !isRate && before.point < 1 ? Math.min(usual, -1) : usual
  const slider = Object.assign(element("input"), {type: "range", min, max, value: home, ariaLabel: [input.name, note].filter(Boolean).join(", ")})
  const box = input.kind === "layer" && Object.assign(element("input"), {type: "checkbox", ariaLabel: `Credit ${input.name}`})
  const [value, was] = [element("output"), element("s")]
  const row = element("div.control", element("label", box, element("span", input.name, note && element("small", ` ${note}`))), element("span.value", was, value), slider)
  row.dataset.key = input.key
  row.addEventListener("input", () => {
    const position = Number(slider.value)
    const now = {point: position === home ? before.point : toDigits(10 ** (position / STEPS), 2), credited: box ? box.checked : true}
    if (position === home && now.credited === before.credited) changes.delete(input.key)
    else changes.set(input.key, {...now, position})
    holdingStill(row, () => refresh(inputsByKey.get(input.key).users))
  })
  function show() {
    const {point, credited, position = home} = changes.get(input.key) ?? before
    slider.value = position
    slider.disabled = !credited
    slider.ariaValueText = value.textContent = valueWords(input, point)
    was.textContent = position === home ? "" : valueWords(input, before.point)
    if (box) box.checked = credited
    row.classList.toggle("changed", changes.has(input.key))
  }
  return {row, show, group: input.group}
}

function noteOn(input, scenario) {
  const users = inputsByKey.get(input.key).users.length
  const isOwn = input.cause !== undefined && scenario.causes.length > 1 && !input.name.includes(scenario.causes[input.cause])
  const notes = [!stated(input).credited && input.status, users > 1 && "shared", isOwn && `for ${scenario.causes[input.cause]}`]
  return notes.filter(Boolean).join(", ")
}

function readSheet(section) {
  const scenario = JSON.parse(section.dataset.live)
  const parts = {verdicts: element("div.live-only.verdicts"), plot: element("div.live-plot"), strip: element("p.strip"), inputs: element("div.inputs")}
  if (scenario.inputs.length) {
    const panel = element("div.live", element("h3", "Try a what-if"), parts.strip, parts.plot, parts.inputs)
    const notice = element("p.live-only.muted", "The rest of this sheet was worked out without the what-if, so it is hidden. ", resetButton())
    section.querySelector(":scope > figure").before(parts.verdicts, panel, notice)
  }
  return {section, scenario, ...parts, baseline: evaluate(scenario, new Map()), rows: []}
}

function furnish(sheet) {
  sheet.controls = sheet.scenario.inputs.map((input) => control(input, noteOn(input, sheet.scenario)))
  sheet.inputs.replaceChildren(...Object.entries(GROUPS).flatMap(([group, title]) => {
    const rows = sheet.controls.filter((each) => each.group === group).map((each) => each.row)
    return rows.length ? [element("h4", title), ...rows] : []
  }))
  showSheet(sheet)
}

function showSheet(sheet) {
  const {results, baseline} = sheet
  const {isChanged} = results[0]
  sheet.section.classList.toggle("moved", isChanged)
  sheet.verdicts.replaceChildren(...(isChanged ? results.map((result, n) => verdictBox(result, baseline[n])) : []))
  if (!sheet.controls.length) return
  const [worst] = [...results].sort(worstFirst)
  sheet.strip.replaceChildren(badge(worst.standing), element("span", results.length > 1 && worst.name), element("b", perYear(worst)))
  sheet.plot.replaceChildren(...scenarioPlot(sheet.scenario, results, baseline))
  for (const each of sheet.controls) each.show()
}

function worstFirst(a, b) {
  const ratio = (result) => result.frequency / (result.tolerable ?? NaN) || 0
  return RANKS.indexOf(a.standing) - RANKS.indexOf(b.standing) || ratio(b) - ratio(a)
}

// Only the rows of the sheets that have moved are drawn again, unless the axis has moved too.
function showOverview(moved) {
  const results = sheets.flatMap((sheet) => sheet.results)
  const axis = axisFor([...results, ...sheets.flatMap((sheet) => sheet.baseline)].flatMap((each) => [each.frequency, each.upper, ...linesOf(each)]))
  for (const sheet of String(axis) === overview.drawnFor ? moved : sheets) {
    const title = sheet.section.querySelector("h2").textContent
    sheet.rows = sheet.results.map((result, n) => {
      const link = Object.assign(element("a", title), {href: `#${sheet.section.dataset.id}`})
      const row = plotRow([link, element("div", result.name, " ", badge(result.standing))], axis, result, {...result, before: sheet.baseline[n].frequency})
      row.classList.toggle("changed", result.isChanged)
      sheet.rows[n]?.row.remove()
      return {row, result}
    })
  }
  overview.drawnFor = String(axis)
  let next = overview.rows.firstChild
  for (const {row} of sheets.flatMap((sheet) => sheet.rows).sort((a, b) => worstFirst(a.result, b.result))) {
    if (row === next) next = row.nextSibling
    else overview.rows.insertBefore(row, next)
  }
  overview.tiles.replaceChildren(...tiles(results))
  overview.axis.replaceChildren(axisRow(axis))
}

function refresh(moved) {
  for (const sheet of moved) {
    sheet.results = evaluate(sheet.scenario, changes)
    showSheet(sheet)
  }
  const isWhatIf = changes.size > 0
  document.body.classList.toggle("trying", isWhatIf)
  for (const section of others) section.classList.toggle("moved", isWhatIf)
  const listed = [...changes].map(([key, now]) => element("li", changeWords(inputsByKey.get(key).input, now)))
  banner.replaceChildren(...(isWhatIf ? [element("b", "You are trying a what-if. It changes nothing in the study."), element("ul", ...listed)] : []))
  if (isWhatIf) return showOverview(moved)
  overview.rows.replaceChildren()
  overview.drawnFor = null
}

function reset() {
  changes.clear()
  refresh(sheets.filter((sheet) => sheet.section.classList.contains("moved")))
}

// Each edition has its own numbers, so a what-if starts afresh in it.
function openEdition() {
  sheets = [...document.querySelectorAll("section[data-live]:not([hidden])")].map((section) => {
    if (!built.has(section)) built.set(section, readSheet(section))
    return built.get(section)
  })
  document.body.classList.toggle("long", sheets.length > LONG)
  inputsByKey.clear()
  for (const sheet of sheets) {
    sheet.results = sheet.baseline
    for (const input of sheet.scenario.inputs) {
      if (!inputsByKey.has(input.key)) inputsByKey.set(input.key, {input, users: []})
      inputsByKey.get(input.key).users.push(sheet)
    }
  }
  sheets.filter((sheet) => !sheet.controls).forEach(furnish)
  document.querySelector("#summary").append(overviewPart)
}

const others = [...document.querySelectorAll("section:not([data-live])")].filter((section) => !LASTING.includes(section.dataset.id))
for (const section of others.filter((each) => each.dataset.id !== "summary")) {
  section.append(element("p.live-only.muted", "This part was written without the what-if, so it is hidden. ", resetButton()))
}
document.querySelector("header .name").after(flag)
document.querySelector("section").before(banner)
openEdition()
