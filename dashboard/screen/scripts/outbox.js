// Turns what the user does into messages. One is under way at a time, and a drag keeps only its latest.

const ASK_AGAIN_MS = 1500

class Outbox {
  constructor(model, root) {
    Object.assign(this, {model, root, queue: [], sent: null, count: 0, id: Math.random().toString(36)})
  }

  post(key, value = null, live = false, held = false) {
    const last = this.queue.at(-1)
    if (live && last?.key === key) last.value = value
    else this.queue.push({key, value, held})
    this.next()
  }

  next() {
    if (!this.sent && this.queue.length) {
      this.sent = {...this.queue.shift(), id: `${this.id}-${++this.count}`}
      this.model.send_msg(this.sent)
    }
    this.root.setAttribute("aria-busy", Boolean(this.sent))
  }

  // Returns the key of the message that a frame answers, if it is ours.
  answered(id) {
    if (!this.sent || this.sent.id !== id) return null
    const {key} = this.sent
    this.sent = null
    this.root.removeAttribute("data-stale")
    return key
  }

  holds(key) {
    return this.sent?.key === key || this.queue.some((message) => message.key === key)
  }

  // A notebook keeps an output as it was when its cell ran, so it is stale until Python says what holds now.
  askForPresent(serial, signal) {
    this.root.setAttribute("data-stale", "")
    this.post("@present", serial)
    const timer = setInterval(() => {
      if (signal.aborted || this.sent?.key !== "@present") clearInterval(timer)
      else this.model.send_msg(this.sent)
    }, ASK_AGAIN_MS)
  }
}

// Returns a test for whether a control is in the user's hands, so that a reply must leave it alone.
function listenToBoxes(root, outbox, signal) {
  const typing = new WeakSet()
  let [dragged, moved] = [null, null]
  const commit = (control) => {
    if (typing.delete(control)) outbox.post(control.dataset.act, control.value)
  }
  root.addEventListener("input", ({target}) => {
    if ("live" in target.dataset) outbox.post(target.dataset.act, target.value, true, target === moved)
    else if (target.matches("[type=text], textarea")) typing.add(target)
    moved = dragged
  })
  root.addEventListener("change", ({target}) => {
    if (target.nodeName === "SELECT") outbox.post(target.dataset.act, target.value)
  })
  root.addEventListener("focusout", ({target}) => commit(target))
  root.addEventListener("keydown", (event) => {
    const {key, target, isComposing} = event
    if (key === "Enter" && target.matches("input, [data-wraps]") && !isComposing) {
      event.preventDefault()
      commit(target)
      letGo(target)
    }
    if (key === "Escape" && typing.delete(target)) target.value = target.defaultValue
  })
  root.addEventListener("pointerup", ({target}) => target.type === "range" && letGo(target))
  root.addEventListener("pointerdown", ({target}) => (dragged = target.type === "range" ? target : null))
  for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => (dragged = moved = null), {signal})
  return (control) => control === dragged || typing.has(control) || outbox.holds(control.dataset.act)
}

// In the show, the keys must go back to turning the pages, or they would work the control that was last used.
function letGo(control) {
  if (control.closest(".show") || control.getRootNode().host?.closest(".show")) control.blur()
}
