// Which view is on show, and the way to any field of the project.

import { namesIn, openDraft, state, tell } from "./state.js";
import { must, placeOf } from "./values.js";

export const WITHOUT_PROJECT = ["start", "calculators"];

/**
 * The tab that is open in each group, such as `piles`, or in a view, such as `loads`.
 * @type {Chosen}
 */
export const chosen = {};

/**
 * The chosen boring, pile type or cap, or else the first.
 * @param {Group} group
 */
export function chosenIn(group) {
  const names = namesIn(group);
  chosen[group] = names.find((name) => name === chosen[group]) ?? names.at(0);
  return chosen[group];
}

export function currentView() {
  const name = sessionStorage.getItem("view");
  if (!state.draft) return WITHOUT_PROJECT.find((one) => one === name) ?? "start";
  return name ?? (openDraft().loads.length ? "plan" : "ground");
}

/** @param {string} name */
export function go(name) {
  sessionStorage.setItem("view", name);
  tell("go");
}

/** @type {Record<string, string>} */
const VIEWS = { borings: "ground", ground_level_m: "ground", piles: "piles", loads: "loads", cases: "loads" };
for (const key of ["caps", "beams", "grid", "moments", "offsets", "foundation"]) VIEWS[key] = "caps";
for (const key of ["sizing", "prices"]) VIEWS[key] = "size";

/**
 * The view in which the value at a path is edited.
 * @param {Path} path
 */
export const viewOf = (path) =>
  path[0] === "piles" && path.slice(2).includes("sizing") ? "size" : (VIEWS[path[0]] ?? "settings");

export const VIEW_ORDER = [...new Set([...Object.values(VIEWS), "settings"])];

/**
 * Open the view and the tab that hold a path, and put the cursor there, or as near as the screen has a place for.
 * @param {Path} path
 */
export function reveal(path) {
  const [group, name] = path;
  const view = viewOf(path);
  if ((group === "borings" || group === "piles" || group === "caps") && name !== undefined)
    chosen[group] = String(name);
  if (view === "loads") Object.assign(chosen, { loads: group, caseColumn: path[2] });
  if (view === "caps") chosen.foundation = String(group);
  go(view);
  const main = must(document.querySelector("main"));
  if (revealCell(path)) return;
  const marked = [...main.querySelectorAll("[data-id]")];
  for (let length = path.length; length > 0; length -= 1) {
    const place = placeOf(path.slice(0, length));
    const found =
      marked.find(({ dataset }) => dataset.id === place) ??
      marked.find(({ dataset }) => dataset.id.startsWith(`${place}.`));
    if (found) return point(found);
  }
}

/**
 * Put the cursor on a cell, if a sheet on this screen has it.
 * @param {Path} path
 */
export const revealCell = (path) => [...document.querySelectorAll(".sheet")].some((sheet) => sheet.reveal(path));

/** @param {Element} element */
export function unfold(element) {
  for (let fold = element.closest("details"); fold; fold = must(fold.parentElement).closest("details"))
    fold.open = true;
}

/** @param {HTMLElement} element */
function point(element) {
  unfold(element);
  element.scrollIntoView({ block: element.matches("input, select") ? "center" : "start" });
  element.focus({ preventScroll: true });
  if (element instanceof HTMLInputElement) element.select();
  if (matchMedia("(prefers-reduced-motion)").matches) return;
  element.animate({ boxShadow: ["0 0 0 7px #f2b737", "0 0 0 7px transparent"] }, 1400);
}
