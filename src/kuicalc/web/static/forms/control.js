// The input for one value, in a form or in a grid's cell.

import { checkbox, h } from "../core/dom.js";
import { say } from "../core/state.js";
import { markStale } from "../core/sync.js";
import { must, textOf, typedValue } from "../core/values.js";
import { choicesOf, shownValue } from "./choices.js";

/**
 * Call `commit` at each key, but not in the midst of composing Japanese.
 * @param {HTMLElement} input @param {() => unknown} commit @param {() => unknown} [composing]
 */
export function onTyping(input, commit, composing = markStale) {
  input.addEventListener("input", (event) => event.isComposing || commit());
  input.addEventListener("compositionstart", composing);
  input.addEventListener("compositionend", commit);
}

/**
 * A box for words to filter by.
 * @param {string} id @param {string} hint @param {string} value @param {(words: string) => unknown} set
 */
export function searchBox(id, hint, value, set) {
  const input = h("input", { type: "search", placeholder: hint, "aria-label": hint, "data-id": `${id} search`, value });
  onTyping(
    input,
    () => set(input.value),
    () => {},
  );
  return input;
}

/**
 * An input or a drop-down. `place()` names it to the server's problems.
 * @param {Field} field @param {ControlOptions} options
 */
export function control(field, { value, set, place, placeholder, label, composing }) {
  const choices = choicesOf(field);
  /** @param {Value} one */
  const named = (one) => shownValue(field, one);
  const fallback = named(placeholder ?? field.default);
  /** @type {HTMLElement} */
  let element;
  if (field.type === "several") element = checkboxes(field, value, set);
  else if (choices && !field.is_open) {
    const text = textOf(value);
    const options = [
      ...(field.required && text ? [] : [["", fallback || (field.required ? say("choose") : "—")]]),
      ...choices,
      ...(text && !choices.some(([choice]) => String(choice) === text) ? [[text, text]] : []),
    ];
    const select = h(
      "select",
      null,
      options.map(([option, name]) => h("option", { value: option }, name)),
    );
    select.value = text;
    select.addEventListener("change", () => set(typedValue(field, select.value)));
    element = select;
  } else {
    const kind = field.type === "number" ? { class: "number", inputmode: "decimal" } : {};
    const input = h("input", {
      type: "text",
      autocomplete: "off",
      spellcheck: "false",
      placeholder: fallback,
      ...kind,
    });
    input.value = named(value);
    onTyping(input, () => set(typedValue(field, input.value)), composing);
    element = input;
  }
  if (label) element.setAttribute("aria-label", label);
  element.dataset.id = place();
  return Object.assign(element, { place });
}

/**
 * A box for each choice. A file may list them in a text, or as "all".
 * @param {Field} field @param {Value} value @param {(value: Value) => unknown} set
 */
function checkboxes(field, value, set) {
  const choices = must(field.choices);
  const stated = textOf(value ?? field.default).split(/[\s,、]+/);
  const ticked = new Set(
    choices.map(([choice]) => choice).filter((choice) => stated.includes(choice) || stated.includes("all")),
  );
  /** @param {string} choice @returns {(isTicked: boolean) => void} */
  const tick = (choice) => (isTicked) => {
    ticked[isTicked ? "add" : "delete"](choice);
    const chosen = choices.map(([one]) => one).filter((one) => ticked.has(one));
    set(String(chosen) === String(field.default) ? undefined : chosen);
  };
  return h(
    "div",
    { class: "several", role: "group", "aria-label": field.label },
    choices.map(([choice, name]) => checkbox(name, ticked.has(choice), tick(choice))),
  );
}
