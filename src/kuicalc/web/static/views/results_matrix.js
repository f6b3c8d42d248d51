// Supports, or pile types, against checks. The worst row and the failing checks come first.

import { checkbox, empty, h, targetOf } from "../core/dom.js";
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

/**
 * With `showsAll`, the filters are lifted, so that a finding that was asked for is not hidden.
 * @param {() => void} draw @param {boolean} showsAll
 */
export function matrixFilters(draw, showsAll) {
  if (showsAll) Object.assign(shown, { filter: "", onlyFailing: false });
  /** @param {"filter" | "onlyFailing"} key @returns {(value: string | boolean) => void} */
  const set = (key) => (value) => {
    Object.assign(shown, { [key]: value });
    draw();
  };
  return [
    checkbox(say("only_failing"), shown.onlyFailing, set("onlyFailing")),
    searchBox("results", say("filter"), shown.filter, set("filter")),
  ];
}

/** @param {Result} result */
function supportRows(result) {
  const matches = matcher(shown.filter);
  return rowsOf(result)
    .filter(
      (row) =>
        (!shown.onlyFailing || needsWork(row.worst)) && (!shown.filter || matches([row.support, row.pile, row.boring])),
    )
    .map((row) => ({ ...row, name: row.support, about: `${row.pile} × ${row.count}` }));
}

/** @param {Result} result */
function pileRows(result) {
  return [...Map.groupBy(rowsOf(result), (row) => row.pile)].map(([name, rows]) => {
    const cells = worstCells(result, rows);
    /** @param {(mark: Mark | null) => boolean} test */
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

/** @param {MatrixRow[]} rows @param {Result} result */
function sorted(rows, result) {
  const at = result.checks.findIndex(({ name }) => name === shown.sort);
  /** @param {MatrixRow} row */
  const markOf = (row) => (at < 0 ? row.worst : row.cells[at]);
  const key = (shown.sort === "name" || shown.sort === "about") && shown.sort;
  return rows.sort(
    (one, other) => shown.way * (key ? byName(one[key], other[key]) : worseFirst(markOf(one), markOf(other))),
  );
}

/** @param {Result} result @param {boolean} isByPile @param {(mark: Mark) => void} open */
export function matrix(result, isByPile, open) {
  const rows = sorted(isByPile ? pileRows(result) : supportRows(result), result);
  if (!rows.length) return empty(say("no_rows"));
  /** @param {Mark | null} mark */
  const urgency = (mark) => (isNg(mark) ? 2 : isOpen(mark) ? 1 : 0);
  const worst = worstCells(result, rowsOf(result));
  const order = [...worst.keys()].sort((one, other) => urgency(worst[other]) - urgency(worst[one]));
  /** @param {number} at */
  const hasWords = (at) => rows.some(({ cells }) => cells[at] && cells[at].ratio === null);
  /** @param {number} at */
  const longestWord = (at) =>
    Math.max(0, ...(result.checks[at].title.match(/[a-z']+/gi) ?? []).map(({ length }) => length));
  /** @param {number} at */
  const widthOf = (at) =>
    Math.max(hasWords(at) ? WORDS_PX : CHECK_PX + (isNg(worst[at]) ? 12 : 0), LETTER_PX * longestWord(at) + 8);
  /** @param {MatrixRow} row */
  const marksOf = (row) => [row.worst, ...order.map((at) => row.cells[at])];
  let current = chosenMark(result);

  /** @param {string} key @param {string} label @param {Attributes} [attributes] */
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
  /** @param {SupportMark | null} mark @param {MatrixRow} row @param {number} across */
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
    const at = rows.findIndex((row) => row.cells.some((mark) => mark === current));
    return at < 0 ? [0, 0] : [at, marksOf(rows[at]).findLastIndex((mark) => mark?.index === current.index)];
  };
  const scrollToChosen = () => {
    const [at, across] = placeOfChosen();
    table.scrollToCell(at, across + LEADING - 1);
  };
  table.body.addEventListener("click", (event) => {
    const cell = targetOf(event).closest("tr[data-at] > *");
    const mark =
      cell && marksOf(rows[Number(cell.parentElement?.dataset.at)])[Math.max(cell.cellIndex - LEADING + 1, 0)];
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
    const mark = rows[at] && across > 0 && marksOf(rows[at])[across];
    if (!mark) return;
    open(mark);
    scrollToChosen();
  });
  table.element.classList.add("matrix");
  const markChosen = () => {
    current = chosenMark(result);
    table.redrawRows();
  };
  return Object.assign(table.element, { tabIndex: 0, scrollToChosen, markChosen });
}
