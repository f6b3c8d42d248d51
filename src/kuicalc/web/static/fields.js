// Forms, drawn from the server's description of the input models.

import { control } from "./control.js";
import { button, h } from "./dom.js";
import { grid } from "./grid.js";
import { change, markStale, say, state } from "./store.js";
import { placeOf, setAt, tablesIn, valueAt } from "./values.js";

let serial = 0;

/** Where a form's values live. A change with no `place` redraws the page. */
export const project = {
  root: () => state.draft.data,
  change: (place, mutate) => change(place, (draft) => mutate(draft.data)),
  composing: markStale,
};

export const fieldOf = (fields, key) => fields.find((field) => field.key === key);
export const projectField = (key) => fieldOf(state.setup.project, key);

/** The key that tells a table's variants apart, such as a pile's method, with every choice. */
export function tagOf({ variants }) {
  const own = variants.map((fields) => fields.find((field) => field.choices?.length === 1));
  return variants.length > 1 ? { ...own[0], choices: own.map((field) => field.choices[0]) } : null;
}

export function variantOf(table, value) {
  const tag = tagOf(table);
  return table.variants.find((fields) => tag && fieldOf(fields, tag.key).choices[0][0] === value?.[tag.key]) ?? table.variants[0];
}

function hint(field) {
  const [lowest, highest] = field.limits ?? [];
  return field.help || (lowest != null && Math.abs(highest) < 1e5 ? say("range", lowest, highest) : "");
}

/** `offers()` gives values to pick from. With `redraws`, a new value changes the form's shape. */
export function labelled(field, path, { store = project, optionalFrom, offers, placeholder, redraws } = {}) {
  const id = `field-${(serial += 1)}`;
  const place = placeOf(path);
  const input = control(field, {
    value: valueAt(store.root(), path),
    place: () => place,
    placeholder,
    composing: store.composing,
    set: (value) =>
      store.change(redraws ? "" : place, (root) => {
        setAt(root, path, value, optionalFrom);
        redraws?.(root);
      }),
  });
  input.id = id;
  input.setAttribute("aria-describedby", `${id}-help`);
  offers ??= field.is_open ? () => field.choices.map(([, name]) => name) : null;
  const list = offers && h("datalist", { id: `${id}-offers` });
  if (list) {
    input.setAttribute("list", list.id);
    input.addEventListener("focus", () => list.replaceChildren(...offers().map((value) => h("option", { value }))));
  }
  return h(
    "div",
    { class: "field" },
    h("label", { for: id }, field.label, field.required && h("span", { class: "required", title: say("required") }, "*")),
    h("div", { class: "with-unit" }, input, field.unit && h("span", { class: "unit" }, field.unit), list),
    h("p", { class: "help", id: `${id}-help` }, hint(field)),
  );
}

/** Required fields, the `usual` ones and those with a value are shown. The rest are folded away. */
export function form(fields, path, { usual, without = [], special = {}, ...shared } = {}) {
  const store = shared.store ?? project;
  const draw = (field) => {
    const inner = [...path, field.key];
    if (field.type === "list") return listOf(field, inner);
    if (field.type !== "table") return labelled(field, inner, { ...shared, ...special[field.key] });
    const optionalFrom = shared.optionalFrom ?? (field.required ? undefined : path.length);
    return h("fieldset", null, h("legend", null, field.label), field.help && h("p", { class: "help" }, field.help), form(field.variants[0], inner, { ...shared, optionalFrom }));
  };
  const listed = fields.filter((field) => !without.includes(field.key));
  const isShown = (field) => !usual || field.required || usual.includes(field.key) || valueAt(store.root(), [...path, field.key]) !== undefined;
  const rest = listed.filter((field) => !isShown(field));
  return [
    h("div", { class: "fields" }, listed.filter(isShown).map(draw)),
    rest.length > 0 &&
      h("details", { "data-id": `more ${placeOf(path)}` }, h("summary", null, say("more", rest.length)), h("div", { class: "fields" }, rest.map(draw))),
  ];
}

/** A list of like tables, as a grid. */
export function listOf(field, path, columns = field.variants[0]) {
  const rows = () => tablesIn(valueAt(project.root(), path));
  const edit = (place, mutate) =>
    project.change(place, (root) => {
      const list = rows();
      mutate(list);
      setAt(root, path, list.length ? list : undefined);
    });
  return grid({ id: placeOf(path), columns, rows: rows(), edit, place: (row, key) => placeOf([...path, row, key]), newRow: () => ({}) });
}

/** A tab for each boring or pile type. */
export const tabs = (names, current, choose, ...more) =>
  h("div", { class: "tabs" }, names.map((name) => button(name, () => choose(name), { "aria-pressed": String(name === current), "data-id": `tab ${name}` })), more);

/** Renames a case, a boring or a pile type, and whatever refers to it. */
export function nameInput(group, name, renamed = () => {}) {
  const input = h("input", { type: "text", autocomplete: "off", "aria-label": say("name"), "data-id": `name ${group} ${Object.keys(state.draft.data[group]).indexOf(name)}` });
  input.value = name;
  input.place = () => `${group}.${name}`;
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
      renamed(next);
      change("", (draft) => rename(draft, group, name, next));
    }),
  );
  return input;
}

function rename({ data, loads }, group, name, next) {
  data[group] = Object.fromEntries(Object.entries(data[group]).map(([key, value]) => [key === name ? next : key, value]));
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
