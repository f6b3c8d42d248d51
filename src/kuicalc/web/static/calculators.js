// Each method alone. Its values stay in this tab, and are no part of the project.

import { api, download } from "./api.js";
import { button, card, empty, h, put, working } from "./dom.js";
import { form } from "./fields.js";
import { showProblems } from "./problems.js";
import { TYPING_DELAY_MS, attempt, explain, latestOnly, refresh, say, state } from "./store.js";

const kept = JSON.parse(sessionStorage.getItem("calculators") ?? '{"name": "push-in", "values": {}}');
const keep = () => sessionStorage.setItem("calculators", JSON.stringify(kept));

export function calculatorsView() {
  const { name } = kept;
  const { fields } = state.setup.calculators[name];
  const values = (kept.values[name] ??= {});
  const [answer, list, inputs] = [h("div", { class: "pane job", tabindex: 0 }), h("ul", { class: "problems" }), h("div")];
  const latest = latestOnly();
  let timer;

  function show(problems, ...content) {
    if (timer) return;
    showProblems(inputs, problems, list);
    put(answer, content);
    answer.classList.remove("stale");
  }
  const save = (ending, label) => button(label, attempt(say("report_failed"), () => download(`${name}.${ending}`, "POST", `calc/${name}/${ending}`, { values })));
  function calculate() {
    timer = null;
    const blank = fields.filter(({ key, required }) => required && !(key in values)).map(({ key }) => key);
    latest(
      api("POST", `calc/${name}`, { values }),
      ({ html }) => show([], h("div", { class: "row sticky" }, say("report"), save("pdf", "PDF"), save("html", "HTML"), save("xlsx", "Excel")), card(null, working(html))),
      (error) => show((error.details?.problems ?? []).filter(({ place }) => !blank.includes(place)), empty(blank.length ? say("fill_in") : error.details?.problems ? say("no_result") : explain(error))),
    );
  }
  const store = {
    root: () => values,
    composing: () => answer.classList.add("stale"),
    change(_, mutate) {
      mutate(values);
      keep();
      answer.classList.add("stale");
      clearTimeout(timer);
      timer = setTimeout(calculate, TYPING_DELAY_MS);
    },
  };
  put(inputs, card(null, form(fields, [], { store })));
  calculate();
  const choice = h("select", { "aria-label": say("calculators"), "data-id": "calculator", class: "chooser" }, Object.entries(state.setup.calculators).map(([value, { title }]) => h("option", { value }, title)));
  choice.value = name;
  choice.addEventListener("change", () => refresh(keep((kept.name = choice.value))));
  return h("div", { class: "split long" }, h("div", { class: "pane" }, h("div", { class: "heading" }, h("h1", null, say("calculators"))), choice, list, inputs), answer);
}
