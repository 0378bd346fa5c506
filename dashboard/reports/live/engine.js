// The arithmetic of lopa_core.evaluation, for the point value and the cut at the study's λ.
// A missing number is NaN. `changes` maps an input's key to its {point, credited} in the what-if.

const EDGE_TOLERANCE = 1e-9
const LINEAR_UP_TO = 0.1

const atMost = (value, edge) => value <= edge * (1 + EDGE_TOLERANCE)
const isPass = (standing) => standing === "alarp" || standing === "acceptable"
const stated = (input) => ({point: input.point ?? NaN, credited: (input.status ?? "credited") === "credited"})

// An input in the what-if. Its range moves with its point value, and a probability stops at 1.
function present(input, changes) {
  const {point, credited} = changes.get(input.key) ?? stated(input)
  const most = input.kind === "initiating" ? Infinity : 1
  const top = input.point ? input.top * (point / input.point) : Math.max(point, input.top ?? 0)
  return {...input, point, credited, top: Math.min(top, most), isChanged: changes.has(input.key)}
}

// The rate after each input of one cause, under the high-demand rule. `reach` runs from 0, the point
// values, to 1, the tops of their ranges.
function rates(chain, reach) {
  let rate = 1
  return chain.map(({point, top, credited, cap}) => {
    if (!credited) return rate
    const factor = point + reach * (top - point)
    const linear = 1 - LINEAR_UP_TO
    if (cap) rate = Math.min(rate, cap * (linear / Math.min(1 - Math.min(factor, 1), linear)))
    rate *= factor
    return rate
  })
}

function total(chains, reach) {
  return chains.length ? chains.reduce((sum, chain) => sum + rates(chain, reach).at(-1), 0) : NaN
}

// A layer that the what-if has changed may claim no more than its kind can bear.
const isOverclaimed = (input) => input.isChanged && input.credited && input.point < input.least && !atMost(input.least, input.point)

function limited(input) {
  return isOverclaimed(input) ? {...input, point: input.least, top: Math.max(input.top, input.least)} : input
}

// The checks are not run, so the best that a what-if can be is "unchecked".
function standingOf(outcome, frequency, upper, allowed) {
  const {tolerable, judgement} = outcome
  if (judgement && frequency > 0 && (judgement.choice === "reduce" || atMost(frequency, judgement.frequency))) return "judged"
  if (Number.isNaN(frequency) || tolerable === null) return "incomplete"
  if (!atMost(frequency, tolerable)) return "intolerable"
  if (!atMost(upper, tolerable)) return "unsure"
  const wasInDoubt = outcome.warnings.length > 0 && !isPass(outcome.standing)
  return wasInDoubt || !atMost(allowed, tolerable) ? "doubted" : "unchecked"
}

// A scenario's outcomes. Where the what-if changes none of its inputs, they keep the report's verdicts.
function evaluate(scenario, changes) {
  const inputs = scenario.inputs.map((input) => present(input, changes))
  const isChanged = inputs.some((input) => input.isChanged)
  return scenario.outcomes.map((outcome) => {
    const chains = outcome.chains.map((chain) => chain.map((position) => inputs[position]))
    const [frequency, upper] = [total(chains, 0), total(chains, scenario.confidence)]
    const allowed = total(chains.map((chain) => chain.map(limited)), scenario.confidence)
    const standing = isChanged ? standingOf(outcome, frequency, upper, allowed) : outcome.standing
    return {...outcome, chains, frequency, upper, standing, isChanged}
  })
}
