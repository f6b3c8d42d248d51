// What to do when the server refuses, or answers too late.

import { Refusal } from "./api.js";
import { ask } from "./dom.js";
import { say } from "./state.js";

/** @param {unknown} error */
export function explain(error) {
  if (!(error instanceof Refusal)) throw error;
  if (!error.details) return say("offline");
  return error.details.word ? say(error.details.word, error.message) : error.message || say("broken");
}

/** @param {string} title @param {Child} content */
export const inform = (title, content) => ask(title, content, [["", say("close")]]);

/**
 * A handler whose refusal is shown in a dialog.
 * @template {unknown[]} Values @param {string} title @param {(...values: Values) => unknown} action
 * @returns {(...values: Values) => Promise<void>}
 */
export const attempt =
  (title, action) =>
  async (...values) => {
    try {
      await action(...values);
    } catch (error) {
      await inform(title, explain(error));
    }
  };

/**
 * For answers that may overtake each other: only that to the latest request is passed on.
 * @returns {<T>(request: Promise<T>, take: (answer: T) => unknown, fail?: (error: Refusal) => unknown) => Promise<void>}
 */
export function latestOnly() {
  let latest = 0;
  return async (request, take, fail = () => {}) => {
    latest += 1;
    const mine = latest;
    try {
      const answer = await request;
      if (mine === latest) take(answer);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (mine === latest) fail(error);
    }
  };
}
