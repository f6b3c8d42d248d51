// What surrounds every view: the bar with the job's name and the verdict, the steps, and the banner.
// It is built once for a language and then only updated, so that no click and no typing in it is lost to a redraw.

import { button, h, put, targetOf } from "../core/dom.js";
import { currentView, go, reveal, viewOf, WITHOUT_PROJECT } from "../core/navigation.js";
import { inOrder } from "../core/problems.js";
import { attempt } from "../core/refusals.js";
import { events, say, state } from "../core/state.js";
import { change, isUnsent, send, step } from "../core/sync.js";
import { must, setAt, textOf } from "../core/values.js";
import { onTyping } from "../forms/control.js";
import { showWorst } from "../views/chosen_finding.js";
import { downloads, outdatedDocument } from "./downloads.js";
import { switchLanguage } from "./language.js";
import { outside, reload, save } from "./saving.js";

export const STEPS = ["ground", "piles", "loads", "caps", "results"];
const MOST_WAIT_MS = 1500;
const GROUPS = [["plan"], STEPS, ["charts", "size", "fem", "calculators"], ["intake", "settings", "start"]];

export const [bar, steps, banner] = [h("header", { class: "top" }), h("nav"), h("div", { class: "banner" })];
export const announcer = h("div", { class: "unseen", "aria-live": "polite" });

/** @param {HistoryWay} way */
const stepBy = (way) => attempt(say(way), () => step(way))();
/** @type {ReturnType<typeof build> | undefined} */
let built;

/** Go to the first problem, or else to the worst finding. Just after an edit, the old problems would lead back to it. */
async function toCause() {
  if (!state.isCurrent && state.problems.length) {
    await new Promise((resolve) => {
      events.addEventListener("result", resolve, { once: true });
      setTimeout(resolve, MOST_WAIT_MS);
    });
    if (!state.isCurrent) return;
  }
  if (state.problems.length) reveal(inOrder(state.problems)[0].path);
  else showWorst();
}

function build() {
  const title = h("input", {
    type: "text",
    class: "job-name",
    placeholder: say("job_name_hint"),
    "aria-label": say("job_name"),
    "data-id": "job name",
  });
  onTyping(title, () => change("title", ({ data }) => setAt(data, ["title"], title.value.trim() || undefined)));
  /** @param {HistoryWay} way @param {string} sign @param {string} keys */
  const icon = (way, sign, keys) =>
    button(sign, () => stepBy(way), {
      class: "icon",
      "aria-label": say(way),
      title: `${say(way)} (${keys})`,
      "data-id": way,
    });
  const parts = {
    setup: state.setup,
    title,
    file: h("span", { class: "file" }),
    pill: h("span"),
    detail: h("span", { class: "clip" }),
    undo: icon("undo", "↶", "Ctrl+Z"),
    redo: icon("redo", "↷", "Ctrl+Y"),
    links: /** @type {Map<string, HTMLButtonElement>} */ (new Map()),
  };
  const verdict = h(
    "button",
    { type: "button", class: "verdict", "data-id": "verdict", onclick: toCause },
    parts.pill,
    parts.detail,
  );
  const ofProject = h(
    "div",
    { class: "of-project" },
    title,
    parts.file,
    verdict,
    parts.undo,
    parts.redo,
    button(say("save"), save, { title: "Ctrl+S" }),
    downloads(),
  );
  put(
    bar,
    h("span", { class: "brand" }, h("img", { src: "/static/icon.svg", alt: "" }), "kuicalc"),
    ofProject,
    button(state.setup.language === "ja" ? "English" : "日本語", attempt("kuicalc", switchLanguage), {
      class: "language",
      "data-id": "language",
    }),
  );
  /** @param {string} name */
  const link = (name) => {
    const number = STEPS.includes(name) && h("i", { "aria-hidden": "true" }, STEPS.indexOf(name) + 1);
    parts.links.set(
      name,
      h(
        "button",
        { type: "button", "data-id": `view ${name}`, onclick: () => go(name) },
        number,
        h("span", null, say(name)),
        h("b"),
      ),
    );
    return parts.links.get(name);
  };
  put(
    steps,
    GROUPS.map((group, at) => [at > 0 && h("hr"), group.map(link)]),
  );
  return { ...parts, verdict, ofProject };
}

