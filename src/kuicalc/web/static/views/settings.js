// The building, the report's cover, what the engineer accepts, the lateral analysis, and the coefficients.

import { card, h, heading } from "../core/dom.js";
import { say, state } from "../core/state.js";
import { form, projectField } from "../forms/fields.js";

const ELSEWHERE = /^(format|title|imported|ground_level_m|loads(_.*)?)$/;
const USUAL_ON_THE_COVER = ["job_number", "firm", "engineer", "chapter_prefix", "first_page"];

export function settingsView({ problems }) {
  const general = state.setup.project.filter(
    ({ key, type }) => !["table", "named", "list"].includes(type) && !ELSEWHERE.test(key),
  );
  const table = (key, usual, kind) => {
    const { label, help, variants } = projectField(key);
    return card(
      label,
      help && h("p", { class: "help" }, help),
      h("div", { class: kind }, form(variants[0], [key], { optionalFrom: 0, usual })),
    );
  };
  return h(
    "div",
    { class: "pane", "data-id": "settings pane" },
    heading(say("settings")),
    problems.list,
    card(say("building"), form(general, [], { usual: ["aspect_ratio", "zone_factor", "language"] })),
    table("report", USUAL_ON_THE_COVER, "cover"),
    table("accepted", state.result?.open_checks ?? [], "reasons"),
    table("lateral", ["soil"]),
    table("coefficients", []),
  );
}
