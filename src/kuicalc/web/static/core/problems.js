// Show each problem at its field, and list those that have none on this screen.

import { button, empty, h, put } from "./dom.js";
import { reveal, unfold, VIEW_ORDER, viewOf } from "./navigation.js";
import { say, state } from "./state.js";

const MOST_TOLD_APART = 3;
const MOST_LISTED = 8;

/** @param {Problem} problem */
export const describe = ({ file, label, message }) => [file, label, message].filter(Boolean).join(": ");

/**
 * The problems as they are told: many of one kind in a table are the first of them, with a count.
 * @param {Problem[]} problems
 */
function condensed(problems) {
  /** @param {Problem} problem */
  const kindOf = ({ kind, path, file }) => (file || typeof path[1] === "number" ? `${kind} ${path[0]}` : Symbol());
  return [...Map.groupBy(problems, kindOf).values()].flatMap((alike) => {
    const more = say("more_alike", alike.length.toLocaleString("en"));
    return alike.length > MOST_TOLD_APART ? { ...alike[0], message: `${alike[0].message} ${more}` } : alike;
  });
}

/**
 * In the order in which the views are filled in.
 * @param {Problem[]} problems
 */
export const inOrder = (problems) =>
  problems.toSorted((a, b) => VIEW_ORDER.indexOf(viewOf(a.path)) - VIEW_ORDER.indexOf(viewOf(b.path)));

/** @param {Problem} problem */
const item = (problem) =>
  h(
    "li",
    null,
    button(
      [problem.file, problem.label].filter(Boolean).join(" ") || say(viewOf(problem.path)),
      () => reveal(problem.path),
      { class: "link" },
    ),
    h("span", null, problem.message),
  );

/** Everything that stands in the way of a result, each with the way to its field. */
export const toDo = () => h("ul", { class: "to-do" }, condensed(inOrder(state.problems)).slice(0, 30).map(item));

/** Why there is no result. */
export const blocked = () =>
  state.problems.length ? empty(say("no_result"), toDo()) : empty(state.failure || say("checking"));

/**
 * Mark the fields under `root`, and put in `list` the problems that have no field there.
 * @param {Element} root @param {Problem[]} problems @param {Element} list
 */
export function showProblems(root, problems, list) {
  for (const old of root.querySelectorAll(".field .error")) old.remove();
  for (const old of root.querySelectorAll("[data-id][aria-invalid]")) old.removeAttribute("aria-invalid");
  for (const sheet of root.querySelectorAll(".sheet")) sheet.showProblems(problems);
  const inputs = new Map([...root.querySelectorAll("input, select")].map((input) => [input.place?.(), input]));
  const rest = problems.filter((problem, index) => {
    const input = inputs.get(problem.place) ?? inputs.get(problem.place.replace(/\[\d+\]$/, ""));
    if (!input) return !root.querySelector(`[data-answers="${CSS.escape(problem.place)}"]`);
    input.setAttribute("aria-invalid", "true");
    unfold(input);
    const home = input.closest(".field");
    if (!home) return true;
    input.setAttribute("aria-errormessage", `problem-${index}`);
    home.append(h("p", { class: "error", id: `problem-${index}` }, problem.message));
    return false;
  });
  put(list, condensed(rest).slice(0, MOST_LISTED).map(item));
}
