// Elements are built from text nodes, so that no name can become markup.

import { must } from "./values.js";

/** @template {Element} E @param {E} element @param {Attributes | null | undefined} attributes @param {Child[]} children */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (typeof value === "function") element.addEventListener(name.slice(2), /** @type {EventListener} */ (value));
    else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...present(children));
  return element;
}

/** @param {readonly Child[]} children @returns {(Node | string)[]} */
const present = (children) =>
  children.flatMap((child) => {
    if (child == null || child === false) return [];
    if (child instanceof Node) return child;
    return typeof child === "object" ? present(child) : String(child);
  });

/**
 * The element at which an event happened.
 * @param {Event} event
 */
export const targetOf = (event) => /** @type {HTMLElement} */ (event.target);

/**
 * @template {keyof HTMLElementTagNameMap} Tag @param {Tag} tag @param {Attributes | null} [attributes]
 * @param {...Child} children
 */
export const h = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

/**
 * @template {keyof SVGElementTagNameMap} Tag @param {Tag} tag @param {Attributes | null} [attributes]
 * @param {...Child} children
 */
export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @param {Element} element @param {...Child} children */
export const put = (element, ...children) => element.replaceChildren(...present(children));

/**
 * Markup from the report's writer, which has escaped all text.
 * @param {string} html
 */
export function working(html) {
  const element = h("div", { class: "working" });
  element.innerHTML = html;
  return element;
}

/** @param {string} label @param {(event: MouseEvent) => unknown} onclick @param {Attributes} [attributes] */
export const button = (label, onclick, attributes = {}) =>
  h("button", { type: "button", onclick, "data-id": label, ...attributes }, label);

/**
 * A table with these words as its headers. `rows` are its `tr` elements.
 * @param {string[]} headers @param {Child} rows
 */
export const plainTable = (headers, rows) =>
  h(
    "table",
    { class: "plain" },
    h(
      "thead",
      null,
      h(
        "tr",
        null,
        headers.map((text) => h("th", null, text)),
      ),
    ),
    h("tbody", null, rows),
  );

/** @param {string | null} title @param {...Child} children */
export const card = (title, ...children) => h("section", { class: "card" }, title && h("h2", null, title), children);

/** @param {string} id @param {string} title @param {...Child} children */
export const fold = (id, title, ...children) => h("details", { "data-id": id }, h("summary", null, title), children);

/** @param {string} label @param {boolean} isChecked @param {(isChecked: boolean) => unknown} set */
export function checkbox(label, isChecked, set) {
  const input = h("input", { type: "checkbox", checked: isChecked, "data-id": label });
  input.addEventListener("change", () => set(input.checked));
  return Object.assign(h("label", { class: "inline" }, input, label), { input });
}

/**
 * A drop-down of [value, label] pairs.
 * @param {string} label @param {string[][]} choices @param {string | undefined} value
 * @param {(value: string) => unknown} set @param {Attributes} [attributes]
 */
export function dropDown(label, choices, value, set, attributes = {}) {
  const options = choices.map(([one, name]) => h("option", { value: one, selected: one === value }, name));
  const select = h("select", { "aria-label": label, "data-id": label, ...attributes }, options);
  select.addEventListener("change", () => set(select.value));
  return select;
}

/**
 * Tabs of [value, label] pairs, or of names.
 * @param {(string | string[])[]} choices @param {string | undefined} current @param {(value: string) => unknown} choose
 * @param {...Child} more
 */
export const tabs = (choices, current, choose, ...more) =>
  h(
    "div",
    { class: "tabs" },
    choices.map((choice) => {
      const [value, label] = Array.isArray(choice) ? choice : [choice, choice];
      return button(label, () => choose(value), {
        "aria-pressed": String(value === current),
        "data-id": `tab ${value}`,
      });
    }),
    more,
  );

/** @param {string} title @param {...Child} children */
export const heading = (title, ...children) => h("div", { class: "heading" }, h("h1", null, title), children);

/** @param {string} text @param {...Child} more */
export const empty = (text, ...more) => h("div", { class: "empty" }, h("p", null, text), more);

let toastTimer = 0;
/** @param {string} text */
export function toast(text) {
  const element = must(document.getElementById("toast"));
  element.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => element.replaceChildren(), 6000);
}

/**
 * `choices` are [value, label]; the first is the default. Resolves to the chosen value, or "" on Escape.
 * @param {string} title @param {Child} content @param {string[][]} choices @param {Attributes} [attributes]
 * @returns {Promise<string>}
 */
export function ask(title, content, choices, attributes = {}) {
  const buttons = choices.map(([value, label], index) =>
    h("button", { value, class: index ? null : "primary" }, label),
  );
  const dialog = h(
    "dialog",
    { "aria-label": title, ...attributes },
    h(
      "form",
      { method: "dialog" },
      h("h2", null, title),
      h("div", { class: "message" }, content),
      h("footer", null, buttons),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    }),
  );
}

/**
 * Draw again, keeping the focus, the scroll and what is unfolded. Elements are matched by `data-id`.
 * @param {Element} root @param {() => Child} draw
 */
export function redraw(root, draw) {
  const marked = () => [...root.querySelectorAll("[data-id]")];
  const active = marked().find((element) => element === document.activeElement);
  const { selectionStart, selectionEnd, value } = active instanceof HTMLInputElement ? active : {};
  const before = new Map(
    marked().map((element) => [
      element.dataset.id,
      { isOpen: element.hasAttribute("open"), top: element.scrollTop, left: element.scrollLeft },
    ]),
  );
  put(root, draw());
  const after = marked().filter((element) => before.has(element.dataset.id));
  for (const element of after)
    if (element instanceof HTMLDetailsElement) element.open = must(before.get(element.dataset.id)).isOpen;
  for (const element of after) {
    const { top, left } = must(before.get(element.dataset.id));
    if (top || left) element.scrollTo(left, top);
  }
  const focused = after.find((element) => element.dataset.id === active?.dataset.id);
  focused?.focus({ preventScroll: true });
  if (selectionStart != null && focused instanceof HTMLInputElement && focused.value === value)
    focused.setSelectionRange(selectionStart, selectionEnd ?? null);
}

/**
 * A place to drop files, which is also a button that asks for them.
 * @param {string} title @param {string} hint @param {string} accept @param {(files: File[]) => unknown} take
 * @param {string} [size]
 */
export function dropZone(title, hint, accept, take, size = "") {
  const picker = h("input", { type: "file", multiple: true, hidden: true, accept });
  picker.addEventListener("change", () => {
    const files = [...(picker.files ?? [])];
    picker.value = "";
    if (files.length) take(files);
  });
  const zone = h(
    "button",
    { type: "button", class: `drop ${size}`, "data-id": "drop", onclick: () => picker.click() },
    h("strong", null, title),
    h("span", null, hint),
  );
  return [Object.assign(zone, { take }), picker];
}
