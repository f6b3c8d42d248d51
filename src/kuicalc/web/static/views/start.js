// The first screen: a building program's files, an empty project, an example, or a project that exists.

import { api, upload } from "../core/api.js";
import { button, card, dropZone, h, put } from "../core/dom.js";
import { go } from "../core/navigation.js";
import { attempt, latestOnly } from "../core/refusals.js";
import { openDraft, refresh, say, state } from "../core/state.js";
import { followProjectLanguage } from "../frame/language.js";
import { askAbout, offerTitle } from "../frame/recovery.js";
import { replaceProject } from "../frame/replacing.js";
import { BUILDING_FILES, takeAsNew } from "./intake.js";

/** @param {(query: string) => Promise<unknown>} request */
const replaceBy = (request) =>
  attempt(say("open_failed"), async () => {
    if (!(await replaceProject(request))) return;
    await followProjectLanguage();
    go(openDraft().loads.length ? "plan" : "ground");
  })();

/** @param {File[]} files */
export const takeProject = (files) => replaceBy((query) => upload(`project?${query}`, files));

export function startView() {
  /** @param {string} name */
  const tile = (name) =>
    h(
      "button",
      { type: "button", class: "tile", onclick: () => replaceBy((query) => api("POST", `start/${name}?${query}`)) },
      h("strong", null, say(`start_${name}`)),
      h("span", null, say(`start_${name}_text`)),
    );
  const [files, unsaved] = [h("div"), h("div", { class: "row" })];
  latestOnly()(api("GET", "folder"), ({ folder, projects }) =>
    put(
      files,
      h("p", { class: "help" }, say(projects.length ? "folder" : "folder_empty", folder)),
      h(
        "div",
        { class: "row" },
        projects.map((name) => button(name, () => replaceBy((query) => api("POST", `open?${query}`, { name })))),
      ),
    ),
  );
  latestOnly()(api("GET", "unsaved"), (offers) =>
    put(
      unsaved,
      offers.length > 0 && h("span", { class: "caution" }, say("recovery")),
      offers.map((offer) => button(offerTitle(offer), () => askAbout(offer).then(refresh))),
    ),
  );
  return h(
    "div",
    { class: "pane narrow" },
    h("h1", null, say("welcome")),
    h("p", { class: "lead" }, say("welcome_text")),
    dropZone(say("drop_building_new"), say("drop_building_text"), BUILDING_FILES, takeAsNew, "medium"),
    h("div", { class: "tiles" }, ["empty", "screw", "nodular"].map(tile)),
    card(
      say("open"),
      files,
      unsaved,
      dropZone(say("drop_project"), say("drop_project_text"), ".toml,.xlsx,.xls,.csv,.xml,.zip", takeProject),
    ),
    h("p", { class: "help" }, `kuicalc ${state.setup.version} · ${say("responsibility")}`),
  );
}
