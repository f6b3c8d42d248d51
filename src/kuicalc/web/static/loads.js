// Load cases, and the grid of supports and their axial forces.

import { control } from "./control.js";
import { button, card, h, put, toast, working } from "./dom.js";
import { fieldOf, listOf, nameInput, project, projectField } from "./fields.js";
import { grid, headings, moveByKey } from "./grid.js";
import { change, refresh, say, state } from "./store.js";
import { freeName, placeOf, setAt, tablesIn } from "./values.js";

const pastes = new WeakMap(); // the account of the last paste, by draft
const OF_A_PLAN = ["direction_deg", "through_m", "foundation_seismic_factor", "includes_beam_forces"];
let wantsPlan = false;

const hasPlan = () => state.draft.loads.some((row) => ["x_m", "y_m", "cap"].some((key) => key in row));
const showsPlan = () => wantsPlan || hasPlan();

export function loadsView({ problems, next, listen }) {
  return h(
    "div",
    { class: "pane", "data-id": "loads pane" },
    h("div", { class: "heading" }, h("h1", null, say("loads")),
      !hasPlan() && h("label", { class: "inline" }, h("input", { type: "checkbox", checked: wantsPlan, "data-id": "plan columns", onchange: () => refresh((wantsPlan = !wantsPlan)) }), say("plan_columns")),
      next),
    problems.list,
    casesCard(listen),
    supportsCard(listen),
  );
}

function casesCard(listen) {
  const table = projectField("cases");
  const { cases } = state.draft.data;
  const isUsed = (key) => Object.values(cases).some((one) => key in one);
  const columns = table.variants[0].filter(({ key, type }) => type !== "list" && (!OF_A_PLAN.includes(key) || showsPlan() || isUsed(key)));
  const profile = fieldOf(table.variants[0], "ground_displacement");
  const cell = (name, field) => {
    const path = ["cases", name, field.key];
    const set = (value) => project.change(placeOf(path), (root) => setAt(root, path, value));
    const others = Object.keys(cases).filter((other) => other !== name).map((other) => [other, other]);
    return control(field.key === "base" ? { ...field, type: "choice", choices: others } : field, { value: cases[name][field.key], label: `${field.label} ${name}`, place: () => placeOf(path), set });
  };
  const fromLog = (name) => {
    const set = ({ target }) => project.change("", (root) => setAt(root, ["cases", name, profile.key], target.checked ? "auto" : undefined));
    const box = h("input", { type: "checkbox", checked: cases[name].ground_displacement === "auto", onchange: set, "data-id": `auto ${name}` });
    return h("label", { class: "inline" }, box, say("from_log"));
  };
  const remove = (name) =>
    change("", ({ data, loads }) => {
      delete data.cases[name];
      for (const row of loads) delete row[`case:${name}`];
    });
  const rows = Object.keys(cases).map((name) =>
    h("tr", null, h("td", null, nameInput("cases", name)), columns.map((field) => h("td", null, cell(name, field))),
      h("td", { class: "actions" }, button("×", () => remove(name), { class: "quiet", "aria-label": `${say("remove")} ${name}`, title: say("remove"), "data-id": `remove case ${name}` }))));
  const note = h("p", { class: "caution" });
  const remind = () => {
    const names = Object.keys(cases).filter((name) => cases[name].term !== "long" && cases[name].shear_kn === undefined);
    note.textContent = names.length ? say("no_shear", names.join(", ")) : "";
  };
  remind();
  listen("change", remind);
  return card(
    table.label,
    h("p", { class: "help" }, say("cases_text")),
    h("div", { class: "grid cases", onkeydown: moveByKey },
      h("div", { class: "scroll" }, h("table", null, h("thead", null, h("tr", null, h("th", { scope: "col" }, say("name")), headings(columns), h("td"))), h("tbody", null, rows))),
      h("div", { class: "row" }, button(say("add_case"), () => change("", ({ data }) => (data.cases[freeName(Object.keys(cases), "E")] = { term: "short" }))), note)),
    h("details", { "data-id": "ground displacement", open: Object.values(cases).some((one) => one.ground_displacement?.length) },
      h("summary", null, profile.label), h("p", { class: "help" }, profile.help),
      Object.keys(cases).filter((name) => cases[name].term !== "long" || cases[name].ground_displacement).map((name) =>
        h("fieldset", null, h("legend", null, name), fromLog(name), cases[name].ground_displacement !== "auto" && listOf(profile, ["cases", name, profile.key])))),
  );
}

