// The document arrives as JSON. Strings are shown as they are; only formulas are evaluated.
#let doc = json(bytes(sys.inputs.document))
#let grey = luma(70)

#set document(title: doc.plain_title)
#set text(font: "Noto Sans CJK JP", size: 8.5pt, lang: doc.language, top-edge: 0.82em, bottom-edge: -0.18em, cjk-latin-spacing: none)
#set par(leading: 0.45em, spacing: 0.7em)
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
  block(width: 100%, above: 2.2em, below: 0.8em, inset: (bottom: 4pt), stroke: (bottom: 1.2pt), sticky: true, text(13pt, it.body))
}
#show heading.where(level: 2): it => block(
  width: 100%, above: 1.3em, below: 0.6em, inset: (left: 6pt, y: 1pt), stroke: (left: 3pt), sticky: true, text(10pt, it.body),
)
#show heading.where(level: 3): it => block(
  width: 100%, above: 1.3em, below: 0.6em, inset: (bottom: 2pt), stroke: (bottom: 0.4pt), sticky: true, text(9pt, it.body),
)

#let show-heading(b) = {
  if b.begins_page { pagebreak(weak: true) }
  if b.number != "" { heading(level: b.level, b.number + "  " + words(b.text)) }
  else if b.level <= 4 { block(above: 1em, below: 0.55em, sticky: true, text(8pt, strong(words(b.text)))) }
  else { block(above: 0.8em, below: 0.45em, sticky: true, text(7.5pt, "■ " + words(b.text))) }
}

#let show-paragraph(b, leads-on) = {
  let body = words(b.text)
  if b.tone == "verdict" { block(width: 100%, inset: 8pt, stroke: 1.2pt, align(center, text(14pt, strong(body)))) }
  else if b.tone == "warning" { block(inset: (left: 6pt, y: 1pt), stroke: (left: 2pt + grey), text(7.5pt, body)) }
  else if b.tone == "aside" { block(sticky: leads-on, text(7.5pt, fill: grey, body)) }
  else { block(sticky: leads-on, text(8pt, body)) }
}

#let show-table(b) = {
  set text(size: b.size * 1pt)
  set par(leading: 0.35em)
  let is-ruled = b.headers.len() > 0
  let header = b.headers.map(cell => grid.cell(align: center + horizon, fill: luma(235), strong(words(cell))))
  block(breakable: not b.is_short, spacing: 0.8em, grid(
    columns: b.widths.map(width => width * 1em),
    align: b.numeric.map(numeric => if numeric { right } else { left }),
    inset: (x: 0.45em, y: 0.25em),
    stroke: if is-ruled { 0.35pt + luma(90) },
    ..if is-ruled { (grid.header(..header),) },
    ..b.cells.map(cell => grid.cell(breakable: b.has_tall_rows, words(cell))),
  ))
}

#let sourced(name, source) = name + if source != "" { h(0.4em) + box(text(5.5pt, fill: grey, source)) }

// Values run down the left half of the page, and then down the right.
#let show-values(b) = {
  set text(size: 7.5pt)
  set par(leading: 0.25em)
  let half = calc.ceil(b.rows.len() / 2)
  let cells(index) = if index >= b.rows.len() { ("",) * 4 } else {
    let (name, symbol, value, unit, source) = b.rows.at(index).map(words)
    (sourced(name, source), symbol, pad(left: -4mm, value), pad(right: -2mm, text(7pt, unit)))
  }
  let widths = (1fr, ..if b.has_symbols { (9.5mm, 14mm) } else { (0mm, 12mm) }, 15mm)
  block(spacing: 0.5em, grid(
    columns: widths * 2,
    align: (left, left, right, left) * 2,
    inset: (x: 0.3em, y: 0.2em),
    ..range(half).map(index => cells(index) + cells(index + half)).flatten(),
  ))
}

