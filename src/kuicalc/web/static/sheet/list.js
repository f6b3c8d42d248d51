// A list of like tables in the project, such as the layers or the beams, as a sheet.

import { api } from "../core/api.js";
import { ask, h, toast } from "../core/dom.js";
import { atRevision, openDraft, say } from "../core/state.js";
import { change, settled } from "../core/sync.js";
import { must, setAt, tablesIn, valueAt } from "../core/values.js";
import { sheet } from "./sheet.js";

/**
 * Resolves to "update", "replace" or "". Nothing is asked of a paste that can only update.
 * @param {PastedList} pasted @param {number} count
 */
async function wayOf({ updated, replaced }, count) {
  if (!replaced) return "update";
  const content = [
    updated && h("p", null, say("paste_update_text", updated.changed, updated.added)),
    h("p", null, say("paste_replace_text", count, replaced.length)),
  ];
  const choices = [
    ...(updated ? [["update", say("paste_update")]] : []),
    ["replace", say("paste_replace")],
    ["", say("cancel")],
  ];
  return ask(say("paste_how"), content, choices);
}

/** @param {Path} path @param {Field[]} columns */
export function listOf(path, columns) {
  const rows = () => tablesIn(valueAt(openDraft().data, path));
  /** @param {string} place @param {(rows: Table[]) => unknown} mutate */
  const edit = (place, mutate) =>
    change(place, ({ data }) => {
      const list = rows();
      mutate(list);
      setAt(data, path, list.length ? list : undefined);
    });

  /** @param {string} text @param {PasteTarget} target */
  async function paste(text, { isOnCell, shown, pasteCells }) {
    await settled();
    const pasted = await api("POST", `paste/list?${atRevision()}`, { text, path, shown });
    if (pasted.cells) return isOnCell || !rows().length ? pasteCells(pasted.cells) : toast(say("paste_where"));
    const way = await wayOf(pasted, rows().length);
    if (!way) return;
    const updated = way === "update" ? pasted.updated : null;
    const taken = updated?.rows ?? must(pasted.replaced);
    edit("", (list) => list.splice(0, list.length, ...taken));
    toast(updated ? say("updated_rows", updated.changed, updated.added) : say("replaced_rows", taken.length));
  }
  return sheet({ path, columns, rows, edit, paste, newRow: () => ({}) });
}
