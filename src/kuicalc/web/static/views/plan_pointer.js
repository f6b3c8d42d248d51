// Select, pan and zoom on the plan.

import { must } from "../core/values.js";
import { camera } from "./plan_canvas.js";

const DRAG_FROM_PX = 4;
const NEAR_PX = 8;

/**
 * Zoom by `factor`, keeping the point `about` where it is on the screen.
 * @param {PlanCanvas} canvas @param {number} factor @param {number[]} [about]
 */
export function zoom(canvas, factor, about) {
  const { x, y, scale, fitted } = canvas.view();
  const wanted = Math.min(Math.max(scale * factor, fitted / 2), 200);
  const [fixedX, fixedY] = about ?? [x, y];
  Object.assign(camera, {
    scale: wanted,
    x: fixedX + ((x - fixedX) * scale) / wanted,
    y: fixedY + ((y - fixedY) * scale) / wanted,
  });
  canvas.show();
}

/** @param {PlanCanvas} canvas @param {number} rightPx @param {number} downPx */
function pan(canvas, rightPx, downPx) {
  const { x, y, scale } = canvas.view();
  Object.assign(camera, { scale, x: x + rightPx / scale, y: y + downPx / scale });
  canvas.show();
}

/**
 * `select(rows, way)` hears of a click or a drag. The way is "only", or with Shift or Ctrl "add" or "toggle".
 * @param {PlanCanvas} canvas @param {(rows: Support[], way: SelectionWay) => void} select
 */
export function listenToPointer(canvas, select) {
  const { element, marquee } = canvas;
  /** @param {MouseEvent} event */
  const pointOf = (event) => {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(element.getScreenCTM()?.inverse());
    return [x, y];
  };
  /** @type {{ x: number, y: number, point: number[], pans: boolean } | null} */
  let press = null;
  /** @param {MouseEvent} event */
  const boxTo = (event) => {
    const [[x0, y0], [x1, y1]] = [must(press).point, pointOf(event)];
    return { x: Math.min(x0, x1), y: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
  };
  /** @param {MouseEvent} event */
  const isDrag = (event) => press && Math.hypot(event.clientX - press.x, event.clientY - press.y) > DRAG_FROM_PX;

  /** @param {number[]} point */
  function clicked([x, y]) {
    /** @param {LaidSupport} support */
    const gap = ({ bounds }) =>
      Math.hypot(Math.max(bounds.left - x, 0, x - bounds.right), Math.max(bounds.top - y, 0, y - bounds.bottom));
    const near = NEAR_PX / canvas.view().scale;
    return canvas
      .supports()
      .filter((support) => gap(support) <= near)
      .sort((one, other) => gap(one) - gap(other))
      .slice(0, 1);
  }

  element.addEventListener("pointerdown", (event) => {
    if (!canvas.supports().length) return;
    press = { x: event.clientX, y: event.clientY, point: pointOf(event), pans: event.button > 0 };
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => {
    if (press?.pans) {
      pan(canvas, press.x - event.clientX, press.y - event.clientY);
      Object.assign(press, { x: event.clientX, y: event.clientY });
    } else if (press && isDrag(event))
      for (const [name, value] of Object.entries(boxTo(event))) marquee.setAttribute(name, String(value));
  });
  element.addEventListener("pointerup", (event) => {
    if (press && !press.pans) {
      const box = boxTo(event);
      /** @param {LaidSupport} support */
      const isInside = ({ place: [x, y] }) =>
        x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
      const found = isDrag(event) ? canvas.supports().filter(isInside) : clicked(press.point);
      const keeps = event.shiftKey || event.ctrlKey || event.metaKey;
      select(
        found.map(({ row }) => row),
        !keeps ? "only" : isDrag(event) ? "add" : "toggle",
      );
    }
    press = null;
    marquee.setAttribute("width", "0");
  });
  element.addEventListener("contextmenu", (event) => event.preventDefault());
  element.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      if (canvas.supports().length) zoom(canvas, Math.exp(-event.deltaY / 500), pointOf(event));
    },
    { passive: false },
  );
  element.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [-60, 0], ArrowRight: [60, 0], ArrowUp: [0, -60], ArrowDown: [0, 60] }[event.key];
    const isAll = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "a";
    if (step || isAll) event.preventDefault();
    if (step && canvas.supports().length) pan(canvas, step[0], step[1]);
    if (isAll || event.key === "Escape") select(isAll ? canvas.supports().map(({ row }) => row) : [], "only");
  });
}
