// Show each problem at its field, and list those that have none on this screen.

import { h, put } from "./dom.js";
import { say } from "./store.js";

const MOST_TOLD_APART = 3;

const VIEWS = { borings: "ground", piles: "piles", loads: "loads", cases: "loads", prices: "size" };
for (const key of ["caps", "beams", "grid", "moments", "offsets", "foundation", "ground_level_m"]) VIEWS[key] = "plan";

/** The view in which a problem is mended. One in another file is in a boring's. */
export function viewOf({ place, file }) {
  if (/^piles\..*\.sizing\b/.test(place)) return "size";
  return VIEWS[place.split(/[.[]/)[0]] ?? (file ? "ground" : "settings");
}

/** Views with their problems, in the order in which they are filled in. */
export function byView(problems) {
  const groups = Map.groupBy(problems, viewOf);
  return [...new Set([...Object.values(VIEWS), "settings"])].filter((view) => groups.has(view)).map((view) => [view, groups.get(view)]);
}

// A whole table's key says no more than the view's name does.
export const describe = ({ file, place, message }) => [file, !Object.hasOwn(VIEWS, place) && place, message].filter(Boolean).join(": ");

export function showProblems(root, problems, list) {
  for (const old of root.querySelectorAll(".error, .errors")) old.remove();
  for (const old of root.querySelectorAll("[aria-invalid]")) old.removeAttribute("aria-invalid");
  const inputs = new Map(problems.length ? [...root.querySelectorAll("input, select")].filter((input) => input.place).map((input) => [input.place(), input]) : []);
  const listed = [];
  const kinds = Map.groupBy(problems, ({ kind }) => kind);
  // Many of one kind are told once, at the first of them that is on this screen.
  const told = new Map();
  const tell = (problem, id) => {
    const { length } = kinds.get(problem.kind);
    if (length <= MOST_TOLD_APART) return problem.message;
    if (told.has(problem.kind)) return null;
    told.set(problem.kind, id);
    return `${problem.message} ${say("more_alike", length.toLocaleString("en"))}`;
  };
  const unplaced = [];
  problems.forEach((problem, index) => {
    const input = inputs.get(problem.place) ?? inputs.get(problem.place.replace(/\[\d+\]$/, ""));
    if (!input) return problem.place === "loads" || unplaced.push(problem); // an empty grid speaks for itself
    const id = `problem-${index}`;
    input.setAttribute("aria-invalid", "true");
    input.setAttribute("aria-errormessage", id);
    for (let fold = input.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
    const home = input.closest(".field");
    if (home) home.append(h("p", { class: "error", id }, problem.message));
    else {
      const message = tell(problem, id);
      if (!message) return input.setAttribute("aria-errormessage", told.get(problem.kind));
      const table = input.closest(".grid, .row");
      const errors = table.querySelector(".errors") ?? table.appendChild(h("div", { class: "errors" }));
      errors.append(h("p", { class: "error", id }, `${input.getAttribute("aria-label")}: ${message}`));
    }
  });
  for (const problem of unplaced) {
    const message = tell(problem);
    if (message) listed.push({ ...problem, message });
  }
  put(list, listed.slice(0, 8).map((problem) => h("li", null, describe(problem))), listed.length > 8 && h("li", null, "…"));
}
