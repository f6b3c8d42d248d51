// Rows that are edited as in a spreadsheet: a selection, the usual keys, and copy and paste.

import { h, targetOf, toast } from "../core/dom.js";
import { revealCell, unfold } from "../core/navigation.js";
import { attempt, explain } from "../core/refusals.js";
import { refresh, say, state } from "../core/state.js";
import { placeOf } from "../core/values.js";
import { shownValue } from "../forms/choices.js";
import { actionsOf } from "./actions.js";
import { cellEditor } from "./editor.js";
import { longTable, sortingHeader } from "./long_table.js";
import { sheetToolbar } from "./toolbar.js";
import { viewOfSheet } from "./view.js";

const NUMBER_PX = 44;
/** @type {Record<string, number | undefined>} */
const WIDTHS_PX = {
  count: 50,
  x_m: 66,
  y_m: 66,
  angle_deg: 56,
  head_depth_m: 72,
  tied: 72,
  pile: 76,
  cap: 76,
  boring: 92,
  name: 130,
  note: 140,
};
/** @param {Field} field */
const widthOf = ({ key, type }) => WIDTHS_PX[key] ?? (key.startsWith("case:") ? 74 : type === "number" ? 90 : 100);
/** @param {Field} column @param {string} text */
const isLong = (column, text) => text.length * (/[^-\d.]/.test(text) ? 14 : 8) > widthOf(column) - 12;
/** @param {Field} column @param {Value} value */
const textIn = (column, value) =>
  typeof value === "number" ? String(Number(value.toFixed(4))) : shownValue(column, value);

/**
 * The sheet of the list at `path`. `rows()` gives that list, and `edit(place, mutate)` changes it.
 * `paste(text, { isOnCell, shown, pasteCells })` takes what is pasted. `extras` and `setCell` are as the toolbar and the actions take them.
 * @param {SheetOptions} options @returns {SheetElement}
 */
