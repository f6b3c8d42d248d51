// The engineer's reasons for accepting checks, and the supports and cases that each is limited to.

import { button, card, checkbox, dropDown, fold, h, toast } from "../core/dom.js";
import { listed, namesIn, openDraft, say, state } from "../core/state.js";
import { change, markStale } from "../core/sync.js";
import { isTable, must, placeOf, plainName, setAt, textOf, valueAt } from "../core/values.js";
import { fieldsOf, form, projectField } from "../forms/fields.js";

/**
 * A check's entry as a table, though it may be stated as its reason alone.
 * @param {Table} data @param {string} check @returns {Table}
 */
function entryOf(data, check) {
  const stated = valueAt(data, ["accepted", check]);
  return isTable(stated) ? stated : { reason: stated };
}

/**
 * Change some keys of an entry. One that is left with no limits is its reason alone.
 * @param {Table} data @param {string} check @param {Table} keys
 */
function update(data, check, keys) {
  const kept = Object.entries({ ...entryOf(data, check), ...keys }).filter(([, value]) => value !== undefined);
  const entry = Object.fromEntries(kept);
  setAt(data, ["accepted", check], kept.some(([key]) => key !== "reason") ? entry : entry.reason, 0);
}

/** @param {Value} names */
const namesOf = (names) => (names === undefined ? [] : [names].flat().map(String));

/** @param {Table} data */
const checksIn = ({ accepted }) => Object.keys(isTable(accepted) ? accepted : {});

/** @param {Table} data @returns {Table} */
const reasonsIn = (data) => ({
  accepted: Object.fromEntries(checksIn(data).map((check) => [check, entryOf(data, check).reason ?? ""])),
});

/** @type {Store} The reasons alone, so that typing one leaves its limits as they are. */
const reasons = {
  root: () => reasonsIn(openDraft().data),
  change: (place, mutate) =>
    change(place, ({ data }) => {
      const [before, after] = [reasonsIn(data), reasonsIn(data)];
      mutate(after);
      for (const check of new Set([...checksIn(before), ...checksIn(after)])) {
        const [was, reason] = [before, after].map((one) => valueAt(one, ["accepted", check]));
        if (was !== reason) update(data, check, { reason });
      }
    }),
  composing: markStale,
};

/**
 * A box for each support or case. A name that no longer exists keeps its box until it is cleared.
 * @param {string} check @param {string} key @param {string} label @param {() => unknown} changed
 */
function limit(check, key, label, changed) {
  const { data, loads } = openDraft();
  const existing = key === "cases" ? namesIn("cases") : loads.map(({ support }) => textOf(support)).filter(Boolean);
  const stated = namesOf(entryOf(data, check)[key]);
  const ticked = new Set(stated.map(plainName));
  const names = [...new Map([...stated, ...existing].map((name) => [plainName(name), name])).values()];
  names.sort((one, other) => existing.indexOf(one) - existing.indexOf(other));
  const place = placeOf(["accepted", check, key]);
  const boxes = names.map((name) => {
    const box = checkbox(name, ticked.has(plainName(name)), (isTicked) => {
      ticked[isTicked ? "add" : "delete"](plainName(name));
      const chosen = names.filter((one) => ticked.has(plainName(one)));
      change(place, (draft) => update(draft.data, check, { [key]: chosen.length ? chosen : undefined }));
      changed();
    });
    box.input.dataset.id = `${place} ${name}`;
    return box;
  });
  return h("fieldset", { "data-id": place }, h("legend", null, label), h("div", { class: "several" }, boxes));
}

/** @param {Field} field */
function limits({ key: check, label, limited_by: choices = [] }) {
  if (!choices.length) return null;
  const summarise = () => {
    const entry = entryOf(openDraft().data, check);
    const parts = choices.map(([key, name]) => `${name} ${listed(namesOf(entry[key])) || say("accept_all")}`);
    must(element.firstChild).textContent = say("accept_limits", label, parts.join(" / "));
  };
  const remove = () => change("", ({ data }) => setAt(data, ["accepted", check], undefined, 0));
  const element = fold(
    `limits ${check}`,
    "",
    h("p", { class: "help" }, say("accept_limits_help")),
    choices.map(([key, name]) => limit(check, key, name, summarise)),
    button(say("accept_remove"), remove, { class: "danger", "data-id": `remove accepted.${check}` }),
  );
  summarise();
  return element;
}

export function acceptancesCard() {
  const field = projectField("accepted");
  const [fields, usual] = [fieldsOf(field), state.result?.open_checks ?? []];
  const shown = [...usual, ...checksIn(openDraft().data)];
  return card(
    field.label,
    h("p", { class: "help" }, field.help),
    h("div", { class: "reasons" }, form(fields, ["accepted"], { store: reasons, optionalFrom: 0, usual })),
    fields.filter(({ key }) => shown.includes(key)).map(limits),
  );
}

/**
 * The limits of an entry, widened to take in one finding. A new entry is limited to that finding's support.
 * @param {Table} old @param {Finding} finding @returns {Table}
 */
function takingIn(old, { about_support: support, about_cases }) {
  const isNew = Object.values(old).every((value) => value === undefined);
  /** @param {Value} names @param {string[]} more */
  const joined = (names, more) => [...new Set([...namesOf(names), ...more])];
  return {
    supports: support && (isNew || old.supports) ? joined(old.supports, [support]) : undefined,
    cases: old.cases || (isNew && !support) ? joined(old.cases, about_cases) : undefined,
  };
}

/**
 * A check with no result may be accepted in writing: here alone, or wherever it is open.
 * @param {Finding} finding
 */
export function acceptanceForm(finding) {
  const { name, about_support: support, about_cases, open_supports } = finding;
  const old = entryOf(openDraft().data, name);
  const reason = h("input", {
    type: "text",
    class: "own-undo",
    required: true,
    pattern: ".*\\S.*",
    placeholder: say("reason_hint"),
    "aria-label": say("reason_hint"),
    "data-id": `reason ${name}`,
    value: textOf(old.reason),
  });
  const here = support ? say("accept_support", support) : say("accept_cases", listed(about_cases));
  const everywhere = support ? say("accept_supports", open_supports) : say("accept_doubts");
  const mayBeLimited = Boolean(support) || about_cases.length > 0;
  // A doubt at one support is most likely that support's own.
  let reach = mayBeLimited && (open_supports === 1 || old.reason) ? "here" : "everywhere";
  const choices = [...(mayBeLimited ? [["here", here]] : []), ["everywhere", everywhere]];
  const chooser = dropDown(say("accept_reach"), choices, reach, (one) => (reach = one), { "data-id": "reach" });
  /** @param {Event} event */
  const accept = (event) => {
    event.preventDefault();
    change("", ({ data }) => {
      const whole = { supports: undefined, cases: undefined };
      const keys = reach === "here" ? takingIn(entryOf(data, name), finding) : whole;
      update(data, name, { reason: reason.value.trim(), ...keys });
    });
    toast(say("reason_given"));
  };
  return h(
    "form",
    { class: "acceptance", onsubmit: accept },
    h("div", { class: "row" }, reason, h("button", { type: "submit", "data-id": "accept" }, say("accept_check"))),
    h("label", { class: "inline" }, say("accept_reach"), chooser),
    h("p", { class: "help" }, say("accept_printed")),
  );
}
