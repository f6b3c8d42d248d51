// Elements are built from text nodes, so that no name can become markup.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...present(children));
  return element;
}

const present = (children) => children.flat(Infinity).filter((child) => child != null && child !== false);

export const h = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const put = (element, ...children) => element.replaceChildren(...present(children));

/** Markup from the report's writer, which has escaped all text. */
export function working(html) {
  const element = h("div", { class: "working" });
  element.innerHTML = html;
  return element;
}

export const button = (label, onclick, attributes = {}) =>
  h("button", { type: "button", onclick, "data-id": label, ...attributes }, label);

/** A table with these words as its headers. `rows` are its `tr` elements. */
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

export const card = (title, ...children) => h("section", { class: "card" }, title && h("h2", null, title), children);

export const fold = (id, title, ...children) => h("details", { "data-id": id }, h("summary", null, title), children);

export const checkbox = (label, isChecked, set) =>
  h(
    "label",
    { class: "inline" },
    h("input", {
      type: "checkbox",
      checked: isChecked,
      "data-id": label,
      onchange: (event) => set(event.target.checked),
    }),
    label,
  );

/** A drop-down of [value, label] pairs. */
export function dropDown(label, choices, value, set, attributes = {}) {
  const options = choices.map(([one, name]) => h("option", { value: one, selected: one === value }, name));
  return h(
    "select",
    { "aria-label": label, "data-id": label, onchange: (event) => set(event.target.value), ...attributes },
    options,
  );
}

/** Tabs of [value, label] pairs, or of names. */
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

export const heading = (title, ...children) => h("div", { class: "heading" }, h("h1", null, title), children);

export const empty = (text, ...more) => h("div", { class: "empty" }, h("p", null, text), more);

let toastTimer;
export function toast(text) {
  const element = document.getElementById("toast");
  element.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => element.replaceChildren(), 6000);
}

/** `choices` are [value, label]; the first is the default. Resolves to the chosen value, or "" on Escape. */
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

/** Draw again, keeping the focus, the scroll and what is unfolded. Elements are matched by `data-id`. */
export function redraw(root, draw) {
  const marked = () => [...root.querySelectorAll("[data-id]")];
  const { dataset, selectionStart, selectionEnd, value } = root.contains(document.activeElement)
    ? document.activeElement
    : {};
  const before = new Map(
    marked().map((element) => [element.dataset.id, [element.open, element.scrollTop, element.scrollLeft]]),
  );
  put(root, draw());
  const after = marked().filter((element) => before.has(element.dataset.id));
  for (const element of after) if (element.tagName === "DETAILS") element.open = before.get(element.dataset.id)[0];
  for (const element of after) {
    const [, top, left] = before.get(element.dataset.id);
    if (top || left) element.scrollTo(left, top);
  }
  const focused = after.find((element) => element.dataset.id === dataset?.id);
  focused?.focus({ preventScroll: true });
  if (selectionStart != null && focused?.value === value) focused.setSelectionRange(selectionStart, selectionEnd);
}

/** A place to drop files, which is also a button that asks for them. */
export function dropZone(title, hint, accept, take, size = "") {
  const picker = h("input", { type: "file", multiple: true, hidden: true, accept });
  picker.addEventListener("change", () => {
    const files = [...picker.files];
    picker.value = "";
    if (files.length) take(files);
  });
  const zone = h(
    "button",
    { type: "button", class: `drop ${size}`, "data-id": "drop", onclick: () => picker.click() },
    h("strong", null, title),
    h("span", null, hint),
  );
  zone.take = take;
  return [zone, picker];
}
