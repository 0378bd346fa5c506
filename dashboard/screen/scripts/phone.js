// What a page needs on a phone or a tablet: its true width, and its way back after a sleep.

const NARROW_PX = 900
const LETTERS_IN_A_LINE = 46
const ANSWER_MS = 8000
const PROBE_MS = 2000
const PLACE = "lopa-place"
const SECTIONS = /^(decide\/question|decide\/section|worksheet\/section)\//
const RETURNING = `<div class="lost" role="alert"><p><b>The connection is lost, so these numbers no longer follow
your changes.</b> This page comes back by itself, with your work, as soon as it reaches the dashboard.</p></div>`

// Without the viewport, a phone shows the desktop's page in miniature.
function useTrueWidth() {
  if (!document.querySelector("meta[name=viewport]")) {
    document.head.insertAdjacentHTML("beforeend", `<meta name="viewport" content="width=device-width, initial-scale=1">`)
  }
}

// Python lays the charts out for the screen's own width, which in a notebook is not the window's.
function followWidth(root, outbox, signal) {
  const watching = new ResizeObserver(() => {
    const isNarrow = root.offsetWidth <= NARROW_PX
    if (!root.offsetWidth || isNarrow === root.isNarrow) return
    root.isNarrow = isNarrow
    outbox.post("@narrow", isNarrow)
  })
  watching.observe(root)
  signal.addEventListener("abort", () => watching.disconnect())
}

// A finger cannot hover, so a tap on a term shows its tooltip, until the next touch.
function explainOnTap(root) {
  const hide = () => root.querySelector(".meaning")?.remove()
  for (const kind of ["pointerdown", "scroll"]) root.addEventListener(kind, hide, {capture: true})
  root.addEventListener("pointerup", (event) => {
    const term = event.target.closest(".term[title]")
    if (!term || event.pointerType === "mouse") return
    const note = Object.assign(document.createElement("p"), {className: "meaning", role: "tooltip", textContent: term.title})
    const frame = term.closest("dialog") ?? root
    frame.append(note)
    const [word, around] = [term.getBoundingClientRect(), frame.getBoundingClientRect()]
    const top = word.bottom + note.offsetHeight < around.bottom ? word.bottom : word.top - note.offsetHeight
    note.style.top = `${Math.max(0, top - around.top)}px`
  })
}

// The parts of a heading such as "Cause" and "Per year", without the arrows that sort by it.
function headingIn(cell) {
  let parts = [...cell.childNodes]
  while (parts.length === 1 && parts[0].childNodes.length > 1) parts = [...parts[0].childNodes]
  const words = parts.map((part) => part.textContent.replace(/[▲▼↑↓↕]/g, "").trim()).filter(Boolean)
  return words.join(parts.every((part) => part.children) || cell.querySelector("br, small, .ws-unit") ? " · " : " ")
}

// Marks what is too wide for a phone: a diagram then scrolls in its frame, and a table becomes a list.
function markWide(root) {
  if (!root.isNarrow) return
  for (const table of root.querySelectorAll("table:has(> thead)")) nameCells(table)
  for (const frame of root.querySelectorAll(".stage-scroll")) {
    frame.toggleAttribute("data-wide", frame.scrollWidth > frame.clientWidth + 1)
  }
}

// In a list each cell needs its column's heading.
function nameCells(table) {
  const headings = [...table.tHead.rows[0].cells].map(headingIn)
  const [takenUntil, longest] = [[], headings.map(() => 0)]
  for (const row of table.querySelectorAll(":scope > tbody > tr")) {
    let column = 0
    for (const cell of row.cells) {
      while (takenUntil[column] > row.rowIndex) column++
      cell.dataset.heading = headings[column] ?? ""
      longest[column] = Math.max(longest[column], cell.textContent.length)
      takenUntil[column] = row.rowIndex + cell.rowSpan
      column += cell.colSpan
    }
  }
  const letters = longest.reduce((sum, length) => sum + Math.max(length, 7) + 2, 0)
  const hasControls = table.querySelector("td :is(input, select, button)")
  table.toggleAttribute("data-wide", headings.length > 2 && Boolean(letters > LETTERS_IN_A_LINE || hasControls))
}

// A visitor's page loads itself again once the server answers. Its address names the work and the view,
// and the tab's own storage holds the section and how far it was scrolled.
class WayBack {
  constructor(root, outbox, signal) {
    Object.assign(this, {root, outbox, signal, isLost: false, place: null})
  }

  // A phone that wakes may not know yet that its socket is dead, so the numbers are stale until Python answers.
  watch(serial) {
    const check = () => {
      if (document.hidden) return this.notePlace()
      if (this.isLost || this.root.hasAttribute("data-stale")) return
      this.outbox.askForPresent(serial(), this.signal)
      const asked = this.outbox.sent
      setTimeout(() => this.outbox.sent === asked && this.lose(), ANSWER_MS)
    }
    document.addEventListener("visibilitychange", check, {signal: this.signal})
    addEventListener("online", check, {signal: this.signal})
    const place = JSON.parse(sessionStorage.getItem(PLACE))
    sessionStorage.removeItem(PLACE)
    if (place?.address === location.search) this.place = place
  }

  async lose() {
    if (this.isLost) return
    this.isLost = true
    this.root.removeAttribute("data-stale")
    this.root.querySelector("dialog")?.close()
    this.root.insertAdjacentHTML("beforeend", RETURNING)
    while (document.hidden || !(await this.isReachable())) await new Promise((go) => setTimeout(go, PROBE_MS))
    this.notePlace()
    location.reload()
  }

  isReachable() {
    const asking = fetch("favicon.ico", {cache: "no-store", signal: AbortSignal.timeout(ANSWER_MS)})
    return asking.then((answer) => answer.ok, () => false)
  }

  notePlace() {
    const pressed = [...this.root.querySelectorAll("main [aria-pressed=true]")].map((button) => button.dataset.act)
    const [sections, top] = [pressed.filter((key) => SECTIONS.test(key)), this.root.querySelector("main")?.scrollTop]
    sessionStorage.setItem(PLACE, JSON.stringify({address: location.search, sections, top}))
  }

  // Called after each frame, until the place is reached.
  goOn() {
    const main = this.root.querySelector("main")
    if (!this.place || !main || this.outbox.sent) return
    if (this.place.sections.length) return this.outbox.post(this.place.sections.shift())
    const {top} = this.place
    this.place = null
    // Widgets take a moment to arrive, and the page is shorter until then.
    for (const wait of [0, 500]) setTimeout(() => main.scrollTo({top}), wait)
  }
}
