// Small tables whose every cell is an input.

import { h, targetOf } from "../core/dom.js";
import { must } from "../core/values.js";

/** @param {Field[]} columns */
export const headings = (columns) =>
  columns.map((column) =>
    h(
      "th",
      { scope: "col", title: column.help || null, class: `${column.type} ${column.key}` },
      column.label,
      column.unit && h("small", null, column.unit),
    ),
  );

/**
 * While Japanese is being composed, the keys are the input method's.
 * @param {KeyboardEvent} event
 */
export const isComposing = (event) => event.isComposing || event.keyCode === 229;

/**
 * Enter and the arrows go up and down.
 * @param {KeyboardEvent} event
 */
export function moveByKey(event) {
  const target = targetOf(event);
  const isSelect = target.tagName === "SELECT";
  const step = { Enter: event.shiftKey ? -1 : 1, ...(isSelect ? {} : { ArrowDown: 1, ArrowUp: -1 }) }[event.key];
  const cell = target.closest("td");
  if (!step || !cell || isComposing(event) || target.tagName === "BUTTON") return;
  const row = must(cell.closest("tr"));
  const next = row
    .closest("tbody")
    ?.rows[row.sectionRowIndex + step]?.cells[cell.cellIndex]?.querySelector("input, select");
  event.preventDefault();
  next?.focus();
  if (next instanceof HTMLInputElement) next.select();
}

/** @param {string} kind @param {Child} headers @param {Child} rows */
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
