// The first screen: an empty project, an example, or a file.

import { api, upload } from "./api.js";
import { ask, button, card, dropZone, h, put } from "./dom.js";
import { attempt, command, load, say, settled, state } from "./store.js";

export function startView({ go }) {
  const replacing = (view, action) =>
    attempt(say("open_failed"), async (...values) => {
      await settled();
      const choices = [["", say("cancel")], ["yes", say("discard_changes")]];
      const hasEdits = state.draft && state.status.is_dirty && (state.status.can_undo || !state.status.needs_name);
      if (hasEdits && !(await ask(say("unsaved"), say("unsaved_text"), choices))) return;
      await action(...values);
      go(view);
    });
  const tile = (name, view) =>
    h("button", { type: "button", class: "tile", onclick: replacing(view, () => command(`start/${name}`)) }, h("strong", null, say(`start_${name}`)), h("span", null, say(`start_${name}_text`)));
  const files = h("div");
  api("GET", "folder").then(({ folder, projects }) =>
    put(
      files,
      h("p", { class: "help" }, say(projects.length ? "folder" : "folder_empty", folder)),
      h("div", { class: "row" }, projects.map((name) => button(name, replacing("results", () => command("open", { text: name }))))),
    ),
  );
  const take = replacing("results", async (dropped) => {
    await upload("project", dropped);
    await load();
  });
  return h(
    "div",
    { class: "pane narrow" },
    h("h1", null, say("welcome")),
    h("p", { class: "lead" }, say("welcome_text")),
    h("div", { class: "tiles" }, tile("empty", "ground"), tile("screw", "results"), tile("nodular", "results")),
    card(say("open"), files, dropZone(say("drop_project"), say("drop_project_text"), ".toml,.xlsx,.xls,.csv,.xml,.zip", take)),
    h("p", { class: "help" }, `kuicalc ${state.setup.version} · ${say("responsibility")}`),
  );
}
