// What can be done to a sheet's selection. Each action is one step to undo, and touches only rows that are shown.

import { Refusal } from "../core/api.js";
import { plainName, setAt } from "../core/values.js";
import { cellValue, shownValue } from "../forms/choices.js";
import { newIndices } from "./matching.js";

/**
 * A cell as a spreadsheet takes it: quoted if need be, and never as a formula.
 * @param {Kind} column @param {Value} value
 */
function copied(column, value) {
  const text = shownValue(column, value);
  const safe = typeof value === "string" && /^[=+@＝＋－＠-]/.test(text) ? `'${text}` : text;
  return /[\t\n"]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/**
 * Refuse to empty a name or to repeat one, as whatever refers to a row could then no longer follow it.
 * @param {Table[]} rows @param {CellChange[]} changes
 */
function requireNames(rows, changes) {
  const naming = changes.filter(({ column }) => column.is_name);
  if (!naming.length) return;
  const names = rows.map((row) => plainName(row[naming[0].column.key]));
  const changed = naming.filter(({ index, value }) => names[index] !== plainName(value));
  for (const { index, value } of changed) names[index] = plainName(value);
  /** @param {string} name @param {number} index */
  const isBad = (name, index) => (name ? names.indexOf(name) !== names.lastIndexOf(name) : index < rows.length);
  if (changed.some(({ index }) => isBad(names[index], index))) throw new Refusal({ word: "name_taken" });
}

/** @param {SheetView} view @param {RowEditing} options */
export function actionsOf(view, { edit, newRow, setCell = (row, key, value) => setAt(row, [key], value) }) {
  /**
   * Each change is `{ index, column, value }`. Rows are added for indices past the end.
   * @param {CellChange[]} changes @param {string} [place]
   */
  function write(changes, place = "") {
    requireNames(view.rows(), changes);
    edit(place, (rows) => {
      for (const { index, column, value } of changes) {
        while (index >= rows.length) rows.push(newRow(rows));
        setCell(rows[index], column.key, value);
      }
    });
  }
  /** @param {number[]} indices @param {Field[]} columns @param {(column: Field) => Value} valueFor */
  const fill = (indices, columns, valueFor) =>
    write(indices.flatMap((index) => columns.map((column) => ({ index, column, value: valueFor(column) }))));
  /** The selected columns, less that of the names if there are others. */
  const withoutNames = () => view.selectedColumns.filter((column, _, all) => !column.is_name || all.length === 1);
  /** @param {Table[]} rows @param {Field[]} columns */
  const lines = (rows, columns) =>
    rows.map((row) => columns.map((column) => copied(column, row[column.key])).join("\t"));

  return {
    write,
    clear: () => fill(view.selectedIndices, withoutNames(), () => undefined),

    /** From the selection's top row, or into a single row from the one above it. */
    fillDown() {
      const { top, bottom } = view.range;
      const source = { ...view.rows()[view.order[top === bottom ? top - 1 : top]] };
      if (bottom > 0) fill(view.selectedIndices, withoutNames(), (column) => structuredClone(source[column.key]));
    },

    selectionText: () => lines(view.selectedRows, view.selectedColumns).join("\r\n"),

    tableText() {
      const headers = view.columns.map((column) =>
        copied({ type: "text" }, column.unit ? `${column.label} (${column.unit})` : column.label),
      );
      return [
        headers.join("\t"),
        ...lines(
          view.order.map((index) => view.rows()[index]),
          view.columns,
        ),
      ].join("\r\n");
    },

    /**
     * A function that pastes cells at the selection as it is now, as the cursor may move while the text is being read.
     * They go from its top left corner. One cell fills the whole selection, and rows are added at the end.
     */
    paster() {
      const { top, left } = view.range;
      const { isPlain, selectedIndices, selectedColumns } = view;
      const [before, below, columns] = [[...view.rows()], view.order.slice(top), view.columns.slice(left)];
      return (/** @type {string[][]} */ cells) => {
        const moved = newIndices(before, view.rows());
        /** @param {number[]} indices */
        const present = (indices) => {
          const found = indices.flatMap((index) => moved[index] ?? []);
          if (found.length < indices.length) throw new Refusal({ word: "gone" });
          return found;
        };
        if (below.length && cells.length === 1 && cells[0].length === 1)
          return fill(present(selectedIndices), selectedColumns, (column) => cellValue(column, cells[0][0]));
        if (cells.some((row) => row.slice(columns.length).some(Boolean))) throw new Refusal({ word: "too_wide" });
        if (!isPlain && cells.length > below.length) throw new Refusal({ word: "too_long" });
        const indices = present(below.slice(0, cells.length));
        /** @param {string[]} texts @param {number} down */
        const changesOf = (texts, down) =>
          texts.slice(0, columns.length).map((text, across) => ({
            index: indices[down] ?? view.rows().length + down - indices.length,
            column: columns[across],
            value: cellValue(columns[across], text),
          }));
        write(cells.flatMap(changesOf));
      };
    },

    /** At `index`, by default the end, which it gives. A filter is lifted, as it might hide the new row. */
    insert(index = view.rows().length) {
      view.showAll();
      edit("", (rows) => rows.splice(index, 0, newRow(rows)));
      return index;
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
