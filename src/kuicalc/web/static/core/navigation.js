// Which view is on show, and the way to any field of the project.

import { namesIn, state, tell } from "./state.js";
import { placeOf } from "./values.js";

export const WITHOUT_PROJECT = ["start", "calculators"];

/** The tab that is open in each group, such as `piles`, or in a view, such as `loads`. */
export const chosen = {};

/** The chosen boring, pile type or cap, or else the first. */
export function chosenIn(group) {
  const names = namesIn(group);
  if (!names.includes(chosen[group])) [chosen[group]] = names;
  return chosen[group];
}

export function currentView() {
  const name = sessionStorage.getItem("view");
  if (!state.draft) return WITHOUT_PROJECT.includes(name) ? name : "start";
  return name ?? (state.draft.loads.length ? "plan" : "ground");
}

export function go(name) {
  sessionStorage.setItem("view", name);
  tell("go");
}

const VIEWS = { borings: "ground", ground_level_m: "ground", piles: "piles", loads: "loads", cases: "loads" };
for (const key of ["caps", "beams", "grid", "moments", "offsets", "foundation"]) VIEWS[key] = "caps";
for (const key of ["sizing", "prices"]) VIEWS[key] = "size";

/** The view in which the value at a path is edited. */
export const viewOf = (path) =>
  path[0] === "piles" && path.slice(2).includes("sizing") ? "size" : (VIEWS[path[0]] ?? "settings");

export const VIEW_ORDER = [...new Set([...Object.values(VIEWS), "settings"])];

/** Open the view and the tab that hold a path, and put the cursor there, or as near as the screen has a place for. */
export function reveal(path) {
  const [group, name] = path;
  const view = viewOf(path);
  if (["borings", "piles", "caps"].includes(group) && name !== undefined) chosen[group] = name;
  if (view === "loads") Object.assign(chosen, { loads: group, caseColumn: path[2] });
  if (view === "caps") chosen.foundation = group;
  go(view);
  const main = document.querySelector("main");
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

/** Put the cursor on a cell, if a sheet on this screen has it. */
export const revealCell = (path) => [...document.querySelectorAll(".sheet")].some((sheet) => sheet.reveal(path));

export function unfold(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

function point(element) {
  unfold(element);
  element.scrollIntoView({ block: element.matches("input, select") ? "center" : "start" });
  element.focus({ preventScroll: true });
  element.select?.();
  if (matchMedia("(prefers-reduced-motion)").matches) return;
  element.animate({ boxShadow: ["0 0 0 7px #f2b737", "0 0 0 7px transparent"] }, 1400);
}
