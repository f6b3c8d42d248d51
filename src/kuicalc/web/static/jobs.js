// Long work: sizing, and the head's finite element analysis.

import { api } from "./api.js";
import { button, card, empty, h, put, redraw, toast, working } from "./dom.js";
import { fieldOf, form, projectField, tabs, variantOf } from "./fields.js";
import { describe, showProblems } from "./problems.js";
import { blocked } from "./results.js";
import { attempt, command, latestOnly, refresh, say, settled, state } from "./store.js";
import { tablesIn } from "./values.js";

const POLL_MS = 500;
const femValues = {};
let current;

function pileTabs() {
  const names = Object.keys(state.draft.data.piles);
  if (!names.includes(current)) [current] = names;
  return tabs(names, current, (name) => refresh((current = name)));
}

/** The start button, the progress, and then the outcome. The work goes on while other views are shown. */
function panel({ listen, go, signal }, kind, start, asked = () => null) {
  const element = h("div", { class: "pane job", "data-id": `${kind} job` });
  const latest = latestOnly();
  const bar = h("progress", { max: 1, "aria-label": say("running") });
  let timer;
  const act = (action) => attempt(say("job_failed"), async () => poll(await action()));
  const discard = act(() => api("DELETE", `jobs/${kind}`));
  const accept = act(async () => {
    await command("accept");
    toast(say("accepted"));
  });
  const run = button(say(`run_${kind}`), act(async () => start(await settled())), { class: "primary", "data-id": "act" });

  function content(job) {
    if (job.state === "running") return empty(say("running"), bar, button(say("cancel"), discard, { "data-id": "act" }));
    if (job.state === "none") return state.problems.length ? blocked(go) : empty(say(`${kind}_text`), run);
    const isStale = job.is_stale || (asked() && JSON.stringify(asked()) !== JSON.stringify(job.asked));
    return [
      h("div", { class: "row sticky" },
        isStale ? run : job.can_accept && button(say("accept"), accept, { class: "primary", "data-id": "act" }),
        button(say("discard"), discard), isStale && h("p", { class: "caution" }, say("job_stale"))),
      h("ul", { class: "problems" }, job.problems.map((problem) => h("li", null, describe(problem)))),
      job.html && h("div", { class: isStale ? "card stale" : "card result" }, working(job.html)),
    ];
  }
  let shown;
  function poll() {
    clearTimeout(timer);
    if (signal.aborted) return;
    latest(api("GET", `jobs/${kind}`), (job) => {
      if (job.state !== "running" || shown !== "running") redraw(element, () => content(job));
      if (job.share) bar.value = job.share;
      else bar.removeAttribute("value");
      if ((shown = job.state) === "running") timer = setTimeout(poll, POLL_MS);
    });
  }
  poll();
  listen("result", poll);
  element.poll = poll;
  return element;
}

export function sizeView(view) {
  const choice = pileTabs();
  const pile = state.draft.data.piles[current];
  const fields = pile && variantOf(projectField("piles"), pile);
  const ranges = (table, path, without) => form(table.variants[0], [...path, "sizing"], { optionalFrom: path.length, without });
  const unused = { screw: /^enlarge/, nodular: /^wing/ }[pile?.method] ?? /^(wing|enlarge)/;
  const prices = projectField("prices");
  const segment = (one, index) =>
    h("fieldset", null, h("legend", null, say("segment", index + 1)), ranges(fieldOf(variantOf(fieldOf(fields, "segments"), one), "sizing"), ["piles", current, "segments", index]));
  const own = pile && fieldOf(fields, "sizing");
  return h(
    "div",
    { class: "split long" },
    h("div", { class: "pane", "data-id": "size pane" },
      h("div", { class: "heading" }, h("h1", null, say("size")), choice),
      view.problems.list,
      pile && card(own.label, h("p", { class: "help" }, own.help), ranges(own, ["piles", current], own.variants[0].map(({ key }) => key).filter((key) => unused.test(key))), tablesIn(pile.segments).map(segment)),
      card(prices.label, h("p", { class: "help" }, prices.help), form(prices.variants[0], ["prices"], { optionalFrom: 0 }))),
    panel(view, "size", () => api("POST", `jobs/size?revision=${state.status.revision}`, {})),
  );
}

export function femView(view) {
  const choice = pileTabs();
  const values = (femValues[current] ??= {});
  const settings = h("div");
  const job = panel(view, "fem", start, () => ({ pile: current, values }));
  const store = { root: () => values, change: (_, mutate) => job.poll(mutate(values)), composing: () => {} };
  const query = () => `revision=${state.status.revision}&pile=${encodeURIComponent(current)}`;
  const latest = latestOnly();
  const draw = () =>
    state.result &&
    latest(
      api("GET", `head?${query()}`),
      (fromPile) => {
        const own = state.setup.fem.fields.filter(({ key, required }) => !required && !(key in fromPile));
        redraw(settings, () => card(say("fem_settings"), h("p", { class: "help" }, say("fem_settings_text")), form(own, [], { store, usual: ["displacement_mm", "mesh_scale", "ring_width_mm", "ring_pitch_mm", "contact_friction"] })));
      },
      (error) => put(settings, h("p", { class: "caution" }, error.message)),
    );
  draw();
  view.listen("result", draw);
  async function start() {
    showProblems(settings, [], view.problems.list);
    await api("POST", `jobs/fem?${query()}`, { values }).catch((error) => {
      if (!error.details?.problems) throw error;
      showProblems(settings, error.details.problems, view.problems.list);
    });
  }
  return h("div", { class: "split long" },
    h("div", { class: "pane", "data-id": "fem pane" }, h("div", { class: "heading" }, h("h1", null, say("fem")), choice), view.problems.list, settings),
    job);
}
