// Supports against checks, and the working of the one that is chosen.

import { api } from "./api.js";
import { button, empty, h, put, redraw, working } from "./dom.js";
import { byView, describe } from "./problems.js";
import { latestOnly, say, state } from "./store.js";

let chosen = null;

export function select(support, check) {
  chosen = { support, check };
}

const severity = ({ verdict, ratio }) => [{ ng: 2, ok: 0, accepted: -1 }[verdict] ?? 1, ratio ?? Infinity];

export function isWorse(one, other) {
  const [[rank, ratio], [otherRank, otherRatio]] = [severity(one), severity(other)];
  return rank > otherRank || (rank === otherRank && ratio > otherRatio);
}

const markText = (mark) => (mark.verdict === "ng" && mark.ratio ? `NG ${mark.text}` : mark.text);
const markClass = (mark) => `mark ${mark.verdict}${mark.verdict === "ok" && mark.ratio >= 0.9 ? " near" : ""}`;

/** Why there is no result, with the way to each cause. */
export function blocked(go) {
  if (!state.problems.length) return empty(state.failure || say("checking"));
  const steps = byView(state.problems).map(([view, problems]) =>
    h("li", null, button(say("go_to", say(view)), () => go(view)), h("span", null, describe(problems[0]), problems.length > 1 && say("and_more", problems.length - 1))));
  return empty(say("no_result"), h("ul", { class: "steps" }, steps));
}

export function resultsView({ listen, go }) {
  const [root, detail] = [h("div", { class: "results result" }), h("div", { class: "detail" })];
  const [latestWorking, latestFigures] = [latestOnly(), latestOnly()];

  function open(index) {
    const query = `${index}?revision=${state.status.revision}`;
    detail.classList.add("stale");
    latestWorking(api("GET", `working/${query}`), (finding) => {
      const figures = h("div", { class: "pane figures", tabindex: 0 }, h("p", { class: "help" }, say("drawing")));
      const cases = finding.cases.map((one) =>
        h("button", { type: "button", class: markClass(one), "aria-pressed": String(one.index === index), "data-id": `case ${one.index}`, onclick: () => open(one.index) }, h("span", null, one.label), " ", markText(one)));
      redraw(detail, () => [
        h("header", null, h("h2", null, finding.title), h("span", { class: `pill ${finding.verdict}` }, finding.verdict_text), h("span", null, finding.amounts), h("div", { class: "cases" }, cases.length > 1 && cases)),
        h("div", { class: "pane", tabindex: 0 }, working(finding.html), finding.may_accept && button(say("go_accept"), () => go("settings"))),
        figures,
      ]);
      detail.classList.remove("stale");
      latestFigures(api("GET", `figures/${query}`), ({ html }) => put(figures, working(html)));
    });
  }

  function draw() {
    const { result } = state;
    if (!result) return put(root, blocked(go));
    const marks = result.rows.flatMap((row) => row.cells.map((cell, at) => cell && { ...cell, support: row.support, check: result.checks[at][0] })).filter(Boolean);
    const shown = marks.find((mark) => mark.support === chosen?.support && mark.check === chosen?.check) ?? marks.find((mark) => mark.index === result.worst.index) ?? marks[0];
    const cell = (mark, row, at) =>
      h("td", null, mark && h("button", { type: "button", class: markClass(mark), tabindex: mark.index === shown.index ? 0 : -1, "aria-pressed": String(mark.index === shown.index), "data-index": mark.index, "data-id": `${row.support} ${result.checks[at][0]}` }, markText(mark)));
    const table = h("table", { class: "matrix", onclick: choose, onkeydown: moveByArrow },
      h("thead", null, h("tr", null, [say("support"), say("pile"), ...result.checks.map(([, title]) => title)].map((title) => h("th", { scope: "col" }, title)))),
      h("tbody", null, result.rows.map((row) => h("tr", null, h("th", { scope: "row" }, row.support), h("td", { class: "pile" }, `${row.pile} × ${row.count}`), row.cells.map((mark, at) => cell(mark, row, at))))));
    function choose({ target }) {
      if (!target.dataset.index || !state.isCurrent) return;
      for (const old of table.querySelectorAll('[aria-pressed="true"]')) Object.assign(old, { ariaPressed: "false", tabIndex: -1 });
      Object.assign(target, { ariaPressed: "true", tabIndex: 0 });
      chosen = marks.find((mark) => mark.index === Number(target.dataset.index));
      open(chosen.index);
    }
    redraw(root, () => [
      h("div", { class: "overview" },
        h("div", { class: "heading" }, h("h1", null, say("results")), h("p", { class: "help grow" }, `${result.tally} · ${say("results_text")}`),
          result.building.map((mark) => button(`${mark.title}: ${mark.text}`, () => open(mark.index), { class: markClass(mark) }))),
        h("div", { class: "scroll", "data-id": "matrix" }, table),
        h("details", { class: "coverage", "data-id": "coverage" }, h("summary", null, say("coverage")), working(result.coverage)),
        h("details", { class: "coverage", "data-id": "tables" }, h("summary", null, say("tables")), working(result.tables)),
        result.warnings.length > 0 &&
          h("details", { class: "warnings", "data-id": "warnings" }, h("summary", null, say("warnings", result.warnings.length)), h("ul", null, result.warnings.map((text) => h("li", null, text))))),
      detail,
    ]);
    if (state.isCurrent) open(shown.index);
  }
  draw();
  listen("result", draw);
  return root;
}

function moveByArrow(event) {
  const [down, across] = { ArrowDown: [1, 0], ArrowUp: [-1, 0], ArrowRight: [0, 1], ArrowLeft: [0, -1] }[event.key] ?? [];
  const from = event.target.closest("td");
  if (down === undefined || !from) return;
  event.preventDefault();
  const { rows } = from.closest("tbody");
  for (let step = 1, cell; (cell = rows[from.parentElement.sectionRowIndex + step * down]?.cells[from.cellIndex + step * across]); step += 1) {
    if (cell.firstElementChild) return cell.firstElementChild.focus();
  }
}
