// How a sheet is being looked at: its order, its filter and its selection. None of these changes the project.

import { events, state } from "../core/state.js";
import { byName, matcher, must, readNumber } from "../core/values.js";
import { shownValue } from "../forms/choices.js";
import { newIndices } from "./matching.js";

/** @type {Map<string, SheetView>} */
const views = new Map();

// Another view may edit the rows, which must then be arranged again.
events.addEventListener("go", () => {
  for (const view of views.values()) view.isStale = true;
});

/**
 * The view of the sheet `id`, which outlives a redraw.
 * @param {string} id @param {Field[]} columns @param {() => Table[]} rows
 */
export function viewOfSheet(id, columns, rows) {
  const key = `${state.status.opening} ${id}`;
  if (!views.has(key)) views.set(key, new SheetView());
  const view = must(views.get(key));
  view.follow(columns, rows);
  return view;
}

/** `order` has the index of each row that is shown. A cell is `{ at, column }`, where `at` counts the shown rows. */
export class SheetView {
  /** @type {Field[]} */
  columns = [];
  /** @type {() => Table[]} */
  rows = () => [];
  /** @type {number[]} */
  order = [];
  /** @type {{ key: string, way: number } | null} */
  sort = null;
  filter = "";
  onlyFaulty = false;
  /** @type {Set<number>} */
  faultyRows = new Set();
  active = { at: 0, column: 0 };
  corner = { at: 0, column: 0 };
  isStale = false;
  /** @type {Table[]} */
  #known = []; // the rows that `order` and `faultyRows` count
  #awaitsFaults = false;

  /**
   * Rows keep their places while they are edited here. If they come, go or are replaced, they are arranged again.
   * The selection stays on its rows and its columns, wherever those now stand.
   * @param {Field[]} columns @param {() => Table[]} rows
   */
  follow(columns, rows) {
    const [active, corner] = [this.active, this.corner].map(({ at, column }) => {
      const moved = columns.findIndex(({ key }) => key === this.columns[column]?.key);
      return { at, column: moved < 0 ? column : moved };
    });
    Object.assign(this, { columns, rows, active, corner });
    const isSortGone = this.sort && !columns.some(({ key }) => key === this.sort?.key);
    if (isSortGone) this.sort = null;
    const isSame = this.#known.length === rows().length && rows().every((row, index) => row === this.#known[index]);
    if (isSame && !isSortGone && !this.isStale) return this.select(active, corner);
    const moved = newIndices(this.#known, rows());
    this.faultyRows = new Set([...this.faultyRows].map((index) => moved[index]).filter((index) => index !== undefined));
    this.#awaitsFaults = true;
    this.#arrangeUnderSelection((index) => moved[index]);
  }

  /**
   * Take the rows that a check has found at fault. Gives whether other rows are now shown.
   * @param {number[]} indices
   */
  takeFaults(indices) {
    const [before, awaited] = [String(this.order), this.#awaitsFaults];
    [this.faultyRows, this.#awaitsFaults] = [new Set(indices), false];
    if (awaited && this.onlyFaulty) this.#arrangeUnderSelection((index) => index);
    return before !== String(this.order);
  }

  /**
   * A selection whose rows are no longer together shrinks to one cell, so that it never takes in others.
   * @param {(index: number) => number | undefined} newIndex
   */
  #arrangeUnderSelection(newIndex) {
    const selected = this.selectedIndices.map(newIndex);
    const ends = [this.active, this.corner].map(({ at }) => newIndex(this.order[at]));
    this.arrange();
    /** @type {Map<number | undefined, number>} */
    const places = new Map(this.order.map((index, at) => [index, at]));
    const ats = selected.map((index) => places.get(index) ?? Number.NaN);
    const [top, bottom] = [Math.min(...ats), Math.max(...ats)];
    const [activeAt, cornerAt] = ends.map((index) => places.get(index) ?? this.active.at);
    if (bottom - top + 1 !== ats.length) return this.select({ ...this.active, at: activeAt });
    const [from, to] = activeAt <= cornerAt ? [top, bottom] : [bottom, top];
    this.select({ ...this.active, at: from }, { ...this.corner, at: to });
  }

  arrange() {
    const { sort } = this;
    const rows = this.rows();
    const matches = matcher(this.filter);
    const named = this.columns.filter(({ type }) => type !== "number");
    /** @param {number} index */
    const isShown = (index) =>
      (!this.onlyFaulty || this.faultyRows.has(index)) &&
      (!this.filter || matches(named.map((column) => shownValue(column, rows[index][column.key]))));
    this.order = [...rows.keys()].filter(isShown);
    if (sort) this.order.sort((one, other) => compare(rows[one][sort.key], rows[other][sort.key], sort.way));
    [this.#known, this.isStale] = [[...rows], false];
  }

  get isPlain() {
    return !this.sort && !this.filter && !this.onlyFaulty;
  }

  showAll() {
    Object.assign(this, { sort: null, filter: "", onlyFaulty: false });
    this.#arrangeUnderSelection((index) => index);
  }

  /** @param {Cell} active @param {Cell} [corner] */
  select(active, corner = active) {
    /** @param {number} value @param {number} count */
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

/**
 * Empty cells come last either way.
 * @param {Value} one @param {Value} other @param {number} way
 */
function compare(one, other, way) {
  if (one === undefined || other === undefined) return Number(one === undefined) - Number(other === undefined);
  const [first, second] = [readNumber(one), readNumber(other)];
  return way * (first === null || second === null ? byName(String(one), String(other)) : first - second);
}
