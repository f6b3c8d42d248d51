// Pasting, copying, filling, clearing and removing, in a sheet that may be sorted or filtered.

import { deepEqual, equal, throws } from "node:assert/strict";
import { test } from "node:test";
import { BY_LOAD, fourSupports, refusedFor } from "./sheets.js";

test("cells go down the rows as they are shown, in one step", () => {
  const sheet = fourSupports();
  sheet.look(BY_LOAD);
  sheet.select(1, 1);
  sheet.actions.paster()([
    ["杭1", "1,200"],
    ["P2", "▲50"],
    ["", "x"],
  ]);
  deepEqual(sheet.column("kn"), ["x", 100, -50, 1200]);
  deepEqual([sheet.column("pile"), sheet.edits], [[undefined, "P2", "P2", "P1"], 1]);
});

test("one cell fills the selection, and no hidden row", () => {
  const sheet = fourSupports();
  sheet.look({ filter: "杭2" });
  sheet.select(0, 2, 1);
  sheet.actions.paster()([["7"]]);
  deepEqual(sheet.column("kn"), [400, 7, 300, 7]);
});

test("a paste adds rows at the end of a plain table", () => {
  const sheet = fourSupports();
  sheet.select(3, 2);
  sheet.actions.paster()([["1"], ["2"], ["3"]]);
  deepEqual([sheet.shown(), sheet.column("kn")], ["F1 F2 F3 F4 N5 N6", [400, 100, 300, 1, 2, 3]]);
  sheet.replace([]);
  sheet.select(0, 0);
  sheet.actions.paster()([["A"]]);
  equal(sheet.shown(), "A");
});

test("a paste that does not fit changes nothing", () => {
  const sheet = fourSupports();
  sheet.select(3, 2);
  throws(() => sheet.actions.paster()([["1", "2"]]), refusedFor("too_wide"));
  sheet.look(BY_LOAD);
  throws(() => sheet.actions.paster()([["1"], ["2"]]), refusedFor("too_long"));
  equal(sheet.edits, 0);
});

test("a paste lands where the cursor was, though it moves and the rows do", () => {
  const sheet = fourSupports();
  sheet.select(0, 2);
  const paste = sheet.actions.paster();
  sheet.select(2, 1);
  sheet.replace([...sheet.rows].reverse());
  paste([["1"], ["2"]]);
  deepEqual(sheet.column("kn"), [200, 300, 2, 1]);
  sheet.replace(sheet.rows.slice(0, 3));
  throws(() => paste([["5"], ["6"]]), refusedFor("gone"));
});

test("names may change hands in one paste, but none is emptied or repeated", () => {
  const sheet = fourSupports();
  for (const cells of [[["Ｆ3"]], [[""]], [["A"], ["A"]]])
    throws(() => sheet.actions.paster()(cells), refusedFor("name_taken"));
  sheet.actions.paster()([["F2"], ["F1"]]);
  deepEqual([sheet.shown(), sheet.edits], ["F2 F1 F3 F4", 1]);
});

test("filling down and clearing leave the names and the hidden rows", () => {
  const sheet = fourSupports();
  sheet.look({ filter: "杭1" });
  sheet.select(0, 0, 1, 2);
  sheet.actions.fillDown();
  deepEqual([sheet.shown(), sheet.column("kn")], ["F1 F3", [400, 100, 400, 200]]);
  sheet.actions.clear();
  deepEqual([sheet.rows[2], sheet.column("kn")], [{ support: "F3" }, [undefined, 100, undefined, 200]]);
});

test("a single cell is filled from the row that is shown above it", () => {
  const sheet = fourSupports();
  sheet.look(BY_LOAD);
  sheet.select(1, 2);
  sheet.actions.fillDown();
  deepEqual(sheet.column("kn"), [400, 100, 300, 100]);
});

test("the rows that are removed are those that are selected", () => {
  const sheet = fourSupports();
  sheet.look(BY_LOAD);
  sheet.select(0, 0, 1);
  sheet.actions.remove();
  deepEqual(sheet.column("support"), ["F1", "F3"]);
});

test("a new row is never hidden by the filter", () => {
  const sheet = fourSupports();
  sheet.look({ filter: "F4" });
  sheet.actions.insert(sheet.view.selectedIndices[0]);
  equal(sheet.shown(), "F1 F2 F3 N5 F4");
});

test("a copy has the rows that are shown, and no formula", () => {
  const sheet = fourSupports();
  sheet.replace([{ support: "=1+1", pile: "P2", kn: -5 }, { support: 'a\t"b"', pile: "P2" }, { support: "F3" }]);
  sheet.look({ filter: "杭2" });
  equal(sheet.actions.tableText(), `符号\t杭\tL (kN)\r\n'=1+1\t杭2\t-5\r\n"a\t""b"""\t杭2\t`);
});
