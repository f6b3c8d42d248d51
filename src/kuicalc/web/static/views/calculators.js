// Each method alone. Its values stay in this tab, and are no part of the project.

import { api, download } from "../core/api.js";
import { button, card, dropDown, empty, h, heading, put, working } from "../core/dom.js";
import { showProblems } from "../core/problems.js";
import { attempt, explain, latestOnly } from "../core/refusals.js";
import { refresh, say, state } from "../core/state.js";
import { TYPING_DELAY_MS } from "../core/sync.js";
import { form } from "../forms/fields.js";

/** @type {{ name: string, values: Record<string, Table> }} */
const kept = JSON.parse(sessionStorage.getItem("calculators") ?? '{"name": "push-in", "values": {}}');
const keep = () => sessionStorage.setItem("calculators", JSON.stringify(kept));

export function calculatorsView() {
  const { name } = kept;
  const { fields } = state.setup.calculators[name];
  kept.values[name] ??= {};
  const values = kept.values[name];
  const [answer, list, inputs] = [
    h("div", { class: "pane job", tabindex: 0 }),
    h("ul", { class: "problems to-do" }),
    h("div"),
  ];
  const latest = latestOnly();
  let timer = 0;

  /** @param {Problem[]} problems @param {...Child} content */
  function show(problems, ...content) {
    if (timer) return;
    showProblems(inputs, problems, list);
    put(answer, content);
    answer.classList.remove("stale");
  }
  /** @param {string} ending @param {string} label */
  const save = (ending, label) =>
    button(
      label,
      attempt(say("report_failed"), () => download(`${name}.${ending}`, "POST", `calc/${name}/${ending}`, { values })),
    );
  function calculate() {
    timer = 0;
    const lacksOne = !fields.some(({ key, one_of }) => one_of && key in values);
    const blank = fields
      .filter(({ key, required, one_of }) => (required && !(key in values)) || (one_of && lacksOne))
      .map(({ key }) => key);
    latest(
      api("POST", `calc/${name}`, { values }),
      ({ html }) =>
        show(
          [],
          h(
            "div",
            { class: "row sticky" },
            say("report"),
            save("pdf", "PDF"),
            save("html", "HTML"),
            save("xlsx", "Excel"),
          ),
          card(null, working(html)),
        ),
      (error) =>
        show(
          (error.details?.problems ?? []).filter(({ place }) => !blank.includes(place)),
          empty(blank.length ? say("fill_in") : error.details?.problems ? say("no_result") : explain(error)),
        ),
    );
  }
  /** @type {Store} */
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
  const legend = h("p", { class: "help" }, say(fields.some((field) => field.one_of) ? "marks_one_of" : "marks"));
  put(inputs, card(null, legend, form(fields, [], { store })));
  calculate();
  /** @param {string} one */
  const choose = (one) => {
    kept.name = one;
    keep();
    refresh();
  };
  const titles = Object.entries(state.setup.calculators).map(([value, { title }]) => [value, title]);
  const choice = dropDown(say("calculators"), titles, name, choose, { "data-id": "calculator", class: "chooser" });
  return h(
    "div",
    { class: "split long" },
    h("div", { class: "pane" }, heading(say("calculators")), choice, list, inputs),
    answer,
  );
}
