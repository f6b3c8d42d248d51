// The finite element analyses of a pile's head and of its wing, side by side. Their settings are no part of the project.

import { api, detailsOf } from "../core/api.js";
import { fold, h, heading, put, redraw, tabs } from "../core/dom.js";
import { chosen, chosenIn } from "../core/navigation.js";
import { blocked, showProblems } from "../core/problems.js";
import { latestOnly } from "../core/refusals.js";
import { atRevision, namesIn, refresh, say, state } from "../core/state.js";
import { must } from "../core/values.js";
import { form } from "../forms/fields.js";
import { jobPanel } from "./job_panel.js";

const USUAL = ["displacement_mm", "mesh_scale"];
/** @type {Map<string, Record<Solid, Table>>} */
const settingsByPile = new Map();

/** @param {ViewContext} view */
export function femView(view) {
  const pile = chosenIn("piles") ?? "";
  /** @param {string} one */
  const choose = (one) => {
    chosen.piles = one;
    refresh();
  };
  if (!settingsByPile.has(pile)) settingsByPile.set(pile, { head: {}, wing: {} });
  const halves = h("div", { class: "halves" }, analysis(view, "head", pile), analysis(view, "wing", pile));
  const content = h("div", { class: "filling" });
  const draw = () => (state.result ? content.firstChild !== halves && put(content, halves) : put(content, blocked()));
  draw();
  view.listen("result", draw);
  return h(
    "div",
    { class: "pane" },
    heading(say("fem"), tabs(namesIn("piles"), pile, choose), h("p", { class: "help" }, say("fem_text"))),
    content,
  );
}

/** @param {ViewContext} view @param {Solid} part @param {string} pile */
function analysis(view, part, pile) {
  const values = must(settingsByPile.get(pile))[part];
  const [settings, faults, content] = [h("div"), h("ul", { class: "problems to-do" }), h("div")];
  const query = () => `${atRevision()}&pile=${encodeURIComponent(pile)}`;
  async function start() {
    showProblems(settings, [], faults);
    await api("POST", `jobs/${part}?${query()}`, { values }).catch((error) => {
      const problems = detailsOf(error)?.problems;
      if (!problems) throw error;
      showProblems(settings, problems, faults);
    });
  }
  const job = jobPanel(view, part, start, () => ({ pile, values }));
  /** @type {Store} */
  const store = {
    root: () => values,
    change(_, mutate) {
      mutate(values);
      job.poll();
    },
    composing: () => {},
  };
  /** @param {Table} fromPile */
  const show = (fromPile) => {
    const own = state.setup.fem[part].fields.filter(({ key, required }) => !required && !(key in fromPile));
    redraw(settings, () =>
      fold(
        `${part} settings`,
        say("fem_settings"),
        h("p", { class: "help" }, say("fem_settings_text")),
        form(own, [], { store, usual: USUAL }),
      ),
    );
    if (content.firstChild !== settings) put(content, settings, faults, job.content);
  };
  const latest = latestOnly();
  const draw = () =>
    state.result &&
    latest(api("GET", `solid/${part}?${query()}`), show, (error) =>
      put(content, h("p", { class: "help" }, error.details?.problems?.[0].message ?? "")),
    );
  draw();
  view.listen("result", draw);
  return h("section", { class: "card", "data-id": `${part} job` }, h("h2", null, say(`${part}_analysis`)), content);
}
