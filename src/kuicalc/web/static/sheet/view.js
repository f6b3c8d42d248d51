// How a sheet is being looked at: its order, its filter and its selection. None of these changes the project.

import { state } from "../core/state.js";
import { byName, matcher } from "../core/values.js";
import { shownValue } from "../forms/control.js";

const views = new Map();

/** The view of the sheet `id`, which outlives a redraw. */
export function viewOfSheet(id, columns, rows) {
  const key = `${state.status.opening} ${id}`;
  if (!views.has(key)) views.set(key, new SheetView());
  const view = Object.assign(views.get(key), { columns, rows });
  view.follow();
  return view;
}

/** `order` has the index of each row that is shown. A cell is `{ at, column }`, where `at` counts the shown rows. */
class SheetView {
  order = [];
  sort = null;
  filter = "";
  onlyFaulty = false;
  faultyRows = new Set();
  active = { at: 0, column: 0 };
  corner = { at: 0, column: 0 };
  #length = -1;

  /** Rows keep their places while they are edited, and are arranged again only if some come or go. */
  follow() {
    if (this.#length !== this.rows().length) this.arrange();
    this.select(this.active, this.corner);
  }

  arrange() {
    const rows = this.rows();
    const matches = matcher(this.filter);
    const named = this.columns.filter(({ type }) => type !== "number");
    const isShown = (index) =>
      (!this.onlyFaulty || this.faultyRows.has(index)) &&
      (!this.filter || matches(named.map((column) => shownValue(column, rows[index][column.key]))));
    this.order = [...rows.keys()].filter(isShown);
    if (this.sort)
      this.order.sort((one, other) => compare(rows[one][this.sort.key], rows[other][this.sort.key], this.sort.way));
    this.#length = rows.length;
  }

  get isPlain() {
    return !this.sort && !this.filter && !this.onlyFaulty;
  }

  showAll() {
    Object.assign(this, { sort: null, filter: "", onlyFaulty: false });
    this.arrange();
  }

  select(active, corner = active) {
    const within = (value, count) => Math.max(0, Math.min(value, count - 1));
    [this.active, this.corner] = [active, corner].map(({ at, column }) => ({
      at: within(at, this.order.length),
      column: within(column, this.columns.length),
    }));
  }

  get range() {
    const { active, corner } = this;
    const [top, bottom] = [Math.min(active.at, corner.at), Math.max(active.at, corner.at)];
    return { top, bottom, left: Math.min(active.column, corner.column), right: Math.max(active.column, corner.column) };
  }

  get isOneCell() {
    return this.active.at === this.corner.at && this.active.column === this.corner.column;
  }

  /** The indices of the selected rows, from the top of the screen. */
  get selectedIndices() {
    return this.order.slice(this.range.top, this.range.bottom + 1);
  }

  get selectedRows() {
    const rows = this.rows();
    return this.selectedIndices.map((index) => rows[index]);
  }

  get selectedColumns() {
    return this.columns.slice(this.range.left, this.range.right + 1);
  }
}

/** Empty cells come last either way. */
function compare(one, other, way) {
  if (one === undefined || other === undefined) return (one === undefined) - (other === undefined);
  return (
    way * (typeof one === "number" && typeof other === "number" ? one - other : byName(String(one), String(other)))
  );
}
