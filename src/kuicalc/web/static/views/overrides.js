// The layers of a log, as a table in which any value can be typed over.

import { h } from "../core/dom.js";
import { openDraft, say } from "../core/state.js";
import { placeOf, setAt, tablesIn } from "../core/values.js";
import { headings, inputTable } from "../forms/cells.js";
import { control } from "../forms/control.js";
import { project } from "../forms/fields.js";

/**
 * The log's own values show faintly, and what is typed over them is kept as an override.
 * @param {Profile} profile @param {Path} path @param {Field[]} columns
 */
export function overrideGrid(profile, path, columns) {
  const boring = () => openDraft().data.borings[path[1]];
  /** @param {number} number */
  const indexOf = (number) => tablesIn(boring().overrides).findLastIndex((one) => Number(one.layer) === number);
  /** @param {Profile["layers"][number]} layer @param {number} number @param {Field} field */
  const cell = (layer, number, field) => {
    if (field.key === "bottom_m") return h("span", { class: "fixed" }, layer.bottom_m.toFixed(2));
    const read = layer[field.key];
    const input = control(
      { ...field, required: false },
      {
        value: boring().overrides?.[indexOf(number)]?.[field.key],
        placeholder: typeof read === "number" ? +read.toFixed(1) : read,
        label: say("cell", field.label, number),
        place: () => placeOf([...path, "overrides", indexOf(number), field.key]),
        set: (value) =>
          project.change(`layer ${number} ${field.key}`, () => {
            const list = tablesIn(boring().overrides);
            setAt(list[indexOf(number)] ?? list[list.push({ layer: number }) - 1], [field.key], value);
            const kept = list.filter((one) => Object.keys(one).length > 1);
            setAt(boring(), ["overrides"], kept.length ? kept : undefined);
          }),
      },
    );
    input.dataset.id = `layer ${number} ${field.key}`;
    return input;
  };
  const rows = profile.layers.map((layer, at) =>
    h(
      "tr",
      null,
      h("th", { scope: "row" }, at + 1),
      columns.map((field) => h("td", null, cell(layer, at + 1, field))),
    ),
  );
  return inputTable("overrides", [h("td"), headings(columns)], rows);
}
