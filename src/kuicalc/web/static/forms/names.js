// The names of cases, borings, pile types and caps.

import { button, h } from "../core/dom.js";
import { chosen } from "../core/navigation.js";
import { say, state } from "../core/state.js";
import { change } from "../core/sync.js";
import { tablesIn } from "../core/values.js";

/** Renames one, and whatever refers to it. */
export function nameInput(group, name) {
  const input = h("input", {
    type: "text",
    autocomplete: "off",
    "aria-label": say("name"),
    "data-id": `name ${group} ${Object.keys(state.draft.data[group]).indexOf(name)}`,
  });
  input.value = name;
  input.addEventListener("input", () => input.setCustomValidity(""));
  // After the focus has moved on, so that the redraw finds it where it went.
  input.addEventListener("change", () =>
    setTimeout(() => {
      const next = input.value.trim();
      if (next === name || !Object.hasOwn(state.draft.data[group], name)) return;
      if (!next || next === "__proto__" || Object.hasOwn(state.draft.data[group], next)) {
        input.setCustomValidity(say("name_taken"));
        return input.reportValidity();
      }
      chosen[group] = next;
      change("", (draft) => rename(draft, group, name, next));
    }),
  );
  return input;
}

function rename({ data, loads }, group, name, next) {
  data[group] = Object.fromEntries(
    Object.entries(data[group]).map(([key, value]) => [key === name ? next : key, value]),
  );
  for (const one of group === "cases" ? Object.values(data.cases) : []) if (one.base === name) one.base = next;
  const column = { borings: "boring", piles: "pile", caps: "cap" }[group];
  for (const moment of group === "cases" ? tablesIn(data.moments) : []) if (moment.case === name) moment.case = next;
  const points = Object.values(data.cases).flatMap((one) => tablesIn(one.ground_displacement));
  for (const row of [...loads, ...points]) {
    if (column && row[column] === name) row[column] = next;
    if (!column && `case:${name}` in row) {
      row[`case:${next}`] = row[`case:${name}`];
      delete row[`case:${name}`];
    }
  }
}

/** The name of a boring, a pile type or a cap, with the buttons that remove and copy it. */
export const nameRow = (group, name, remove, duplicate) =>
  h(
    "div",
    { class: "row" },
    h("label", { class: "inline" }, say(group === "piles" ? "pile" : "name"), nameInput(group, name)),
    h("span", { class: "grow" }),
    duplicate && button(say("duplicate"), duplicate),
    button(say("remove"), remove, { class: "danger" }),
  );
