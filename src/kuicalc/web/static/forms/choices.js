// A field's choices, and its value as the user reads and types it.

import { say } from "../core/state.js";
import { textOf, typedValue } from "../core/values.js";

/** @param {Kind} field @returns {Choice[] | undefined} */
export const choicesOf = (field) =>
  field.type === "boolean"
    ? [
        ["true", say("yes")],
        ["false", say("no")],
      ]
    : field.choices;

/**
 * A value as the user reads it: a choice by its name.
 * @param {Kind} field @param {Value} value
 */
export const shownValue = (field, value) =>
  choicesOf(field)?.find(([choice]) => String(choice) === textOf(value))?.[1] ?? textOf(value);

/**
 * The value of what was typed or pasted into a column. A choice may be given by its name.
 * @param {Field} column @param {string} text
 */
export const cellValue = (column, text) =>
  typedValue(column, String(choicesOf(column)?.find(([, name]) => name === text.trim())?.[0] ?? text));
