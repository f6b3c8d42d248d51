// The home view: the plan with each support coloured by its ratio, and beside it what needs work or what is selected.

import { api } from "../core/api.js";
import { button, dropDown, empty, h, heading, put, redraw } from "../core/dom.js";
import { needsWork, rowsOf, worseFirst } from "../core/marks.js";
import { go, reveal } from "../core/navigation.js";
import { toDo } from "../core/problems.js";
import { latestOnly } from "../core/refusals.js";
import { listed, openDraft, say, state } from "../core/state.js";
import { assigners } from "../core/supports.js";
import { matcher, must, textOf } from "../core/values.js";
import { searchBox } from "../forms/control.js";
import { camera, planCanvas } from "./plan_canvas.js";
import { colourChoices, colouring } from "./plan_colours.js";
import { layoutOf } from "./plan_layout.js";
import { listenToPointer, zoom } from "./plan_pointer.js";
import { ratioBar, ratioBars } from "./ratio_bars.js";

const [MOST_NAMED, MOST_LISTED] = [6, 40];

/** @param {number} opening */
const fresh = (opening) => ({
  opening,
  selected: /** @type {Set<string | undefined>} */ (new Set()),
  by: "worst",
  geometry: /** @type {Geometry | null} */ (null),
  case: "",
});
let kept = fresh(-1); // what outlives a redraw, while the project is the same

/** @param {ViewContext} view */
export function planView({ listen }) {
  if (kept.opening !== state.status.opening) {
    kept = fresh(state.status.opening);
    camera.scale = null;
  }
  if (!openDraft().loads.length) {
    return empty(
      say("no_supports"),
      h(
        "div",
        { class: "row" },
        ["intake", "loads"].map((view) => button(say("go_to", say(view)), () => go(view))),
      ),
    );
  }
  const canvas = planCanvas();
  const [choosers, legend, side, hint] = [
    h("span", { class: "row" }),
    h("div", { class: "legend" }),
    h("div", { class: "pane side", "data-id": "plan side" }),
    h("p", { class: "help" }),
  ];
  const latest = latestOnly();

  function paint() {
    const choices = colourChoices();
    const by = choices.some(([one]) => one === kept.by) ? kept.by : "worst";
    const colours = colouring(by);
    const cases = Object.keys(state.result?.centres ?? {});
    const shownCase = cases.includes(kept.case) ? kept.case : cases[0];
    /** @param {string} word @param {"by" | "case"} key @param {string[][]} options @param {string} value */
    const chooser = (word, key, options, value) =>
      h(
        "label",
        { class: "inline" },
        say(word),
        dropDown(
          say(word),
          options,
          value,
          (one) => {
            kept[key] = one;
            paint();
          },
          { "data-id": word },
        ),
      );
    redraw(choosers, () => [
      chooser("colour_by", "by", choices, by),
      cases.length > 1 &&
        chooser(
          "centres_of",
          "case",
          cases.map((one) => [one, one]),
          shownCase,
        ),
    ]);
    put(
      legend,
      colours.legend.map(([kind, words]) => h("span", null, h("i", { class: kind }), words)),
      cases.length > 0 && h("span", null, h("i", { class: "shear" }), say("shear_centre")),
    );
    canvas.paint({
      of: (row) => ({ ...colours.of(row), isSelected: kept.selected.has(row.support) }),
      centres: state.result?.centres[shownCase],
    });
    redraw(side, sidePanel);
  }

  function draw() {
    const layout = layoutOf(openDraft(), must(kept.geometry));
    hint.textContent = layout.unplaced ? say("unplaced", layout.unplaced) : say("plan_help");
    canvas.draw(layout);
    paint();
  }

  /** @param {Support[]} rows @param {SelectionWay} way */
  function select(rows, way) {
    if (way === "only") kept.selected.clear();
    for (const { support } of rows) if (way !== "toggle" || !kept.selected.delete(support)) kept.selected.add(support);
    paint();
  }

  const fetchGeometry = () =>
    latest(api("GET", "plan"), (geometry) => {
      if (JSON.stringify(geometry) === JSON.stringify(kept.geometry)) return;
      kept.geometry = geometry;
      draw();
    });
  /** @param {string} words */
  const selectByWords = (words) => {
    const matches = matcher(words);
    select(
      words.trim() ? openDraft().loads.filter((row) => matches([row.support, row.pile, row.cap, row.boring])) : [],
      "only",
    );
  };
  /** @param {string} sign @param {string} word @param {() => unknown} action */
  const zoomer = (sign, word, action) =>
    button(sign, () => canvas.supports().length && action(), { "aria-label": say(word), title: say(word) });
  if (kept.geometry) draw();
  else paint();
  fetchGeometry();
  listenToPointer(canvas, select);
  listen("stored", fetchGeometry);
  listen("result", paint);
  return h(
    "div",
    { class: "split plan" },
    h(
      "div",
      { class: "pane" },
      heading(
        say("plan"),
        choosers,
        h("span", { class: "grow" }),
        searchBox("plan", say("select_by_name"), "", selectByWords),
      ),
      h(
        "div",
        { class: "plan-frame" },
        canvas.element,
        h(
          "div",
          { class: "zoom" },
          zoomer("+", "zoom_in", () => zoom(canvas, 1.5)),
          zoomer("−", "zoom_out", () => zoom(canvas, 1 / 1.5)),
          zoomer("▣", "zoom_fit", () => {
            camera.scale = null;
            canvas.show();
          }),
        ),
      ),
      h("div", { class: "row foot" }, legend, h("span", { class: "grow" }), hint),
    ),
    side,
  );
}

function sidePanel() {
  const { result, problems } = state;
  const rows = openDraft().loads.filter((row) => kept.selected.has(row.support));
  if (rows.length) return selectionPanel(rows);
  if (problems.length) return [h("h2", null, say("still_needed")), toDo()];
  if (!result) return h("p", { class: "help" }, state.failure || say("checking"));
  const marks = rowsOf(result)
    .map((row) => row.worst)
    .filter(Boolean)
    .sort(worseFirst);
  const failing = marks.filter(needsWork).length;
  const piles = result.rows.reduce((sum, row) => sum + row.count, 0);
  return h(
    "div",
    { class: "result" },
    h(
      "h2",
      { class: failing ? "failing" : null },
      say(failing ? "supports_failing" : "supports_passing", result.rows.length, failing),
    ),
    h("p", { class: "help" }, `${say("pile_tally", result.rows.length, piles)} · ${say("worst_first")}`),
    result.building.map((mark) => ratioBar(mark, mark.title)),
    marks
      .slice(0, MOST_LISTED)
      .map((mark) => ratioBar(mark, [h("strong", null, mark.support), ` ${mark.check.title}`])),
  );
}

/** @param {Support[]} rows */
function selectionPanel(rows) {
  const { result } = state;
  const names = rows.slice(0, MOST_NAMED).map((row) => textOf(row.support));
  const checked = result ? rowsOf(result).filter((row) => kept.selected.has(row.support)) : [];
  return [
    h(
      "div",
      null,
      h("h2", { "data-id": "selection" }, say("selected_supports", rows.length)),
      h("p", { class: "help" }, listed(names), rows.length > MOST_NAMED && say("and_more", rows.length - MOST_NAMED)),
    ),
    h("div", { class: "assign stacked" }, assigners(rows)),
    button(say("show_in_table"), () => reveal(["loads", openDraft().loads.indexOf(rows[0]), "support"]), {
      class: "link",
    }),
    result &&
      checked.length > 0 &&
      h("div", { class: "result" }, h("h2", null, say("ratios")), ratioBars(result, checked)),
  ];
}
