// Shows a ValueInput. On a screen it shares the screen's outbox, so that all messages keep their order.

export function render({model, view}) {
  const root = Object.assign(document.createElement("div"), {className: "value-input-root"})
  root.dataset.lmSuppressShortcuts = true // or JupyterLab takes typed keys for its own commands
  const alone = !view.parent?.outbox
  const outbox = alone ? new Outbox(model, root) : view.parent.outbox
  const ending = new AbortController()
  const inUse = listenToBoxes(root, outbox, ending.signal)

  function show() {
    const frame = JSON.parse(model.frame)
    if (alone) outbox.answered(frame.answers)
    if (alone) root.dataset.theme = frame.theme
    root.inert = frame.disabled || "lost" in root.dataset
    morphInto(root, frame.html, inUse)
    if (alone) outbox.next()
    return frame
  }

  // A control that was in the user's hands when its frame came is put right once its message is answered.
  view.el.showAgain = show
  model.on("frame", show)
  model.on("after_render", () => root.querySelector("[data-focus]")?.focus())
  model.on("remove", () => ending.abort())
  if (alone) view.model.document?.on_event("connection_lost", () => {
    root.dataset.lost = ""
    root.inert = true
  })
  if (alone) root.addEventListener("keydown", (event) => event.stopPropagation())
  // A handle that was dragged further than its value could go returns when it is let go.
  root.addEventListener("pointerup", ({target}) => target.type === "range" && setTimeout(show))
  const {serial} = show()
  if (alone && view.model.tags.includes("stored")) outbox.askForPresent(serial, ending.signal)
  return root
}
