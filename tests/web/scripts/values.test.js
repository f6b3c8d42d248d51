// Between a cell's text and its value.

import { deepEqual, equal } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  freeName,
  readNumber,
  setAt,
  totalOf,
  typedValue,
  valueAt,
} from "../../../src/kuicalc/web/static/core/values.js";

// The server's reader is held to the same spellings.
const SPELLINGS = JSON.parse(readFileSync(new URL("numbers.json", import.meta.url), "utf8"));

test("a number is read as the server reads it", () => {
  for (const [text, number] of Object.entries(SPELLINGS)) equal(readNumber(text), number, text);
  deepEqual([true, undefined, Number.NaN, [1]].map(readNumber), [null, null, null, null]);
});

test("a total has every cell that is a number", () => {
  const rows = ["1,200", "▲50", 0.5, "1250,5", undefined].map((kn) => ({ kn }));
  equal(totalOf(rows, "kn"), 1150.5);
});

test("what is typed becomes its field's value, or goes on as text", () => {
  const typed = ["ー１２。５", "1,200", " ", "1,2", "1234567890123456789"];
  deepEqual(
    typed.map((text) => typedValue({ type: "number" }, text)),
    [-12.5, 1200, undefined, "1,2", typed[4]],
  );
  equal(typedValue({ type: "text" }, "012"), "012");
  deepEqual(typedValue({ type: "words" }, "ａ、b c"), ["a", "b", "c"]);
});

test("a new name is none that is taken, in any width", () => {
  equal(freeName(["Ｐ1", "P2", "P4"], "P"), "P3");
  deepEqual([freeName(["B"], "No.1", false), freeName(["No.1"], "No.1", false)], ["No.1", "No.1-2"]);
});

test("removing a value takes only the optional tables that it leaves empty", () => {
  const root = { piles: { P1: { segments: [{ sizing: { only: "a" } }] } } };
  const path = ["piles", "P1", "segments", 0, "sizing", "only"];
  equal(valueAt(root, path), "a");
  setAt(root, path, undefined, 4);
  deepEqual([root, valueAt(root, path)], [{ piles: { P1: { segments: [{}] } } }, undefined]);
});
