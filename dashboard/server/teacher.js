// Keeps the teacher's board up to date, and says so when it cannot.

const EVERY_MS = 2000
const PATIENCE_MS = 10000
const [main, lost] = [document.querySelector("main"), document.querySelector(".lost")]
let shown = null

async function refresh() {
  const address = new URL(location)
  address.searchParams.set("part", "")
  try {
    const reply = await fetch(address, {signal: AbortSignal.timeout(PATIENCE_MS)})
    const html = await reply.text()
    if (reply.ok && html !== shown) main.innerHTML = shown = html
    lost.hidden = reply.ok
    if (reply.status === 403) return
  } catch {
    lost.hidden = false
  }
  setTimeout(refresh, EVERY_MS)
}

if (matchMedia("(prefers-color-scheme: dark)").matches) document.documentElement.dataset.theme = "dark"
setTimeout(refresh, EVERY_MS)
