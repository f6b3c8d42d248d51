// Long work: its start, its progress, what it has found so far, and its outcome. It goes on while other views are shown.

import { api } from "../core/api.js";
import { button, empty, h, put, redraw, toast, working } from "../core/dom.js";
import { blocked, describe } from "../core/problems.js";
import { attempt, latestOnly } from "../core/refusals.js";
import { say, state } from "../core/state.js";
import { command, settled } from "../core/sync.js";
import { must } from "../core/values.js";

const POLL_MS = 500;

/** @param {StartedJob} job */
function timeLeft({ seconds_left: seconds, share }) {
  const left =
    seconds === null
      ? say("time_unknown")
      : seconds < 55
        ? say("seconds_left", 5 * Math.ceil(seconds / 5))
        : say("minutes_left", Math.round(seconds / 60));
  return `${Math.floor(100 * share)}% · ${left}`;
}

/**
 * `start()` asks the server to begin. `asked()` gives the settings that an outcome must be of, if there are any.
 * @param {ViewContext} view @param {JobKind} kind @param {() => Promise<unknown>} start
 * @param {() => Table | null} [asked]
 */
export function jobPanel({ listen, signal }, kind, start, asked = () => null) {
  const [controls, outcome] = [h("div", { class: "job-controls" }), h("div")];
  const [bar, left] = [h("progress", { max: 1, "aria-label": say("running") }), h("span", { "data-id": "time left" })];
  const latest = latestOnly();
  let [timer, drawn] = [0, ""];
  /** @type {Found | null} */
  let found = null;

  /** @param {() => Promise<unknown>} action */
  const act = (action) =>
    attempt(say("job_failed"), async () => {
      await action();
      poll();
    });
  const accept = act(async () => {
    const { number } = must(found);
    await command(() => api("POST", `accept/${number}`));
    toast(say("design_taken"));
  });
  const run = act(async () => {
    await settled();
    await start();
    found = null;
  });

  /** @param {Job} job @param {boolean} isStale */
  function controlsOf(job, isStale) {
    const runner = button(say(`run_${kind}`), run, { class: "primary", "data-id": `run ${kind}` });
    if (job.state === "none") return state.problems.length ? blocked() : empty(say(`${kind}_text`), runner);
    const isRunning = job.state === "running";
    const taker =
      found?.can_accept &&
      !isStale &&
      button(say(job.state === "done" ? "take_design" : "take_best"), accept, { class: "primary", "data-id": "take" });
    const note = isStale
      ? "job_stale"
      : kind !== "size" || job.state === "done"
        ? null
        : found
          ? `best_${isRunning ? "so_far" : "at_stop"}`
          : isRunning && "none_yet";
    return [
      isRunning && h("div", { class: "row" }, bar, left),
      h(
        "div",
        { class: "row" },
        taker || (!isRunning && (isStale || job.state !== "done") && runner),
        isRunning
          ? button(
              say("stop"),
              act(() => api("POST", `jobs/${kind}/stop`)),
            )
          : button(
              say("discard"),
              act(() => api("DELETE", `jobs/${kind}`)),
            ),
        note && h("p", { class: isStale ? "caution" : "help" }, say(note)),
      ),
      h(
        "ul",
        { class: "problems" },
        job.problems.map((problem) => h("li", null, describe(problem))),
      ),
    ];
  }

  /** @returns {Promise<[Job, Found | null]>} */
  async function fetchJob() {
    const job = await api("GET", `jobs/${kind}`);
    return [
      job,
      !job.found ? null : job.found === found?.number ? found : await api("GET", `jobs/${kind}/${job.found}`),
    ];
  }

  /** @param {[Job, Found | null]} answer */
  function show([job, newest]) {
    const isStale =
      job.state !== "none" &&
      (job.is_stale || Boolean(asked() && JSON.stringify(asked()) !== JSON.stringify(job.asked)));
    if (newest !== found || !newest) put(outcome, newest && working(newest.html));
    found = newest;
    outcome.className = isStale ? "stale" : "";
    const key = JSON.stringify([job.state, isStale, found?.can_accept, state.problems]);
    if (key !== drawn) redraw(controls, () => controlsOf(job, isStale));
    drawn = key;
    if (job.state !== "running") return;
    [bar.value, left.textContent] = [job.share, timeLeft(job)];
    timer = setTimeout(poll, POLL_MS);
  }

  function poll() {
    clearTimeout(timer);
    if (!signal.aborted) latest(fetchJob(), show);
  }
  poll();
  listen("stored", poll);
  listen("result", poll);
  return { content: [controls, outcome], poll };
}
