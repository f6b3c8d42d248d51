// The results: an overview with the failures first, and under it the working of the finding that is chosen.

import { api } from "../core/api.js";
import { button, h, heading, put, redraw, tabs, working } from "../core/dom.js";
import { markClass, markText, needsWork, rowsOf } from "../core/marks.js";
import { chosen } from "../core/navigation.js";
import { blocked } from "../core/problems.js";
import { latestOnly } from "../core/refusals.js";
import { atRevision, listed, refresh, say, state } from "../core/state.js";
import { must } from "../core/values.js";
import { choose, chosenMark } from "./chosen_finding.js";
import { findingPanel } from "./finding.js";
import { checksTable } from "./results_by_check.js";
import { matrix, matrixFilters } from "./results_matrix.js";

const OVERVIEWS = ["by_support", "by_pile", "by_check"];
const REMARKS = ["warnings", "coverage"];

/** @param {ViewContext} view */
export function resultsView({ listen }) {
  const part = chosen.results ?? "by_support";
  const root = h("div", { class: "results result" });
  const [overview, remarks, tally] = [
    h("div", { class: "overview-table" }),
    h("div", { class: "pane remarks", tabindex: 0, "data-id": "remarks" }),
    h("div", { class: "row tally" }),
  ];
  const panel = findingPanel();
  const latest = latestOnly();
  /** @param {string} one */
  const choosePart = (one) => {
    chosen.results = one;
    refresh();
  };
  const parts = tabs(
    [...OVERVIEWS, ...REMARKS].map((one) => [one, say(one)]),
    part,
    choosePart,
  );
  const isWanted = chosen.isFindingWanted ?? false;
  chosen.isFindingWanted = false;
  const filters = part === "by_support" && matrixFilters(() => drawOverview(), isWanted);
  const frame = [
    h(
      "div",
      { class: OVERVIEWS.includes(part) ? "overview" : "overview alone" },
      heading(say("results"), parts, h("span", { class: "grow" }), filters),
      tally,
      overview,
    ),
    OVERVIEWS.includes(part) ? panel.element : remarks,
  ];

  /** @param {Mark} mark */
  function open(mark) {
    if (!state.isCurrent) return;
    choose(mark);
    overview.querySelector(".matrix")?.markChosen();
    panel.open(mark.index);
  }

  function drawOverview() {
    const { result } = state;
    if (result && OVERVIEWS.includes(part))
      redraw(overview, () =>
        part === "by_check" ? checksTable(result, open) : matrix(result, part === "by_pile", open),
      );
  }

  /** @param {Remarks} remarks */
  function showRemarks({ warnings, coverage, tables }) {
    put(
      must(parts.querySelector('[data-id="tab warnings"]')),
      say("warnings"),
      warnings.length > 0 && h("b", null, warnings.length),
    );
    if (part === "coverage") put(remarks, working(coverage), h("h2", null, say("tables")), working(tables));
    else
      put(
        remarks,
        warnings.length
          ? h(
              "ul",
              { class: "warnings" },
              warnings.map((text) => h("li", null, text)),
            )
          : h("p", { class: "help" }, say("no_warnings")),
      );
  }

  async function draw() {
    const { result } = state;
    if (!result) return put(root, blocked());
    if (root.firstChild !== frame[0]) put(root, frame);
    const ofBuilding = result.building.map((mark) =>
      button(`${mark.title}: ${markText(mark)}`, () => open(mark), { class: markClass(mark), "data-id": mark.name }),
    );
    const failing = rowsOf(result).filter((row) => needsWork(row.worst)).length;
    put(
      tally,
      h(
        "strong",
        { class: failing ? "failing" : null, "data-id": "failing" },
        say(failing ? "supports_failing" : "supports_passing", result.rows.length, failing),
      ),
      ofBuilding,
      h("span", { class: "help" }, say("tally", listed(result.counts.map((pair) => pair.join(" "))))),
    );
    drawOverview();
    if (!state.isCurrent) return;
    const revision = atRevision();
    if (OVERVIEWS.includes(part)) await panel.open(chosenMark(result).index);
    if (root.isConnected || REMARKS.includes(part)) latest(api("GET", `remarks?${revision}`), showRemarks);
  }
  draw();
  if (isWanted) requestAnimationFrame(() => overview.querySelector(".matrix")?.scrollToChosen());
  listen("result", draw);
  return root;
}
