// The highest ratio of each check over some supports, as bars that lead to the working.

import { h } from "../core/dom.js";
import { markText, needsWork, worstCells } from "../core/marks.js";
import { showFinding } from "./chosen_finding.js";

/**
 * Those that need work come first.
 * @param {Result} result @param {MarkedRow[]} rows
 */
export function ratioBars(result, rows) {
  const marks = worstCells(result, rows).filter(Boolean);
  return [...marks.filter(needsWork), ...marks.filter((mark) => !needsWork(mark))].map((mark) =>
    ratioBar(mark, mark.check.title),
  );
}

/** @param {Mark} mark @param {Child} label */
export const ratioBar = (mark, label) =>
  h(
    "button",
    {
      type: "button",
      class: `bar ${mark.verdict}`,
      style: `--ratio: ${Math.min(mark.ratio ?? 1, 1)}`,
      onclick: () => showFinding(mark),
    },
    h("span", null, label),
    h("b", null, markText(mark)),
  );
