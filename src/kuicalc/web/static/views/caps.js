// Types of cap, foundation beams, grid lines, column moments and measured offsets.

import { api } from "../core/api.js";
import { button, card, h, heading, tabs } from "../core/dom.js";
import { chosen, chosenIn } from "../core/navigation.js";
import { attempt } from "../core/refusals.js";
import { namesIn, openDraft, refresh, say } from "../core/state.js";
import { change, settled } from "../core/sync.js";
import { must, setAt } from "../core/values.js";
import { fieldsOf, form, labelled, projectField } from "../forms/fields.js";
import { nameRow, newName } from "../forms/names.js";
import { listOf } from "../sheet/list.js";

const PARTS = ["caps", "beams", "grid", "moments", "offsets", "foundation"];
const USUAL = ["piles_mm", "width_x_mm", "width_y_mm", "height_mm", "column_mm", "bars_x", "bars_y", "bar_grade"];

/** @param {ViewContext} view */
export function capsView({ problems, next, listen }) {
  const part = chosen.foundation ?? "caps";
  const field = projectField(part);
  listen("followed", refresh);
  /** @param {string} one */
  const choose = (one) => {
    chosen.foundation = one;
    refresh();
  };
  const content = part === "caps" ? capsCard : part === "foundation" ? foundationCard : tableCard;
  return h(
    "div",
    { class: "pane", "data-id": "caps pane" },
    heading(say("caps"), next),
    tabs(
      PARTS.map((key) => [key, projectField(key).label]),
      part,
      choose,
    ),
    problems.list,
    content(field),
  );
}

/** @param {Field} field */
const foundationCard = (field) => card(null, form(fieldsOf(field), ["foundation"], { optionalFrom: 0 }));

/** @param {Field} field */
function capsCard(field) {
  const [names, name] = [namesIn("caps"), chosenIn("caps")];
  /** @param {string} one */
  const choose = (one) => {
    chosen.caps = one;
    refresh();
  };
  /** @param {Table} values */
  const add = async (values) => {
    const added = await newName("caps", "C");
    chosen.caps = added;
    change("", ({ data }) => setAt(data, ["caps", added], structuredClone(values)));
  };
  return card(
    null,
    h("p", { class: "help" }, field.help),
    tabs(
      names,
      name,
      choose,
      button(
        `+ ${say("add_cap")}`,
        attempt(say("caps"), () => add({})),
        { "data-id": "add cap" },
      ),
    ),
    name !== undefined && [
      nameRow("caps", name, () => add(must(openDraft().data.caps)[name])),
      form(fieldsOf(field), ["caps", name], { usual: USUAL }),
    ],
  );
}

/**
 * A table that is kept in a file of its own shows that file's name, and can be brought into the project.
 * @param {Field} field
 */
function tableCard(field) {
  const { key } = field;
  const help = h("p", { class: "help" }, field.help);
  if (typeof openDraft().data[key] !== "string")
    return h("section", { class: "card filling", "data-takes-paste": true }, help, listOf([key], fieldsOf(field)));
  const bringIn = attempt(say("open_failed"), async () => {
    await settled();
    const rows = await api("GET", `table/${key}`);
    change("", ({ data }) => setAt(data, [key], rows.length ? rows.map(({ note, ...row }) => row) : undefined));
  });
  return card(
    null,
    help,
    h("div", { class: "fields" }, labelled({ ...field, type: "text", help: "" }, [key])),
    h("p", { class: "help" }, say("table_in_file")),
    button(say("bring_in"), bringIn),
  );
}
