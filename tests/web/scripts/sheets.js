// A sheet of supports without its elements: the view, the actions and the rows that they change.

import { actionsOf } from "../../../src/kuicalc/web/static/sheet/actions.js";
import { SheetView } from "../../../src/kuicalc/web/static/sheet/view.js";

export const COLUMNS = [
  { key: "support", label: "符号", type: "text", is_name: true },
  {
    key: "pile",
    label: "杭",
    type: "choice",
    choices: [
      ["P1", "杭1"],
      ["P2", "杭2"],
    ],
  },
  { key: "kn", label: "L", unit: "kN", type: "number" },
];

/** F1 to F4 carry 400, 100, 300 and 200 kN, and the even ones have P2. */
export function fourSupports() {
  const sheet = {
    rows: [400, 100, 300, 200].map((kn, at) => ({ support: `F${at + 1}`, pile: `P${1 + (at % 2)}`, kn })),
    view: new SheetView(),
    edits: 0,
    redraw: (columns = COLUMNS) => sheet.view.follow(columns, () => sheet.rows),
    /** As an undo does: the server's copy takes the place of every row. */
    replace(rows) {
      sheet.rows = structuredClone(rows);
      sheet.redraw();
    },
    look(how) {
      Object.assign(sheet.view, how).arrange();
    },
    select: (at, column, toAt = at, toColumn = column) =>
      sheet.view.select({ at, column }, { at: toAt, column: toColumn }),
    column: (key) => sheet.rows.map((row) => row[key]),
    shown: () => sheet.view.order.map((index) => sheet.rows[index].support).join(" "),
    selected: () => sheet.view.selectedRows.map((row) => row.support).join(" "),
  };
  sheet.actions = actionsOf(sheet.view, {
    newRow: (rows) => ({ support: `N${rows.length + 1}` }),
    edit(_, mutate) {
      mutate(sheet.rows);
      sheet.edits += 1;
      sheet.redraw();
    },
  });
  sheet.redraw();
  return sheet;
}

export const BY_LOAD = { sort: { key: "kn", way: 1 } };
export const refusedFor = (word) => (error) => error.details?.word === word;
