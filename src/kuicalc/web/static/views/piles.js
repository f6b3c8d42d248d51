// Pile types: their forms, their drawing, and their ratios as they stand.

import { api } from "../core/api.js";
import { ask, button, card, h, heading, put, tabs } from "../core/dom.js";
import { rowsOf } from "../core/marks.js";
import { chosen, chosenIn } from "../core/navigation.js";
import { attempt } from "../core/refusals.js";
import { namesIn, openDraft, refresh, say, state } from "../core/state.js";
import { fillObvious } from "../core/supports.js";
import { change, settled } from "../core/sync.js";
import { must, setAt } from "../core/values.js";
import { fieldOf, fieldsOf, findField, form, projectField, tagOf, variantOf } from "../forms/fields.js";
import { nameRow, newName } from "../forms/names.js";
import { pileDrawing, showsDetails } from "./pile_drawing.js";
import { fitTo, segmentsCard } from "./pile_segments.js";
import { bearingDepth, moveTip } from "./pile_tip.js";
import { ratioBars } from "./ratio_bars.js";

const USUAL = [
  "spacing_mm",
  "plug_ratio",
  "bars",
  "bar_circle_mm",
  "bar_grade",
  "kappa",
  "lambda",
  "mu",
  "bell_diameter_mm",
  "construction",
  "wing_diameter_mm",
  "base_diameter_mm",
  "tip_area_m2",
  "alpha",
  "beta",
  "gamma",
  "push_long_kn",
  "push_short_kn",
];
const NOT_IN_CAST = ["bars", "bar_circle_mm", "bar_grade"];
const USUAL_ON_STEEL = ["inner_rings", "ring_thickness_mm", "weld_leg_mm", "weld_strength_mpa", "infill_length_mm"];
/** @type {WeakSet<Pile>} */
const completed = new WeakSet(); // piles that were given typical values, which the engineer must look over

/** @param {(method: string) => unknown} choose */
const methodTiles = (choose) =>
  h(
    "div",
    { class: "tiles" },
    tagOf(projectField("piles")).choices.map(([value, label]) =>
      h(
        "button",
        {
          type: "button",
          class: "tile",
          "data-id": `method ${value}`,
          onclick: attempt(say("piles"), () => choose(value)),
        },
        h("strong", null, label),
        h("span", null, say(`method_${value}`)),
      ),
    ),
  );

/** @param {Pile} pile */
async function add(pile) {
  const name = await newName("piles", "P");
  chosen.piles = name;
  change("", ({ data, loads }) => {
    data.piles[name] = pile;
    fillObvious(loads);
  });
}

/**
 * A new type has typical sizes, and its tip in the bearing layer.
 * @param {string} method
 */
async function addNew(method) {
  const pile = structuredClone(state.setup.presets[method]);
  await settled();
  const depth = namesIn("borings").length ? await bearingDepth("", pile) : null;
  if (depth !== null) moveTip(pile, depth);
  await add(pile);
}

async function askMethod() {
  const tiles = methodTiles((method) => tiles.closest("dialog")?.close(method));
  const method = await ask(
    say("add_pile"),
    [h("p", { class: "help" }, say("piles_text")), tiles],
    [["", say("cancel")]],
    { class: "wide choosing" },
  );
  if (method) await addNew(method);
}

/**
 * An imported type has sizes but no method. It keeps them all, and what it lacks is filled in.
 * @param {string} name @param {string} method
 */
async function complete(name, method) {
  const pile = await api("POST", `pile/typical?method=${method}`, { name, pile: openDraft().data.piles[name] });
  completed.add(pile);
  change("", ({ data }) => setAt(data, ["piles", name], pile));
}

/**
 * After a change of method, keep what the new one knows, and fill in what it requires.
 * @param {Pile} pile
 */
function fitToMethod(pile) {
  const wanted = variantOf(projectField("piles"), pile);
  const preset = structuredClone(state.setup.presets[must(pile.method)]);
  fitTo(wanted, pile);
  if (pile.certificate) fitTo(fieldsOf(fieldOf(wanted, "certificate")), pile.certificate);
  // A precast body and head mean nothing to a cast-in-place pile, and the other way round.
  if (pile.method !== "certified" && (pile.segments?.[0]?.kind === "rc") !== (pile.method === "cast-in-place"))
    Object.assign(pile, { segments: preset.segments, head: preset.head });
  for (const { key, required } of wanted) if (required) pile[key] ??= preset[key];
}

/** @param {ViewContext} view */
export function pilesView(view) {
  const name = chosenIn("piles");
  if (name === undefined)
    return h(
      "div",
      { class: "pane narrow" },
      h("h1", null, say("piles")),
      h("p", { class: "lead" }, say("piles_text")),
      methodTiles(addNew),
    );

  const pile = openDraft().data.piles[name];
  /** @param {string} one */
  const choose = (one) => {
    chosen.piles = one;
    refresh();
  };
  const names = nameRow("piles", name, () => add(structuredClone(pile)));
  const adder = button("+", attempt(say("piles"), askMethod), {
    "aria-label": say("add_pile"),
    title: say("add_pile"),
    "data-id": "add pile",
  });
  const withoutMethod = () =>
    card(
      null,
      names,
      h("p", { "data-answers": `piles.${name}` }, say("choose_method")),
      methodTiles((method) => complete(name, method)),
    );
  return h(
    "div",
    { class: "split piles" },
    h(
      "div",
      { class: "pane", "data-id": "piles pane" },
      heading(say("piles"), tabs(namesIn("piles"), name, choose, adder), view.next),
      view.problems.list,
      completed.has(pile) && h("p", { class: "caution" }, say("typical_values")),
      pile.method === undefined ? withoutMethod() : forms(view, name, names),
    ),
    h("aside", null, pileDrawing(view, name), !showsDetails() && ratios(view, name)),
  );
}

/** @param {ViewContext} view @param {string} name @param {Child} names */
function forms(view, name, names) {
  const [table, pile, path] = [projectField("piles"), openDraft().data.piles[name], ["piles", name]];
  const [fields, method, kind] = [variantOf(table, pile), tagOf(table), pile.segments?.[0]?.kind];
  const usual = [
    ...USUAL.filter((key) => kind !== "rc" || !NOT_IN_CAST.includes(key)),
    ...(kind === "steel" ? USUAL_ON_STEEL : []),
  ];
  /** @param {string} key */
  const part = (key) => {
    const field = findField(fields, key);
    const own = key === "wing" ? ["reaction"] : usual;
    return (
      field &&
      card(
        field.label,
        field.help && h("p", { class: "help" }, field.help),
        form(fieldsOf(field), [...path, key], { usual: own }),
      )
    );
  };
  const general = fields
    .filter((field) => !["table", "list"].includes(field.type))
    .map((field) => (field.key === method.key ? method : field));
  return [
    card(null, names, form(general, path, { usual, special: { method: { variant: { table, fit: fitToMethod } } } })),
    part("certificate"),
    segmentsCard(view, fieldOf(fields, "segments"), name),
    part("wing"),
    part("head"),
  ];
}

/** @param {ViewContext} view @param {string} name */
function ratios({ listen }, name) {
  const list = h("div", { class: "ratios result" });
  const draw = () => {
    const rows = state.result ? rowsOf(state.result).filter((row) => row.pile === name) : [];
    put(
      list,
      h("h2", null, say("ratios")),
      rows.length
        ? ratioBars(must(state.result), rows)
        : h("p", { class: "help" }, say(state.result ? "pile_unused" : "ratios_wait")),
    );
  };
  draw();
  listen("result", draw);
  return list;
}
