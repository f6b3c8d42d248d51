// Let another project take the place of the one that is open, whose unsaved edits go only if the user says so.

import { api, detailsOf, Refusal } from "../core/api.js";
import { ask } from "../core/dom.js";
import { say } from "../core/state.js";
import { command, settled } from "../core/sync.js";

/**
 * Resolves to `{ answer }` of `request(query)`, or to null if the user would rather keep the edits.
 * The server is asked about those, as another tab may have made them, and it refuses if there have been more since.
 * @template T @param {(query: string) => Promise<T>} request
 */
export async function replaceProject(request) {
  for (let asked = null; ; ) {
    await settled();
    const { status } = await api("GET", "project");
    if (status.revision === asked) throw new Refusal({ word: "gone" });
    asked = status.revision;
    const choices = [
      ["", say("cancel")],
      ["yes", say("discard_changes")],
    ];
    if (status.has_edits && !(await ask(say("unsaved"), say("unsaved_text", status.name), choices))) return null;
    try {
      return { answer: await command(() => request(`revision=${status.revision}&discards=${status.has_edits}`)) };
    } catch (error) {
      if (!detailsOf(error)?.outdated) throw error;
    }
  }
}
