// A pile in its ground, with a tip that can be dragged, or the details of its head and tip.

import { api } from "../core/api.js";
import { dropDown, h, put, redraw, svg, tabs, working } from "../core/dom.js";
import { latestOnly } from "../core/refusals.js";
import { namesIn, openDraft, refresh, say } from "../core/state.js";
import { change } from "../core/sync.js";
import { must } from "../core/values.js";
import { column } from "./ground.js";
import { lengthsFor, lengthsOf, moveTip, tipOf } from "./pile_tip.js";

const STEP_M = 0.1;
const shown = { part: "in_ground", boring: "" };

export const showsDetails = () => shown.part === "details";

/** @param {ViewContext} view @param {string} name */
export function pileDrawing({ listen }, name) {
  const { data, loads } = openDraft();
  const pile = data.piles[name];
  const borings = namesIn("borings");
  const hole =
    [shown.boring, loads.find((row) => row.pile === name)?.boring, borings[0]].find(
      (one) => one && borings.includes(one),
    ) ?? "";
  const picture = h("div", { class: "drawing", "data-id": "pile drawing" });
  const latest = latestOnly();
  const inGround = () =>
    latest(api("POST", "pile/column", { name, pile, boring: data.borings[hole] }), (drawn) =>
      redraw(picture, () => {
        const element = column(drawn.svg);
        const drawing = must(element.querySelector("svg"));
        drawing.removeAttribute("role");
        if (lengthsOf(pile).length) drawing.append(tipHandle(drawing, drawn.scale, name, pile));
        return element;
      }),
    );
  const details = () =>
    latest(api("POST", "pile/details", { name, pile }), ({ html }) => {
      put(picture, working(html));
      picture.classList.remove("stale");
    });
  if (showsDetails()) {
    details();
    listen("change", () => picture.classList.add("stale"));
    listen("result", details);
  } else {
    inGround();
    listen("change", inGround);
  }
  /** @param {keyof typeof shown} key @returns {(value: string) => void} */
  const choose = (key) => (value) => {
    shown[key] = value;
    refresh();
  };
  const parts = ["in_ground", "details"].map((part) => [part, say(part)]);
  const chooser =
    borings.length > 1 &&
    !showsDetails() &&
    dropDown(
      say("boring"),
      borings.map((one) => [one, one]),
      hole,
      choose("boring"),
    );
  return h("div", { class: "figure" }, tabs(parts, shown.part, choose("part"), chooser), picture);
}

/**
 * A line at the tip's level. It is dragged, or moved by the arrow keys, and the pile follows on release.
 * @param {SVGSVGElement} drawing @param {[number, number]} scale @param {string} name @param {Pile} pile
 */
function tipHandle(drawing, [zeroMm, mmPerM], name, pile) {
  const { width, height } = drawing.viewBox.baseVal;
  const label = svg("text", { x: width - 38.5, y: 0.2 });
  const handle = svg(
    "g",
    {
      class: "tip-handle",
      tabindex: 0,
      role: "slider",
      "aria-label": say("tip_depth"),
      "aria-orientation": "vertical",
      "data-id": "tip handle",
    },
    svg("title", null, say("drag_tip")),
    svg("rect", { class: "reach", x: width / 2 - 1, y: -3.5, width: width / 2, height: 7 }),
    svg("path", { d: `M${width / 2 - 1} 0H${width - 0.5}` }),
    svg("rect", { x: width - 51, y: -2.8, width: 25, height: 5.6, rx: 2.8 }),
    label,
  );
  let depth = tipOf(pile);
  /** @param {number} wanted */
  const showAt = (wanted) => {
    depth = tipOf(pile, lengthsFor(pile, wanted));
    handle.setAttribute("transform", `translate(0 ${zeroMm + depth * mmPerM})`);
    handle.setAttribute("aria-valuenow", String(depth));
    label.textContent = `↕ GL−${depth.toFixed(2)} m`;
  };
  /** @param {number} metres */
  const rounded = (metres) => Math.round(metres / STEP_M) * STEP_M;
  /** @param {PointerEvent} event */
  const levelOf = (event) =>
    new DOMPoint(event.clientX, event.clientY).matrixTransform(drawing.getScreenCTM()?.inverse()).y;
  let grip = 0; // from the line to where it was taken hold of
  handle.addEventListener("pointerdown", (event) => {
    grip = levelOf(event) - (zeroMm + depth * mmPerM);
    handle.setPointerCapture(event.pointerId);
  });
  handle.addEventListener("pointermove", (event) => {
    if (handle.hasPointerCapture(event.pointerId))
      showAt(rounded((Math.min(levelOf(event) - grip, height - 2) - zeroMm) / mmPerM));
  });
  handle.addEventListener("pointerup", () => depth !== tipOf(pile) && change("", () => moveTip(pile, depth)));
  handle.addEventListener("keydown", (event) => {
    const way = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!way) return;
    event.preventDefault();
    showAt(rounded(depth + way * (event.shiftKey ? 1 : STEP_M)));
    change(`tip of ${name}`, () => moveTip(pile, depth));
  });
  showAt(depth);
  return handle;
}
