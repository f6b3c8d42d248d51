// What the plan's colours stand for: a ratio, or which pile type, cap or boring a support has.

import { isNg, isOpen, markText, needsWork, rowsOf } from "../core/marks.js";
import { namesIn, say, state } from "../core/state.js";
import { GROUPS } from "../core/supports.js";
import { textOf } from "../core/values.js";

const BANDS = [0.6, 0.8, 0.9, 1];

const HUES = 10;

export const colourChoices = () => [
  ["worst", say("highest_ratio")],
  ...Object.keys(GROUPS)
    .filter((key) => namesIn(GROUPS[key]).length)
    .map((key) => [key, say(key)]),
  ...(state.result?.checks ?? []).map(({ name, title }) => [name, title]),
];

/** @param {Mark | null | undefined} mark */
function kindOf(mark) {
  if (!mark) return "blank";
  if (mark.verdict === "ok") return `band-${BANDS.findIndex((most) => (mark.ratio ?? 0) <= most)}`;
  return isNg(mark) ? "ng" : isOpen(mark) ? "open" : "accepted";
}

/**
 * `of(row)` gives a support's look, and `legend` has each kind with its words.
 * @param {string} by @returns {{ of: PlanLook["of"], legend: string[][] }}
 */
export function colouring(by) {
  /** @param {Support} row */
  const about = (row) => `${row.support ?? ""}  ${row.pile ?? "?"} × ${row.count ?? "?"}`;
  if (by in GROUPS) {
    const kinds = new Map(namesIn(GROUPS[by]).map((name, at) => [name, `hue-${at % HUES}`]));
    return {
      of: (row) => ({ kind: kinds.get(textOf(row[by])) ?? "blank", text: textOf(row[by]), title: about(row) }),
      legend: [...[...kinds].map(([name, kind]) => [kind, name]), ["blank", say("blank")]],
    };
  }
  const { result } = state;
  const at = result?.checks.findIndex(({ name }) => name === by) ?? -1;
  const marks = new Map(result ? rowsOf(result).map((row) => [row.support, at < 0 ? row.worst : row.cells[at]]) : []);
  /** @param {Support} row */
  const of = (row) => {
    const mark = marks.get(String(row.support).trim());
    return {
      kind: kindOf(mark),
      text: mark ? markText(mark) : "",
      isFlagged: needsWork(mark),
      title: about(row) + (mark ? `\n${mark.check.title} ${markText(mark)}` : ""),
    };
  };
  const bands = BANDS.map((most, band) => [`band-${band}`, `≦ ${most.toFixed(1)}`]);
  return { of, legend: result ? [...bands, ["open", say("open_verdict")], ["ng", "NG"]] : [] };
}
