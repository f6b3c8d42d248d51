// The plan: types of cap, foundation beams, grid lines, column moments and measured offsets.

import { button, card, h } from "./dom.js";
import { form, labelled, listOf, nameInput, projectField, tabs } from "./fields.js";
import { change, refresh, say, state } from "./store.js";
import { freeName } from "./values.js";

const PLAN_TABLES = ["beams", "grid", "moments", "offsets"];
const USUAL = ["piles_mm", "width_x_mm", "width_y_mm", "height_mm", "column_mm", "bars_x", "bars_y", "bar_grade", "bar_level_mm"];
let current;

export function planView({ problems }) {
  const foundation = projectField("foundation");
  return h("div", { class: "pane", "data-id": "plan pane" },
    h("div", { class: "heading" }, h("h1", null, say("plan"))),
    h("p", { class: "lead" }, say("plan_text")),
    problems.list,
    capsCard(),
    PLAN_TABLES.map(tableCard),
    card(foundation.label, form([projectField("ground_level_m")], []), form(foundation.variants[0], ["foundation"], { optionalFrom: 0 })));
}

function capsCard() {
  const field = projectField("caps");
  const names = Object.keys(state.draft.data.caps ?? {});
  if (!names.includes(current)) [current] = names;
  const add = () => change("", ({ data }) => (data.caps = { ...data.caps, [(current = freeName(names, "C"))]: {} }));
  const remove = () =>
    change("", ({ data }) => {
      delete data.caps[current];
      if (!Object.keys(data.caps).length) delete data.caps;
    });
  return card(
    field.label,
    h("p", { class: "help" }, field.help),
    tabs(names, current, (one) => refresh((current = one)), button(say("add_cap"), add)),
    current && [
      h("div", { class: "row" }, h("label", { class: "inline" }, say("name"), nameInput("caps", current, (one) => (current = one))), h("span", { class: "grow" }),
        button(say("remove"), remove, { class: "danger" })),
      form(field.variants[0], ["caps", current], { usual: USUAL }),
    ],
  );
}

/** A table that is kept in a file of its own shows that file's name. */
function tableCard(key) {
  const field = projectField(key);
  const isFile = typeof state.draft.data[key] === "string";
  return card(field.label, h("p", { class: "help" }, field.help), isFile ? labelled({ ...field, type: "text", help: say("table_in_file") }, [key]) : listOf(field, [key]));
}
