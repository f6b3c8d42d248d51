// Rows of inputs that move like a spreadsheet's, and take a paste from one.

import { Refusal, api } from "./api.js";
import { control } from "./control.js";
import { button, h } from "./dom.js";
import { attempt, refresh, say } from "./store.js";
import { setAt, valueOf } from "./values.js";

const PAGE = 100;
const pages = new Map();

export const headings = (columns) =>
  columns.map((column) => h("th", { scope: "col", title: column.help || null, class: `${column.type} ${column.key.split(":")[0]}` }, column.label, column.unit && h("small", null, column.unit)));

/** Enter and the arrows go up and down. While Japanese is being composed, those keys are the input method's. */
export function moveByKey(event) {
  const isSelect = event.target.tagName === "SELECT";
  const step = { Enter: event.shiftKey ? -1 : 1, ...(isSelect ? {} : { ArrowDown: 1, ArrowUp: -1 }) }[event.key];
  const cell = event.target.closest("td");
  if (!step || !cell || event.isComposing || event.keyCode === 229 || event.target.tagName === "BUTTON") return;
  const next = cell.closest("tbody").rows[cell.parentElement.sectionRowIndex + step]?.cells[cell.cellIndex]?.querySelector("input, select");
  event.preventDefault();
  next?.focus();
  next?.select?.();
}

/** `edit(place, mutate)` changes the rows. `takeRows` accepts a whole table that was pasted with its headers. */
export function grid({ id, columns, rows, edit, place, newRow, takeRows }) {
  const first = Math.min(pages.get(id) ?? 0, Math.max(0, Math.ceil(rows.length / PAGE) - 1) * PAGE);
  const cell = (values, row, column) =>
    control(column, {
      value: values[column.key],
      label: say("cell", column.label, row + 1),
      place: () => place(row, column.key),
      set: (value) => edit(place(row, column.key), (list) => setAt(list[row], [column.key], value)),
    });
  const body = rows.slice(first, first + PAGE).map((values, at) => {
    const row = first + at;
    const insert = () => edit("", (list) => list.splice(row, 0, newRow(list)));
    return h(
      "tr",
      null,
      h("th", { scope: "row" }, row + 1),
      columns.map((column) => h("td", null, cell(values, row, column))),
      h(
        "td",
        { class: "actions" },
        button("+", insert, { class: "quiet", "aria-label": say("insert_row", row + 1), title: say("insert_row", row + 1), "data-id": `${id} insert ${row}` }),
        button("×", () => edit("", (list) => list.splice(row, 1)), { class: "quiet", "aria-label": say("remove_row", row + 1), title: say("remove_row", row + 1), "data-id": `${id} remove ${row}` }),
      ),
    );
  });

  const paste = attempt(say("paste_failed"), async (text, row, column) => {
    const pasted = await api("POST", "paste", { text });
    if (pasted.rows) return takeRows?.(pasted.rows, pasted.account);
    if (pasted.cells.some((cells) => cells.slice(columns.length - column).some(Boolean))) throw new Refusal({ word: "too_wide" });
    edit("", (list) =>
      pasted.cells.forEach((cells, down) => {
        const values = (list[row + down] ??= newRow(list));
        cells.slice(0, columns.length - column).forEach((typed, across) => setAt(values, [columns[column + across].key], valueOf(columns[column + across], typed)));
      }),
    );
  });
  const turn = (to) => {
    pages.set(id, to);
    refresh();
  };
  const element = h(
    "div",
    { class: "grid", onkeydown: moveByKey },
    rows.length > 0 &&
      h("div", { class: "scroll", "data-id": `${id} scroll` }, h("table", null, h("thead", null, h("tr", null, h("td"), headings(columns), h("td"))), h("tbody", null, body))),
    h(
      "div",
      { class: "row" },
      button(say("add_row"), () => {
        pages.set(id, Math.floor(rows.length / PAGE) * PAGE);
        edit("", (list) => list.push(newRow(list)));
      }, { "data-id": `${id} add` }),
      rows.length > PAGE && [
        button("‹", () => turn(first - PAGE), { disabled: !first, "aria-label": say("previous") }),
        `${first + 1}–${Math.min(first + PAGE, rows.length)} / ${rows.length}`,
        button("›", () => turn(first + PAGE), { disabled: first + PAGE >= rows.length, "aria-label": say("next") }),
      ],
    ),
  );
  element.paste = (text, target) => {
    const at = target.closest?.("td");
    return at && element.contains(at) ? paste(text, first + at.parentElement.sectionRowIndex, at.cellIndex - 1) : paste(text, rows.length, 0);
  };
  element.place = () => id;
  return element;
}

// A drop-down or a button gets no paste of its own, so the page hands it to the grid.
document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  const target = document.activeElement;
  const taker = target.closest(".grid") ?? (target.matches("input") ? null : document.querySelector("[data-takes-paste] .grid"));
  if (!taker?.paste || (target.matches("input") && !/[\t\n]/.test(text.trim()))) return;
  event.preventDefault();
  taker.paste(text, target);
});
