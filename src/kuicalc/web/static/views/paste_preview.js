// The preview of a pasted table of loads. The user says what each column is, and sees the totals before taking it.

import { api } from "../core/api.js";
import { ask, button, checkbox, dropDown, h, plainTable, redraw, toast } from "../core/dom.js";
import { explain, latestOnly } from "../core/refusals.js";
import { listed, namesIn, say } from "../core/state.js";
import { change, settled } from "../core/sync.js";
import { must, typedValue, withCommas } from "../core/values.js";
import { onTyping } from "../forms/control.js";
import { fieldOf, fieldsOf, projectField } from "../forms/fields.js";

const OWN_KEYS = [
  "support",
  "pile",
  "boring",
  "count",
  "x_m",
  "y_m",
  "cap",
  "angle_deg",
  "head_depth_m",
  "tied",
  "note",
  "case",
  "axial_kn",
];
const FORCE_UNITS = ["kN", "tf", "N", "MN", "kgf"];
const MOST_HEADER_ROWS = 10;

/**
 * Cells with no headers go where the cursor is. Anything else is previewed.
 * @param {string} text @param {PasteTarget} target
 */
export async function pasteLoads(text, { isOnCell, pasteCells }) {
  await settled();
  const first = await api("POST", "paste/loads", { text, choices: isOnCell ? null : {} });
  if (first.cells) return pasteCells(first.cells);
  /** @type {PasteChoices} */
  const choices = { header: null, keys: null, cases: {}, fill: {}, keeps_others: null };
  const units = { force: "", length: "" };
  const content = h("div", { class: "paste" });
  const latest = latestOnly();
  const asCells = first.as_cells;
  let shown = first;

  const asked = () => ({
    text,
    choices: {
      ...choices,
      unit: [units.force, shown.keys.some((key) => key.endsWith("_m")) && units.length].filter(Boolean).join(","),
    },
  });
  // With choices, even a paste with no headers is previewed.
  const previewed = () => /** @type {Promise<PastePreview>} */ (api("POST", "paste/loads", asked()));
  /** @param {boolean} isAllowed */
  const allow = (isAllowed) =>
    content.closest("form")?.querySelector(".primary")?.toggleAttribute("disabled", !isAllowed);
  /** @param {() => unknown} mutate */
  const update = (mutate) => {
    mutate();
    allow(false);
    latest(previewed(), draw, (error) => draw({ ...shown, draft: undefined, faults: [explain(error)] }));
  };
  /** @param {PastePreview} preview */
  function draw(preview) {
    shown = preview;
    redraw(content, () => [
      h(
        "div",
        { class: "row" },
        h("p", { class: "help grow" }, say("preview_text")),
        asCells && button(say("paste_as_cells"), () => content.closest("dialog")?.close("cells"), { class: "link" }),
      ),
      readingRow(preview, choices, units, update),
      columnsTable(preview, choices, update),
      preview.draft && [casesTable(preview, choices, update), outcome(preview, choices, update)],
      h(
        "ul",
        { class: "problems" },
        preview.faults.map((fault) => h("li", null, fault)),
      ),
    ]);
    allow(!preview.faults.length);
  }

  const answer = ask(
    say("preview"),
    content,
    [
      ["yes", say("take_paste")],
      ["", say("cancel")],
    ],
    { class: "wide" },
  );
  draw(first);
  content.querySelector("select")?.focus();
  const choice = await answer;
  if (choice !== "yes") return choice && pasteCells(must(asCells));
  const taken = await previewed();
  if (!taken.draft || taken.faults.length) return toast(taken.faults[0]);
  change("", (own) => Object.assign(own, taken.draft));
  toast(say("pasted", taken.supports));
}

/** @param {string} label @param {string[][]} choices @param {string} value @param {(value: string) => unknown} set */
const labelled = (label, choices, value, set) =>
  h("label", { class: "inline" }, label, dropDown(label, choices, value, set));

/**
 * @param {PastedColumns} preview @param {PasteChoices} choices @param {Record<"force" | "length", string>} units
 * @param {Update} update
 */
function readingRow(preview, choices, units, update) {
  const rows = preview.sample
    .slice(0, Math.max(MOST_HEADER_ROWS, preview.header + 1))
    .map((_, at) => [String(at), say("row_number", at + 1)]);
  /** @param {string} label @param {"force" | "length"} key @param {string[]} names */
  const unit = (label, key, names) =>
    labelled(label, [["", say("as_stated", names[0])], ...names.map((name) => [name, name])], units[key], (value) =>
      update(() => Object.assign(units, { [key]: value })),
    );
  return h(
    "div",
    { class: "row" },
    labelled(say("header_row"), [["-1", say("no_header")], ...rows], String(preview.header), (value) =>
      update(() => Object.assign(choices, { header: Number(value), keys: null })),
    ),
    unit(say("force_unit"), "force", FORCE_UNITS),
    preview.keys.some((key) => key.endsWith("_m")) && unit(say("place_unit"), "length", ["m", "mm"]),
  );
}

