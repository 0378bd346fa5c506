// Veils `shown` while it is stale: once a server's connection is lost, and in a notebook until Python's answer has
// emptied the question.

const ASK_AGAIN_MS = 1500
const STORED = "These numbers are from when the cell ran. If they do not come back to life, run the cell again."
const LOST = "The connection is lost, so these numbers no longer follow your changes. Reload the page."
const veilWith = (words) => `:host::after {
  content: "${words}";
  position: absolute; inset: 0; z-index: 50; display: grid; place-items: start; padding: 2em;
  font: 600 14px sans-serif; color: #222; background: #fffd; animation: appear 0s 0.3s backwards;
}
@keyframes appear { from { opacity: 0; } }`

if (!shown.document || question.isAsked) return
question.isAsked = true

const veil = new CSSStyleSheet()
function cover(words) {
  veil.replaceSync(veilWith(words))
  cb_context.index.find_one(shown)?.shadow_el.adoptedStyleSheets.push(veil)
}
shown.document.on_event("connection_lost", () => cover(LOST))

const channel = shown.document.roots().find((root) => root.type.endsWith(".CommManager"))
if (!channel) return

// Panel's channel would send the whole answer back, in forms that Python refuses.
const send = channel._document_changed.bind(channel)
channel._document_changed = (event) => event.sync && send(event)

cover(STORED)
question.connect(question.properties.tags.change, () => question.tags.length || veil.replaceSync(""))

function ask() {
  question.tags = [Math.random(), ...[...shown.references()].map((part) => part.id)]
  setTimeout(() => shown.document && question.tags.length && ask(), ASK_AGAIN_MS)
}
ask()