// One side of an equation stays whole if it can, a little smaller if it must, and else breaks at its operators.
#let side(source, room) = {
  let formula = eval(source, mode: "math")
  let whole = box(text(top-edge: "bounds", bottom-edge: "bounds", $display(#formula)$))
  let width = measure(whole).width
  if width <= room { whole } else if width <= room / 0.7 { text(size: 0.98em * (room / width), whole) } else { formula }
}

#let show-equation(b) = block(breakable: false, spacing: 0.5em, inset: (left: 2.25pt), grid(
  columns: (46mm, 1fr), column-gutter: 2mm, align: horizon,
  par(leading: 0.25em, text(7.5pt, sourced(b.name, b.source))),
  context {
    set text(size: 8pt)
    set par(leading: 0.5em, hanging-indent: 1.5em)
    for (index, source) in b.sides.enumerate() {
      let shown = side(if index == 0 { source } else { "= thick " + source }, 114mm)
      if index + 1 < b.sides.len() { shown + " " } else {
        box(shown + h(0.4em) + b.after + if b.verdict != none {
          let fails = b.verdict != "OK"
          h(1.2em) + box(outset: (x: 4pt, y: 2pt), stroke: 0.7pt, fill: if fails { black }, text(fill: if fails { white } else { black }, strong(b.verdict)))
        })
      }
    }
  },
))

#let show-figure(b) = block(breakable: false, width: 100%, spacing: 0.9em, {
  image(bytes(b.svg), format: "svg", width: 100%)
  block(above: 0.4em, width: 100%, align(center, text(8pt, words(b.caption))))
})

#let facts = grid(columns: (auto, auto), column-gutter: 1.5em, row-gutter: 0.8em, align: left, ..doc.facts.map(fact => fact.map(words)).flatten())

#set page(paper: "a4", margin: (left: 25mm, right: 15mm, top: 20mm, bottom: 17mm))
#let page-number = text(9pt, fill: black, context if doc.first_page == none { counter(page).display("1 / 1", both: true) } else { counter(page).display() })
#if doc.has_cover {
  page(footer: if doc.first_page != none { align(center, page-number) }, align(center, {
    if doc.first_page != none { counter(page).update(doc.first_page) }
    v(2fr)
    text(doc.title_size * 1pt, words(doc.title))
    v(8mm)
    block(width: 100%, inset: (y: 8mm), stroke: (y: 1.2pt), text(26pt, strong(doc.kind)))
    v(2fr)
    facts
    v(1fr)
    grid(columns: (50mm, 100mm), inset: (x: 6pt, y: 5mm), align: left + horizon, stroke: 0.5pt, ..doc.signatures.map(pair => pair.map(words)).flatten())
    v(1fr)
  }))
}

#set page(
  header: text(7.5pt, fill: grey, doc.running_title + h(1fr) + doc.kind),
  footer: text(7.5pt, fill: grey, grid(columns: (1fr, auto, 1fr), doc.program, page-number)),
)
#if doc.has_cover {
  show outline.entry.where(level: 1): it => block(above: 1.1em, strong(it))
  set par(leading: 0.5em)
  heading(outlined: false, doc.contents)
  let entries = doc.blocks.filter(b => b.at("is") == "heading" and b.number != "").len()
  // A list too long for one column is shared evenly between two.
  if entries <= 45 { outline(title: none, indent: 1.3em) } else {
    block(height: if entries <= 90 { entries * 2.3mm + 20mm } else { auto }, columns(2, gutter: 8mm, outline(title: none, indent: 1.3em)))
  }
} else {
  block(text(16pt, strong(words(doc.title))))
  text(8pt, facts)
}

#for (index, b) in doc.blocks.enumerate() {
  let kind = b.at("is")
  if kind == "heading" { show-heading(b) }
  else if kind == "paragraph" { show-paragraph(b, doc.blocks.at(index + 1, default: b).at("is") in ("table", "equation", "values", "figure")) }
  else if kind == "bullets" { text(8pt, list(spacing: 0.5em, tight: false, ..b.items.map(words))) }
  else if kind == "table" { show-table(b) }
  else if kind == "values" { show-values(b) }
  else if kind == "equation" { show-equation(b) }
  else { show-figure(b) }
}