/** @param {PastedColumns} preview @param {PasteChoices} choices @param {Update} update */
function columnsTable({ keys, names, sample, header }, choices, update) {
  /** @param {string} key @param {number} column */
  const chooser = (key, column) => {
    const cases = [
      ...new Set([...namesIn("cases"), names[column], ...(key.startsWith("case:") ? [key.slice(5)] : [])]),
    ];
    const options = [
      ["", say("leave_out")],
      ...OWN_KEYS.map((own) => [own, say(own)]),
      ...cases.map((name) => [
        `case:${name}`,
        say(namesIn("cases").includes(name) ? "force_in" : "force_in_new", name),
      ]),
    ];
    // A column that had this meaning gives it up.
    /** @param {string} value */
    const set = (value) =>
      update(() =>
        Object.assign(choices, { keys: keys.map((old, at) => (at === column ? value : old === value ? "" : old)) }),
      );
    return h(
      "th",
      null,
      dropDown(say("meaning_of", names[column]), options, key, set, { "data-id": `column ${column}` }),
    );
  };
  /** @param {string[]} cells @param {number} at */
  const row = (cells, at) =>
    h(
      "tr",
      { class: at <= header ? "header" : null },
      h("th", { scope: "row" }, at + 1),
      cells.map((cell, column) => h("td", { class: keys[column] ? null : "left-out" }, cell)),
    );
  return h(
    "div",
    { class: "scroll", "data-id": "paste columns" },
    h(
      "table",
      { class: "plain" },
      h("thead", null, h("tr", null, h("td"), keys.map(chooser))),
      h("tbody", null, sample.map(row)),
    ),
  );
}

/** @param {ReadPaste} preview @param {PasteChoices} choices @param {Update} update */
function casesTable({ totals, draft, in_doubt }, choices, update) {
  const fields = fieldsOf(projectField("cases"));
  const { cases } = draft.data;
  const longs = Object.keys(cases).filter((name) => cases[name].term === "long");
  /** @param {ReadPaste["totals"][number]} entry */
  const row = ([name, total, combined]) => {
    const own = cases[name];
    /** @param {string} key @returns {(value: string) => void} */
    const set = (key) => (value) =>
      update(() => Object.assign(choices.cases, { [name]: { ...choices.cases[name], [key]: value } }));
    const bases = [...new Set([...longs, own.base ?? name])].filter((other) => other !== name);
    const typed = choices.cases[name]?.shear_kn;
    const shear = h("input", {
      type: "text",
      class: "number",
      value: typed ?? own.shear_kn,
      "aria-label": `${fieldOf(fields, "shear_kn").label} ${name}`,
      "data-id": `shear ${name}`,
    });
    // The totals do not depend on it, so nothing is drawn again under the user's typing.
    onTyping(
      shear,
      () =>
        Object.assign(choices.cases, {
          [name]: { ...choices.cases[name], shear_kn: typedValue({ type: "number" }, shear.value) ?? "" },
        }),
      () => {},
    );
    return h(
      "tr",
      null,
      h("th", { scope: "row" }, name),
      h(
        "td",
        null,
        dropDown(
          `${fieldOf(fields, "term").label} ${name}`,
          [["", say("choose")], ...must(fieldOf(fields, "term").choices)],
          own.term ?? "",
          set("term"),
          { "data-id": `term ${name}` },
        ),
      ),
      h(
        "td",
        null,
        name !== longs[0] &&
          dropDown(
            `${say("forces_are")} ${name}`,
            [
              ...(in_doubt.includes(name) ? [[name, say("choose")]] : []),
              ["", say("are_totals")],
              ...bases.map((base) => [base, say("are_increments", base)]),
            ],
            in_doubt.includes(name) ? name : (own.base ?? ""),
            set("base"),
            { "data-id": `base ${name}` },
          ),
      ),
      h("td", null, own.term !== "long" && shear),
      h("td", { class: "number" }, withCommas(total)),
      h("td", { class: "number", "data-id": `total ${name}` }, withCommas(combined)),
    );
  };
  const headers = [
    say("case"),
    fieldOf(fields, "term").label,
    say("forces_are"),
    `${fieldOf(fields, "shear_kn").label} (kN)`,
    say("pasted_total"),
    say("checked_total"),
  ];
  return totals.length > 0 && plainTable(headers, totals.map(row));
}

/**
 * What taking the paste will do, with the choices that bear on that.
 * @param {ReadPaste} preview @param {PasteChoices} choices @param {Update} update
 */
function outcome({ supports, units, notes, others, keeps_others, dropped_cases, draft }, choices, update) {
  /** @param {string} key @param {Group} group */
  const filler = (key, group) => {
    const options = [["", say("assign_later")], ...namesIn(group).map((name) => [name, name])];
    const isNeeded = options.length > 2 && (choices.fill[key] || draft.loads.some((row) => !row[key]));
    return (
      isNeeded &&
      labelled(say("fill_blank", say(key)), options, choices.fill[key] ?? "", (value) =>
        update(() => Object.assign(choices.fill, { [key]: value })),
      )
    );
  };
  /** @param {boolean} wanted */
  const keep = (wanted) => update(() => Object.assign(choices, { keeps_others: wanted }));
  return [
    h(
      "div",
      { class: "row" },
      h("strong", { "data-id": "paste size" }, say("paste_size", supports, units || "—")),
      filler("pile", "piles"),
      filler("boring", "borings"),
      others > 0 && checkbox(say("keep_others", others), keeps_others, keep),
    ),
    h(
      "ul",
      { class: "notes" },
      [
        ...notes,
        others > 0 && !keeps_others && say("others_go", others),
        dropped_cases.length > 0 && say("cases_go", listed(dropped_cases)),
      ]
        .filter(Boolean)
        .map((text) => h("li", null, text)),
    ),
  ];
}