export function sheet(options) {
  const { path, columns, rows } = options;
  const id = placeOf(path);
  const view = viewOfSheet(id, columns, rows);
  const own = actionsOf(view, options);
  /**
   * A name that is being typed is settled first, and a refusal is told in passing.
   * @param {() => unknown} action
   */
  const settling = (action) => () => {
    editor.settle();
    try {
      action();
    } catch (error) {
      toast(explain(error));
    }
  };
  /** @param {number} [index] */
  const insertAt = (index) => revealCell([...path, own.insert(index), columns[0].key]);
  const actions = {
    tableText: own.tableText,
    clear: settling(own.clear),
    fillDown: settling(own.fillDown),
    remove: settling(own.remove),
    add: settling(() => insertAt()),
    insert: settling(() => insertAt(view.selectedIndices[0])),
  };
  /** @param {number} index @param {string} key */
  const placeAt = (index, key) => placeOf([...path, index, key]);
  /** @type {Map<string, string>} */
  let faults = new Map();

  /** @param {number} at */
  function drawRow(at) {
    const index = view.order[at];
    const values = rows()[index];
    const cells = columns.map((column, across) => {
      const place = placeAt(index, column.key);
      const text = textIn(column, values[column.key]);
      const attributes = {
        class: `${column.type}${across ? "" : " pinned"}${isLong(column, text) ? " long" : ""}`,
        "data-place": place,
        title: faults.get(place),
        "aria-invalid": faults.has(place) && "true",
      };
      return h("td", attributes, text);
    });
    return markRow(h("tr", { "data-at": at }, h("th", { scope: "row" }, index + 1), cells), at);
  }

  /** @param {HTMLTableRowElement} row @param {number} at */
  function markRow(row, at) {
    const { top, bottom, left, right } = view.range;
    for (const cell of row.cells) {
      const isInside =
        at >= top && at <= bottom && (!cell.cellIndex || (cell.cellIndex > left && cell.cellIndex <= right + 1));
      cell.classList.toggle("selected", isInside);
    }
    return row;
  }

  /** @param {string} key */
  function sortBy(key) {
    const way = view.sort?.key === key ? view.sort.way : 0;
    view.sort = way < 0 ? null : { key, way: way ? -1 : 1 };
    view.arrange();
    view.select({ at: 0, column: view.active.column });
    refresh();
  }

  const headers = columns.map((column, across) =>
    sortingHeader(column.label, column.unit, view.sort?.key === column.key && view.sort.way, () => sortBy(column.key), {
      title: column.help || column.label,
      class: across ? null : "pinned",
    }),
  );
  const table = longTable({
    id,
    widths: [NUMBER_PX, ...columns.map(widthOf)],
    pinnedPx: NUMBER_PX + widthOf(columns[0]),
    headers: h("tr", null, h("td", { class: "corner-cell" }), headers),
    count: () => view.order.length,
    row: drawRow,
  });

  function placeEditor() {
    const { left, top, width, height } = table.boxOf(view.active.at, view.active.column + 1);
    const isPinned = view.active.column === 0;
    editor.element.classList.toggle("pinned", isPinned);
    editor.element.style.cssText = `left: ${isPinned ? NUMBER_PX + table.element.scrollLeft : left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
  }

  /** @param {Cell} active @param {Cell} [corner] @param {boolean} [scrolls] */
  function select(active, corner = active, scrolls = true) {
    editor.settle();
    view.select(active, corner);
    if (scrolls) table.scrollToCell(view.corner.at, view.corner.column + 1);
    for (const [at, row] of table.shown) markRow(row, at);
    editor.show();
    placeEditor();
    toolbar.update();
  }

  /** @param {Value} value */
  function set(value) {
    const { at, column } = view.active;
    const index = view.order[at];
    try {
      own.write([{ index, column: columns[column], value }], placeAt(index, columns[column].key));
    } catch (error) {
      return toast(explain(error));
    }
    columns.forEach((one, across) => {
      const [cell, text] = [table.shown.get(at)?.cells[across + 1], textIn(one, rows()[index][one.key])];
      cell?.replaceChildren(text);
      cell?.classList.toggle("long", isLong(one, text));
    });
    if (!columns[column].is_name) toolbar.update(); // a name is settled by a press, perhaps on one of its controls
  }

  function rearrange() {
    view.arrange();
    table.redrawRows();
    select({ at: 0, column: view.active.column });
  }

  const editor = cellEditor({ id, view, actions, set, select });
  const toolbar = sheetToolbar({ id, view, actions, rearrange, extras: options.extras });
  const element = h("div", { class: "sheet", "data-id": id }, toolbar.element, table.element);
  table.element.append(editor.element);
  table.element.hidden = !rows().length;
  table.element.addEventListener("scroll", () => view.active.column || placeEditor());
  new ResizeObserver(placeEditor).observe(table.head);
  selectByPointer(table, view, editor, select);
  editor.show();
  toolbar.update();

  return Object.assign(element, {
    isTakingText: (/** @type {Element} */ target) =>
      target.matches("input") && (target !== editor.input || !editor.isReady()),
    isOnCell: (/** @type {Element} */ target) => target === editor.input,
    copy: own.selectionText,
    clear: actions.clear,
    paste: attempt(say("paste_failed"), (/** @type {string} */ text, /** @type {boolean} */ isOnCell) =>
      options.paste(text, { isOnCell, shown: [...view.order], pasteCells: own.paster() }),
    ),

    /** @param {Problem[]} problems */
    showProblems(problems) {
      if (!state.isCurrent) return; // their rows' numbers may be those of before the last edit
      const here = problems.filter(({ place }) => place.startsWith(`${id}[`));
      const isRearranged = view.takeFaults(here.map((problem) => Number(problem.path[path.length])));
      if (!here.length && !faults.size && !isRearranged) return toolbar.update();
      faults = new Map(here.map(({ place, message }) => [place, message]));
      table.redrawRows();
      if (isRearranged) select(view.active, view.corner);
      toolbar.update();
    },

    /**
     * Put the cursor on the cell at a path, if that is one of this sheet's.
     * @param {Path} wanted
     */
    reveal(wanted) {
      const [index, key] = [Number(wanted[path.length]), wanted[path.length + 1]];
      if (placeOf(wanted.slice(0, path.length)) !== id || !rows()[index]) return false;
      unfold(element);
      if (!view.order.includes(index)) view.showAll();
      table.redrawRows();
      editor.element.hidden = false;
      editor.focus();
      select({ at: view.order.indexOf(index), column: columns.findIndex((column) => column.key === key) });
      editor.element.scrollIntoView({ block: "nearest", inline: "nearest" });
      return true;
    },
  });
}

/**
 * A press selects a cell, or by its number a row. A drag or Shift extends that, and a double click edits.
 * @param {LongTable} table @param {SheetView} view @param {CellEditor} editor @param {SelectCells} select
 */
function selectByPointer(table, view, editor, select) {
  /** @param {Event} event */
  const cellOf = (event) => {
    const cell = targetOf(event).closest("tr[data-at] > *");
    return cell && { at: Number(cell.parentElement?.dataset.at), column: cell.cellIndex - 1 };
  };
  /** @type {boolean | null} */
  let isOfRows = null; // null unless a drag is going on
  /** @param {Cell} to */
  const extend = (to) => select(view.active, isOfRows ? { at: to.at, column: Infinity } : to, !isOfRows);
  table.body.addEventListener("mousedown", (event) => {
    const cell = cellOf(event);
    if (!cell || event.button) return;
    event.preventDefault();
    isOfRows = cell.column < 0;
    if (!editor.isReady()) editor.input.blur(); // which settles Japanese that is being composed, in its own cell
    editor.settle();
    editor.focus();
    view.select(event.shiftKey ? { ...view.active, ...(isOfRows && { column: 0 }) } : cell);
    extend(cell);
  });
  table.body.addEventListener("mousemove", (event) => {
    if (!(event.buttons & 1)) isOfRows = null;
    const cell = isOfRows !== null && cellOf(event);
    if (cell && (cell.at !== view.corner.at || (!isOfRows && cell.column !== view.corner.column))) extend(cell);
  });
  table.body.addEventListener("dblclick", () => {
    editor.edit();
    editor.input.setSelectionRange(editor.input.value.length, editor.input.value.length);
  });
}
