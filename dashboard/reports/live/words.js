// Numbers and verdicts in words, by the rules of lopa_core.wording.

// Worst first. A what-if's pass has a standing of its own, since the checks have not seen it.
const RANKS = ["intolerable", "doubted", "unsure", "incomplete", "judged", "unchecked", "alarp", "acceptable"]
STANDINGS.unchecked = ["◇", "Within the limit, unchecked"]

const DECIMAL = new Intl.NumberFormat("en", {maximumFractionDigits: 14})

const standingName = (standing) => STANDINGS[standing].join(" ")
const sideOf = (value, edge) => Number(!atMost(value, edge)) - Number(!atMost(edge, value))
const linesOf = (result) => [result.tolerable, result.acceptable]

// An exact tie goes to the even digit, as in Python.
function toDigits(value, digits) {
  const exact = value.toExponential(digits + 30)
  return Number(/[02468]\.?50{30}e/.test(exact) ? exact.replace(/50{30}e/, "e") : value.toPrecision(digits))
}

// To so many digits, and to more where fewer would put the number on or across an edge.
function number(value, digits = 2, edges = []) {
  if (Number.isNaN(value)) return "–"
  if (value === 0 || value === Infinity) return value ? "∞" : "0"
  const keepsSide = (edge) => [edge, toDigits(edge, digits)].every((shown) => sideOf(toDigits(value, digits), shown) === sideOf(value, edge))
  while (digits < 11 && !edges.filter(Boolean).every(keepsSide)) digits += 1
  const [mantissa, exponent] = toDigits(value, digits).toExponential(digits - 1).split("e").map(Number)
  if (exponent >= -2 && exponent < 7) return DECIMAL.format(toDigits(value, digits))
  return `${mantissa}×${powerOfTen(exponent)}`
}

function powerOfTen(exponent) {
  return "10" + [...String(exponent)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit] ?? "⁻").join("")
}

function perYear(result) {
  return Number.isNaN(result.frequency) ? "–" : `${number(result.frequency, 2, linesOf(result))} /yr`
}

function onceIn(frequency, edge) {
  if (frequency === 0) return "never"
  if (edge && sideOf(frequency, edge) === 0) return onceIn(frequency)
  if (number(frequency, 2, [edge]) === "1") return "once a year"
  if (frequency > 1) return `${number(frequency, 2, [edge])} times a year`
  const [size, word] = frequency > 1e-6 ? [1, ""] : frequency > 1e-9 ? [1e6, " million"] : [1e9, " billion"]
  const years = number(1 / frequency / size, 2, [edge && 1 / edge / size]) + word
  return years === "1" ? "once a year" : `once in ${years} years`
}

// A required RRF, rounded up.
function rrf(value) {
  const digits = value < 100 ? 2 : 3
  const unit = 10 ** (Math.floor(Math.log10(value)) - digits + 1)
  return number(Math.ceil((value / unit) * (1 - EDGE_TOLERANCE)) * unit, digits)
}

function plainWords(result) {
  const {frequency, upper, tolerable, acceptable, judgement, standing} = result
  if (Number.isNaN(frequency)) return "An input is missing, so it cannot be judged."
  if (tolerable === null) {
    const expected = `Expected ${onceIn(frequency, judgement?.frequency)}, with no numerical limit.`
    if (!judgement) return expected
    if (standing !== "judged") return `${expected} The team must judge it again.`
    return `${expected} The team judged ${judgement.choice === "reduce" ? "that it must be reduced" : "it tolerable, which is not a calculated pass"}.`
  }
  const side = ["within", "right at", "over"][sideOf(frequency, tolerable) + 1]
  const words = [`Expected ${onceIn(frequency, tolerable)}: ${side} the limit of ${onceIn(tolerable, frequency)}.`]
  if (!atMost(upper, frequency)) words.push(`With the uncertainty that the study allows for, it could be ${onceIn(upper, tolerable)}.`)
  if (!atMost(upper, tolerable)) words.push(`It needs ${rrf(upper / tolerable)}× more risk reduction.`)
  else if (standing === "doubted") words.push("But it rests on a doubted credit.")
  else if (!doubtWords(result)) words.push(`If the checks agree, it is ${acceptable && atMost(frequency, acceptable) ? "broadly acceptable" : "tolerable if ALARP"}.`)
  return words.join(" ")
}

function doubtWords(result) {
  const overclaimed = new Set(result.chains.flat().filter(isOverclaimed))
  const claims = [...overclaimed].map((layer) => `The checks allow '${layer.name}' no less than ${number(layer.least, 3)}.`)
  const warnings = result.warnings.length ? [`Open warning before the what-if: ${result.warnings.join("; ")}.`] : []
  return [...claims, ...warnings].join(" ")
}

function valueWords(input, point) {
  if (Number.isNaN(point)) return "missing"
  return number(point, 3) + (input.kind === "initiating" ? " /yr" : "")
}

function changeWords(input, now) {
  const before = stated(input)
  const parts = []
  if (now.credited !== before.credited) parts.push(now.credited ? "credited" : "no credit")
  if (!Object.is(now.point, before.point)) parts.push(`${valueWords(input, before.point)} → ${valueWords(input, now.point)}`)
  return `${input.name}: ${parts.join(", ")}`
}
