// The document arrives as JSON. Strings are shown as they are; only formulas are evaluated.
#let doc = json(bytes(sys.inputs.document))
#let grey = luma(70)

#set document(title: doc.plain_title)
#set text(font: "Noto Sans CJK JP", size: 9pt, lang: doc.language, top-edge: 0.82em, bottom-edge: -0.18em, cjk-latin-spacing: none)
#set par(leading: 0.45em, spacing: 0.8em)
#set smartquote(enabled: false)
#show math.equation: set text(font: ("New Computer Modern Math", "Noto Sans CJK JP"), size: 1.1em)

#let words(item) = {
  if type(item) == str { item }
  else if type(item) == array { item.map(words).join() }
  else if "letters" in item { item.letters.clusters().map(box).join() }
  else if "math" in item { eval(item.math, mode: "math") }
  else { highlight(fill: luma(215), extent: 1pt, top-edge: 0.95em, bottom-edge: -0.22em, strong(item.flagged)) }
}

#show heading: set text(size: 9pt)
#show heading.where(level: 1): it => {
  if doc.has_cover { pagebreak(weak: true) }
  block(width: 100%, above: 1.8em, below: 1em, inset: (bottom: 5pt), stroke: (bottom: 1.2pt), sticky: true, text(14pt, it.body))
}
#show heading.where(level: 2): it => block(
  width: 100%, above: 1.8em, below: 0.9em, inset: (left: 6pt, y: 2pt), stroke: (left: 3pt), sticky: true, text(11.5pt, it.body),
)
#show heading.where(level: 3): it => block(
  width: 100%, above: 1.7em, below: 0.8em, inset: (bottom: 3pt), stroke: (bottom: 0.4pt), sticky: true, text(10pt, it.body),
)

#let show-heading(b) = {
  if b.number != "" { heading(level: b.level, b.number + "  " + words(b.text)) }
  else if b.level <= 4 { block(above: 1.2em, below: 0.7em, sticky: true, strong(words(b.text))) }
  else { block(above: 1em, below: 0.6em, sticky: true, text(8.5pt, "■ " + words(b.text))) }
}

#let show-paragraph(b, leads-on) = {
  let body = words(b.text)
  if b.tone == "verdict" { block(width: 100%, inset: 8pt, stroke: 1.2pt, align(center, text(14pt, strong(body)))) }
  else if b.tone == "warning" { block(inset: (left: 6pt, y: 1pt), stroke: (left: 2pt + grey), text(8.5pt, body)) }
  else if b.tone == "aside" { block(sticky: leads-on, text(8pt, fill: grey, body)) }
  else { block(sticky: leads-on, text(8.5pt, body)) }
}

#let show-table(b) = {
  set text(size: b.size * 1pt)
  set par(leading: 0.35em)
  let is-ruled = b.headers.len() > 0
  let header = b.headers.map(cell => grid.cell(align: center + horizon, fill: luma(235), strong(words(cell))))
  block(breakable: not b.is_short, spacing: if is-ruled { 1.1em } else { 0.7em }, grid(
    columns: b.widths.map(width => width * 1em),
    align: b.numeric.map(numeric => if numeric { right } else { left }),
    inset: (x: 0.45em, y: if is-ruled { 0.35em } else { 0.25em }),
    stroke: if is-ruled { 0.35pt + luma(90) },
    ..if is-ruled { (grid.header(..header),) },
    ..b.cells.map(cell => grid.cell(breakable: b.has_tall_rows, words(cell))),
  ))
}

// One side of an equation stays whole if it can, a little smaller if it must, and else breaks at its operators.
#let side(source, room) = {
  let formula = eval(source, mode: "math")
  let whole = box(text(top-edge: "bounds", bottom-edge: "bounds", $display(#formula)$))
  let width = measure(whole).width
  if width <= room { whole } else if width <= room / 0.7 { text(size: 0.98em * (room / width), whole) } else { formula }
}

#let show-equation(b) = block(breakable: false, spacing: 0.95em, inset: (left: 3.6pt), {
  block(below: 0.5em, text(8pt, b.name + h(1fr) + text(7pt, fill: grey, b.source)))
  pad(left: 1.5em, context {
    set par(leading: 0.7em, hanging-indent: 1.5em)
    for (index, source) in b.sides.enumerate() {
      let shown = side(if index == 0 { source } else { "= thick " + source }, 148mm)
      if index + 1 < b.sides.len() { shown + " " } else {
        box(shown + h(0.4em) + b.after + if b.verdict != none {
          let fails = b.verdict != "OK"
          h(1.2em) + box(outset: (x: 4pt, y: 2pt), stroke: 0.7pt, fill: if fails { black }, text(fill: if fails { white } else { black }, strong(b.verdict)))
        })
      }
    }
  })
})

#let show-figure(b) = block(breakable: false, width: 100%, spacing: 1.3em, {
  image(bytes(b.svg), format: "svg", width: 100%)
  align(center, text(8.5pt, words(b.caption)))
})

#let facts = grid(columns: (auto, auto), column-gutter: 1.5em, row-gutter: 0.8em, align: left, ..doc.facts.map(fact => fact.map(words)).flatten())

#set page(paper: "a4", margin: (left: 25mm, right: 15mm, top: 22mm, bottom: 20mm))
#if doc.has_cover {
  page(align(center, {
    v(2fr)
    text(doc.title_size * 1pt, words(doc.title))
    v(8mm)
    block(width: 100%, inset: (y: 8mm), stroke: (y: 1.2pt), text(26pt, strong(doc.kind)))
    v(2fr)
    facts
    v(1fr)
    grid(columns: (50mm, 100mm), rows: 14mm, inset: 6pt, align: left + horizon, stroke: 0.5pt, ..doc.signatures.map(name => (name, [])).flatten())
    v(1fr)
  }))
}

#set page(
  header: text(7.5pt, fill: grey, doc.running_title + h(1fr) + doc.kind),
  footer: text(7.5pt, fill: grey, grid(columns: (1fr, auto, 1fr), doc.program, text(9pt, fill: black, context counter(page).display("1 / 1", both: true)))),
)
#if doc.has_cover {
  show outline.entry.where(level: 1): it => block(above: 1.1em, strong(it))
  set par(leading: 0.3em)
  outline(title: doc.contents, depth: 3, indent: 1.3em)
} else {
  block(text(16pt, strong(words(doc.title))))
  text(8pt, facts)
}

#for (index, b) in doc.blocks.enumerate() {
  let kind = b.at("is")
  if kind == "heading" { show-heading(b) }
  else if kind == "paragraph" { show-paragraph(b, doc.blocks.at(index + 1, default: b).at("is") in ("table", "equation")) }
  else if kind == "bullets" { text(8.5pt, list(spacing: 0.6em, tight: false, ..b.items.map(words))) }
  else if kind == "table" { show-table(b) }
  else if kind == "equation" { show-equation(b) }
  else { show-figure(b) }
}
