// Shows each frame that Python sends: its HTML, its charts and its address.

const LOST = `<div class="lost" role="alert"><p><b>The connection is lost, so these numbers no longer follow
your changes.</b> Start the dashboard again if it has stopped, then reload this page.</p></div>`

export function render({model, view}) {
  const root = Object.assign(document.createElement("div"), {className: "lopa"})
  root.dataset.lmSuppressShortcuts = true // or JupyterLab takes typed keys for its own commands
  const outbox = new Outbox(model, root)
  const ending = new AbortController()
  const {signal} = ending
  const inUse = listen(root, outbox, signal)
  const resizing = new ResizeObserver(() => showPlots())
  let [frame, timer, place] = [null, null, null]

  // Bokeh would lay out every figure, also one that is spare or has not been drawn yet.
  const isShown = (child) => child.el.isConnected && child.layout
  Object.defineProperty(view, "layoutable_views", {get: () => view.child_views.filter(isShown), configurable: true})

  function showPlots() {
    let placed = false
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
      if (slot.clientWidth) writeChart(figure, frame.charts[number], slot)
    }
    if (!root.isConnected || !(placed || view.child_views.some((child) => child.el.isConnected && !child.layout))) return
    view.render_children()
    for (const child of view.child_views) if (child.el.isConnected) child.update_layout()
    view.invalidate_layout()
  }

  function showAddress() {
    document.title = frame.title
    document.body.style.background = getComputedStyle(root).backgroundColor
    if (frame.address !== location.search) {
      history[place !== null && place !== frame.place ? "pushState" : "replaceState"](null, "", frame.address)
    }
    place = frame.place
  }

  function show() {
    frame = JSON.parse(model.frame)
    outbox.answered(frame.answers)
    const focused = root.getRootNode().activeElement
    const wanted = document.createElement("template")
    wanted.innerHTML = frame.html
    root.dataset.theme = frame.theme
    root.toggleAttribute("data-page", model.page)
    morphChildren(root, wanted.content, inUse)
    showPlots()
    settle(root, focused)
    if (model.page) showAddress()
    clearTimeout(timer)
    if (frame.again) timer = setTimeout(() => outbox.post("@again"), frame.again)
    outbox.next()
  }

  model.on("frame", show)
  model.on("plots", showPlots)
  model.on("msg:custom", download)
  model.on("after_render", () => [showPlots(), settle(root, null)])
  model.on("remove", () => [ending.abort(), resizing.disconnect(), clearTimeout(timer)])
  const keys = model.page ? document : root
  keys.addEventListener("keydown", (event) => pressHotkey(root, event), {signal})
  if (!model.page) root.addEventListener("keydown", (event) => event.stopPropagation())
  root.addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement) root.querySelector("[data-leave-fullscreen]")?.click()
  })
  if (model.page) {
    addEventListener("popstate", () => outbox.post("@address", location.search), {signal})
  }
  view.model.document?.on_event("connection_lost", () => {
    if (!root.querySelector(".lost")) root.insertAdjacentHTML("beforeend", LOST)
  })
  view.model.document?.on_event("client_reconnected", () => {
    outbox.sent = null
    outbox.post("@again")
  })
  show()
  return root
}

// Opens a dialog, leaves full screen when the show has ended, and keeps the keyboard's place.
function settle(root, focused) {
  if (!root.isConnected) return
  const dialog = root.querySelector("dialog")
  if (dialog && !dialog.open) dialog.showModal()
  if (root.matches(":fullscreen") && !root.querySelector("[data-leave-fullscreen]")) {
    document.exitFullscreen().catch(() => {})
  }
  const asked = root.querySelector("[data-focus]")
  if (asked) {
    asked.focus()
    asked.select?.()
  } else if (focused && !root.getRootNode().activeElement) {
    const again = [...root.querySelectorAll("[data-act]")].find((each) => each.dataset.act === focused.dataset.act)
    ;(again ?? root.querySelector("main"))?.focus({preventScroll: true})
  }
}
