// The input for one value, in a form or in a grid's cell.

import { checkbox, h } from "../core/dom.js";
import { say } from "../core/state.js";
import { markStale } from "../core/sync.js";
import { textOf, typedValue } from "../core/values.js";
import { choicesOf, shownValue } from "./choices.js";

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
  if (field.type === "several") element = checkboxes(field, value, set);
  else if (choices && !field.is_open) {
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

/** A box for each choice. A file may list them in a text, or as "all". */
function checkboxes(field, value, set) {
  const stated = value === undefined ? field.default : textOf(value).split(/[\s,、]+/);
  const ticked = new Set(
    field.choices.map(([choice]) => choice).filter((choice) => stated.includes(choice) || stated.includes("all")),
  );
  const tick = (choice) => (isTicked) => {
    ticked[isTicked ? "add" : "delete"](choice);
    const chosen = field.choices.map(([one]) => one).filter((one) => ticked.has(one));
    set(String(chosen) === String(field.default) ? undefined : chosen);
  };
  return h(
    "div",
    { class: "several", role: "group", "aria-label": field.label },
    field.choices.map(([choice, name]) => checkbox(name, ticked.has(choice), tick(choice))),
  );
}
