// Lays out data.json. Its strings are only ever shown, never evaluated.

#import "picture.typ": picture

#let data = json("data.json")
#let colour(name) = rgb(data.colours.at(name))
#let side = 17mm
#let margins = (x: side, top: 22mm, bottom: 19mm)
#let titles = heading.where(outlined: true)
#let hairline = 0.5pt + colour("rule")

// A very long word may break anywhere, so that it stays inside its column.
#let plain(words, longest: 20) = if words.len() <= longest { words } else {
  words.replace(regex("[!-~¡-ԯ]{" + str(longest + 1) + ",}"), found => found.text.clusters().join("\u{200b}"))
}
#let one-line(words, most) = {
  let letters = words.replace("\n", " ").clusters()
  let most = if words.contains(regex("[\u{2e80}-\u{d7ff}]")) { int(most / 2) } else { most }
  if letters.len() > most { letters.slice(0, most - 1).join().trim() + "…" } else { letters.join() }
}
// A table stays with its title and its plot, unless that would leave most of a page empty.
#let together(body, above: 1.3em) = context block(
  width: 100%, above: above, breakable: measure(body, width: 210mm - 2 * side).height > 165mm, body,
)
#let panel(name, body) = block(
  width: 100%, inset: (x: 9pt, y: 7pt), fill: colour(name + "-tint"), stroke: (left: 3pt + colour(name)), body,
)

#set document(title: data.title, description: "LOPA report", keywords: (data.software,))
#set text(font: data.fonts, size: 9.5pt, fill: colour("ink"), top-edge: 0.72em, lang: "en", hyphenate: false)
#set par(leading: 0.55em, spacing: 0.9em)
#set block(spacing: 0.9em)
#set page(
  paper: "a4",
  margin: margins,
  header: context if query(selector(<contents-end>).before(here())).len() > 0 {
    set text(size: 8pt, fill: colour("muted"))
    let flag = text(fill: colour("what-if"), weight: "bold", "WHAT-IF: not the saved study")
    let next = query(titles.after(here())).at(0, default: none)
    let is-new = next != none and next.location().page() == here().page() and next.location().position().y < 30mm
    let within = if not is-new and not data.brief { " · " + one-line(query(titles.before(here())).last().body.text, 45) + ", continued" }
    grid(columns: (1fr, auto), column-gutter: 1em, one-line(data.title, 45) + within, if data.what-if != "" { flag })
  },
  footer: context {
    set text(size: 8pt, fill: colour("muted"))
    data.byline
    h(1fr)
    [Page #counter(page).display("1 of 1", both: true)]
  },
)
#show "/yr": box
#show heading: set text(weight: "bold")
#show heading: set block(above: 1.5em, below: 0.7em)
#show heading.where(level: 3): set text(size: 10pt, fill: colour("accent"))
#show heading.where(level: 3): set block(above: 1.3em, below: 0.5em)
#let ruled(it) = block(
  width: 100%, above: if data.brief { 1.4em } else { 2em }, below: 0.9em, inset: (bottom: 6pt), stroke: (bottom: 1pt + colour("accent")), sticky: true,
  text(size: if data.brief { 13pt } else { 15pt }, it.body),
)
#show heading.where(level: 1): ruled
#show heading.where(level: 2): ruled

#let cell(it, longest) = {
  if "band" in it {
    text(fill: colour(it.band), weight: "bold", size: 0.95em, it.text)
  } else if "link" in it {
    link(label(it.link), plain(it.text, longest: longest))
  } else {
    plain(it.text, longest: longest)
  }
}

#let by(it, usual, tight) = if "tight" in it { tight } else { usual }
#let draw = (
  heading: it => heading(level: 3, outlined: false, plain(it.text, longest: 60)),
  paragraph: it => {
    let words = plain(it.text, longest: 60)
    if it.look == "equation" {
      block(width: 100%, spacing: 0.5em, inset: by(it, 5pt, 4pt), radius: 2pt, fill: colour("page"), words)
    } else if it.look == "muted" {
      par(text(size: 8.5pt, fill: colour("muted"), words))
    } else if it.look == "warning" {
      par(text(weight: "bold", fill: colour("intolerable"), words))
    } else {
      par(words)
    }
  },
  grid: it => {
    set text(size: by(it, 8.5pt, 8pt))
    let facts = it.head.len() == 0
    let longest = it.shares.map(share => calc.max(14, int(share * 90)))
    // A row stays on one page, unless it is too long for that.
    let row(cells) = {
      let long = cells.enumerate().any(((n, c)) => c.text.len() > 16 * longest.at(n) or c.text.matches("\n").len() > 8)
      cells.enumerate().map(((n, c)) => table.cell(breakable: long, {
        if facts and n == 0 { text(fill: colour("muted"), cell(c, longest.at(n))) } else if n == 0 and it.head.first() == "" {
          text(fill: colour("accent"), weight: "bold", c.text)
        } else { cell(c, longest.at(n)) }
      }))
    }
    let titles = it.head.map(title => table.cell(
      align: bottom, stroke: (bottom: 0.7pt + colour("ghost")), text(fill: colour("muted"), weight: "bold", plain(title)),
    ))
    table(
      columns: it.shares.map(share => share * 1fr),
      stroke: (bottom: hairline, rest: none),
      inset: (left: 0pt, right: 6pt, y: by(it, 4pt, 2.7pt)),
      ..if not facts { (table.header(..titles),) },
      ..it.rows.map(row).flatten(),
    )
  },
  figure: it => picture(it.svg, width: it.share * (210mm - 2 * side), alt: it.alt),
  tiles: it => grid(
    columns: it.tiles.map(_ => 1fr), column-gutter: 6pt, inset: 9pt, align: center,
    ..it.tiles.map(tile => grid.cell(fill: colour(tile.band + "-tint"), {
      set text(fill: colour(tile.band), weight: "bold")
      stack(spacing: 7pt, text(size: 22pt, tile.count), tile.text)
    })),
  ),
  verdict: it => block(breakable: false, panel(it.band, {
    set par(spacing: by(it, 0.7em, 0.55em))
    par({
      text(size: by(it, 11pt, 10pt), weight: "bold", fill: colour(it.band), it.text)
      h(0.9em)
      box(text(size: by(it, 15pt, 12pt), weight: "bold", it.frequency))
      h(0.9em)
      plain(it.about, longest: 60)
    })
    for (n, line) in it.lines.enumerate() { par(text(weight: if n == 0 { "bold" } else { "regular" }, plain(line, longest: 60))) }
  })),
)

