// Sends what is pasted into a [data-paste] box as an upload, through the file input beside that box.
// The clipboard's HTML goes before its text, because only that has merged cells and strike-out.

function pasteBox(event) {
  const [target] = event.composedPath()
  return target.matches?.("[data-paste]") && !event.defaultPrevented ? target : null
}

document.addEventListener("beforeinput", (event) => pasteBox(event) && event.preventDefault(), true)

document.addEventListener(
  "paste",
  (event) => {
    const box = pasteBox(event)
    if (!box) return
    event.preventDefault()
    const html = event.clipboardData.getData("text/html")
    const content = /<t[dh][\s>]/i.test(html) ? html : event.clipboardData.getData("text/plain")
    const files = new DataTransfer()
    files.items.add(new File(["\ufeff", content], box.dataset.paste))
    const input = box.parentNode.querySelector("input[type=file]")
    input.files = files.files
    input.dispatchEvent(new Event("change", {bubbles: true}))
  },
  true,
)
