// Sizing: what it aims at and may choose from, beside what it has found.

import { api } from "../core/api.js";
import { card, fold, h, heading, tabs } from "../core/dom.js";
import { chosen, chosenIn } from "../core/navigation.js";
import { atRevision, namesIn, openDraft, refresh, say } from "../core/state.js";
import { tablesIn } from "../core/values.js";
import { fieldOf, fieldsOf, form, projectField, variantOf } from "../forms/fields.js";
import { jobPanel } from "./job_panel.js";
import { segmentName } from "./pile_segments.js";

const USUAL_AIMS = ["target_ratio", "max_types", "pile_methods"];

/** @param {ViewContext} view */
export function sizeView(view) {
  const [aims, prices] = [projectField("sizing"), projectField("prices")];
  const job = jobPanel(view, "size", () => api("POST", `jobs/size?${atRevision()}`, {}));
  const priceForm = [h("p", { class: "help" }, prices.help), form(fieldsOf(prices), ["prices"], { optionalFrom: 0 })];
  return h(
    "div",
    { class: "split long" },
    h(
      "div",
      { class: "pane", "data-id": "size pane" },
      heading(say("size")),
      view.problems.list,
      card(
        say("aims"),
        form(fieldsOf(aims), ["sizing"], { optionalFrom: 0, usual: USUAL_AIMS, without: ["head_depth_m"] }),
      ),
      rangesCard(),
      card(
        null,
        h(
          "details",
          { "data-id": "price list", open: "prices" in openDraft().data },
          h("summary", null, prices.label),
          priceForm,
        ),
      ),
    ),
    h("div", { class: "pane job", "data-id": "size job" }, job.content),
  );
}

function rangesCard() {
  const name = chosenIn("piles");
  if (name === undefined) return null;
  const pile = openDraft().data.piles[name];
  const fields = variantOf(projectField("piles"), pile);
  const [own, segments] = [fieldOf(fields, "sizing"), tablesIn(pile.segments)];
  const unused =
    { screw: /^(enlarge|bell)/, nodular: /^(wing|bell)/, "cast-in-place": /^(wing|enlarge)/ }[pile.method ?? ""] ??
    /^(wing|enlarge|bell)/;
  /** @param {Field} table @param {Path} path @param {FormOptions} [options] */
  const ranges = (table, path, options) =>
    form(fieldsOf(table), [...path, "sizing"], { optionalFrom: path.length, ...options });
  /** @param {Segment} one @param {number} index */
  const segment = (one, index) =>
    h(
      "fieldset",
      null,
      h("legend", null, segmentName(segments, index)),
      ranges(fieldOf(variantOf(fieldOf(fields, "segments"), one), "sizing"), ["piles", name, "segments", index]),
    );
  /** @param {string} one */
  const choose = (one) => {
    chosen.piles = one;
    refresh();
  };
  const bySegment = fold("segment ranges", say("segment_ranges"), segments.map(segment));
  bySegment.open = segments.some((one) => one.sizing);
  return card(
    say("ranges"),
    tabs(namesIn("piles"), name, choose),
    h("p", { class: "help" }, own.help),
    ranges(own, ["piles", name], {
      usual: ["diameter_mm", "tip_depth_m", "count", "only"],
      without: fieldsOf(own)
        .map(({ key }) => key)
        .filter((key) => unused.test(key)),
    }),
    bySegment,
  );
}
