// A list of like tables in the project, such as the layers or the beams, as a sheet.

import { api } from "../core/api.js";
import { toast } from "../core/dom.js";
import { say, state } from "../core/state.js";
import { change } from "../core/sync.js";
import { setAt, tablesIn, valueAt } from "../core/values.js";
import { cellValue } from "./actions.js";
import { sheet } from "./sheet.js";

/** `fields` are all that a row may have, and `columns` those that are shown. */
export function listOf(path, fields, columns = fields) {
  const rows = () => tablesIn(valueAt(state.draft.data, path));
  const edit = (place, mutate) =>
    change(place, ({ data }) => {
      const list = rows();
      mutate(list);
      setAt(data, path, list.length ? list : undefined);
    });
  const typed = (row) =>
    Object.fromEntries(
      fields.filter(({ key }) => key in row).map((field) => [field.key, cellValue(field, row[field.key])]),
    );

  async function paste(text, isOnCell, pasteCells) {
    const pasted = await api("POST", "paste/list", { text, table: path.at(-1), keys: fields.map(({ key }) => key) });
    if (pasted.cells) return isOnCell || !rows().length ? pasteCells(pasted.cells) : toast(say("paste_where"));
    edit("", (list) => list.splice(0, list.length, ...pasted.rows.map(typed)));
    toast(say("replaced_rows", pasted.rows.length));
  }
  return sheet({ path, columns, rows, edit, paste, newRow: () => ({}) });
}
