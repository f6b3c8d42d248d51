// Pile types: their forms, their drawing, and their ratios as they stand.

import { api } from "./api.js";
import { button, card, h, put, working } from "./dom.js";
import { fieldOf, form, nameInput, projectField, tabs, tagOf, variantOf } from "./fields.js";
import { column } from "./ground.js";
import { isWorse, select } from "./results.js";
import { change, latestOnly, refresh, say, state } from "./store.js";
import { freeName, tablesIn } from "./values.js";

const USUAL = [
  "spacing_mm", "corrosion_mm", "plug_ratio", "grout", "fixity", "bars", "bar_circle_mm", "bar_grade", "kappa", "lambda", "mu", "reaction",
  "bell_diameter_mm", "construction", "wing_diameter_mm", "base_diameter_mm", "tip_area_m2", "alpha", "beta", "gamma", "push_long_kn", "push_short_kn",
];
const NOT_IN_CAST = ["corrosion_mm", "fixity", "bars", "bar_circle_mm", "bar_grade"];
const USUAL_ON_STEEL = ["inner_rings", "ring_thickness_mm", "weld_leg_mm", "weld_strength_mpa", "infill_length_mm"];
let current;
let showsDetails = false;

/** Keep the keys that the new variant knows, and whose values it allows. */
function fitTo(fields, values) {
  for (const [key, value] of Object.entries(values)) {
    const field = fieldOf(fields, key);
    if (!field || (field.choices && !field.choices.some(([choice]) => choice === value))) delete values[key];
  }
}

export function pilesView(view) {
  const { piles } = state.draft.data;
  const names = Object.keys(piles);
  if (!names.includes(current)) [current] = names;
  const table = projectField("piles");
  const method = tagOf(table);
  const add = (values) =>
    change("", ({ data, loads }) => {
      data.piles[(current = freeName(names, "P"))] = structuredClone(values);
      if (!names.length) for (const row of loads) row.pile ??= current;
    });
  const tiles = h("div", { class: "tiles" }, method.choices.map(([value, label]) =>
    h("button", { type: "button", class: "tile", onclick: () => add(state.setup.presets[value]) }, h("strong", null, label), h("span", null, say(`method_${value}`)))));
  if (!current) return h("div", { class: "pane narrow" }, h("h1", null, say("piles")), h("p", { class: "lead" }, say("piles_text")), tiles);

  const [name, pile, path] = [current, piles[current], ["piles", current]];
  const fields = variantOf(table, pile);
  const newMethod = () => {
    const wanted = variantOf(table, pile);
    fitTo(wanted, pile);
    const preset = structuredClone(state.setup.presets[pile.method]);
    if (pile.certificate && fieldOf(wanted, "certificate")) fitTo(fieldOf(wanted, "certificate").variants[0], pile.certificate);
    // A precast body and head mean nothing to a cast-in-place pile, and the other way round.
    if (pile.method !== "certified" && (pile.segments?.[0]?.kind === "rc") !== (pile.method === "cast-in-place")) Object.assign(pile, { segments: preset.segments, head: preset.head });
    for (const { key, required } of wanted) if (required) pile[key] ??= preset[key];
  };
  const parts = ["certificate", "wing", "head"].map((key) => fieldOf(fields, key)).filter(Boolean);
  const usualKeys = USUAL.filter((key) => pile.segments?.[0]?.kind !== "rc" || !NOT_IN_CAST.includes(key));
  const usual = (part) => [...usualKeys, ...(part.key === "head" && pile.segments?.[0]?.kind === "steel" ? USUAL_ON_STEEL : [])];
  const partCard = (part) => card(part.label, part.help && h("p", { class: "help" }, part.help), form(part.variants[0], [...path, part.key], { usual: usual(part) }));
  const general = fields.filter((field) => !["table", "list"].includes(field.type)).map((field) => (field.key === method.key ? method : field));
  return h(
    "div",
    { class: "split piles" },
    h(
      "div",
      { class: "pane", "data-id": "piles pane" },
      h("div", { class: "heading" }, h("h1", null, say("piles")), tabs(names, name, (one) => refresh((current = one))), view.next),
      view.problems.list,
      card(
        null,
        h("div", { class: "row" }, h("label", { class: "inline" }, say("name"), nameInput("piles", name, (one) => (current = one))), h("span", { class: "grow" }),
          button(say("duplicate"), () => add(pile)), button(say("remove"), () => change("", ({ data }) => delete data.piles[name]), { class: "danger" })),
        form(general, path, { usual: usualKeys, special: { method: { redraws: newMethod } } }),
      ),
      parts.filter((part) => part.key === "certificate").map(partCard),
      segmentsCard(fieldOf(fields, "segments"), pile, [...path, "segments"]),
      parts.filter((part) => part.key !== "certificate").map(partCard),
      card(say("add_pile"), tiles),
    ),
    h("aside", null, drawing(view, name), ratios(view, name)),
  );
}

