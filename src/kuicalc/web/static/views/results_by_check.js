// Each check once: how many supports it fails at, and where it is worst.

import { button, h } from "../core/dom.js";
import { isNg, isOpen, markClass, markText, rowsOf, worseFirst, worstOf } from "../core/marks.js";
import { say } from "../core/state.js";
import { must } from "../core/values.js";

/** @param {Result} result @param {(mark: Mark) => void} open */
export function checksTable(result, open) {
  const rows = rowsOf(result);
  const checks = [
    ...result.building.map((mark) => ({ title: mark.title, worst: mark, marks: [] })),
    ...result.checks.map(({ title }, at) => {
      const marks = rows.map((row) => row.cells[at]).filter(Boolean);
      return { title, marks, worst: must(worstOf(marks)) };
    }),
  ].sort((one, other) => worseFirst(one.worst, other.worst));
  /** @param {{ title: string, worst: Mark, marks: Mark[] }} entry */
  const row = ({ title, worst, marks }) =>
    h(
      "tr",
      null,
      h("th", { scope: "row" }, title),
      h(
        "td",
        null,
        button(markText(worst), () => open(worst), { class: markClass(worst), "data-id": `check ${title}` }),
      ),
      h("td", null, worst.support ?? say("building")),
      [marks.filter(isNg), marks.filter(isOpen), marks].map(({ length }) =>
        h("td", { class: "number" }, length || "–"),
      ),
    );
  const headers = ["check", "highest", "worst_at", "ng_supports", "open_supports", "checked_supports"].map((word) =>
    h("th", { scope: "col" }, say(word)),
  );
  return h(
    "div",
    { class: "by-check", "data-id": "by check", tabindex: 0 },
    h("table", { class: "plain" }, h("thead", null, h("tr", null, headers)), h("tbody", null, checks.map(row))),
  );
}
