// Forms, drawn from the server's description of the input models.

import { fold, h } from "../core/dom.js";
import { openDraft, refresh, say, state } from "../core/state.js";
import { change, markStale } from "../core/sync.js";
import { must, placeOf, setAt, valueAt } from "../core/values.js";
import { listOf } from "../sheet/list.js";
import { shownValue } from "./choices.js";
import { control } from "./control.js";
import { discardedLabels, mayDiscard } from "./discarding.js";

let serial = 0;

/**
 * Where a form's values live. A change with no `place` redraws the page.
 * @type {Store}
 */
export const project = {
  root: () => openDraft().data,
  change: (place, mutate) => change(place, (draft) => mutate(draft.data)),
  composing: markStale,
};

/** @param {Field[]} fields @param {string} key */
export const findField = (fields, key) => fields.find((field) => field.key === key);
/** @param {Field[]} fields @param {string} key */
export const fieldOf = (fields, key) => must(findField(fields, key));
/**
 * The fields of a table, or of a list's rows.
 * @param {Field} field
 */
export const fieldsOf = (field) => must(field.variants)[0];
/** @param {string} key */
export const projectField = (key) => fieldOf(state.setup.project, key);

/**
 * The key that tells a table's variants apart, such as a pile's method, with every choice.
 * @param {Field} field @returns {Field & { choices: Choice[] }}
 */
export function tagOf({ variants }) {
  const own = must(variants).map((fields) => must(fields.find((field) => field.choices?.length === 1)));
  return { ...own[0], choices: own.map((field) => must(field.choices)[0]) };
}

/** @param {Field} table @param {Table} value */
export function variantOf(table, value) {
  const { key, choices } = tagOf(table);
  return must(table.variants)[choices.findIndex(([choice]) => choice === value[key])] ?? fieldsOf(table);
}

/** @param {Field} field */
function hint(field) {
  const [lowest, highest] = field.limits ?? [];
  return (
    field.help || (lowest != null && highest != null && Math.abs(highest) < 1e5 ? say("range", lowest, highest) : "")
  );
}

/**
 * Choose another variant of the table that holds `path`. `fit(table)` makes the rest suit it, if the user agrees.
 * @param {Field} field @param {Path} path @param {Value} value @param {Variant} variant
 */
async function changeVariant(field, path, value, { table, fit }) {
  const [home, key] = [path.slice(0, -1), String(path.at(-1))];
  const old = /** @type {Table} */ (valueAt(project.root(), home));
  const next = { ...structuredClone(old), [key]: value };
  fit(next);
  if (!(await mayDiscard(shownValue(field, value), discardedLabels(variantOf(table, old), old, next, key))))
    return refresh();
  project.change("", (root) => setAt(root, home, next));
}

/**
 * `offers()` gives values to pick from. With `variant`, the value says which variant its table is.
 * @param {Field} field @param {Path} path @param {FieldOptions} [options]
 */
export function labelled(field, path, { store = project, optionalFrom, offers, placeholder, variant } = {}) {
  serial += 1;
  const id = `field-${serial}`;
  const place = placeOf(path);
  const input = control(field, {
    value: valueAt(store.root(), path),
    place: () => place,
    placeholder,
    composing: store.composing,
    set: (value) =>
      variant
        ? changeVariant(field, path, value, variant)
        : store.change(place, (root) => setAt(root, path, value, optionalFrom)),
  });
  input.id = id;
  input.setAttribute("aria-describedby", `${id}-help`);
  offers ??= field.is_open ? () => must(field.choices).map(([, name]) => name) : null;
  const list = offers && h("datalist", { id: `${id}-offers` });
  if (list) {
    input.setAttribute("list", list.id);
    input.addEventListener("focus", () =>
      list.replaceChildren(...must(offers)().map((value) => h("option", { value }))),
    );
  }
  return h(
    "div",
    { class: "field" },
    h(
      "label",
      { for: id },
      field.label,
      (field.required || field.one_of) &&
        h("span", { class: "required", title: say("required") }, field.required ? "*" : "(*)"),
    ),
    h("div", { class: "with-unit" }, input, field.unit && h("span", { class: "unit" }, field.unit), list),
    h("p", { class: "help", id: `${id}-help` }, hint(field)),
  );
}

/**
 * Required fields, the `usual` ones and those with a value are shown. The rest are folded away.
 * @param {Field[]} fields @param {Path} path @param {FormOptions} [options] @returns {Child}
 */
export function form(fields, path, { usual, without = [], special = {}, ...shared } = {}) {
  const store = shared.store ?? project;
  /** @param {Field} field */
  const draw = (field) => {
    const inner = [...path, field.key];
    if (field.type === "list") return listOf(inner, fieldsOf(field));
    if (field.type !== "table") return labelled(field, inner, { ...shared, ...special[field.key] });
    const optionalFrom = shared.optionalFrom ?? (field.required ? undefined : path.length);
    return h(
      "fieldset",
      null,
      h("legend", null, field.label),
      field.help && h("p", { class: "help" }, field.help),
      form(fieldsOf(field), inner, { ...shared, optionalFrom, usual: special[field.key]?.usual }),
    );
  };
  const listed = fields.filter((field) => !without.includes(field.key));
  /** @param {Field} field */
  const isShown = (field) =>
    !usual ||
    field.required ||
    field.one_of ||
    usual.includes(field.key) ||
    valueAt(store.root(), [...path, field.key]) !== undefined;
  const rest = listed.filter((field) => !isShown(field));
  return [
    h("div", { class: "fields" }, listed.filter(isShown).map(draw)),
    rest.length > 0 &&
      fold(
        `more ${placeOf(path)}`,
        rest.length > 1 ? say("more", rest.length) : rest[0].label,
        h("div", { class: "fields" }, rest.map(draw)),
      ),
  ];
}
