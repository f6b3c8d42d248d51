// A mark is a finding in short: its index, verdict, ratio and text. These rank marks and say how they look.

import { must } from "./values.js";

/** @type {Partial<Record<Verdict, number>>} */
const RANKS = { ng: 3, ok: 1, accepted: 0 };
/** @param {Mark | null | undefined} mark */
const rankOf = (mark) => (mark ? (RANKS[mark.verdict] ?? 2) : -1);

/**
 * Sorts worse marks first. A failure with no number is the worst, and no mark at all comes last.
 * @param {Mark | null} one @param {Mark | null} other
 */
export const worseFirst = (one, other) =>
  rankOf(other) - rankOf(one) || (other?.ratio ?? Number.MAX_VALUE) - (one?.ratio ?? Number.MAX_VALUE);

/** @param {(SupportMark | null)[]} marks */
export const worstOf = (marks) => marks.reduce((worst, mark) => (worseFirst(mark, worst) < 0 ? mark : worst), null);

/** @param {Mark | null | undefined} mark */
export const isNg = (mark) => mark?.verdict === "ng";
/** @param {Mark | null | undefined} mark */
export const isOpen = (mark) => rankOf(mark) === 2;
/** @param {Mark | null | undefined} mark */
export const needsWork = (mark) => isNg(mark) || isOpen(mark);

/** @param {Mark} mark */
export const markText = (mark) => (isNg(mark) && mark.ratio ? `NG ${mark.text}` : mark.text);
/** @param {Mark} mark */
export const markClass = (mark) =>
  `mark ${mark.verdict}${mark.verdict === "ok" && (mark.ratio ?? 0) >= 0.9 ? " near" : ""}`;

/** @type {WeakMap<Result, MarkedRow[]>} */
const tables = new WeakMap();

/**
 * A result's supports, with their cells as marks that know their `support` and `check`, and the `worst` of them.
 * @param {Result} result @returns {MarkedRow[]}
 */
export function rowsOf(result) {
  /** @param {ResultRow} row */
  const withMarks = (row) => {
    /** @param {ResultCell} cell @param {number} at */
    const markOf = ([index, verdict, ratio, text], at) => ({
      index,
      verdict,
      ratio,
      text,
      support: row.support,
      check: result.checks[at],
    });
    const cells = row.cells.map((cell, at) => cell && markOf(cell, at));
    return { ...row, cells, worst: governing(cells) };
  };
  if (!tables.has(result)) tables.set(result, result.rows.map(withMarks));
  return must(tables.get(result));
}

/**
 * The worst of some marks. A size that is merely enough, such as a cover, governs nothing.
 * @param {(SupportMark | null)[]} marks
 */
export const governing = (marks) =>
  worstOf(marks.filter((mark) => mark && (mark.verdict !== "ok" || !mark.check.is_dimension)));

/**
 * For each check, the worst mark of some rows.
 * @param {Result} result @param {MarkedRow[]} rows
 */
export const worstCells = (result, rows) => result.checks.map((_, at) => worstOf(rows.map((row) => row.cells[at])));
