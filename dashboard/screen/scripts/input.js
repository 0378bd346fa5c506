// A screen's buttons, menus, dialogs, files and keys.

const CHUNK = 1 << 20

async function upload(outbox, input) {
  const [file] = input.files
  input.value = ""
  if (!file) return
  const about = {name: file.name, size: file.size}
  if (file.size > Number(input.dataset.limit)) return outbox.post(input.dataset.act, about)
  for (let start = 0; start === 0 || start < file.size; start += CHUNK) {
    const reader = new FileReader()
    reader.readAsDataURL(file.slice(start, start + CHUNK))
    await new Promise((done) => (reader.onloadend = done))
    outbox.post(input.dataset.act, {...about, start, data: reader.result?.split(",")[1] ?? ""})
  }
}

function download({name, data}) {
  const bytes = Uint8Array.from(atob(data), (character) => character.charCodeAt(0))
  const link = Object.assign(document.createElement("a"), {download: name})
  link.href = URL.createObjectURL(new Blob([bytes]))
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), 60000)
}

function listenToButtons(root, outbox) {
  root.addEventListener("change", ({target}) => {
    if (target.type === "file") upload(outbox, target)
    else if (target.type === "checkbox") outbox.post(target.dataset.act, target.checked)
  })
  root.addEventListener("keydown", (event) => {
    const {key, target, isComposing} = event
    if (key === "Enter" && target.dataset.submit && !isComposing) advance(root, outbox, target)
    if (/^Arrow(Up|Down)$/.test(key)) stepThroughMenu(event)
  })
  root.addEventListener("click", (event) => {
    const button = event.target.closest("button[data-act]") ?? rowButton(root, event)
    for (const menu of root.querySelectorAll(".menu > button[aria-expanded=true]")) {
      if (!menu.parentNode.contains(event.target)) outbox.post(menu.dataset.act)
    }
    if (event.target.type === "checkbox" && event.pointerType) letGo(event.target)
    if (!button) return
    if (event.pointerType) letGo(button)
    if ("fullscreen" in button.dataset) root.requestFullscreen?.().catch(() => {})
    outbox.post(button.dataset.act)
  })
  const cancel = (event) => {
    if (event.target.nodeName !== "DIALOG") return
    event.preventDefault()
    outbox.post(event.target.dataset.act)
  }
  root.addEventListener("cancel", cancel, true)
}

// Enter goes on to a form's next box, past hidden ones and an empty optional row,
// and from its last one presses the button that they all name.
function advance(root, outbox, box) {
  const boxes = [...root.querySelectorAll("[data-submit]")].filter((each) => each.dataset.submit === box.dataset.submit)
  const passed = "optional" in box.dataset && !box.value ? box.closest(".new-item") : null
  const next = boxes.slice(boxes.indexOf(box) + 1).find((each) => each.offsetParent && !passed?.contains(each))
  next ? next.focus() : outbox.post(box.dataset.submit)
}

function stepThroughMenu(event) {
  const {key, target} = event
  const entries = [...(target.closest(".menu")?.querySelectorAll(".menu-body :is(button, input):enabled") ?? [])]
  if (!entries.length || target.matches("select, [type=text]")) return
  event.preventDefault()
  const here = entries.indexOf(target)
  entries.at(key === "ArrowDown" ? (here + 1) % entries.length : Math.max(here, 0) - 1).focus()
}

// A click anywhere level with a row, even on a plot that lies over it, presses the row's button.
function rowButton(root, {target, clientY}) {
  return [...(target.closest("[data-rows]")?.querySelectorAll("[data-row]") ?? [])].find((button) => {
    const {top, bottom} = button.getBoundingClientRect()
    return top <= clientY && clientY < bottom
  })
}

function pressHotkey(root, event) {
  const target = event.composedPath()[0]
  const control = event.shiftKey ? "Ctrl+Shift+" : "Ctrl+"
  const key = (event.ctrlKey || event.metaKey ? control : "") + event.key.replace(/^ $/, "Space")
  const wanted = key.toLowerCase()
  const isText = target.matches?.("input[type=text], input[type=search], textarea")
  if (event.altKey || (isText && wanted !== "ctrl+s")) return
  if (target.matches?.("[type=range], select") && /^(arrow|page|home|end|space)/.test(wanted)) return
  if ((target.matches?.("button, input") && wanted === "space") || (target.matches?.("select") && key.length === 1)) return
  const button = [...(root.querySelector("dialog") ?? root).querySelectorAll("[data-hotkey]")].find((each) =>
    each.dataset.hotkey.toLowerCase().split(" ").includes(wanted),
  )
  if (!button) return
  event.preventDefault()
  if (isText) target.blur()
  button.click()
}
