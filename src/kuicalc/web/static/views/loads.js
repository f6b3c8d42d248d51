// The supports and their axial forces, with the load cases under a tab of their own.

import { button, checkbox, h, heading, put, tabs } from "../core/dom.js";
import { chosen, reveal } from "../core/navigation.js";
import { latestOnly } from "../core/refusals.js";
import { listed, namesIn, openDraft, refresh, say } from "../core/state.js";
import { assigners, obviousChoices, setCell } from "../core/supports.js";
import { change } from "../core/sync.js";
import { freeName, totalOf, withCommas } from "../core/values.js";
import { projectField } from "../forms/fields.js";
import { referredNames } from "../forms/names.js";
import { sheet } from "../sheet/sheet.js";
import { casesCards } from "./cases.js";
import { pasteLoads } from "./paste_preview.js";

const PLAN_KEYS = ["x_m", "y_m", "cap", "angle_deg", "head_depth_m", "tied"];

let wantsPlan = false;
/** @type {string[]} */
let referred = []; // the supports that beams, moments and offsets name, which a new one must not be called

const hasPlan = () =>
  namesIn("caps").length > 0 || openDraft().loads.some((row) => PLAN_KEYS.some((key) => key in row));

/** @param {ViewContext} view */
export function loadsView({ problems, next, listen }) {
  const part = chosen.loads ?? "loads";
  /** @param {string} one */
  const choose = (one) => {
    chosen.loads = one;
    refresh();
  };
  return h(
    "div",
    { class: "pane", "data-id": "loads pane" },
    heading(
      say("loads"),
      tabs(
        [
          ["loads", say("supports")],
          ["cases", projectField("cases").label],
        ],
        part,
        choose,
      ),
      next,
    ),
    shearReminder(listen),
    part === "cases" ? [problems.list, casesCards()] : [supportsCard(listen), problems.list],
  );
}

/** @param {Listen} listen */
function shearReminder(listen) {
  const note = h("p", { class: "caution" });
  const draw = () => {
    const { cases } = openDraft().data;
    const names = namesIn("cases").filter((name) => cases[name].term !== "long" && cases[name].shear_kn === undefined);
    const text = names.length && openDraft().loads.length ? say("no_shear", listed(names)) : "";
    if (text !== note.textContent)
      put(note, (text && button(text, () => reveal(["cases", names[0], "shear_kn"]), { class: "link" })) || null);
  };
  draw();
  listen("change", draw);
  return note;
}

/**
 * Each case's total as it is typed, to compare with the building program's.
 * @param {Listen} listen
 */
function totals(listen) {
  const element = h("p", { class: "help grow", "data-id": "totals" });
  const draw = () => {
    const { loads } = openDraft();
    element.textContent = loads.length
      ? say(
          "load_totals",
          namesIn("cases")
            .map((name) => `${name}: ${withCommas(totalOf(loads, `case:${name}`))}`)
            .join(" / "),
        )
      : "";
  };
  draw();
  listen("change", draw);
  return element;
}

/** @param {boolean} showsPlan @returns {Field[]} */
function columnsOf(showsPlan) {
  /** @param {string} key @param {Group} group @returns {Field} */
  const choice = (key, group) => ({
    key,
    label: say(key),
    type: "choice",
    choices: namesIn(group).map((name) => [name, name]),
  });
  /** @param {string} key @param {string} [unit] @returns {Field} */
  const number = (key, unit) => ({ key, label: say(key), unit, type: "number" });
  /** @param {string} name @returns {Field} */
  const force = (name) => ({ key: `case:${name}`, label: name, unit: "kN", type: "number" });
  /** @type {Field} */
  const tied = { key: "tied", label: say("tied"), type: "choice", choices: [["true", say("tied_mark")]] };
  return [
    { key: "support", label: say("support"), type: "text", is_name: true },
    choice("boring", "borings"),
    choice("pile", "piles"),
    number("count"),
    ...(showsPlan ? [number("x_m", "m"), number("y_m", "m"), choice("cap", "caps"), number("angle_deg", "°")] : []),
    ...(showsPlan ? [number("head_depth_m", "m"), tied] : []),
    ...namesIn("cases").map(force),
    { key: "note", label: say("note"), type: "text" },
  ];
}

/** @param {Listen} listen */
function supportsCard(listen) {
  const isEmpty = !openDraft().loads.length;
  latestOnly()(referredNames(), ({ supports }) => (referred = supports));
  /** @param {boolean} wanted */
  const showPlan = (wanted) => {
    wantsPlan = wanted;
    refresh();
  };
  return h(
    "section",
    { class: "card filling", "data-takes-paste": true },
    h(
      "div",
      { class: "row" },
      h("p", { class: "help grow" }, say("supports_text")),
      !hasPlan() && checkbox(say("plan_columns"), wantsPlan, showPlan),
    ),
    isEmpty &&
      h(
        "div",
        { class: "drop large", tabindex: 0, "data-id": "paste here", "data-answers": "loads" },
        h("strong", null, say("paste_here")),
        h("span", null, say("paste_here_text")),
      ),
    sheet({
      path: ["loads"],
      columns: columnsOf(wantsPlan || hasPlan()),
      rows: () => openDraft().loads,
      edit: (place, mutate) => change(place, (draft) => mutate(draft.loads)),
      newRow: (rows) => ({
        support: freeName([...rows.map((row) => row.support), ...referred], "F"),
        ...obviousChoices(),
        count: 1,
      }),
      paste: pasteLoads,
      extras: assigners,
      setCell,
    }),
    h("div", { class: "row" }, totals(listen)),
  );
}
