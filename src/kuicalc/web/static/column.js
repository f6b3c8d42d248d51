// The soil column, with a pile beside it. It is drawn here so that it follows each key at once.

import { svg } from "./dom.js";
import { fieldOf, projectField } from "./fields.js";
import { say } from "./store.js";
import { tablesIn } from "./values.js";

const HEIGHT = 680;
const [TOP, BOTTOM] = [38, HEIGHT - 10];
const HIGHEST_N = 60;
const MARKS = {
  sand: ["#f6e7ac", "M2 2h1M6 6h1"],
  gravel: ["#eccf9f", "M4 2.300a1.700 1.700 0 1 0 .01 0"],
  clay: ["#c6dcec", "M0 4h8"],
  peat: ["#c9bfa8", "M2 1v4M6 4v4"],
  fill: ["#e2ddd3", "M0 0l8 8M8 0l-8 8"],
  rock: ["#cfc6dc", "M0 4h8M4 0v8"],
  unknown: ["#f3f4f6", ""],
};

const size = (value) => (Number.isFinite(Number(value)) ? Number(value) : 0);
const text = (x, y, words, anchor = "start", more = {}) => svg("text", { x, y, "text-anchor": anchor, "dominant-baseline": "central", ...more }, words);
const line = (x1, y1, x2, y2, kind) => svg("line", { x1, y1, x2, y2, class: kind });
const short = (words, most) => {
  const letters = [...words];
  const room = /^[ -~]*$/.test(words) ? 2 * most : most;
  return letters.length > room ? `${letters.slice(0, room - 1).join("")}…` : words;
};

export const layerFields = () => fieldOf(projectField("borings").variants[0], "layers").variants[0];
const soilName = (soil) => fieldOf(layerFields(), "soil").choices.find(([value]) => value === soil)[1];

export function column(profile, hole, pile) {
  const layers = profile?.layers ?? [];
  const segments = tablesIn(pile?.segments);
  const head = size(pile?.head_depth_m);
  const tip = segments.reduce((depth, segment) => depth + Math.max(size(segment.length_m), 0), head);
  const cap = size(pile?.head?.cap_height_mm) / 1000;
  const [highest, deepest] = [Math.min(0, head - cap), Math.max(layers.at(-1)?.bottom_m ?? 0, tip + 1, 5)];
  const y = (depth) => TOP + ((depth - highest) / (deepest - highest)) * (BOTTOM - TOP);
  const [names, blows, shaft, width] = pile ? [62, 172, 312, 400] : [72, 232, 0, 400];
  const across = (n) => blows + (Math.min(n, HIGHEST_N) / HIGHEST_N) * (pile ? 90 : 150);

  const step = [1, 2, 5, 10, 20, 50, 100].find((one) => (deepest - highest) / one <= 15) ?? deepest;
  const ticks = Array.from({ length: Math.floor(deepest / step) + 1 }, (_, index) => index * step);
  let lettered = TOP - 7;
  const strata = layers.map((layer, index) => {
    const [top, bottom] = [y(layer.top_m), y(layer.bottom_m)];
    const level = Math.max((top + bottom) / 2, lettered + 13);
    const isLettered = level < bottom + 10 && level < HEIGHT - 6;
    if (isLettered) lettered = level;
    const name = `${index + 1} ${layer.name || soilName(layer.soil)}`;
    return svg(
      "g",
      null,
      svg("title", null, `${name}  ${layer.top_m}–${layer.bottom_m} m`),
      svg("rect", { x: 30, y: top, width: width - 30, height: bottom - top, fill: MARKS[layer.soil][0], opacity: 0.3 }),
      svg("rect", { x: 30, y: top, width: names - 36, height: bottom - top, fill: `url(#soil-${layer.soil})`, class: "edge" }),
      line(30, bottom, width, bottom, "faint"),
      isLettered && text(names, level, short(name, pile ? 11 : 15)),
      layer.n != null && !layer.n_from_tests && line(across(layer.n), top, across(layer.n), bottom, "blows"),
    );
  });
  const tests = profile?.tests ?? [];
  const water = profile?.water_depth_m;
  return svg(
    "svg",
    { viewBox: `0 0 ${width} ${HEIGHT}`, preserveAspectRatio: "xMidYMin", class: "column", role: "img", "aria-label": say("column") },
    svg("defs", null, Object.entries(MARKS).map(([soil, [colour, d]]) =>
      svg("pattern", { id: `soil-${soil}`, width: 8, height: 8, patternUnits: "userSpaceOnUse" }, svg("rect", { width: 8, height: 8, fill: colour }), svg("path", { d, class: "hatch" })))),
    text(24, 22, "m", "end", { class: "muted" }),
    text(32, 22, short(hole ?? "", 11), "start", { class: "tip" }),
    text((across(0) + across(HIGHEST_N)) / 2, 10, say("n_value"), "middle", { class: "muted" }),
    strata,
    [0, 20, 40, 60].map((n) => [line(across(n), TOP, across(n), BOTTOM, "faint"), text(across(n), 27, n, "middle", { class: "muted" })]),
    ticks.map((depth) => [line(26, y(depth), 30, y(depth), "edge"), text(24, y(depth), depth, "end", { class: "muted" })]),
    line(30, y(0), width, y(0), "edge"),
    svg("polyline", { points: tests.map(([depth, n]) => `${across(n)},${y(depth)}`).join(" "), class: "blows" }),
    tests.map(([depth, n]) => svg("circle", { cx: across(n), cy: y(depth), r: 2.4, class: "test" }, svg("title", null, `N = ${+n.toFixed(1)}`))),
    water != null && water >= 0 && water < deepest && [line(blows, y(water), width, y(water), "water"), svg("path", { d: `M${across(52)} ${y(water)}l-5 -8h10z`, class: "water-mark" })],
    pile && pileShapes(pile, segments, shaft, y, { head, tip, cap }),
  );
}

