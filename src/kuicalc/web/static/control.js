// The input for one value, in a form or in a grid's cell.

import { h } from "./dom.js";
import { markStale, say } from "./store.js";
import { textOf, valueOf } from "./values.js";

/** An input or a drop-down. `place()` names it to the server's problems. */
export function control(field, { value, set, place, placeholder, label, composing = markStale }) {
  const choices = field.type === "boolean" ? [["true", say("yes")], ["false", say("no")]] : field.choices;
  const named = (one) => choices?.find(([choice]) => String(choice) === textOf(one))?.[1] ?? textOf(one);
  const fallback = named(placeholder ?? field.default);
  let element;
  if (choices && !field.is_open) {
    const text = textOf(value);
    const options = [
      ...(field.required && text ? [] : [["", fallback || (field.required ? say("choose") : "—")]]),
      ...choices,
      ...(text && !choices.some(([choice]) => String(choice) === text) ? [[text, text]] : []),
    ];
    element = h("select", null, options.map(([option, name]) => h("option", { value: option }, name)));
    element.value = text;
    element.addEventListener("change", () => set(valueOf(field, element.value)));
  } else {
    const kind = field.type === "number" ? { class: "number", inputmode: "decimal" } : {};
    element = h("input", { type: "text", autocomplete: "off", spellcheck: "false", placeholder: fallback, ...kind });
    element.value = named(value);
    const commit = () => set(valueOf(field, element.value));
    element.addEventListener("input", (event) => event.isComposing || commit());
    element.addEventListener("compositionstart", composing);
    element.addEventListener("compositionend", commit);
  }
  if (label) element.setAttribute("aria-label", label);
  element.place = place;
  element.dataset.id = place();
  return element;
}
