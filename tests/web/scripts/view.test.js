// A sheet's order, filter and selection.

import { deepEqual, equal } from "node:assert/strict";
import { test } from "node:test";
import { newIndices } from "../../../src/kuicalc/web/static/sheet/matching.js";
import { BY_LOAD, COLUMNS, fourSupports } from "./sheets.js";

test("numbers sort by value however they are spelt, names as people count, and empty cells last", () => {
  const sheet = fourSupports();
  sheet.replace([
    { support: "F10", kn: "1,200" },
    { support: "F9" },
    { support: "F2", kn: "▲50" },
    { support: "F1", kn: 90 },
  ]);
  sheet.look(BY_LOAD);
  equal(sheet.shown(), "F2 F1 F10 F9");
  sheet.look({ sort: { key: "kn", way: -1 } });
  equal(sheet.shown(), "F10 F1 F2 F9");
  sheet.look({ sort: { key: "support", way: 1 } });
  equal(sheet.shown(), "F1 F2 F9 F10");
});

test("a filter takes a choice by its name, in any width, and no number", () => {
  const sheet = fourSupports();
  for (const [filter, shown] of [
    ["杭２", "F2 F4"],
    ["ｆ 杭1 3", "F3"],
    ["400", ""],
  ]) {
    sheet.look({ filter });
    equal(sheet.shown(), shown);
  }
});

test("a row that is edited keeps its place and its selection, until another view has been shown", () => {
  const sheet = fourSupports();
  sheet.look(BY_LOAD);
  sheet.select(0, 2);
  sheet.actions.paster()([["900"]]);
  deepEqual([sheet.shown(), sheet.selected()], ["F2 F4 F3 F1", "F2"]);
  sheet.view.isStale = true;
  sheet.redraw();
  deepEqual([sheet.shown(), sheet.selected()], ["F4 F3 F1 F2", "F2"]);
});

test("as many rows in another order are filtered again, and the selection follows", () => {
  const sheet = fourSupports();
  sheet.look({ filter: "杭2" });
  sheet.select(0, 0);
  sheet.replace([...sheet.rows].sort((one, other) => other.kn - one.kn));
  deepEqual([sheet.shown(), sheet.selected()], ["F4 F2", "F2"]);
});

test("a selection never takes in a row that comes back within it", () => {
  const sheet = fourSupports();
  const before = structuredClone(sheet.rows);
  sheet.select(2, 0);
  sheet.actions.remove();
  sheet.select(1, 0, 2);
  equal(sheet.selected(), "F2 F4");
  sheet.replace(before);
  equal(sheet.selected(), "F2");
});

test("a selection whose rows stay together stays whole", () => {
  const sheet = fourSupports();
  sheet.select(2, 0, 1);
  sheet.replace([{ support: "F0" }, ...sheet.rows]);
  deepEqual([sheet.selected(), sheet.view.active.at], ["F2 F3", 3]);
});

test("sound rows do not slide into the places of faulty ones that were removed", () => {
  const sheet = fourSupports();
  const before = structuredClone(sheet.rows);
  sheet.view.takeFaults([0, 2]);
  sheet.look({ onlyFaulty: true });
  sheet.actions.remove();
  equal(sheet.shown(), "F3");
  sheet.replace(before);
  equal(sheet.view.takeFaults([0, 2]), true);
  deepEqual([sheet.shown(), sheet.selected()], ["F1 F3", "F3"]);
  equal(sheet.view.takeFaults([0]), false); // a row that has just been mended stays in sight
});

test("the selection keeps its column when others come, and a sort goes with its column", () => {
  const sheet = fourSupports();
  sheet.look(BY_LOAD);
  sheet.select(0, 2);
  sheet.redraw([COLUMNS[0], { key: "x_m", type: "number" }, ...COLUMNS.slice(1)]);
  equal(sheet.view.selectedColumns[0].key, "kn");
  sheet.redraw(COLUMNS.slice(0, 2));
  deepEqual([sheet.shown(), sheet.selected(), sheet.view.isPlain], ["F1 F2 F3 F4", "F2", true]);
});

test("rows are found again by content, by name and by place, and each only once", () => {
  deepEqual(newIndices([{ n: 1 }, { n: 1 }, { n: 2 }], [{ n: 2 }, { n: 1 }]), [1, undefined, 0]);
  deepEqual(newIndices([{ support: "A", n: 1 }], [{ support: "B" }, { support: "A", n: 2 }]), [1]);
  deepEqual(newIndices([{ n: 1 }, { n: 2 }], [{ n: 1 }, { n: 3 }]), [0, 1]);
});