#if not data.brief { v(8mm) }
#text(size: 10pt, weight: "bold", tracking: 0.08em, fill: colour("accent"), "LAYER OF PROTECTION ANALYSIS")
#block(above: 1.2em, below: 1.6em, text(size: if data.title.len() > 80 or data.brief { 18pt } else { 26pt }, weight: "bold", plain(data.title, longest: 28)))
#for words in data.about { par(text(size: 10.5pt, fill: colour("muted"), plain(words, longest: 60))) }
#if data.what-if != "" {
  panel("what-if", {
    text(weight: "bold", size: 11pt, fill: colour("what-if"), data.what-if)
    list(..data.changes.map(change => plain(change, longest: 60)))
  })
}
#if data.warning != "" { panel("intolerable", data.warning) }

#show outline.entry.where(level: 1): set text(weight: "bold")
#show outline.entry.where(level: 1): set block(spacing: 0.7em)
#show outline.entry.where(level: 2): set block(spacing: 0.6em)
#set outline.entry(fill: text(fill: colour("ghost"), weight: "regular", repeat(gap: 0.25em, ".")))
// The page number has a column of its own, which no long or right-to-left name can move.
#show outline.entry: it => link(it.element.location(), it.indented(none, grid(
  columns: (1fr, auto), column-gutter: 0.3em, align: bottom, it.body() + [ ] + box(width: 1fr, it.fill), it.page(),
)))
#if not data.brief { outline(depth: 2, indent: 1.2em) }
#metadata(none) <contents-end>

#let signatures = block(breakable: false, above: 2em, table(
  columns: (1fr, 2fr, 2fr, 1fr), rows: (auto, 10mm), align: horizon, stroke: hairline,
  ..("", "Name", "Signature", "Date").map(title => text(size: 8.5pt, weight: "bold", fill: colour("muted"), title)),
  ..("Prepared", "Checked", "Approved").map(role => (role, "", "", "")).flatten(),
))

// A brief keeps each topic in one piece, and starts a page with what is to be decided.
#let topic(section) = {
  if section.key == data.turn-at { pagebreak(weak: true) }
  together(above: 2em, heading(plain(section.title, longest: 40)) + section.parts.flatten().map(it => draw.at(it.kind)(it)).join())
}

#let title-of(section) = [#heading(level: if section.sheet { 2 } else { 1 }, plain(section.title, longest: 40))#label(section.key)]

// A LOPA sheet is set tightly, so that it fits one page. Its plots join it while there is room.
#let sheet(section) = {
  let form = block(width: 100%, {
    set text(size: 8.5pt)
    set par(leading: 0.45em, spacing: 0.6em)
    set block(spacing: 0.6em)
    title-of(section)
    for it in section.parts.flatten() { draw.at(it.kind)(it + (tight: true)) }
  })
  let height(body) = measure(body, width: 210mm - 2 * side).height
  let room = 297mm - margins.top - margins.bottom - height(form) - 2mm
  let (kept, later) = ((), ())
  for plot in section.plots.map(draw.figure) {
    let needs = height(plot) + 12pt
    if needs <= room { kept.push(block(above: 12pt, plot)); room -= needs } else { later.push(plot) }
  }
  let name = draw.at("heading")((text: section.title))
  (page: form + kept.join(), later: if later.len() > 0 { together(name + later.first()) + later.slice(1).join() })
}

#let chapter(section, closing: none) = {
  let (opening, ..parts) = section.parts.map(part => part.map(it => draw.at(it.kind)(it)).join())
  if closing == none { title-of(section) + opening } else { together(title-of(section) + opening + closing, above: 3em) }
  parts.map(together).join()
}

#if data.brief { data.sections.map(topic).join() + signatures } else {
  let (..sections, last) = data.sections
  let sheets = sections.filter(section => section.sheet)
  let start = if sheets.len() == 0 { sections.len() } else { sections.position(section => section.sheet) }
  pagebreak()
  sections.slice(0, start).map(chapter).join()
  context {
    let laid = sheets.map(sheet)
    for (position, each) in laid.enumerate() {
      pagebreak(weak: true)
      if position == 0 { place(hide(heading("LOPA sheets"))) }
      each.page
    }
    if sheets.len() > 0 { pagebreak(weak: true) }
    sections.slice(start + sheets.len()).map(chapter).join()
    let later = laid.map(each => each.later).join()
    if later != none { pagebreak(weak: true) + heading("Further plots") + later }
  }
  chapter(last, closing: signatures)
}