function verdictWords() {
  const { result, problems, isCurrent, failure } = state;
  if (failure) return ["none", say("no_verdict"), ""];
  if (!isCurrent) return ["checking", say("checking"), ""];
  if (!result) return ["none", say("no_verdict"), say("problem_count", problems.length)];
  return [result.verdict, result.verdict_text, `${result.worst.title}  ${result.worst.text}`];
}

/** @param {ReturnType<typeof build>} parts */
function updateBar(parts) {
  const { draft, status } = state;
  const isDirty = draft && (status.is_dirty || isUnsent());
  document.title = draft ? `${isDirty ? "● " : ""}${textOf(draft.data.title) || status.name} - kuicalc` : "kuicalc";
  parts.ofProject.hidden = !draft;
  if (!draft) return;
  const title = textOf(draft.data.title);
  if (parts.title.value.trim() !== title && !(document.activeElement === parts.title && isUnsent()))
    parts.title.value = title;
  parts.title.disabled = state.isCutOff;
  put(
    parts.file,
    h("span", { class: "clip", title: status.name }, status.name),
    isDirty && h("small", null, say("unsaved")),
  );
  const [kind, word, detail] = verdictWords();
  parts.verdict.dataset.verdict = kind;
  Object.assign(parts.pill, { className: `pill ${kind}`, textContent: word });
  Object.assign(parts.detail, { textContent: detail, title: detail });
  parts.undo.disabled = !status.can_undo && !isUnsent();
  parts.redo.disabled = !status.can_redo;
  for (const one of bar.querySelectorAll("[data-download]")) one.disabled = !state.result;
  if (state.isCurrent) announcer.textContent = `${word} ${detail}`;
}

/** @param {ReturnType<typeof build>} parts */
function updateSteps(parts) {
  const problems = Map.groupBy(state.problems, ({ path }) => viewOf(path));
  for (const [name, link] of parts.links) {
    const count = problems.get(name)?.length ?? 0;
    link.ariaCurrent = name === currentView() ? "page" : null;
    link.disabled = !state.draft && !WITHOUT_PROJECT.includes(name);
    Object.assign(must(link.lastChild), {
      textContent: count > 99 ? "99+" : count || "",
      title: count ? say("problem_count", count) : "",
    });
  }
}

function updateBanner() {
  /** @type {([text: string, label: string, action: () => unknown] | "" | false)[]} */
  const possible = [
    state.failure && [
      state.isCutOff ? say(isUnsent() ? "cut_off_unsent" : "cut_off") : state.failure,
      say("retry"),
      send,
    ],
    outside.files.length > 0 && [
      say("changed_outside", outside.files.join(", ")),
      say("reload"),
      attempt(say("open_failed"), reload),
    ],
    state.status.is_unkept && [say("unkept"), say("save"), save],
    outdatedDocument.name &&
      outdatedDocument.opening === state.status.opening && [
        say("not_latest", outdatedDocument.name),
        say("make_again"),
        outdatedDocument.again,
      ],
  ];
  const alerts = possible.filter(Boolean);
  if (banner.textContent === alerts.map(([text, label]) => text + label).join("")) return;
  put(
    banner,
    alerts.map(([text, label, action]) => h("p", { role: "alert" }, text, button(label, action))),
  );
}

export function drawFrame() {
  if (built?.setup !== state.setup) built = build();
  document.body.classList.toggle("is-stale", !state.isCurrent);
  updateBar(built);
  updateSteps(built);
  updateBanner();
}

for (const kind of ["change", "stored", "result", "status"]) events.addEventListener(kind, drawFrame);

export function listenToKeys() {
  addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.isComposing || !state.draft || document.querySelector("dialog"))
      return;
    const isOfProject =
      !["calculators", "fem"].includes(currentView()) && !targetOf(event).matches("[type=search], .own-undo");
    const history = isOfProject && { z: () => stepBy(event.shiftKey ? "redo" : "undo"), y: () => stepBy("redo") };
    const action = { s: save, ...history }[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  });
}
