// The report and the drawings: a button for each, and a menu of the other formats.

import { api, detailsOf, download } from "../core/api.js";
import { button, dropDown, h, toast } from "../core/dom.js";
import { reveal } from "../core/navigation.js";
import { attempt } from "../core/refusals.js";
import { openDraft, say, state, tell } from "../core/state.js";
import { followOtherTab, isUnsent, settled } from "../core/sync.js";

const NAMES = { pdf: "PDF", html: "HTML", xlsx: "Excel", dxf: "DXF", svg: "SVG" };
const detail = () => sessionStorage.getItem("detail") ?? "standard";

/** The last document, if the project changed while it was being written: its file's `name`, and how to make it `again`. */
export const outdatedDocument = { name: "", opening: 0, again: () => {} };

/**
 * The document is of the project as it is when asked for, and arrives whatever is edited meanwhile.
 * @param {string} kind @param {string} ending
 */
async function fetchDocument(kind, ending) {
  await settled();
  const { revision, opening, name: project } = state.status;
  const hasPlaces = openDraft().loads.some((row) => "x_m" in row);
  const name = `${project.replace(/^.*\/|\.\w+$/g, "")}-${say(`${kind}_file`)}.${ending}`;
  outdatedDocument.name = "";
  tell("status");
  try {
    await download(name, "GET", `${kind}/${ending}?revision=${revision}&detail=${detail()}`);
  } catch (error) {
    if (detailsOf(error)?.outdated) followOtherTab();
    throw error;
  }
  if (kind === "drawings" && !hasPlaces) toast(say("no_pile_plan"));
  const latest = await api("GET", "changes"); // another tab may have made the edit
  if (latest.revision === revision && !isUnsent()) return;
  const again = () => document.getElementById(`${kind}-${ending}`)?.click();
  Object.assign(outdatedDocument, { name, opening, again });
  tell("status");
}

/** @param {string} kind @param {string} ending @param {string} label @param {Attributes} attributes */
function downloader(kind, ending, label, attributes) {
  const fetchIt = attempt(say(`${kind}_failed`), async () => {
    if (element.ariaBusy === "true") return;
    element.ariaBusy = "true";
    try {
      await fetchDocument(kind, ending);
    } finally {
      element.ariaBusy = "false";
    }
  });
  const element = button(label, fetchIt, { "data-download": true, ...attributes });
  return element;
}

export function downloads() {
  /** @param {string} kind @param {(keyof typeof NAMES)[]} endings */
  const formats = (kind, endings) =>
    h(
      "div",
      { class: "row" },
      endings.map((ending) =>
        downloader(kind, ending, NAMES[ending], { id: `${kind}-${ending}`, "data-id": `${kind} ${ending}` }),
      ),
    );
  const details = ["summary", "standard", "full"].map((one) => [one, say(`detail_${one}`)]);
  const toCover = () => {
    menu.hidePopover();
    reveal(["report"]);
  };
  const menu = h(
    "div",
    { class: "menu", id: "downloads", popover: true },
    h("h2", null, say("report")),
    dropDown(say("detail"), details, detail(), (one) => sessionStorage.setItem("detail", one), { "data-id": "detail" }),
    formats("report", ["pdf", "html", "xlsx"]),
    button(say("edit_cover"), toCover, { class: "link" }),
    h("h2", null, say("drawings")),
    h("p", { class: "help" }, say("drawings_text")),
    formats("drawings", ["dxf", "pdf", "svg", "xlsx"]),
  );
  return h(
    "span",
    { class: "downloads" },
    downloader("report", "pdf", `${say("report")} PDF`, { class: "main", "data-id": "report" }),
    downloader("drawings", "dxf", `${say("drawings")} DXF`, { "data-id": "drawings" }),
    h(
      "button",
      {
        type: "button",
        popovertarget: "downloads",
        "data-id": "more downloads",
        "aria-label": say("more_downloads"),
        title: say("more_downloads"),
      },
      "▾",
    ),
    menu,
  );
}
