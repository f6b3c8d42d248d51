// The load cases, and the ground's displacement in each.

import { button, card, checkbox, h } from "../core/dom.js";
import { chosen } from "../core/navigation.js";
import { attempt } from "../core/refusals.js";
import { namesIn, openDraft, refresh, say } from "../core/state.js";
import { change } from "../core/sync.js";
import { placeOf, setAt, tablesIn, textOf } from "../core/values.js";
import { headings, inputTable } from "../forms/cells.js";
import { control } from "../forms/control.js";
import { mayDiscard } from "../forms/discarding.js";
import { fieldOf, fieldsOf, project, projectField } from "../forms/fields.js";
import { nameInput, newName } from "../forms/names.js";
import { listOf } from "../sheet/list.js";

const USUAL = ["term", "base", "shear_kn"];
let showsAll = false;

export function casesCards() {
  const fields = fieldsOf(projectField("cases"));
  const { cases } = openDraft().data;
  const names = namesIn("cases");
  const usual = [
    ...USUAL,
    chosen.caseColumn,
    ...(openDraft().loads.some((row) => "x_m" in row) ? ["direction_deg"] : []),
  ];
  /** @param {Field} field */
  const isShown = ({ key }) => showsAll || usual.includes(key) || Object.values(cases).some((one) => key in one);
  const columns = fields.filter((field) => field.type !== "list" && isShown(field));
  /** @param {string} name @param {Field} field */
  const cell = (name, field) => {
    const path = ["cases", name, field.key];
    /** @param {Value} value */
    const set = (value) => project.change(placeOf(path), (root) => setAt(root, path, value));
    const others = names.filter((other) => other !== name).map((other) => [other, other]);
    return control(field.key === "base" ? { ...field, type: "choice", choices: others } : field, {
      value: cases[name][field.key],
      label: `${field.label} ${name}`,
      place: () => placeOf(path),
      set,
    });
  };
  /** @param {string} name */
  const remove = (name) =>
    change("", ({ data, loads }) => {
      delete data.cases[name];
      for (const row of loads) delete row[`case:${name}`];
    });
  const rows = names.map((name) =>
    h(
      "tr",
      null,
      h("td", null, nameInput("cases", name)),
      columns.map((field) => h("td", null, cell(name, field))),
      h(
        "td",
        { class: "actions" },
        button("×", () => remove(name), {
          class: "quiet",
          "aria-label": `${say("remove")} ${name}`,
          title: say("remove"),
          "data-id": `remove case ${name}`,
        }),
      ),
    ),
  );
  const add = attempt(say("add_case"), async () => {
    const name = await newName("cases", "E");
    change("", ({ data }) => setAt(data, ["cases", name], { term: "short" }));
  });
  /** @param {boolean} wanted */
  const showAll = (wanted) => {
    showsAll = wanted;
    refresh();
  };
  return [
    card(
      null,
      h(
        "div",
        { class: "row" },
        h("p", { class: "help grow" }, say("cases_text")),
        checkbox(say("all_columns"), showsAll, showAll),
      ),
      inputTable("cases", [h("th", { scope: "col" }, say("name")), headings(columns), h("td")], rows),
      button(say("add_case"), add),
    ),
    displacementCard(fieldOf(fields, "ground_displacement")),
  ];
}

/** @param {Field} field */
function displacementCard(field) {
  const { cases } = openDraft().data;
  /** @param {string} name */
  const one = (name) => {
    const path = ["cases", name, field.key];
    const isAuto = cases[name][field.key] === "auto";
    const box = checkbox(say("from_log"), isAuto, async (wanted) => {
      const typed = tablesIn(cases[name][field.key]).length ? [`${name} / ${field.label}`] : [];
      if (!(await mayDiscard(say("from_log"), typed))) return refresh();
      project.change("", (root) => setAt(root, path, wanted ? "auto" : undefined));
    });
    Object.assign(box.input.dataset, { id: `${placeOf(path)}.auto` });
    return h("fieldset", null, h("legend", null, name), box, !isAuto && listOf(path, fieldsOf(field)));
  };
  const isOpen = Object.values(cases).some((own) => textOf(own[field.key]));
  return card(
    null,
    h(
      "details",
      { "data-id": "ground displacement", open: isOpen },
      h("summary", null, field.label),
      h("p", { class: "help" }, field.help),
      namesIn("cases")
        .filter((name) => cases[name].term !== "long" || cases[name][field.key])
        .map(one),
    ),
  );
}
