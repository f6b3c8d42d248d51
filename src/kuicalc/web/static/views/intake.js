// Take a building program's files in: what was read from them, and what the job still lacks.

import { upload } from "../core/api.js";
import { ask, button, card, dropZone, h, heading, put, toast, working } from "../core/dom.js";
import { go } from "../core/navigation.js";
import { toDo } from "../core/problems.js";
import { attempt } from "../core/refusals.js";
import { atRevision, say, state } from "../core/state.js";
import { command, settled } from "../core/sync.js";

export const BUILDING_FILES = ".csv,.stb,.xml,.zip,.xlsx,.xls,.txt";

/** A job that has supports is shown its changes first. With `asNew`, the files start another job. */
export const takeBuilding = (files, asNew = false) =>
  attempt(say("upload_failed"), async () => {
    await settled();
    toast(say("reading"));
    const request = (isTrial) =>
      upload(`building?${atRevision()}&as_new=${asNew}&is_trial=${isTrial}`, files).finally(() => toast(""));
    if (!asNew && state.draft?.loads.length) {
      const { changes, account } = await request(true);
      if (
        !(await ask(
          say("update_job"),
          [working(changes), working(account)],
          [
            ["yes", say("update")],
            ["", say("cancel")],
          ],
          { class: "wide" },
        ))
      )
        return;
    }
    const { account } = await command(() => request(false));
    sessionStorage.setItem("account", JSON.stringify({ account, opening: state.status.opening }));
    go("intake");
  })();

export function intakeView({ listen }) {
  const last = JSON.parse(sessionStorage.getItem("account"));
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
