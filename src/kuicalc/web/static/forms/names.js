// The names of cases, borings, pile types and caps: giving, changing and removing them.

import { api } from "../core/api.js";
import { ask, button, dropDown, h } from "../core/dom.js";
import { chosen } from "../core/navigation.js";
import { attempt } from "../core/refusals.js";
import { atRevision, namesIn, openDraft, say } from "../core/state.js";
import { COLUMNS, setCell } from "../core/supports.js";
import { change, command, settled, tellFilesLeft } from "../core/sync.js";
import { freeName, plainName, setAt } from "../core/values.js";

/** The names that something refers to, by group, whether or not they still exist. */
export async function referredNames() {
  await settled();
  return api("GET", "referred");
}

/**
 * A name for a new one. It is never that of a removed one which is still referred to, whose supports it would get.
 * @param {Group} group @param {string} stem
 */
export async function newName(group, stem) {
  const referred = await referredNames();
  return freeName([...namesIn(group), ...referred[group]], stem);
}

/** @param {Group} group @param {string} name @param {string} to */
const rename = (group, name, to) =>
  attempt(say("rename_failed"), () =>
    command(async () => {
      tellFilesLeft((await api("POST", `rename?${atRevision()}`, { group, name, to })).files_left);
      chosen[group] = to;
    }),
  )();

/**
 * Renames one, and whatever refers to it.
 * @param {Group} group @param {string} name
 */
export function nameInput(group, name) {
  const input = h("input", {
    type: "text",
    autocomplete: "off",
    "aria-label": say("name"),
    "data-id": `name ${group} ${namesIn(group).indexOf(name)}`,
  });
  input.value = name;
  let sent = name;
  input.addEventListener("input", () => input.setCustomValidity(""));
  input.addEventListener("change", () => {
    const next = input.value.trim();
    if (next === sent || !namesIn(group).includes(name)) return;
    const taken = ["", "__proto__", ...namesIn(group).filter((other) => other !== name)];
    if (taken.map(plainName).includes(plainName(next))) {
      input.setCustomValidity(say("name_taken"));
      return void setTimeout(() => input.reportValidity()); // after the focus has moved on
    }
    sent = next;
    rename(group, name, next);
  });
  return input;
}

/**
 * Remove a boring, a pile type or a cap. Its supports go to the one that the user chooses, or else show as faults.
 * @param {keyof typeof COLUMNS} group @param {string} name
 */
async function remove(group, name) {
  const key = COLUMNS[group];
  const users = () => openDraft().loads.filter((row) => plainName(row[key]) === plainName(name));
  let heir = "";
  if (users().length) {
    const others = namesIn(group).filter((other) => other !== name);
    const label = say("heir", say(key));
    const choices = [["", say("assign_later")], ...others.map((other) => [other, other])];
    const chooser = dropDown(label, choices, "", (one) => (heir = one), { "data-id": "heir" });
    const content = [
      h("p", null, say("remove_used", name, users().length)),
      others.length > 0 && h("label", { class: "inline" }, label, chooser),
    ];
    const answers = [
      ["yes", say("remove")],
      ["", say("cancel")],
    ];
    if (!(await ask(say("remove_named", name), content, answers))) return;
  }
  change("", ({ data }) => {
    for (const row of heir ? users() : []) setCell(row, key, heir);
    setAt(data, [group, name], undefined, group === "caps" ? 0 : Infinity);
  });
}

/**
 * The name of a boring, a pile type or a cap, with the buttons that remove and copy it.
 * @param {keyof typeof COLUMNS} group @param {string} name @param {() => unknown} [duplicate]
 */
export const nameRow = (group, name, duplicate) =>
  h(
    "div",
    { class: "row" },
    h("label", { class: "inline" }, say(group === "piles" ? "pile" : "name"), nameInput(group, name)),
    h("span", { class: "grow" }),
    duplicate && button(say("duplicate"), attempt(say("duplicate"), duplicate)),
    button(say("remove"), () => remove(group, name), { class: "danger", "data-id": `remove ${group}` }),
  );
