// The input for one value, in a form or in a grid's cell.

import { h } from "../core/dom.js";
import { say } from "../core/state.js";
import { markStale } from "../core/sync.js";
import { textOf, typedValue } from "../core/values.js";

export const choicesOf = (field) =>
  field.type === "boolean"
    ? [
        ["true", say("yes")],
        ["false", say("no")],
      ]
    : field.choices;

/** A value as the user reads it: a choice by its name. */
export const shownValue = (field, value) =>
  choicesOf(field)?.find(([choice]) => String(choice) === textOf(value))?.[1] ?? textOf(value);

/** Call `commit` at each key, but not in the midst of composing Japanese. */
export function onTyping(input, commit, composing = markStale) {
  input.addEventListener("input", (event) => event.isComposing || commit());
  input.addEventListener("compositionstart", composing);
  input.addEventListener("compositionend", commit);
}

/** A box for words to filter by. */
export function searchBox(id, hint, value, set) {
  const input = h("input", { type: "search", placeholder: hint, "aria-label": hint, "data-id": `${id} search`, value });
  onTyping(
    input,
    () => set(input.value),
    () => {},
  );
  return input;
}

/** An input or a drop-down. `place()` names it to the server's problems. */
export function control(field, { value, set, place, placeholder, label, composing }) {
  const choices = choicesOf(field);
  const named = (one) => shownValue(field, one);
  const fallback = named(placeholder ?? field.default);
  let element;
  if (choices && !field.is_open) {
    const text = textOf(value);
    const options = [
      ...(field.required && text ? [] : [["", fallback || (field.required ? say("choose") : "—")]]),
      ...choices,
      ...(text && !choices.some(([choice]) => String(choice) === text) ? [[text, text]] : []),
    ];
    element = h(
      "select",
      null,
      options.map(([option, name]) => h("option", { value: option }, name)),
    );
    element.value = text;
    element.addEventListener("change", () => set(typedValue(field, element.value)));
  } else {
    const kind = field.type === "number" ? { class: "number", inputmode: "decimal" } : {};
    element = h("input", { type: "text", autocomplete: "off", spellcheck: "false", placeholder: fallback, ...kind });
    element.value = named(value);
    onTyping(element, () => set(typedValue(field, element.value)), composing);
  }
  if (label) element.setAttribute("aria-label", label);
  element.place = place;
  element.dataset.id = place();
  return element;
}
