// Borings: drop a log in, see its column, and correct its layers.

import { api, Refusal, upload } from "../core/api.js";
import { ask, button, card, checkbox, dropZone, fold, h, heading, put, redraw, tabs, working } from "../core/dom.js";
import { chosen, chosenIn } from "../core/navigation.js";
import { attempt, latestOnly } from "../core/refusals.js";
import { listed, namesIn, openDraft, refresh, say, state } from "../core/state.js";
import { fillObvious } from "../core/supports.js";
import { change, settled } from "../core/sync.js";
import { freeName, must, placeOf, setAt, tablesIn, textOf } from "../core/values.js";
import { fieldOf, fieldsOf, form, projectField } from "../forms/fields.js";
import { nameRow, newName } from "../forms/names.js";
import { listOf } from "../sheet/list.js";
import { overrideGrid } from "./overrides.js";

const USUAL = ["bottom_m", "name", "soil", "n", "qu_kpa", "fines_percent", "unit_weight_kn_m3"];
const LOG_KEYS = ["log", "hole", "soil_tests", "soil_tests_hole"];
const TABLE_KEYS = ["layers_sheet", "layers_range", "layers_unit"];
/** @type {Map<string, string | undefined>} */
const accounts = new Map(); // of dropped tables, by boring
let showsAll = false;

/** @param {Table} values */
const readBoring = (values) => api("POST", "boring", { values });
const boringFields = () => fieldsOf(projectField("borings"));

/**
 * The soil column, from the server's SVG.
 * @param {string} markup
 */
export const column = (markup) =>
  Object.assign(h("div", { class: "column", role: "group", "aria-label": say("column") }), { innerHTML: markup });

/**
 * Each of `made` is a name and its values. Those that are `replacing` keep their names, and others get free ones.
 * @param {[string, Boring][]} made @param {string} [account] @param {(Replacement | null)[]} [replacing]
 */
const add = (made, account, replacing = []) =>
  change("", ({ data, loads }) => {
    for (const [at, [name, own]] of made.entries()) {
      const values = replacing[at]?.values ?? own;
      chosen.borings = replacing[at]?.name ?? freeName(namesIn("borings"), name, false);
      data.borings[chosen.borings] = values;
      accounts.set(`${state.status.opening} ${chosen.borings}`, values.layers && account);
    }
    fillObvious(loads);
  });

/**
 * Resolves to "replace", "add" or "". Holes of two surveys may share a name, so only the user can tell.
 * @param {Replacement[]} replacements
 */
function askToReplace(replacements) {
  const content = [
    h("p", null, say("same_boring_text", listed(replacements.map(({ name }) => name)))),
    replacements.map(({ name, lost }) => lost > 0 && h("p", { class: "caution" }, say("overrides_lost", name, lost))),
  ];
  return ask(say("same_boring"), content, [
    ["replace", say("replace")],
    ["add", say("add_as_another")],
    ["", say("cancel")],
  ]);
}

/** @param {File[]} files */
export const takeBorings = (files) =>
  attempt(say("upload_failed"), async () => {
    await settled();
    const found = await upload("borings", files);
    const name = chosenIn("borings");
    if (found.soil_tests && !(name && openDraft().data.borings[name].log)) throw new Refusal({ word: "log_first" });
    const again = found.replacements.filter(Boolean);
    const way = again.length ? await askToReplace(again) : "add";
    if (!way) return;
    if (found.soil_tests)
      change("", ({ data }) => setAt(data, ["borings", must(name), "soil_tests"], found.soil_tests));
    if (found.borings.length) add(found.borings, found.account, way === "replace" ? found.replacements : []);
  })();

