// A mark is a finding in short: its index, verdict, ratio and text. These rank marks and say how they look.

const RANKS = { ng: 3, ok: 1, accepted: 0 };
const rankOf = (mark) => (mark ? (RANKS[mark.verdict] ?? 2) : -1);

/** Sorts worse marks first. A failure with no number is the worst, and no mark at all comes last. */
export const worseFirst = (one, other) =>
  rankOf(other) - rankOf(one) || (other?.ratio ?? Number.MAX_VALUE) - (one?.ratio ?? Number.MAX_VALUE);

export const worstOf = (marks) => marks.reduce((worst, mark) => (worseFirst(mark, worst) < 0 ? mark : worst), null);

export const isNg = (mark) => mark?.verdict === "ng";
export const isOpen = (mark) => rankOf(mark) === 2;
export const needsWork = (mark) => isNg(mark) || isOpen(mark);

export const markText = (mark) => (isNg(mark) && mark.ratio ? `NG ${mark.text}` : mark.text);
export const markClass = (mark) => `mark ${mark.verdict}${mark.verdict === "ok" && mark.ratio >= 0.9 ? " near" : ""}`;

const tables = new WeakMap();

/** A result's supports, with their cells as marks that know their `support` and `check`, and the `worst` of them. */
export function rowsOf(result) {
  const withMarks = (row) => {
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
  return tables.get(result);
}

/** The worst of some marks. A size that is merely enough, such as a cover, governs nothing. */
export const governing = (marks) =>
  worstOf(marks.filter((mark) => mark && (mark.verdict !== "ok" || !mark.check.is_dimension)));

/** For each check, the worst mark of some rows. */
export const worstCells = (result, rows) => result.checks.map((_, at) => worstOf(rows.map((row) => row.cells[at])));