function pileShapes(pile, segments, centre, y, { head, tip, cap }) {
  const widest = Math.max(1500, size(pile.head?.cap_width_mm), size(pile.wing?.diameter_mm), size(pile.enlarged_diameter_mm), ...segments.map((one) => size(one.diameter_mm)));
  const block = (diameter, top, bottom, kind, least = 0) => {
    const half = (Math.max(size(diameter), 0) / widest) * 38;
    const height = Math.max(y(bottom) - y(top), least);
    return svg("rect", { x: centre - half, y: y(bottom) - height, width: 2 * half, height, class: kind });
  };
  let top = head;
  const shaft = segments.map((segment) => {
    const [from, to] = [top, (top += Math.max(size(segment.length_m), 0))];
    const nodes = segment.node_diameter_mm ? Array.from({ length: Math.min(Math.floor(to - from), 150) }, (_, index) => to - 0.45 - index) : [];
    const kind = ["steel", "sc"].includes(segment.kind) ? "steel" : "concrete";
    return [
      nodes.map((depth) => block(segment.node_diameter_mm, depth, depth, kind, 3)),
      block(segment.diameter_mm, from, to, kind),
      y(to) - y(from) > 40 && [
        text(centre + 34, y((from + to) / 2) - 7, `φ${size(segment.diameter_mm)}`),
        text(centre + 34, y((from + to) / 2) + 7, `${size(segment.length_m)} m`, "start", { class: "muted" }),
      ],
    ];
  });
  return svg(
    "g",
    { class: "pile" },
    pile.enlarged_diameter_mm && block(pile.enlarged_diameter_mm, Math.max(head, tip - size(pile.enlarged_length_m)), tip, "grout"),
    block(pile.head?.cap_width_mm, head - cap, head, "concrete"),
    shaft,
    pile.wing && block(pile.wing.diameter_mm, tip, tip, "wing", 3.5),
    text(centre, y(tip) + 11, `GL−${+tip.toFixed(2)} m`, "middle", { class: "tip" }),
  );
}
