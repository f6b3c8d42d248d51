// A table of any length that scrolls smoothly, because only the rows in view exist.

import { h } from "../core/dom.js";

export const ROW_PX = 27;
const SPARE_ROWS = 6;

/**
 * `widths` are the columns', in pixels. `count()` gives the number of rows, and `row(at)` draws one.
 * The headers and the cells of class `pinned` stay in view.
 * @param {LongTableOptions} options
 */
export function longTable({ id, widths, headers, count, row, pinnedPx }) {
  const [above, below] = [0, 1].map(() => h("tr", { class: "spacer", "aria-hidden": "true" }));
  const body = h("tbody", null, above, below);
  const head = h("thead", null, headers);
  const table = h(
    "table",
    { role: "grid", style: `width: ${widths.reduce((sum, width) => sum + width)}px` },
    h(
      "colgroup",
      null,
      widths.map((width) => h("col", { style: `width: ${width}px` })),
    ),
    head,
    body,
  );
  const element = h("div", { class: "long-table", "data-id": `${id} scroll`, onscroll: () => fill() }, table);
  /** @type {Map<number, HTMLTableRowElement>} */
  const shown = new Map();

  function fill() {
    const total = count();
    const inView = Math.ceil((element.clientHeight || innerHeight) / ROW_PX);
    const first = Math.max(0, Math.min(Math.floor(element.scrollTop / ROW_PX), total - inView) - SPARE_ROWS);
    const end = Math.min(total, first + inView + 2 * SPARE_ROWS);
    for (const [at, old] of shown) {
      if (at >= first && at < end) continue;
      old.remove();
      shown.delete(at);
    }
    for (let at = end - 1; at >= first; at -= 1) {
      if (shown.has(at)) continue;
      const drawn = Object.assign(row(at), { ariaRowIndex: String(at + 2) });
      shown.set(at, drawn);
      (shown.get(at + 1) ?? below).before(drawn);
    }
    above.style.height = `${first * ROW_PX}px`;
    below.style.height = `${(total - end) * ROW_PX}px`;
    table.ariaRowCount = String(total + 1);
  }

  /**
   * Where a cell lies within the scrolled content, whether or not its row is drawn.
   * @param {number} at @param {number} column
   */
  function boxOf(at, column) {
    const { offsetLeft, offsetWidth } = head.rows[0].cells[column];
    return { left: offsetLeft, top: head.offsetHeight + at * ROW_PX, width: offsetWidth, height: ROW_PX };
  }

  /** @param {number} at @param {number} column */
  function scrollToCell(at, column) {
    const { left, top, width } = boxOf(at, column);
    /** @param {number} value @param {number} least @param {number} most */
    const within = (value, least, most) => Math.min(Math.max(value, least), most);
    element.scrollTop = within(element.scrollTop, top + ROW_PX - element.clientHeight, at * ROW_PX);
    if (left >= pinnedPx)
      element.scrollLeft = within(element.scrollLeft, left + width - element.clientWidth, left - pinnedPx);
    fill();
  }

  function redrawRows() {
    // The spacers take up the rows' height first, or the browser would scroll to suit a shorter table.
    below.style.height = `${count() * ROW_PX}px`;
    for (const old of shown.values()) old.remove();
    shown.clear();
    fill();
  }

  new ResizeObserver(() => element.isConnected && fill()).observe(element);
  fill();
  return { element, head, body, shown, boxOf, scrollToCell, redrawRows };
}

/**
 * A header that sorts. `way` is 1 or -1 for the column that is sorted by.
 * @param {string} label @param {string | undefined} unit @param {number | false} way @param {() => void} sort
 * @param {Attributes} [attributes]
 */
export const sortingHeader = (label, unit, way, sort, attributes = {}) =>
  h(
    "th",
    { scope: "col", "aria-sort": way && (way > 0 ? "ascending" : "descending"), ...attributes },
    h("button", { type: "button", onclick: sort, "data-id": `sort ${label}` }, label, unit && h("small", null, unit)),
  );
