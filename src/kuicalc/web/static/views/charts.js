// Charts of the whole site: the logs side by side with the piles, liquefaction, and settlement.

import { api } from "../core/api.js";
import { empty, h, heading, put, tabs, working } from "../core/dom.js";
import { chosen } from "../core/navigation.js";
import { blocked } from "../core/problems.js";
import { explain, latestOnly } from "../core/refusals.js";
import { atRevision, refresh, say, state } from "../core/state.js";

const CHARTS = ["logs", "section", "liquefaction", "settlement"];

/** @param {ViewContext} view */
export function chartsView({ listen }) {
  const chart = chosen.charts ?? CHARTS[0];
  const content = h("div", { class: `card filling charts result ${chart}`, tabindex: 0 }, empty(say("drawing")));
  const latest = latestOnly();
  const draw = () => {
    if (!state.result) return put(content, blocked());
    if (!state.isCurrent) return;
    /** @param {{ html: string }} answer */
    const show = ({ html }) => put(content, html ? working(html) : empty(say(`no_${chart}`)));
    latest(api("GET", `charts/${chart}?${atRevision()}`), show, (error) => put(content, empty(explain(error))));
  };
  draw();
  listen("result", draw);
  /** @param {string} one */
  const choose = (one) => {
    chosen.charts = one;
    refresh();
  };
  return h(
    "div",
    { class: "pane" },
    heading(
      say("charts"),
      tabs(
        CHARTS.map((one) => [one, say(one)]),
        chart,
        choose,
      ),
      chart === "logs" && h("p", { class: "help" }, say("logs_text")),
    ),
    content,
  );
}