/** @param {ViewContext} view */
export function groundView(view) {
  const name = chosenIn("borings");
  const zone = dropZone(
    say("drop_boring"),
    say("drop_boring_text"),
    ".xml,.zip,.csv,.xlsx,.xls",
    takeBorings,
    name === undefined ? "large" : "",
  );
  const typeIn = button(
    say("type_layers"),
    attempt(say("ground"), async () => add([[await newName("borings", "B"), { layers: [{}] }]])),
  );
  if (name === undefined)
    return h(
      "div",
      { class: "pane narrow" },
      h("h1", null, say("ground")),
      h("p", { class: "lead" }, say("ground_text")),
      zone,
      h("div", { class: "row" }, typeIn),
    );

  const [boring, path] = [openDraft().data.borings[name], ["borings", name]];
  const [drawing, notes] = [h("div", { class: "drawing" }), h("ul", { class: "notes" })];
  const latest = latestOnly();
  /** @param {Profile} profile */
  const show = (profile) => {
    put(drawing, column(profile.column));
    drawing.classList.remove("stale");
    put(
      notes,
      profile.warnings.map((warning) => h("li", null, warning)),
    );
  };
  const draw = () => latest(readBoring(boring), show, () => drawing.classList.add("stale"));
  draw();
  view.listen("stored", draw);

  /** @param {string} one */
  const choose = (one) => {
    chosen.borings = one;
    refresh();
  };
  const fileKeys = boring.log === undefined ? TABLE_KEYS : LOG_KEYS;
  const account = accounts.get(`${state.status.opening} ${name}`);
  const placing = ["collar_level_m", "x_m", "y_m"];
  const isPlaced =
    namesIn("borings").length > 1 || "ground_level_m" in openDraft().data || placing.some((key) => key in boring);
  return h(
    "div",
    { class: "split ground" },
    h(
      "div",
      { class: "pane", "data-id": "ground pane" },
      heading(say("ground"), tabs(namesIn("borings"), name, choose), view.next),
      view.problems.list,
      card(
        null,
        nameRow("borings", name),
        form(boringFields(), path, {
          usual: ["water_depth_m", "rock_as", "settling"],
          without: ["layers", "overrides", ...placing, ...LOG_KEYS, ...TABLE_KEYS],
        }),
        h(
          "details",
          { "data-id": "placing", open: isPlaced },
          h("summary", null, say("placing")),
          h(
            "div",
            { class: "fields joined" },
            form([projectField("ground_level_m")], []),
            form(
              placing.map((key) => fieldOf(boringFields(), key)),
              path,
            ),
          ),
        ),
        (boring.log !== undefined || typeof boring.layers === "string") &&
          fold(
            "files",
            say("files"),
            form(
              fileKeys.map((key) => fieldOf(boringFields(), key)),
              path,
            ),
          ),
        notes,
        account &&
          h("details", { open: true, "data-id": "account" }, h("summary", null, say("tables")), working(account)),
      ),
      layersCard(view, boring, path),
      h("div", { class: "row" }, zone, typeIn),
    ),
    h("aside", null, drawing),
  );
}

/** @param {ViewContext} view @param {Boring} boring @param {Path} path */
function layersCard({ listen, problems }, boring, path) {
  const fields = fieldsOf(fieldOf(boringFields(), "layers"));
  const isTyped = !boring.log && typeof boring.layers !== "string";
  /** @param {Field} field */
  const isUsed = ({ key }) => [...tablesIn(boring.layers), ...tablesIn(boring.overrides)].some((layer) => key in layer);
  const columns = [
    ...USUAL.map((key) => fieldOf(fields, key)),
    ...fields.filter((field) => !USUAL.includes(field.key) && (showsAll || isUsed(field))),
  ];
  const layers = h("div", { "data-id": isTyped ? null : placeOf([...path, "layers"]) });
  const latest = latestOnly();
  let source = "";
  const drawOverrides = () => {
    const files = Object.fromEntries(["layers", ...LOG_KEYS, ...TABLE_KEYS].map((key) => [key, boring[key]]));
    if (source === JSON.stringify(files)) return;
    source = JSON.stringify(files);
    latest(readBoring(files), (profile) => {
      const water = layers.closest(".pane")?.querySelector('[data-id$=".water_depth_m"]');
      if (water) water.placeholder = textOf(profile.water_depth_m);
      redraw(layers, () => overrideGrid(profile, path, columns));
      problems.show();
    });
  };
  if (isTyped) put(layers, listOf([...path, "layers"], columns));
  else {
    drawOverrides();
    listen("stored", drawOverrides);
  }
  /** @param {boolean} wanted */
  const showAll = (wanted) => {
    showsAll = wanted;
    refresh();
  };
  return card(
    say("layers"),
    h(
      "div",
      { class: "row" },
      h("p", { class: "help grow" }, say(isTyped ? "typed_layers_text" : "overrides_text")),
      checkbox(say("all_columns"), showsAll, showAll),
    ),
    layers,
  );
}
