// Supports, or pile types, against checks. The worst row and the failing checks come first.

import { checkbox, empty, h } from "../core/dom.js";
import {
  governing,
  isNg,
  isOpen,
  markClass,
  markText,
  needsWork,
  rowsOf,
  worseFirst,
  worstCells,
} from "../core/marks.js";
import { refresh, say } from "../core/state.js";
import { byName, matcher } from "../core/values.js";
import { searchBox } from "../forms/control.js";
import { longTable, sortingHeader } from "../sheet/long_table.js";
import { chosenMark } from "./chosen_finding.js";

const [NAME_PX, CHECK_PX, WORDS_PX, LETTER_PX] = [96, 52, 84, 6];
const LEADING = 3; // columns before the first check's
const shown = { filter: "", onlyFailing: false, sort: "worst", way: 1 };

/** With `showsAll`, the filters are lifted, so that a finding that was asked for is not hidden. */
export function matrixFilters(draw, showsAll) {
  if (showsAll) Object.assign(shown, { filter: "", onlyFailing: false });
  const set = (key) => (value) => {
    shown[key] = value;
    draw();
  };
  return [
    checkbox(say("only_failing"), shown.onlyFailing, set("onlyFailing")),
    searchBox("results", say("filter"), shown.filter, set("filter")),
  ];
}

function supportRows(result) {
  const matches = matcher(shown.filter);
  return rowsOf(result)
    .filter(
      (row) =>
        (!shown.onlyFailing || needsWork(row.worst)) && (!shown.filter || matches([row.support, row.pile, row.boring])),
    )
    .map((row) => ({ ...row, name: row.support, about: `${row.pile} × ${row.count}` }));
}

function pileRows(result) {
  return [...Map.groupBy(rowsOf(result), (row) => row.pile)].map(([name, rows]) => {
    const cells = worstCells(result, rows);
    const count = (test) => rows.filter((row) => test(row.worst)).length;
    const piles = rows.reduce((sum, row) => sum + row.count, 0);
    const faults = [
      count(isNg) && `NG ${count(isNg)}`,
      count(isOpen) && `${say("open_verdict")} ${count(isOpen)}`,
    ].filter(Boolean);
    return {
      name,
      cells,
      worst: governing(cells),
      about: [say("pile_tally", rows.length, piles), ...faults].join(" / "),
    };
  });
}

function sorted(rows, result) {
  const at = result.checks.findIndex(({ name }) => name === shown.sort);
  const markOf = (row) => (at < 0 ? row.worst : row.cells[at]);
  const key = ["name", "about"].includes(shown.sort) && shown.sort;
  return rows.sort(
    (one, other) => shown.way * (key ? byName(one[key], other[key]) : worseFirst(markOf(one), markOf(other))),
  );
}

export function matrix(result, isByPile, open) {
  const rows = sorted(isByPile ? pileRows(result) : supportRows(result), result);
  if (!rows.length) return empty(say("no_rows"));
  const worst = worstCells(result, rowsOf(result));
  const order = [...worst.keys()].sort(
    (one, other) => isNg(worst[other]) - isNg(worst[one]) || isOpen(worst[other]) - isOpen(worst[one]),
  );
  const hasWords = (at) => rows.some(({ cells }) => cells[at] && cells[at].ratio === null);
  const longestWord = (at) =>
    Math.max(0, ...(result.checks[at].title.match(/[a-z']+/gi) ?? []).map(({ length }) => length));
  const widthOf = (at) =>
    Math.max(hasWords(at) ? WORDS_PX : CHECK_PX + 12 * isNg(worst[at]), LETTER_PX * longestWord(at) + 8);
  const marksOf = (row) => [row.worst, ...order.map((at) => row.cells[at])];
  let current = chosenMark(result);

  const header = (key, label, attributes) => {
    const sort = () => {
      Object.assign(shown, { sort: key, way: shown.sort === key ? -shown.way : 1 });
      refresh();
    };
    const isOfMarks = !["name", "about"].includes(key);
    return sortingHeader(label, "", shown.sort === key && (isOfMarks ? -shown.way : shown.way), sort, {
      title: label,
      ...attributes,
    });
  };
  const cell = (mark, row, across) =>
    mark
      ? h(
          "td",
          {
            class: `${markClass(mark)}${across ? "" : " governing"}`,
            "aria-selected": String(across > 0 && mark === current),
            title: `${mark.support}: ${mark.check.title}`,
            "data-mark": across ? `${row.name} ${mark.check.name}` : null,
          },
          markText(mark),
        )
      : h("td");
  const table = longTable({
    id: "matrix",
    widths: [NAME_PX, isByPile ? 290 : 84, WORDS_PX, ...order.map(widthOf)],
    pinnedPx: NAME_PX,
    headers: h(
      "tr",
      null,
      header("name", say(isByPile ? "pile" : "support"), { class: "pinned" }),
      header("about", say(isByPile ? "support_count" : "pile")),
      header("worst", say("highest")),
      order.map((at) => header(result.checks[at].name, result.checks[at].title)),
    ),
    count: () => rows.length,
    row: (at) =>
      h(
        "tr",
        { "data-at": at },
        h("th", { scope: "row", class: "pinned", title: rows[at].name }, rows[at].name),
        h("td", { class: "about" }, rows[at].about),
        marksOf(rows[at]).map((mark, across) => cell(mark, rows[at], across)),
      ),
  });

  const placeOfChosen = () => {
    const at = rows.findIndex((row) => row.cells.includes(current));
    return at < 0 ? [0, 0] : [at, marksOf(rows[at]).lastIndexOf(current)];
  };
  const scrollToChosen = () => {
    const [at, across] = placeOfChosen();
    table.scrollToCell(at, across + LEADING - 1);
  };
  table.body.addEventListener("click", ({ target }) => {
    const row = rows[target.parentElement.dataset.at];
    const mark = row && marksOf(row)[Math.max(target.cellIndex - LEADING + 1, 0)];
    if (mark) open(mark);
  });
  table.element.addEventListener("keydown", (event) => {
    const [down, right] =
      { ArrowDown: [1, 0], ArrowUp: [-1, 0], ArrowRight: [0, 1], ArrowLeft: [0, -1] }[event.key] ?? [];
    if (down === undefined) return;
    event.preventDefault();
    let [at, across] = placeOfChosen();
    do [at, across] = [at + down, Math.max(across + right, down)];
    while (rows[at] && across > 0 && across <= order.length && !marksOf(rows[at])[across]);
    if (!rows[at] || across < 1 || !marksOf(rows[at])[across]) return;
    open(marksOf(rows[at])[across]);
    scrollToChosen();
  });
  table.element.classList.add("matrix");
  const markChosen = () => {
    current = chosenMark(result);
    table.redrawRows();
  };
  return Object.assign(table.element, { tabIndex: 0, scrollToChosen, markChosen });
}
