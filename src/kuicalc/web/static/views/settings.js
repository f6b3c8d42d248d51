// The building, the report's cover, what the engineer accepts, the lateral analysis, and the coefficients.

import { card, h, heading } from "../core/dom.js";
import { say, state } from "../core/state.js";
import { fieldsOf, form, projectField } from "../forms/fields.js";
import { acceptancesCard } from "./acceptance.js";

const ELSEWHERE = /^(format|title|imported|ground_level_m|loads(_.*)?)$/;
const USUAL_ON_THE_COVER = ["job_number", "firm", "engineer", "chapter_prefix", "first_page"];

/** @param {ViewContext} view */
export function settingsView({ problems }) {
  const general = state.setup.project.filter(
    ({ key, type }) => !["table", "named", "list"].includes(type) && !ELSEWHERE.test(key),
  );
  /** @param {string} key @param {string[]} usual @param {string} [kind] */
  const table = (key, usual, kind) => {
    const field = projectField(key);
    const { label, help } = field;
    return card(
      label,
      help && h("p", { class: "help" }, help),
      h("div", { class: kind }, form(fieldsOf(field), [key], { optionalFrom: 0, usual })),
    );
  };
  return h(
    "div",
    { class: "pane", "data-id": "settings pane" },
    heading(say("settings")),
    problems.list,
    card(say("building"), form(general, [], { usual: ["aspect_ratio", "zone_factor", "language"] })),
    table("report", USUAL_ON_THE_COVER, "cover"),
    acceptancesCard(),
    table("lateral", ["soil"]),
    table("coefficients", []),
  );
}
