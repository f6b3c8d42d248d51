// The finding whose working is on show. It is known by its support and its check, which outlast an edit.

import { rowsOf } from "../core/marks.js";
import { chosen, go } from "../core/navigation.js";

/** @type {{ support?: string, check?: string } | null} */
let wanted = null;

/** @param {Mark | null} mark */
export function choose(mark) {
  wanted = mark && { support: mark.support, check: mark.check?.name ?? mark.name };
}

/**
 * The chosen finding's mark in this result, or else the worst of all.
 * @param {Result} result @returns {Mark}
 */
export function chosenMark(result) {
  const rows = rowsOf(result);
  const own =
    wanted?.support === undefined ? result.building : rows.find((row) => row.support === wanted?.support)?.cells;
  const found = wanted && own?.find((mark) => mark && (mark.check?.name ?? mark.name) === wanted?.check);
  return (
    found ??
    [...result.building, ...rows.flatMap((row) => row.cells)].find((mark) => mark?.index === result.worst.index) ??
    result.worst
  );
}

/** @param {Mark | null} mark */
export function showFinding(mark) {
  choose(mark);
  chosen.results = "by_support";
  chosen.isFindingWanted = true;
  go("results");
}

export const showWorst = () => showFinding(null);
