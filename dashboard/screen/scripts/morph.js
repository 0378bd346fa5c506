// Turns the page into new HTML with the fewest changes, so that focus, scrolling and a drag go on.

const CONTROLS = "input, select, textarea"

function signature(node) {
  if (node.nodeType !== Node.ELEMENT_NODE) return node.nodeName
  return `${node.nodeName} ${node.dataset.key ?? node.dataset.act ?? node.classList[0] ?? ""}`
}

// Like HTML needs no visit, unless a control in it may hold an entry that must be put right.
function isSettled(old, node, skipAlike) {
  if (!old.isEqualNode(node)) return false
  return skipAlike || !(old.matches?.(CONTROLS) || old.querySelector?.(CONTROLS))
}

function morphChildren(parent, wanted, inUse, skipAlike) {
  const spare = new Map()
  for (const node of parent.childNodes) {
    const key = signature(node)
    spare.has(key) ? spare.get(key).push(node) : spare.set(key, [node])
  }
  const pairs = [...wanted.childNodes].map((node) => [spare.get(signature(node))?.shift(), node])
  for (const nodes of spare.values()) nodes.forEach((node) => node.remove())
  let next = parent.firstChild
  for (const [old, node] of pairs) {
    if (old && old === next) next = next.nextSibling
    else parent.insertBefore(old ?? node, next)
    if (old && !isSettled(old, node, skipAlike)) morph(old, node, inUse, skipAlike)
  }
}

function morph(old, node, inUse, skipAlike) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.data !== node.data) old.data = node.data
    return
  }
  const [value, checked] = [node.value, node.checked]
  const held = old.matches(CONTROLS) && inUse(old)
  if (held && old.type === "range") return
  for (const {name} of [...old.attributes]) {
    if (!node.hasAttribute(name) && !(name === "open" && old.nodeName === "DIALOG")) old.removeAttribute(name)
  }
  for (const {name, value} of node.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value)
  }
  if (!("plot" in old.dataset || "widget" in old.dataset) && !held) morphChildren(old, node, inUse, skipAlike)
  if (old.matches("input:not([type=file]), select, textarea") && !held) {
    if (old.value !== value) old.value = value
    if (old.type === "checkbox") old.checked = checked
  }
}

// `skipAlike` says that no control holds such an entry.
function morphInto(parent, html, inUse, skipAlike = false) {
  const wanted = document.createElement("template")
  wanted.innerHTML = html
  morphChildren(parent, wanted.content, inUse, skipAlike)
}
