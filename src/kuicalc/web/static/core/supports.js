// What the table of loads and the plan both do to supports.

import { h, toast } from "./dom.js";
import { namesIn, openDraft, say } from "./state.js";
import { change } from "./sync.js";
import { setAt, textOf, typedValue } from "./values.js";

/**
 * The group that each of these columns of the loads names one of.
 * @type {Record<string, Group>}
 */
export const GROUPS = { pile: "piles", cap: "caps", boring: "borings" };
/** The column of the loads that names one of a group. */
export const COLUMNS = { piles: "pile", caps: "cap", borings: "boring" };

/** The pile type and the boring, where the project has only one. No other choice is made for the user. */
export const obviousChoices = () =>
  Object.fromEntries(
    ["boring", "pile"].filter((key) => namesIn(GROUPS[key]).length === 1).map((key) => [key, namesIn(GROUPS[key])[0]]),
  );

/** @param {Support[]} rows */
export function fillObvious(rows) {
  const choices = Object.entries(obviousChoices());
  for (const row of rows) for (const [key, name] of choices) row[key] ||= name;
}

/**
 * Set a cell of a support. A cap that places its piles brings their number with it.
 * @param {Table} row @param {string} key @param {Value} value
 */
export function setCell(row, key, value) {
  setAt(row, [key], value);
  const places = key === "cap" && openDraft().data.caps?.[textOf(value)]?.piles_mm;
  if (places)
    row.count = (typeof places === "string" ? places.split(/[;；]/).filter((one) => one.trim()) : places).length;
}

/**
 * Controls that give some supports a pile type, a cap, a boring or a number of piles, as one step to undo.
 * @param {Table[]} rows
 */
export function assigners(rows) {
  /** @param {string} key @param {Value} value */
  const assign = (key, value) => {
    change("", () => {
      for (const row of rows) setCell(row, key, value);
    });
    toast(say("assigned", rows.length, say(key), textOf(value) || say(key === "boring" ? "nearest" : "blank")));
  };
  /** @param {string} key */
  const shared = (key) => (rows.every((row) => row[key] === rows[0][key]) ? rows[0]?.[key] : null);
  /** @param {string} key */
  const chooser = (key) => {
    const names = namesIn(GROUPS[key]);
    const isNearest =
      key === "boring" &&
      names.length > 1 &&
      Object.values(openDraft().data.borings).every((boring) => "x_m" in boring);
    const blank = key === "cap" ? say("no_cap") : isNearest && say("nearest");
    const select = h(
      "select",
      { "data-id": `assign ${key}`, disabled: !rows.length },
      h("option", { value: "", hidden: true }, say(shared(key) === null ? "mixed" : "choose")),
      names.map((name, at) => h("option", { value: at, selected: name === shared(key) }, name)),
      blank && h("option", { value: "none", selected: shared(key) === undefined }, blank),
    );
    select.addEventListener("change", () => assign(key, names[Number(select.value)]));
    return names.length > 0 && h("label", { class: "inline" }, say(key), select);
  };
  const count = h("input", {
    type: "text",
    class: "number",
    inputmode: "numeric",
    "data-id": "assign count",
    value: textOf(shared("count")),
    disabled: !rows.length,
  });
  if (shared("count") === null) count.placeholder = say("mixed");
  // After the focus has moved on, so that the redraw finds it where it went.
  count.addEventListener("change", () =>
    setTimeout(() => assign("count", typedValue({ type: "number" }, count.value))),
  );
  return [Object.keys(GROUPS).map(chooser), h("label", { class: "inline" }, say("count"), count)];
}
