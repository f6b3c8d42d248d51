// Tell the user of edits that met other edits.

import { ask, h, plainTable } from "./dom.js";
import { inform } from "./refusals.js";
import { say } from "./state.js";
import { isTable, textOf } from "./values.js";

/** @param {Value} value */
function shown(value) {
  if (value === null) return say("blank");
  if (Array.isArray(value) && value.every(isTable)) return say("row_count", value.length);
  return isTable(value) ? "…" : textOf(value);
}

/**
 * `headers` name the sides: this one, and the other if there are two.
 * @param {Clash[]} clashes @param {...string} headers
 */
export const clashTable = (clashes, ...headers) =>
  plainTable(
    [say("item"), ...headers],
    clashes.map(({ label, mine, theirs }) =>
      h(
        "tr",
        null,
        [label, ...[mine, theirs].slice(0, headers.length).map(shown)].map((text) => h("td", null, text)),
      ),
    ),
  );

/**
 * Resolves to "mine" or "theirs". Escape keeps this tab's values, as the other's can then be had back by Undo.
 * @param {Clash[]} clashes
 */
export async function askWhose(clashes) {
  const content = [h("p", null, say("clash_text")), clashTable(clashes, say("this_tab"), say("that_tab"))];
  return (
    (await ask(say("clash"), content, [
      ["mine", say("keep_mine")],
      ["theirs", say("keep_theirs")],
    ])) || "mine"
  );
}

/** @param {Clash[]} lost */
export const tellLost = (lost) =>
  inform(say("lost"), [h("p", null, say("lost_text")), clashTable(lost, say("this_tab"))]);
