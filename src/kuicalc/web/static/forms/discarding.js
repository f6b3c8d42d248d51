// Ask before a choice throws away values that were typed.

import { ask, h } from "../core/dom.js";
import { say } from "../core/state.js";
import { isTable } from "../core/values.js";

/**
 * The labels of the values of `old` that `next` lacks, or has in another form. The key `chosen` is the choice itself.
 * @param {Field[]} fields @param {Table} old @param {Table} next @param {string} [chosen] @returns {string[]}
 */
export function discardedLabels(fields, old, next, chosen) {
  return fields.flatMap(({ key, label, variants }) => {
    const [was, now] = [old[key], next[key]];
    const isEmpty = was === undefined || (isTable(was) && !Object.keys(was).length);
    if (key === chosen || isEmpty || JSON.stringify(was) === JSON.stringify(now)) return [];
    return variants && isTable(was) && isTable(now) && key !== "head"
      ? discardedLabels(variants[0], was, now).map((inner) => `${label} / ${inner}`)
      : [label];
  });
}

/**
 * Whether the user lets the values with these labels go, for the sake of a choice.
 * @param {string} choice @param {string[]} labels
 */
export async function mayDiscard(choice, labels) {
  if (!labels.length) return true;
  const list = h(
    "ul",
    null,
    labels.map((label) => h("li", null, label)),
  );
  const choices = [
    ["", say("cancel")],
    ["yes", say("change_anyway")],
  ];
  return Boolean(await ask(say("discard_values"), [h("p", null, say("discard_values_text", choice)), list], choices));
}