function segmentsCard(field, pile, path) {
  const segments = tablesIn(pile.segments);
  const kind = tagOf(field);
  const one = (segment, index) => {
    const stock = () => state.setup.stock[segment.kind] ?? state.setup.stock.phc;
    const special = {
      kind: { redraws: () => fitTo(variantOf(field, segment), segment) },
      diameter_mm: { offers: () => stock().map(([diameter]) => diameter) },
      wall_mm: { offers: () => stock().find(([diameter]) => diameter === segment.diameter_mm)?.[1] ?? [] },
    };
    const fields = variantOf(field, segment).map((own) => (own.key === kind.key ? kind : own));
    return h(
      "fieldset",
      { class: "segment" },
      h("legend", null, say("segment", index + 1)),
      segments.length > 1 &&
        button(say("remove"), () => change("", () => segments.splice(index, 1)), { class: "danger corner", "aria-label": `${say("remove")} ${say("segment", index + 1)}`, "data-id": `remove segment ${index}` }),
      form(fields, [...path, index], { usual: pile.method === "nodular" ? ["node_diameter_mm"] : [], without: ["sizing"], special }),
    );
  };
  const add = () => change("", () => (pile.segments = [...segments, structuredClone(segments.at(-1) ?? { kind: "steel" })]));
  return card(field.label, segments.map(one), button(say("add_segment"), add));
}

function drawing({ listen }, name) {
  const { data, loads } = state.draft;
  const hole = loads.find((row) => row.pile === name)?.boring ?? Object.keys(data.borings)[0];
  const boring = data.borings[hole];
  const picture = h("div", { class: "drawing", "data-id": "pile drawing" });
  const latest = latestOnly();
  const inGround = () =>
    latest(api("POST", "column", { name, pile: data.piles[name], boring }), ({ svg }) => put(picture, column(svg)));
  const details = () =>
    latest(api("POST", "drawings", { values: data.piles[name] }), ({ html }) => {
      put(picture, working(html));
      picture.classList.remove("stale");
    });
  if (showsDetails) {
    details();
    listen("change", () => picture.classList.add("stale"));
    listen("result", details);
  } else {
    inGround();
    listen("change", inGround);
  }
  const titles = [say("in_ground"), say("details")];
  return h("div", { class: showsDetails ? "figure wide" : "figure" }, tabs(titles, titles[+showsDetails], (title) => refresh((showsDetails = title === titles[1]))), picture);
}

function ratios({ listen, go }, name) {
  const list = h("div", { class: "ratios result" });
  const draw = () => {
    const rows = state.result?.rows.filter((row) => row.pile === name) ?? [];
    const bars = (state.result?.checks ?? []).map(([check, title], at) => {
      const row = rows.reduce((worst, one) => (one.cells[at] && (!worst || isWorse(one.cells[at], worst.cells[at])) ? one : worst), null);
      const cell = row?.cells[at];
      return cell && h("button", { type: "button", class: `bar ${cell.verdict}`, style: `--ratio: ${Math.min(cell.ratio ?? 1, 1)}`, onclick: () => go("results", select(row.support, check)) },
        h("span", null, title), h("b", null, cell.verdict === "ng" && cell.ratio ? `NG ${cell.text}` : cell.text));
    });
    put(list, h("h2", null, say("ratios")), rows.length ? bars : h("p", { class: "help" }, say(state.result ? "pile_unused" : "ratios_wait")));
  };
  draw();
  listen("result", draw);
  return !showsDetails && list;
}
