// One of our SVG charts, with its text set by typst. Typst's SVG reader gives up on a line that needs
// several fonts, and then draws boxes for characters that an installed font has.

#let _sides = (start: (left, 0), middle: (center, 0.5), end: (right, 1))

// At its own size, a pixel is 0.75 pt.
#let picture(svg, width: auto, alt: none) = {
  let root = xml(bytes(svg)).first()
  let pixel = if width == auto { 0.75pt } else { width / float(root.attrs.width) }
  let at(element, key) = float(element.attrs.at(key)) * pixel
  let room = 2 * at(root, "width")
  set text(size: at(root, "font-size"), top-edge: "baseline", bottom-edge: "baseline")
  block(width: at(root, "width"), height: at(root, "height"), breakable: false, {
    let shapes = svg.replace(regex("<text [^>]*>[^<]*</text>"), "")
    place(image(bytes(shapes), format: "svg", width: 100%, alt: alt))
    for label in root.children.filter(child => child.tag == "text") {
      let (side, share) = _sides.at(label.attrs.text-anchor)
      let weight = label.attrs.at("font-weight", default: "regular")
      let words = text(fill: rgb(label.attrs.fill), weight: weight, label.children.join())
      let line = box(width: room, align(side, words))
      if "transform" in label.attrs {
        place(dx: at(label, "x"), dy: at(label, "y") + share * room, rotate(-90deg, origin: top + left, line))
      } else {
        place(dx: at(label, "x") - share * room, dy: at(label, "y"), line)
      }
    }
  })
}
