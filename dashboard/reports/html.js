// The switch between editions, and the tips on the plots. It follows the scripts in live/.

const tip = document.querySelector(".tip")

// With scripts off, it would put an alternative's name over the saved study's results.
document.querySelector(".switch")?.removeAttribute("hidden")

document.querySelector("#edition")?.addEventListener("change", ({target}) => {
  const top = [...document.querySelectorAll("section[id]")].find((each) => each.getBoundingClientRect().bottom > 80)
  const [place, offset] = [top?.id, top?.getBoundingClientRect().top]
  reset()
  for (const part of document.querySelectorAll("[data-editions]")) {
    part.hidden = !part.dataset.editions.split(" ").includes(target.value)
    if (part.hidden) part.removeAttribute("id")
    else if (part.dataset.id) part.id = part.dataset.id
  }
  openEdition()
  // The reader stays at the same place in the same section.
  const again = document.getElementById(place)
  if (again && scrollY) scrollBy(0, again.getBoundingClientRect().top - offset)
})

// A browser is slow to show an SVG's own tips, and never does on a touch screen.
for (const title of document.querySelectorAll("svg title")) {
  title.parentNode.dataset.tip = title.textContent
  title.remove()
}

document.addEventListener("pointerover", ({target}) => {
  tip.hidden = !target.dataset.tip
  if (tip.hidden) return
  tip.textContent = target.dataset.tip
  const mark = target.getBoundingClientRect()
  const room = document.documentElement.clientWidth - tip.offsetWidth - 8
  tip.style.left = `${scrollX + Math.max(8, Math.min(mark.x + (mark.width - tip.offsetWidth) / 2, room))}px`
  tip.style.top = `${scrollY + mark.bottom + 8}px`
})
