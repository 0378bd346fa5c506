// Veils `shown` in a notebook, and asks until Python's answer has emptied the question.

const ASK_AGAIN_MS = 1500
const VEIL = `:host::after {
  content: "These numbers are from when the cell ran. If they do not come back to life, run the cell again.";
  position: absolute; inset: 0; z-index: 50; display: grid; place-items: center start; padding: 2em;
  font: 600 14px sans-serif; color: #222; background: #fffd; animation: appear 0s 0.3s backwards;
}
@keyframes appear { from { opacity: 0; } }`

const channel = shown.document?.roots().find((root) => root.type.endsWith(".CommManager"))
if (!channel || question.isAsked) return
question.isAsked = true

// Panel's channel would send the whole answer back, in forms that Python refuses.
const send = channel._document_changed.bind(channel)
channel._document_changed = (event) => event.sync && send(event)

const veil = new CSSStyleSheet()
veil.replaceSync(VEIL)
cb_context.index.find_one(shown)?.shadow_el.adoptedStyleSheets.push(veil)
question.connect(question.properties.tags.change, () => question.tags.length || veil.replaceSync(""))

function ask() {
  question.tags = [Math.random(), ...[...shown.references()].map((part) => part.id)]
  setTimeout(() => shown.document && question.tags.length && ask(), ASK_AGAIN_MS)
}
ask()