/** The count and the totals as they are typed, and where the loads came from. */
function account(listen) {
  const [totals, source] = [h("p", { class: "help", "data-id": "totals" }), h("div")];
  const title = h("summary");
  const details = h("details", { open: pastes.has(state.draft), "data-id": "account" }, title, source);
  const draw = () => {
    const { data, loads } = state.draft;
    const sum = (name) => loads.reduce((total, row) => total + (Number(row[`case:${name}`]) || 0), 0);
    const sums = Object.keys(data.cases).map((name) => `${name} ${sum(name).toLocaleString("en", { minimumFractionDigits: 1, maximumFractionDigits: 1 })}`);
    totals.textContent = loads.length ? say("load_totals", loads.length, sums.join(" / ")) : "";
    const html = pastes.get(state.draft) ?? state.result?.tables;
    title.textContent = say(pastes.has(state.draft) ? "pasted_table" : "tables");
    details.hidden = !html;
    put(source, html && working(html));
  };
  draw();
  listen("change", draw);
  listen("result", draw);
  return [totals, details];
}

function supportsCard(listen) {
  const { data, loads } = state.draft;
  const choice = (key, group) => ({ key, label: say(key), type: "choice", required: true, choices: Object.keys(data[group] ?? {}).map((name) => [name, name]) });
  const metres = (key) => ({ key, label: say(key), unit: "m", type: "number" });
  const columns = [
    { key: "support", label: say("support"), type: "text" },
    { ...choice("boring", "borings"), required: !showsPlan() },
    choice("pile", "piles"),
    { key: "count", label: say("count"), type: "number" },
    ...(showsPlan() ? [metres("x_m"), metres("y_m"), { ...choice("cap", "caps"), required: false }, { key: "angle_deg", label: say("angle_deg"), unit: "°", type: "number" }] : []),
    ...Object.keys(data.cases).map((name) => ({ key: `case:${name}`, label: name, unit: "kN", type: "number" })),
    { key: "note", label: say("note"), type: "text" },
  ];
  // Only a choice of one is made for the user.
  const sole = (key, group) => (Object.keys(data[group]).length === 1 ? { [key]: Object.keys(data[group])[0] } : {});
  const obvious = () => ({ ...sole("boring", "borings"), ...sole("pile", "piles"), count: 1 });
  const takeRows = (rows, html) => {
    pastes.set(state.draft, html);
    change("", (draft) => {
      const pasted = new Set(rows.flatMap(Object.keys));
      const known = new Map(draft.loads.map((row) => [row.support, row]));
      draft.loads = rows.map((row) => {
        const { boring, pile, count, note, x_m, y_m, cap, angle_deg } = known.get(row.support) ?? {};
        const kept = Object.entries({ ...obvious(), ...JSON.parse(JSON.stringify({ boring, pile, count, note, x_m, y_m, cap, angle_deg })) });
        return { ...Object.fromEntries(kept.filter(([key]) => !pasted.has(key))), ...row };
      });
      for (const key of pasted) if (key.startsWith("case:") && !Object.hasOwn(data.cases, key.slice(5))) data.cases = { ...data.cases, [key.slice(5)]: {} };
    });
    toast(say("pasted", rows.length));
  };
  return h(
    "section",
    { class: "card", "data-takes-paste": true },
    h("h2", null, say("supports")),
    h("p", { class: "help" }, say("supports_text")),
    account(listen),
    !loads.length && h("div", { class: "drop", tabindex: 0, "data-id": "paste here" }, h("strong", null, say("paste_here")), h("span", null, say("paste_here_text", Object.keys(data.cases).join(state.setup.language === "ja" ? "、" : ", ")))),
    grid({
      id: "loads",
      columns,
      rows: loads,
      edit: (place, mutate) => change(place, (draft) => mutate(draft.loads)),
      place: (row, key) => `loads[${row + 1}].${key}`,
      newRow: (rows) => ({ support: freeName(rows.map((row) => row.support), "F"), ...obvious() }),
      takeRows,
    }),
  );
}
