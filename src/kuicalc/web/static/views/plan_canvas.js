// Draw the plan. Lines and lettering keep their size on the screen at any zoom.

import { put, svg } from "../core/dom.js";
import { say } from "../core/state.js";
import { must } from "../core/values.js";

const MARGIN_PX = 52;
const LETTERED_FROM_PX = 58; // between supports
const MOST_FLAGS_LETTERED = 12;
const FAR_BELOW = 8; // pixels to a metre, under which a cap is a mere patch of colour

/** @param {number[][][]} lines */
const pathOf = (lines) => lines.map((points) => `M${points.join("L")}`).join("");
/** @param {number[]} point @param {number} radius */
const circleOf = ([x, y], radius) =>
  `M${x - radius},${y}a${radius},${radius} 0 1 0 ${2 * radius},0a${radius},${radius} 0 1 0 ${-2 * radius},0`;

/**
 * The part of the plan that is in view: its middle, and its pixels to a metre. A `scale` of null fits the whole.
 * @type {{ x: number, y: number, scale: number | null }}
 */
export const camera = { x: 0, y: 0, scale: null };

export function planCanvas() {
  const [under, caps, over, signs, marquee] = [
    svg("g"),
    svg("g", { class: "caps result" }),
    svg("g"),
    svg("g", { class: "signs" }),
    svg("rect", { class: "marquee" }),
  ];
  const element = svg(
    "svg",
    { class: "plan-canvas", tabindex: 0, role: "group", "aria-label": say("plan"), "data-id": "plan canvas" },
    under,
    caps,
    over,
    signs,
    marquee,
  );
  /** @type {Layout} Nothing is shown before the first is drawn. */
  let layout;
  /** @type {PlanLook} */
  let look = { of: () => ({}) };

  function view() {
    const { width, height } = element.getBoundingClientRect();
    const { left, right, top, bottom } = layout.bounds;
    const fitted = Math.max(
      Math.min((width - 2 * MARGIN_PX) / (right - left), (height - 2 * MARGIN_PX) / (bottom - top), 40),
      1e-6,
    );
    const { x, y } = camera.scale ? camera : { x: (left + right) / 2, y: (top + bottom) / 2 };
    const scale = camera.scale ?? fitted;
    return {
      x,
      y,
      scale,
      fitted,
      left: x - width / 2 / scale,
      top: y - height / 2 / scale,
      width: width / scale,
      height: height / scale,
    };
  }

  /**
   * Whatever is sized in pixels, and only for what is in view.
   * @param {ReturnType<typeof view>} shown
   */
  function drawSigns({ scale, left, top, width, height }) {
    /** @param {number[]} point @param {string} kind @param {...Child} parts */
    const sign = ([x, y], kind, ...parts) =>
      svg("g", { class: kind, transform: `translate(${x} ${y}) scale(${1 / scale})` }, parts);
    /** @param {string} words @param {number} y @param {number} [x] */
    const text = (words, y, x = 0) => svg("text", { x, y }, words);
    /** @param {LaidSupport} support */
    const isInView = ({ place: [x, y] }) => x > left - 5 && x < left + width + 5 && y > top - 5 && y < top + height + 5;
    const isLettered = layout.spacing * scale > LETTERED_FROM_PX;
    const visible = layout.supports
      .filter(isInView)
      .map((support) => /** @type {const} */ ([support, look.of(support.row)]));
    const flagged = isLettered ? [] : visible.filter(([, own]) => own.isFlagged);
    /** @param {readonly [LaidSupport, SupportLook]} entry */
    const label = ([{ row, place, bounds }, own]) =>
      sign(
        [place[0], bounds.bottom],
        `label ${own.kind ?? ""}`,
        text(row.support ?? "", 13),
        own.text && text(own.text, 26),
      );
    let last = [-Infinity, -Infinity];
    /** @param {Layout["grid"][number]} line */
    const bubble = ({ name, x, y }) => {
      const axis = Number.isNaN(x) ? 1 : 0;
      if (Math.abs([x, y][axis] - last[axis]) * scale < 24) return null;
      last = last.with(axis, [x, y][axis]);
      const place = axis
        ? [Math.max(layout.bounds.left - 32 / scale, left + 15 / scale), y]
        : [x, Math.max(layout.bounds.top - 32 / scale, top + 15 / scale)];
      return sign(place, "bubble", svg("circle", { r: 11 }), text(name, 3.5));
    };
    /** @param {keyof Centres} key */
    const centre = (key) =>
      look.centres &&
      sign(
        layout.at(look.centres[key]),
        `centre ${key}`,
        svg("path", { d: "M-7 0 0 -7 7 0 0 7Z" }),
        key === "stiffness" && text(say("stiffness_centre"), -12),
      );
    put(
      signs,
      flagged.map(([{ place }, own]) => sign(place, `flag ${own.kind}`, svg("circle", { r: 11 }))),
      layout.grid.map(bubble),
      layout.borings.map(({ name, place }) =>
        sign(place, "boring", svg("circle", { r: 7 }), svg("circle", { r: 2.5 }), text(name, 4, 11)),
      ),
      centre("shear"),
      centre("stiffness"),
      (isLettered ? visible : flagged.length <= MOST_FLAGS_LETTERED ? flagged : []).map(label),
    );
  }

  function show() {
    if (!layout || !element.isConnected) return;
    const shown = view();
    element.setAttribute("viewBox", [shown.left, shown.top, shown.width, shown.height].join(" "));
    element.classList.toggle("is-far", shown.scale < FAR_BELOW);
    drawSigns(shown);
  }

  /** @param {Layout} newLayout */
  function draw(newLayout) {
    layout = newLayout;
    const { left, right, top, bottom } = layout.bounds;
    /** @param {Layout["grid"][number]} line */
    const line = ({ x, y }) =>
      Number.isNaN(x)
        ? [
            [left - 3, y],
            [right + 1, y],
          ]
        : [
            [x, top - 3],
            [x, bottom + 1],
          ];
    put(
      under,
      svg("path", { class: "grid-lines", d: pathOf(layout.grid.map(line)) }),
      svg("path", { class: "beams", d: pathOf(layout.beams) }),
    );
    put(
      caps,
      layout.supports.map(({ corners, row }) =>
        svg("polygon", { points: corners.join(" "), "data-support": row.support }, svg("title")),
      ),
    );
    put(
      over,
      svg("path", {
        class: "piles",
        d: layout.supports
          .flatMap(({ piles, diameter }) => piles.map((place) => circleOf(place, diameter / 2)))
          .join(""),
      }),
    );
  }

  /**
   * `of(row)` gives a support's `kind`, `text` and `title`, and whether it `isFlagged` or `isSelected`.
   * @param {PlanLook} newLook
   */
  function paint(newLook) {
    look = newLook;
    layout?.supports.forEach(({ row }, at) => {
      const [own, cap] = [look.of(row), caps.children[at]];
      const kind = `${own.kind ?? ""}${own.isSelected ? " selected" : ""}`;
      if (cap.getAttribute("class") !== kind) cap.setAttribute("class", kind);
      if (cap.textContent !== own.title) must(cap.firstChild).textContent = own.title ?? "";
    });
    show();
  }

  new ResizeObserver(show).observe(element);
  return { element, marquee, view, show, draw, paint, supports: () => layout?.supports ?? [] };
}
