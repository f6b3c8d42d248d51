// One finding: why it is not OK and where to mend it, its working, and its charts.

import { api } from "../core/api.js";
import { button, h, put, redraw, working } from "../core/dom.js";
import { markClass, markText } from "../core/marks.js";
import { reveal } from "../core/navigation.js";
import { latestOnly } from "../core/refusals.js";
import { atRevision, say, state } from "../core/state.js";
import { acceptanceForm } from "./acceptance.js";

export function findingPanel() {
  const element = h("div", { class: "detail" });
  const [latestWorking, latestFigures] = [latestOnly(), latestOnly()];

  /** @param {Finding} finding @param {string} query */
  function show(finding, query) {
    const figures = h("div", { class: "pane figures", tabindex: 0 }, h("p", { class: "help" }, say("drawing")));
    const cases = finding.cases.map((one) =>
      h(
        "button",
        {
          type: "button",
          class: markClass(one),
          "aria-pressed": String(one.index === finding.index),
          "data-id": `case ${one.index}`,
          onclick: () => state.isCurrent && open(one.index),
        },
        h("span", null, one.label),
        " ",
        markText(one),
      ),
    );
    redraw(element, () => [
      h(
        "header",
        null,
        h("h2", null, finding.title),
        h("span", { class: `pill ${finding.verdict}` }, finding.verdict_text),
        h("span", null, finding.amounts),
        h("div", { class: "cases" }, cases.length > 1 && cases),
      ),
      h("div", { class: "pane", tabindex: 0 }, advice(finding), working(finding.html)),
      figures,
    ]);
    element.classList.remove("stale");
    if (element.isConnected) latestFigures(api("GET", `figures/${query}`), ({ html }) => put(figures, working(html)));
  }

  /** @param {number} index */
  function open(index) {
    const query = `${index}?${atRevision()}`;
    element.classList.add("stale");
    return latestWorking(api("GET", `working/${query}`), (finding) => show(finding, query));
  }
  return { element, open };
}

/** @param {Finding} finding */
function advice(finding) {
  if (!finding.said.length && !finding.remedies.length) return null;
  const remedies = finding.remedies.map(({ path, label }) =>
    button(`${label} →`, () => reveal(path), { class: "remedy" }),
  );
  return h(
    "div",
    { class: `advice ${finding.verdict}` },
    h("p", null, finding.said.join(state.setup.language === "ja" ? "" : " ")),
    remedies.length > 0 && h("div", { class: "row" }, h("strong", null, say("mend_at")), remedies),
    finding.may_accept && acceptanceForm(finding),
    finding.verdict === "accepted" &&
      button(say("edit_reason"), () => reveal(["accepted", finding.name]), { class: "link" }),
  );
}
