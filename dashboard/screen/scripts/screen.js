// Shows each frame that Python sends: its HTML, its widgets, its charts and its address.

const PAUSE_MS = 150
const PREPARE_MS = 500
const LOST = `<div class="lost" role="alert"><p><b>The connection is lost, so these numbers no longer follow
your changes.</b> Start the dashboard again if it has stopped, then reload this page.</p></div>`

export function render({model, view}) {
  const root = Object.assign(document.createElement("div"), {className: "lopa"})
  root.dataset.lmSuppressShortcuts = true // or JupyterLab takes typed keys for its own commands
  const outbox = new Outbox(model, root)
  const ending = new AbortController()
  const {signal} = ending
  const inUse = listenToBoxes(root, outbox, signal)
  listenToButtons(root, outbox)
  explainOnTap(root)
  view.outbox = outbox
  const wayBack = new WayBack(root, outbox, signal)
  const resizing = new ResizeObserver(() => showPlots())
  let [frame, timer, pause, place] = [null, null, null, null]

  // Bokeh would lay out every figure, also one that is spare or has not been drawn yet.
  const isShown = (child) => child.el.isConnected && child.layout
  Object.defineProperty(view, "layoutable_views", {get: () => view.child_views.filter(isShown), configurable: true})

  const isFigure = (child) => model.plots.includes(child.model)

  // A widget that has not arrived yet is placed when it does.
  function showWidgets(answered = null) {
    let isNew = false
    const elements = model.get_child("widgets")
    for (const slot of root.querySelectorAll("[data-widget]")) {
      const element = elements[slot.dataset.widget]
      if (!element) continue
      if (slot.firstChild !== element) slot.replaceChildren(element)
      if (answered?.includes(slot.dataset.key)) element.showAgain?.()
      isNew ||= !element.showAgain
    }
    if (isNew && root.isConnected) view.render_children()
  }

  // While a slider moves, a figure that is out of sight waits for a pause.
  function showPlots(isSliding = false) {
    let [placed, waiting] = [false, false]
    clearTimeout(pause)
    const elements = model.get_child("plots")
    for (const slot of root.querySelectorAll("[data-plot]")) {
      const number = slot.dataset.plot
      const [element, figure] = [elements[number], model.plots[number]]
      if (!element) continue
      if (slot.firstChild !== element) {
        slot.replaceChildren(element)
        resizing.observe(slot)
        placed = true
      }
      if (isSliding && slot.getBoundingClientRect().top > innerHeight) waiting = true
      else if (slot.clientWidth) writeChart(figure, frame.charts[number], slot)
    }
    if (waiting) pause = setTimeout(() => showPlots(outbox.sent?.key.endsWith("/slider")), PAUSE_MS)
    const figures = view.child_views.filter((child) => child.el.isConnected && isFigure(child))
    if (!root.isConnected || !(placed || figures.some((figure) => !figure.layout))) return
    for (const figure of figures) figure.pause() // or each step of the layout would paint it
    view.render_children()
    for (const figure of figures) figure.update_layout()
    view.invalidate_layout()
    for (const figure of figures) figure.unpause()
  }

  function showAddress() {
    if (document.title !== frame.title) document.title = frame.title
    document.body.style.background = getComputedStyle(root).backgroundColor
    if (frame.address !== location.search) {
      history[place !== null && place !== frame.place ? "pushState" : "replaceState"](null, "", frame.address)
    }
    place = frame.place
  }

  // Without a height of its own, the style sheet gives the screen one.
  function fitHeight() {
    const isGiven = view.model.height !== null || /height|both/.test(view.model.sizing_mode)
    root.style.height = isGiven && !model.page ? "100%" : ""
  }

  function show() {
    frame = JSON.parse(model.frame)
    const answered = outbox.answered(frame.answers)
    const isSliding = answered?.endsWith("/slider")
    const focused = focusedIn(root)
    if (root.dataset.theme !== frame.theme) root.dataset.theme = frame.theme
    root.toggleAttribute("data-page", model.page)
    fitHeight()
    morphInto(root, frame.html, inUse, isSliding)
    markWide(root)
    showWidgets(answered)
    showPlots(isSliding)
    settle(root, outbox, focused)
    if (model.page && frame.address) showAddress()
    clearTimeout(timer)
    if (frame.again) timer = setTimeout(() => outbox.post("@again"), frame.again)
    outbox.next()
    wayBack.goOn()
  }

  model.on("frame", show)
  model.on(["height", "sizing_mode"], fitHeight)
  // `model.on` can fire before a new child has its view, and then never again.
  view.on_child_render("plots", () => showPlots())
  view.on_child_render("widgets", () => showWidgets())
  model.on("msg:custom", download)
  model.on("after_render", () => [showPlots(), settle(root, outbox, null)])
  model.on("remove", () => [ending.abort(), resizing.disconnect(), clearTimeout(timer), clearTimeout(pause)])
  const keys = model.page ? document : root
  keys.addEventListener("keydown", (event) => pressHotkey(root, event), {signal})
  if (!model.page) root.addEventListener("keydown", (event) => event.stopPropagation())
  root.addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement) root.querySelector("[data-leave-fullscreen]")?.click()
  })
  if (model.page) {
    setTimeout(() => outbox.post("@prepare"), PREPARE_MS)
    addEventListener("popstate", () => outbox.post("@address", location.search), {signal})
  }
  view.model.document?.on_event("connection_lost", () => {
    if (model.page && frame.visitor) wayBack.lose()
    else if (!root.querySelector(".lost")) root.insertAdjacentHTML("beforeend", LOST)
  })
  view.model.document?.on_event("client_reconnected", () => {
    outbox.sent = null
    outbox.post("@again")
  })
  show()
  if (model.page) useTrueWidth()
  if (model.page) root.isNarrow = false // as Python takes a new page to be
  followWidth(root, outbox, signal)
  if (model.page && frame.visitor) wayBack.watch(() => frame.serial)
  if (frame.returning) outbox.post("@return")
  if (view.model.tags.includes("stored")) outbox.askForPresent(frame.serial, signal)
  return root
}

function focusedIn(root) {
  const element = root.getRootNode().activeElement
  return element?.shadowRoot?.activeElement ?? element
}

// The elements that match, in the frame and in its widgets.
function findAll(root, selector) {
  const widgets = [...root.querySelectorAll("[data-widget] > *")].map((widget) => widget.shadowRoot)
  return [root, ...widgets].flatMap((part) => [...part.querySelectorAll(selector)])
}

// Opens a dialog, leaves full screen when the show has ended, and keeps the keyboard's place.
function settle(root, outbox, focused) {
  if (!root.isConnected) return
  const dialog = root.querySelector("dialog")
  if (dialog && !dialog.open) dialog.showModal()
  if (root.matches(":fullscreen") && !root.querySelector("[data-leave-fullscreen]") && !outbox.holds("present")) {
    document.exitFullscreen().catch(() => {})
  }
  const [asked] = findAll(root, "[data-focus]")
  if (asked) {
    asked.focus()
    asked.select?.()
  } else if (focused && !root.getRootNode().activeElement) {
    const again = findAll(root, "[data-act]").find((each) => each.dataset.act === focused.dataset.act)
    ;(again ?? root.querySelector("main"))?.focus({preventScroll: true})
  }
}
