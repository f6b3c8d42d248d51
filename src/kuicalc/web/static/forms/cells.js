// Small tables whose every cell is an input.

import { h } from "../core/dom.js";

export const headings = (columns) =>
  columns.map((column) =>
    h(
      "th",
      { scope: "col", title: column.help || null, class: `${column.type} ${column.key}` },
      column.label,
      column.unit && h("small", null, column.unit),
    ),
  );

/** While Japanese is being composed, the keys are the input method's. */
export const isComposing = (event) => event.isComposing || event.keyCode === 229;

/** Enter and the arrows go up and down. */
export function moveByKey(event) {
  const isSelect = event.target.tagName === "SELECT";
  const step = { Enter: event.shiftKey ? -1 : 1, ...(isSelect ? {} : { ArrowDown: 1, ArrowUp: -1 }) }[event.key];
  const cell = event.target.closest("td");
  if (!step || !cell || isComposing(event) || event.target.tagName === "BUTTON") return;
  const next = cell
    .closest("tbody")
    .rows[cell.parentElement.sectionRowIndex + step]?.cells[cell.cellIndex]?.querySelector("input, select");
  event.preventDefault();
  next?.focus();
  next?.select?.();
}

export const inputTable = (kind, headers, rows) =>
  h(
    "div",
    { class: `grid ${kind}`, onkeydown: moveByKey },
    h(
      "div",
      { class: "scroll", "data-id": `${kind} scroll` },
      h("table", null, h("thead", null, h("tr", null, headers)), h("tbody", null, rows)),
    ),
  );
