// The buttons over a sheet.

import { button, checkbox, h, put, toast } from "../core/dom.js";
import { say } from "../core/state.js";
import { searchBox } from "../forms/control.js";

const FILTERED_FROM_ROWS = 10;

/**
 * `rearrange()` shows the view's new order. `extras(rows)` gives more controls for the selected rows.
 * @param {{ id: string, view: SheetView, actions: SheetCommands, rearrange: () => void } & Pick<SheetOptions, "extras">} options
 */
export function sheetToolbar({ id, view, actions, rearrange, extras }) {
  const [filters, count, more] = [
    h("span", { class: "row" }),
    h("span", { class: "help", "data-id": `${id} count` }),
    h("div", { class: "row assign" }),
  ];
  /** @param {string} word @param {() => unknown} action @param {string} [title] */
  const tool = (word, action, title) => button(say(word), action, { "data-id": `${id} ${word}`, title });
  const onRows = [
    tool("insert_row", actions.insert),
    tool("remove_rows", actions.remove),
    tool("fill_down", actions.fillDown, "Ctrl+D"),
    tool("copy_table", () =>
      navigator.clipboard.writeText(actions.tableText()).then(
        () => toast(say("copied", view.order.length)),
        () => toast(say("copy_failed")),
      ),
    ),
  ];
  /** @param {Partial<Pick<SheetView, "filter" | "onlyFaulty">>} filter */
  const filterBy = (filter) => {
    Object.assign(view, filter);
    rearrange();
  };
  const faulty = checkbox(say("only_faulty"), view.onlyFaulty, (onlyFaulty) => filterBy({ onlyFaulty }));
  const search = searchBox(id, say("filter"), view.filter, (filter) => filterBy({ filter }));
  put(filters, (view.rows().length >= FILTERED_FROM_ROWS || view.filter) && search, faulty);

  function update() {
    const [shown, all, selected] = [view.order.length, view.rows().length, view.selectedRows];
    for (const one of onRows) Object.assign(one, { disabled: !shown, hidden: !all });
    faulty.hidden = !view.onlyFaulty && !view.faultyRows.size;
    faulty.input.checked = view.onlyFaulty;
    if (search.value !== view.filter) search.value = view.filter;
    count.textContent = all ? say("row_count", shown < all ? `${shown} / ${all}` : all) : "";
    put(more, shown > 0 && extras && [h("strong", null, say("selected_rows", selected.length)), extras(selected)]);
  }
  const element = h(
    "div",
    { class: "tools" },
    h("div", { class: "row" }, tool("add_row", actions.add), onRows, h("span", { class: "grow" }), filters, count),
    more,
  );
  return { element, update };
}
