// The form of a pile's segments, with the depth of its tip.

import { button, card, h } from "../core/dom.js";
import { attempt } from "../core/refusals.js";
import { namesIn, openDraft, say, state } from "../core/state.js";
import { change, settled } from "../core/sync.js";
import { placeOf, tablesIn, textOf, typedValue } from "../core/values.js";
import { onTyping } from "../forms/control.js";
import { findField, form, tagOf, variantOf } from "../forms/fields.js";
import { bearingDepth, lengthsOf, moveTip, tipOf } from "./pile_tip.js";

/**
 * 上杭, 中杭 or 下杭, as the server has them for this many segments.
 * @param {Segment[]} segments @param {number} index
 */
export const segmentName = (segments, index) =>
  state.setup.segment_names[segments[0]?.kind === "rc" ? "cast" : "precast"][segments.length - 1]?.[index] ??
  String(index + 1);

/**
 * Keep the keys that a table's new variant knows, and whose values it allows.
 * @param {Field[]} fields @param {Table} values
 */
export function fitTo(fields, values) {
  for (const [key, value] of Object.entries(values)) {
    const field = findField(fields, key);
    if (!field || (field.type === "choice" && !field.is_open && !field.choices?.some(([choice]) => choice === value)))
      delete values[key];
  }
}

/** @param {ViewContext} view @param {Field} field @param {string} name */
export function segmentsCard({ listen }, field, name) {
  const pile = openDraft().data.piles[name];
  const [segments, kind] = [tablesIn(pile.segments), tagOf(field)];
  /** @param {Segment} segment @param {number} index */
  const one = (segment, index) => {
    const stock = () => state.setup.stock[segment.kind ?? ""] ?? state.setup.stock.phc;
    /** @type {FormOptions["special"]} */
    const special = {
      kind: { variant: { table: field, fit: (next) => fitTo(variantOf(field, next), next) } },
      diameter_mm: { offers: () => stock().map(([diameter]) => diameter) },
      wall_mm: { offers: () => stock().find(([diameter]) => diameter === segment.diameter_mm)?.[1] ?? [] },
    };
    const fields = variantOf(field, segment).map((own) => (own.key === kind.key ? kind : own));
    const title = segmentName(segments, index);
    const remove = button(say("remove"), () => change("", () => segments.splice(index, 1)), {
      class: "danger corner",
      "aria-label": `${say("remove")} ${title}`,
      "data-id": `remove segment ${index}`,
    });
    return h(
      "fieldset",
      { class: "segment" },
      h("legend", null, title),
      segments.length > 1 && remove,
      form(fields, ["piles", name, "segments", index], {
        usual: pile.method === "nodular" && segment.kind !== "sc" ? ["node_diameter_mm"] : [],
        without: ["sizing"],
        special,
      }),
    );
  };
  const add = () =>
    change("", () =>
      Object.assign(pile, { segments: [...segments, structuredClone(segments.at(-1) ?? { kind: "steel" })] }),
    );
  return card(
    field.label,
    segments.length > 0 && tipRow(listen, name, pile),
    segments.map(one),
    button(say("add_segment"), add),
  );
}

/**
 * The tip's depth is no key of the project: typing it changes the lengths, and it follows them in turn.
 * @param {Listen} listen @param {string} name @param {Pile} pile
 */
function tipRow(listen, name, pile) {
  const place = placeOf(["piles", name, "tip_depth_m"]);
  const input = h("input", {
    type: "text",
    class: "number",
    inputmode: "decimal",
    "data-id": place,
    value: tipOf(pile),
  });
  let before = lengthsOf(pile); // each key starts from these, so that the 2 of 25 shortens nothing for good
  onTyping(input, () => {
    const depth = typedValue({ type: "number" }, input.value);
    change(place, () => moveTip(pile, typeof depth === "number" ? depth : tipOf(pile, before), before));
  });
  const follow = () => {
    if (document.activeElement !== input) [input.value, before] = [String(tipOf(pile)), lengthsOf(pile)];
    input
      .closest("section")
      ?.querySelectorAll('[data-id$="].length_m"]')
      .forEach((length, at) => {
        if (length !== document.activeElement) length.value = textOf(tablesIn(pile.segments)[at].length_m);
      });
  };
  input.addEventListener("blur", () => input.isConnected && follow());
  listen("change", follow);
  const toBearingLayer = attempt(say("piles"), async () => {
    await settled();
    const depth = await bearingDepth(name, pile);
    if (depth !== null) change("", ({ data }) => moveTip(data.piles[name], depth));
  });
  return h(
    "div",
    { class: "row tip" },
    h("label", { class: "inline" }, h("strong", null, say("tip_depth")), "GL−", input, "m"),
    button(say("to_bearing_layer"), toBearingLayer, { disabled: !namesIn("borings").length }),
  );
}
