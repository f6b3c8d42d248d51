// Borings: drop a log in, see its column, and correct its layers.

import { Refusal, api, upload } from "./api.js";
import { control } from "./control.js";
import { button, card, dropZone, h, put, redraw, working } from "./dom.js";
import { fieldOf, form, listOf, nameInput, project, projectField, tabs } from "./fields.js";
import { headings, moveByKey } from "./grid.js";
import { attempt, change, latestOnly, refresh, say, state } from "./store.js";
import { freeName, placeOf, setAt, tablesIn } from "./values.js";

const USUAL = ["bottom_m", "name", "soil", "n", "qu_kpa", "fines_percent", "unit_weight_kn_m3"];
const accounts = new WeakMap(); // of dropped tables, by boring
let current;
let showsAll = false;

const readBoring = (values) => api("POST", "boring", { values });
const layerFields = () => fieldOf(projectField("borings").variants[0], "layers").variants[0];

/** The soil column, from the server's SVG. */
export const column = (markup) => Object.assign(h("div", { class: "column", role: "img", "aria-label": say("column") }), { innerHTML: markup });

export function groundView({ listen, problems, next }) {
  const { borings } = state.draft.data;
  const names = Object.keys(borings);
  if (!names.includes(current)) [current] = names;
  const add = (made) =>
    change("", ({ data, loads }) => {
      for (const [name, values] of made) data.borings[(current = freeName(Object.keys(data.borings), name, false))] = values;
      if (Object.keys(data.borings).length === 1) for (const row of loads) row.boring ??= current;
    });
  const take = attempt(say("upload_failed"), async (files) => {
    const found = await upload("borings", files);
    if (found.soil_tests && borings[current]?.log) change("", ({ data }) => (data.borings[current].soil_tests = found.soil_tests));
    else if (found.soil_tests) throw new Refusal({ word: "log_first" });
    if (found.borings.length) add(found.borings);
    if (found.account) accounts.set(state.draft.data.borings[current], found.account);
    if (found.account) refresh();
  });
  const zone = dropZone(say("drop_boring"), say("drop_boring_text"), ".xml,.zip,.csv,.xlsx,.xls", take, !current);
  const typeIn = button(say("type_layers"), () => add([[freeName(names, "B"), { layers: [{}] }]]));
  if (!current) return h("div", { class: "pane narrow" }, h("h1", null, say("ground")), h("p", { class: "lead" }, say("ground_text")), zone, h("div", { class: "row" }, typeIn));

  const [name, boring, path] = [current, borings[current], ["borings", current]];
  const isTyped = !boring.log && typeof boring.layers !== "string";
  const [drawing, notes, layers] = [h("div", { class: "drawing" }), h("ul", { class: "notes" }), h("div")];
  const latest = latestOnly();
  const draw = () =>
    latest(
      readBoring(borings[name]),
      (profile) => {
        put(drawing, column(profile.column));
        drawing.classList.remove("stale");
        put(notes, profile.warnings.map((warning) => h("li", null, warning)));
      },
      () => drawing.classList.add("stale"),
    );
  draw();
  listen("result", draw);

  const fields = layerFields();
  const columns = [...USUAL.map((key) => fieldOf(fields, key)), ...fields.filter((field) => showsAll && !USUAL.includes(field.key))];
  if (isTyped) put(layers, listOf(null, [...path, "layers"], columns));
  else {
    const asRead = latestOnly();
    let source;
    const drawOverrides = () => {
      const { overrides, water_depth_m, rock_as, collar_level_m, x_m, y_m, settling, settling_depth_m, bedrock_depth_m, non_liquefying_tests_m, ...files } = borings[name];
      if (source === (source = JSON.stringify(files))) return;
      asRead(readBoring(files), (profile) => {
        const water = layers.closest(".pane")?.querySelector('[data-id$=".water_depth_m"]');
        if (water) water.placeholder = profile.water_depth_m ?? "";
        redraw(layers, () => overrideGrid(profile, path, columns));
        problems.show();
      });
    };
    drawOverrides();
    listen("result", drawOverrides);
  }
  const toggle = h("input", { type: "checkbox", checked: showsAll, "data-id": "all columns", onchange: () => refresh((showsAll = !showsAll)) });
  const [logKeys, tableKeys] = [["log", "hole", "soil_tests", "soil_tests_hole"], ["layers_sheet", "layers_range", "layers_unit"]];
  const fileKeys = boring.log === undefined ? tableKeys : logKeys;
  return h(
    "div",
    { class: "split ground" },
    h(
      "div",
      { class: "pane", "data-id": "ground pane" },
      h("div", { class: "heading" }, h("h1", null, say("ground")), tabs(names, name, (one) => refresh((current = one))), next),
      problems.list,
      card(
        null,
        h("div", { class: "row" }, h("label", { class: "inline" }, say("name"), nameInput("borings", name, (one) => (current = one))), h("span", { class: "grow" }),
          button(say("remove"), () => change("", ({ data }) => delete data.borings[name]), { class: "danger" })),
        form(projectField("borings").variants[0], path, { usual: ["water_depth_m", "rock_as", "settling"], without: ["layers", "overrides", ...logKeys, ...tableKeys] }),
        (boring.log !== undefined || typeof boring.layers === "string") &&
          h("details", { "data-id": "files" }, h("summary", null, say("files")), form(fileKeys.map((key) => fieldOf(projectField("borings").variants[0], key)), path)),
        notes,
        accounts.has(boring) && h("details", { open: true, "data-id": "account" }, h("summary", null, say("tables")), working(accounts.get(boring))),
      ),
      card(
        say("layers"),
        h("div", { class: "row" }, h("p", { class: "help grow" }, say(isTyped ? "typed_layers_text" : "overrides_text")), h("label", { class: "inline" }, toggle, say("all_columns"))),
        layers,
      ),
      h("div", { class: "row" }, zone, typeIn),
    ),
    h("aside", null, drawing),
  );
}

/** The log's own values show faintly, and what is typed over them is kept as an override. */
function overrideGrid(profile, path, columns) {
  const boring = () => project.root().borings[path[1]];
  const indexOf = (number) => tablesIn(boring().overrides).findLastIndex((one) => Number(one.layer) === number);
  const cell = (layer, number, field) => {
    if (field.key === "bottom_m") return h("span", { class: "fixed" }, layer.bottom_m.toFixed(2));
    const input = control({ ...field, required: false }, {
      value: boring().overrides?.[indexOf(number)]?.[field.key],
      placeholder: typeof layer[field.key] === "number" ? +layer[field.key].toFixed(1) : layer[field.key],
      label: say("cell", field.label, number),
      place: () => placeOf([...path, "overrides", indexOf(number), field.key]),
      set: (value) =>
        project.change(`layer ${number} ${field.key}`, () => {
          const list = tablesIn(boring().overrides);
          setAt(list[indexOf(number)] ?? list[list.push({ layer: number }) - 1], [field.key], value);
          const kept = list.filter((one) => Object.keys(one).length > 1);
          setAt(boring(), ["overrides"], kept.length ? kept : undefined);
        }),
    });
    input.dataset.id = `layer ${number} ${field.key}`;
    return input;
  };
  const rows = profile.layers.map((layer, at) => h("tr", null, h("th", { scope: "row" }, at + 1), columns.map((field) => h("td", null, cell(layer, at + 1, field)))));
  return h("div", { class: "grid overrides", onkeydown: moveByKey },
    h("div", { class: "scroll" }, h("table", null, h("thead", null, h("tr", null, h("td"), headings(columns))), h("tbody", null, rows))));
}
