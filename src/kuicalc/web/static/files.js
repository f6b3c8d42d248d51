// Saving, downloading, and noticing what other programs do to the files.

import { api, download } from "./api.js";
import { ask, h, toast } from "./dom.js";
import { attempt, command, events, isUnsent, load, say, settled, state } from "./store.js";

async function askName() {
  const input = h("input", { type: "text", "aria-label": say("file_name"), autofocus: true, value: state.status.new_name });
  const text = say(/\.xls.?$/i.test(state.status.name) ? "workbook_kept" : "save_as_text");
  return (await ask(say("save_as"), [h("p", null, text), input], [["yes", say("save")], ["", say("cancel")]])) && input.value.trim();
}

async function write(name, overwrite) {
  try {
    const saved = await api("POST", "save", { revision: state.status.revision, name, overwrite });
    state.status = saved.status;
    events.dispatchEvent(new Event("status"));
    toast(say("saved", saved.files.join(", ")));
  } catch (error) {
    if (!error.details?.conflict) throw error;
    const choices = [["other", say("save_as")], ["over", say("overwrite")], ...(name ? [] : [["reload", say("reload")]]), ["", say("cancel")]];
    const choice = await ask(say("conflict"), say(name ? "exists_text" : "conflict_text", error.details.conflict.join(", ")), choices);
    if (choice === "over") await write(name, true);
    if (choice === "reload") await command("history/reload");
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
    if (state.failure) return ask(say("save_failed"), state.failure, [["", say("close")]]);
    await (state.status.needs_name ? writeAs() : write(null, false));
  })();

export const report = (ending, source) =>
  attempt(say("report_failed"), async () => {
    if (source.ariaBusy === "true") return;
    source.ariaBusy = "true";
    try {
      await settled();
      const stem = state.status.name.split("/").at(-1).replace(/\.\w+$/, "");
      await download(`${stem}-${say("report_file")}.${ending}`, "GET", `report/${ending}?revision=${state.status.revision}`);
    } finally {
      source.ariaBusy = "false";
    }
  })();

/** On coming back to the page. Resolves to the project's own files that another program has changed. */
export async function lookForChanges() {
  if (!state.draft || isUnsent()) return [];
  const before = state.status.revision;
  const found = await api("GET", "changes");
  if (isUnsent() || state.status.revision !== before) return found.files;
  if (found.revision !== before) await load();
  else if (found.inputs) await command("history/recheck");
  return found.files;
}
