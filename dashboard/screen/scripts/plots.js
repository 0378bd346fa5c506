// Writes a chart into the Bokeh figure that HoloViews drew. Type and marks grow with the figure.

const LOCAL = {sync: false}
const SCALED = ["line_width", "size", "x_offset", "y_offset"]
const written = new WeakMap()

function changed(model, value) {
  const text = JSON.stringify(value)
  if (written.get(model) === text) return false
  written.set(model, text)
  return true
}

function writeChart(figure, chart, slot) {
  const fit = Math.min(slot.clientWidth / chart.width, slot.clientHeight / chart.height)
  const scale = Math.round(Math.max(0.75, Math.min(fit, 3)) * 20) / 20
  const type = `${chart.type * scale}px`
  if (slot.dataset.type !== type) slot.dataset.type = type
  for (const renderer of figure.renderers) {
    const columns = {...chart.sources[renderer.name]}
    for (const key of SCALED) if (key in columns) columns[key] = columns[key].map((size) => size * scale)
    if (columns.line_dash) columns.line_dash = columns.line_dash.map((dash) => dash.map((length) => Math.round(length * scale)))
    if (columns.text_font_size) columns.text_font_size = columns.text_font_size.map(() => type)
    // Bokeh takes in new data over several microtasks, and fails if a layout paints it in between.
    if (changed(renderer, columns)) queueMicrotask(() => renderer.data_source.setv({data: columns}, LOCAL))
  }
  const guides = [...figure.above, ...figure.below, ...figure.left, ...figure.center]
  for (const name of "xy") {
    const {range, ticks, grid, axis} = chart[name]
    const model = guides.find((guide) => guide.name === `${name}-axis`)
    if (!changed(model, [chart[name], type])) continue
    figure[`${name}_range`].setv({...range, reset_start: range.start, reset_end: range.end}, LOCAL)
    guides.find((guide) => guide.name === `${name}-grid`).setv(grid, LOCAL)
    model.ticker.setv({ticks: ticks.map(([tick]) => tick)}, LOCAL)
    const sizes = {major_label_text_font_size: type, axis_label_text_font_size: type}
    model.setv({...axis, ...sizes, major_label_overrides: new Map(ticks)}, LOCAL)
  }
  const top = chart.heading ? Math.round((slot.clientHeight * chart.heading) / chart.height) : 8
  const side = Math.round(18 * scale)
  const fixed = chart.margins?.map((margin) => Math.round(margin * fit))
  const [min_border_left, min_border_top, min_border_right, min_border_bottom] = fixed ?? [side, top, side, 0]
  figure.setv({min_border_left, min_border_top, min_border_right, min_border_bottom}, LOCAL)
}
