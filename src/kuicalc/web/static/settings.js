// The project's title, what the engineer accepts, the lateral analysis, and the coefficients.

import { card, h } from "./dom.js";
import { form, projectField } from "./fields.js";
import { say, state } from "./store.js";

export function settingsView({ problems }) {
  const general = state.setup.project.filter(({ key, type }) => !["table", "named", "list"].includes(type) && !/^(format|ground_level_m|loads(_.*)?)$/.test(key));
  const table = (key, options) => card(projectField(key).label, form(projectField(key).variants[0], [key], { optionalFrom: 0, ...options }));
  const accepted = projectField("accepted");
  return h("div", { class: "pane", "data-id": "settings pane" },
    h("div", { class: "heading" }, h("h1", null, say("settings"))),
    problems.list,
    card(say("building"), form(general, [])),
    card(accepted.label, h("p", { class: "help" }, accepted.help),
      h("div", { class: "reasons" }, form(accepted.variants[0], ["accepted"], { optionalFrom: 0, usual: state.result?.open_checks ?? [] }))),
    table("lateral"),
    table("coefficients", { usual: [] }));
}
