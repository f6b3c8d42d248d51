// The report and the drawings: a button for each, and a menu of the other formats.

import { download } from "../core/api.js";
import { button, dropDown, h, toast } from "../core/dom.js";
import { reveal } from "../core/navigation.js";
import { attempt } from "../core/refusals.js";
import { atRevision, say, state } from "../core/state.js";
import { settled } from "../core/sync.js";

const NAMES = { pdf: "PDF", html: "HTML", xlsx: "Excel", dxf: "DXF", svg: "SVG" };
const detail = () => sessionStorage.getItem("detail") ?? "standard";

function downloader(kind, ending, label, attributes) {
  const fetchIt = attempt(say(`${kind}_failed`), async ({ currentTarget }) => {
    if (currentTarget.ariaBusy === "true") return;
    currentTarget.ariaBusy = "true";
    try {
      await settled();
      const stem = state.status.name
        .split("/")
        .at(-1)
        .replace(/\.\w+$/, "");
      await download(
        `${stem}-${say(`${kind}_file`)}.${ending}`,
        "GET",
        `${kind}/${ending}?${atRevision()}&detail=${detail()}`,
      );
      if (kind === "drawings" && !state.draft.loads.some((row) => "x_m" in row)) toast(say("no_pile_plan"));
    } finally {
      currentTarget.ariaBusy = "false";
    }
  });
  return button(label, fetchIt, { "data-download": true, ...attributes });
}

export function downloads() {
  const formats = (kind, endings) =>
    h(
      "div",
      { class: "row" },
      endings.map((ending) => downloader(kind, ending, NAMES[ending], { "data-id": `${kind} ${ending}` })),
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
