// Saving, and noticing what other programs do to the files.

import { api, detailsOf } from "../core/api.js";
import { ask, h, toast } from "../core/dom.js";
import { attempt, inform } from "../core/refusals.js";
import { say, state, tell } from "../core/state.js";
import { followOtherTab, isUnsent, settled, step } from "../core/sync.js";

/**
 * The project's own files that another program has changed.
 * @type {{ files: string[] }}
 */
export const outside = { files: [] };

async function askName() {
  const input = h("input", {
    type: "text",
    "aria-label": say("file_name"),
    autofocus: true,
    value: state.status.new_name,
  });
  const text = say(/\.xls.?$/i.test(state.status.name) ? "workbook_kept" : "save_as_text");
  return (
    (await ask(
      say("save_as"),
      [h("p", null, text), input],
      [
        ["yes", say("save")],
        ["", say("cancel")],
      ],
    )) && input.value.trim()
  );
}

/** @param {string | null} name @param {boolean} overwrite */
async function write(name, overwrite) {
  try {
    const saved = await api("POST", "save", { revision: state.status.revision, name, overwrite });
    state.status = saved.status;
    outside.files = [];
    tell("status");
    toast(say("saved", saved.files.join(", ")));
  } catch (error) {
    const { outdated, conflict } = detailsOf(error) ?? {};
    if (outdated) followOtherTab();
    if (!conflict) throw error;
    const choices = [
      ["other", say("save_as")],
      ["over", say("overwrite")],
      ...(name ? [] : [["reload", say("reload")]]),
      ["", say("cancel")],
    ];
    const choice = await ask(
      say("conflict"),
      say(name ? "exists_text" : "conflict_text", conflict.join(", ")),
      choices,
    );
    if (choice === "over") await write(name, true);
    if (choice === "reload") await reload();
    if (choice === "other") await writeAs();
  }
}

async function writeAs() {
  const name = await askName();
  if (name) await write(name, false);
}

export const save = () =>
  attempt(say("save_failed"), async () => {
    document.activeElement?.dispatchEvent(new Event("change")); // a name that is still being typed
    await new Promise((resolve) => setTimeout(resolve));
    await settled();
    if (state.failure) return inform(say("save_failed"), state.failure);
    await (state.status.needs_name ? writeAs() : write(null, false));
  })();

export async function reload() {
  await step("reload");
  outside.files = [];
  tell("status");
}

/** On coming back to the page, catch up with other tabs and other programs. */
export async function lookForChanges() {
  if (!state.draft || isUnsent() || document.querySelector("dialog")) return;
  const before = state.status.revision;
  const found = await api("GET", "changes");
  await settled(); // the answer may tell of a command of this very tab
  outside.files = found.files;
  tell("status");
  if (isUnsent() || state.status.revision !== before) return;
  if (found.revision !== before) await followOtherTab();
  else if (found.inputs) await step("recheck");
}
