// Offer the unsaved edits that a stopped server left on the disk.

import { api } from "../core/api.js";
import { clashTable } from "../core/clashes.js";
import { ask, h, toast } from "../core/dom.js";
import { go } from "../core/navigation.js";
import { attempt, inform } from "../core/refusals.js";
import { listed, openDraft, say, state } from "../core/state.js";
import { followProjectLanguage } from "./language.js";
import { replaceProject } from "./replacing.js";

/** @param {Offer} offer */
const when = (offer) =>
  new Date(offer.time * 1000).toLocaleString(state.setup.language, { dateStyle: "medium", timeStyle: "short" });

/** @param {Offer} offer */
export const offerTitle = (offer) => `${offer.project ?? offer.name} (${when(offer)})`;

/**
 * Ask what to do with one copy, and do it. Resolves to the choice, which is "" if it is left for later.
 * @param {Offer} offer
 */
export async function askAbout(offer) {
  const { count = 0, places: named = [] } = offer;
  const places = listed(named) + (count > named.length ? say("and_more", count - named.length) : "");
  const content = [
    h("p", null, offer.fault ?? say("recovery_text", offer.project, when(offer))),
    places && h("p", { class: "help" }, say("recovery_places", places)),
  ];
  const choices = [
    ...(offer.fault ? [] : [["restore", say("restore")]]),
    ["", say("later")],
    ["discard", say("discard")],
  ];
  const choice = await ask(say("recovery"), content, choices);
  await attempt(say("restore_failed"), async () => {
    if (choice === "discard") await api("POST", "unsaved/discard", { name: offer.name });
    if (choice === "restore") await restore(offer);
  })();
  return choice;
}

/** @param {Offer} offer */
async function restore({ name }) {
  const done = await replaceProject((query) => api("POST", `unsaved/restore?${query}`, { name }));
  if (!done) return;
  const { clashes } = done.answer;
  await followProjectLanguage();
  go(openDraft().loads.length ? "plan" : "ground");
  toast(say("restored"));
  if (clashes.length)
    await inform(say("restored_over"), [
      h("p", null, say("restored_over_text")),
      clashTable(clashes, say("restored_value"), say("file_value")),
    ]);
}

/** Once for each start of the server. What is left for later stays on the first screen. */
export async function offerUnsaved() {
  if (sessionStorage.getItem("offered") || state.status.has_edits) return;
  for (const offer of await api("GET", "unsaved")) if ((await askAbout(offer)) !== "discard") break;
  sessionStorage.setItem("offered", "yes");
}
