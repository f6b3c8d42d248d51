// What can be done to a sheet's selection. Each action is one step to undo, and touches only rows that are shown.

import { Refusal } from "../core/api.js";
import { revealCell } from "../core/navigation.js";
import { setAt, typedValue } from "../core/values.js";
import { choicesOf, shownValue } from "../forms/control.js";

/** The value of what was typed or pasted into a column. A choice may be given by its name. */
export const cellValue = (column, text) =>
  typedValue(column, String(choicesOf(column)?.find(([, name]) => name === text.trim())?.[0] ?? text));

/** A cell as a spreadsheet takes it: quoted if need be, and never as a formula. */
function copied(column, value) {
  const text = shownValue(column, value);
  const safe = typeof value === "string" && /^[=+@＝＋－＠-]/.test(text) ? `'${text}` : text;
  return /[\t\n"]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function actionsOf(view, { path, edit, newRow, setCell = (row, key, value) => setAt(row, [key], value) }) {
  const eachCell = (valueFor) =>
    edit("", () => {
      for (const row of view.selectedRows)
        for (const column of view.selectedColumns) setCell(row, column.key, valueFor(column));
    });
  const lines = (rows, columns) =>
    rows.map((row) => columns.map((column) => copied(column, row[column.key])).join("\t"));

  return {
    setCell,
    clear: () => eachCell(() => undefined),

    /** From the selection's top row, or into a single row from the one above it. */
    fillDown() {
      const { top, bottom } = view.range;
      const source = { ...view.rows()[view.order[top === bottom ? top - 1 : top]] };
      if (bottom > 0) eachCell((column) => structuredClone(source[column.key]));
    },

    selectionText: () => lines(view.selectedRows, view.selectedColumns).join("\r\n"),

    tableText() {
      const headers = view.columns.map((column) =>
        copied({}, column.unit ? `${column.label} (${column.unit})` : column.label),
      );
      return [
        headers.join("\t"),
        ...lines(
          view.order.map((index) => view.rows()[index]),
          view.columns,
        ),
      ].join("\r\n");
    },

    /** From the selection's top left corner. One cell fills the whole selection, and rows are added at the end. */
    pasteCells(cells) {
      const { top, left } = view.range;
      if (view.order.length && cells.length === 1 && cells[0].length === 1)
        return eachCell((column) => cellValue(column, cells[0][0]));
      const columns = view.columns.slice(left);
      if (cells.some((row) => row.slice(columns.length).some(Boolean))) throw new Refusal({ word: "too_wide" });
      if (!view.isPlain && top + cells.length > view.order.length) throw new Refusal({ word: "too_long" });
      edit("", (rows) => {
        cells.forEach((texts, down) => {
          const row = rows[view.order[top + down] ?? rows.push(newRow(rows)) - 1];
          for (const [across, text] of texts.slice(0, columns.length).entries())
            setCell(row, columns[across].key, cellValue(columns[across], text));
        });
      });
    },

    /** At `index`, by default the end. A filter is lifted, as it might hide the new row. */
    insert(index = view.rows().length) {
      view.showAll();
      edit("", (rows) => rows.splice(index, 0, newRow(rows)));
      revealCell([...path, index, view.columns[0].key]);
    },

    remove() {
      const indices = view.selectedIndices.sort((one, other) => other - one);
      view.select({ at: view.range.top, column: view.active.column });
      edit("", (rows) => {
        for (const index of indices) rows.splice(index, 1);
      });
    },
  };
}
