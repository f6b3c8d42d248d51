// Take a building program's files in: what was read from them, and what the job still lacks.

import { upload } from "../core/api.js";
import { ask, button, card, dropZone, h, heading, put, toast, working } from "../core/dom.js";
import { go } from "../core/navigation.js";
import { toDo } from "../core/problems.js";
import { attempt } from "../core/refusals.js";
import { atRevision, namesIn, openDraft, say, state } from "../core/state.js";
import { command, settled } from "../core/sync.js";
import { replaceProject } from "../frame/replacing.js";
import { takeBorings } from "./ground.js";

export const BUILDING_FILES = ".csv,.stb,.xml,.zip,.xlsx,.xls,.txt";

const SNIFFED_BYTES = 20_000;

/**
 * Whether a file is SS7's or ST-Bridge, by the marks at its start, which are the same in any Japanese encoding.
 * @param {File} file
 */
export const isOfBuilding = async (file) =>
  /ST_BRIDGE|ApName/.test(
    await file
      .slice(0, SNIFFED_BYTES)
      .text()
      .catch(() => ""),
  );

/** @param {File[]} files */
async function logsAmong(files) {
  const marks = await Promise.all(files.map(isOfBuilding));
  return files.filter((file, at) => /\.(xml|zip)$/i.test(file.name) && !marks[at]);
}

/** @param {File[]} files @param {string} query */
function read(files, query) {
  toast(say("reading"));
  return upload(`building?${query}`, files).finally(() => toast(""));
}

/** @param {{ account: string }} answer */
function showAccount({ account }) {
  sessionStorage.setItem("account", JSON.stringify({ account, opening: state.status.opening }));
  go("intake");
}

/**
 * Start another job from the files.
 * @param {File[]} files
 */
export const takeAsNew = (files) =>
  attempt(say("upload_failed"), async () => {
    const done = await replaceProject((query) => read(files, `${query}&as_new=true`));
    if (done) showAccount(done.answer);
  })();

/**
 * Revise the open job. One that has supports is shown its changes first. Logs go apart, as they may replace its own.
 * @param {File[]} dropped
 */
export const takeBuilding = (dropped) =>
  attempt(say("upload_failed"), async () => {
    await settled();
    const logs = namesIn("borings").length ? await logsAmong(dropped) : [];
    const files = dropped.filter((file) => !logs.includes(file));
    if (!files.length) {
      go("ground");
      return takeBorings(logs);
    }
    if (openDraft().loads.length) {
      const { changes, account } = await read(files, `${atRevision()}&is_trial=true`);
      const choices = [
        ["yes", say("update")],
        ["", say("cancel")],
      ];
      if (!(await ask(say("update_job"), [changes && working(changes), working(account)], choices, { class: "wide" })))
        return;
    }
    showAccount(await command(() => read(files, atRevision())));
    if (logs.length) await takeBorings(logs);
  })();

/** @param {ViewContext} view */
export function intakeView({ listen }) {
  /** @type {{ account: string, opening: number } | null} */
  const last = JSON.parse(sessionStorage.getItem("account") ?? "null");
  const isRead = last?.opening === state.status.opening;
  const zone = dropZone(
    say("drop_building"),
    say("drop_building_text"),
    BUILDING_FILES,
    takeBuilding,
    isRead ? "" : "large",
  );
  if (!isRead)
    return h(
      "div",
      { class: "pane narrow" },
      h("h1", null, say("intake")),
      h("p", { class: "lead" }, say("intake_text")),
      zone,
    );

  const missing = h("div");
  const draw = () => {
    if (state.problems.length)
      return put(missing, card(say("still_needed"), h("p", { class: "help" }, say("still_needed_text")), toDo()));
    put(
      missing,
      card(
        null,
        h("p", null, say(state.result ? "nothing_needed" : "checking")),
        button(say("go_to", say("plan")), () => go("plan")),
      ),
    );
  };
  draw();
  listen("result", draw);
  return h(
    "div",
    { class: "split long" },
    h("div", { class: "pane" }, heading(say("intake")), missing, h("div", { class: "row" }, zone)),
    h("div", { class: "pane job", tabindex: 0, "data-id": "account" }, working(last.account)),
  );
}
