// The frame: the bar, the steps, the verdict, and the view on show.

import { api } from "./api.js";
import { calculatorsView } from "./calculators.js";
import { button, empty, h, put, redraw } from "./dom.js";
import { lookForChanges, report, save } from "./files.js";
import { groundView } from "./ground.js";
import { femView, sizeView } from "./jobs.js";
import { loadsView } from "./loads.js";
import { pilesView } from "./piles.js";
import { planView } from "./plan.js";
import { showProblems, viewOf } from "./problems.js";
import { resultsView } from "./results.js";
import { settingsView } from "./settings.js";
import { startView } from "./start.js";
import { attempt, command, events, isUnsent, load, say, send, sendUnsent, settled, state } from "./store.js";

const STEPS = { ground: groundView, piles: pilesView, loads: loadsView, results: resultsView };
const TOOLS = { plan: planView, size: sizeView, fem: femView, calculators: calculatorsView, settings: settingsView, start: startView };
const WITHOUT_PROJECT = ["start", "calculators"];

const app = document.getElementById("app");
const [bar, steps, banner, main] = [h("header", { class: "top" }), h("nav"), h("div", { class: "banner" }), h("main", { tabindex: -1 })];
let viewLife = new AbortController();
let changedFiles = [];

function currentView() {
  const name = sessionStorage.getItem("view") ?? "";
  if (!state.draft) return WITHOUT_PROJECT.includes(name) ? name : "start";
  return name in STEPS || name in TOOLS ? name : Object.keys(state.draft.data.borings).length ? "results" : "ground";
}

function go(name) {
  sessionStorage.setItem("view", name);
  put(main);
  drawAll();
  main.focus();
}

function drawView() {
  viewLife.abort();
  const { signal } = (viewLife = new AbortController());
  const name = currentView();
  const listen = (kind, handler) => events.addEventListener(kind, handler, { signal });
  const list = h("ul", { class: "problems" });
  const problems = { list, show: () => list.isConnected && showProblems(main, state.problems.filter((problem) => viewOf(problem) === name), list) };
  const following = Object.keys(STEPS)[Object.keys(STEPS).indexOf(name) + 1];
  const next = following && button(say("next_step", say(following)), () => go(following), { class: "next" });
  redraw(main, () => (STEPS[name] ?? TOOLS[name])({ listen, go, signal, problems, next }));
  problems.show();
  listen("result", problems.show);
}

const undo = (way) => attempt(say(way), () => command(`history/${way}`))();

function verdict() {
  const { result, problems, isCurrent, failure } = state;
  const [kind, word, detail] = failure ? ["none", say("no_verdict"), ""]
    : !isCurrent ? ["checking", say("checking"), ""]
    : result ? [result.verdict, result.verdict_text, `${result.worst.title}  ${result.worst.text}`]
    : ["none", say("no_verdict"), say("problem_count", problems.length)];
  return h("button", { type: "button", class: "verdict", "data-id": "verdict", "data-verdict": kind, onclick: () => go("results") },
    h("span", { class: `pill ${kind}` }, word), h("span", { class: "clip" }, detail));
}

async function switchLanguage() {
  await settled();
  sessionStorage.setItem("language", state.setup.language === "ja" ? "en" : "ja");
  await begin();
}

const announcer = h("div", { class: "unseen", "aria-live": "polite" });
const reportButtons = Object.entries({ pdf: "PDF", html: "HTML", xlsx: "Excel" }).map(([ending, label]) => button(label, (event) => report(ending, event.currentTarget)));

function drawFrame() {
  const { draft, status } = state;
  const isDirty = draft && (status.is_dirty || isUnsent());
  document.body.classList.toggle("is-stale", !state.isCurrent);
  document.title = draft ? `${isDirty ? "● " : ""}${status.name} - kuicalc` : "kuicalc";
  for (const one of reportButtons) one.disabled = !state.result;
  redraw(bar, () => [
    h("span", { class: "brand" }, h("img", { src: "/static/icon.svg", alt: "" }), "kuicalc"),
    draft && [
      h("span", { class: "file" }, h("span", { class: "clip" }, status.name), isDirty && h("small", null, say("unsaved"))),
      verdict(),
      button(say("undo"), () => undo("undo"), { disabled: !status.can_undo && !isUnsent(), title: "Ctrl+Z" }),
      button(say("redo"), () => undo("redo"), { disabled: !status.can_redo, title: "Ctrl+Y" }),
      button(say("save"), save, { title: "Ctrl+S" }),
      h("span", { class: "reports", role: "group", "aria-label": say("report") }, h("span", null, say("report")), reportButtons),
    ],
    button(state.setup.language === "ja" ? "English" : "日本語", switchLanguage, { class: "language", "data-id": "language" }),
  ]);
  const counts = Map.groupBy(state.problems, viewOf);
  const link = (name, index) =>
    h("button", { type: "button", "data-id": `view ${name}`, "aria-current": name === currentView() ? "page" : null, disabled: !draft && !WITHOUT_PROJECT.includes(name), onclick: () => go(name) },
      name in STEPS && h("i", { "aria-hidden": "true" }, index + 1), h("span", null, say(name)),
      counts.has(name) && h("b", { title: say("problem_count", counts.get(name).length) }, counts.get(name).length));
  redraw(steps, () => [Object.keys(STEPS).map(link), h("hr"), Object.keys(TOOLS).map(link)]);
  put(banner,
    state.failure && h("p", { role: "alert" }, state.failure, button(say("retry"), send)),
    changedFiles.length > 0 && h("p", { role: "alert" }, say("changed_outside", changedFiles.join(", ")), button(say("reload"), attempt(say("open_failed"), () => command("history/reload")))));
  if (state.isCurrent) announcer.textContent = bar.querySelector(".verdict")?.textContent ?? "";
}

function drawAll() {
  drawFrame();
  drawView();
}

// A button that is drawn again between its press and its release would lose the click.
let isPressed = false;
let isFrameDue = false;
const drawFrameSoon = () => (isFrameDue = isPressed) || drawFrame();
addEventListener("pointerdown", (event) => (isPressed = !main.contains(event.target)), true);
addEventListener("pointerup", () => setTimeout(() => (isPressed = false) || (isFrameDue && drawFrameSoon())), true);

const noticeChanges = () => lookForChanges().then((files) => drawFrameSoon((changedFiles = files)), () => {});
for (const kind of ["change", "result"]) events.addEventListener(kind, drawFrameSoon);
events.addEventListener("status", () => drawFrame((changedFiles = [])));
events.addEventListener("replace", () => {
  drawAll();
  if (changedFiles.length) noticeChanges();
});
addEventListener("focus", noticeChanges);
addEventListener("hashchange", () => location.reload());

addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.isComposing || !state.draft || document.querySelector("dialog")) return;
  const isOfProject = !["calculators", "fem"].includes(currentView());
  const action = { s: save, ...(isOfProject && { z: () => undo(event.shiftKey ? "redo" : "undo"), y: () => undo("redo") }) }[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
});

// A file may be dropped anywhere. The browser must never leave the page to show it.
for (const kind of ["dragover", "dragleave", "drop"]) {
  addEventListener(kind, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("is-dropping", kind === "dragover");
    if (kind !== "drop") return;
    if (state.draft && !main.querySelector("button.drop")) go("ground");
    main.querySelector("button.drop")?.take([...event.dataTransfer.files]);
  });
}

async function begin() {
  state.setup = await api("GET", "setup");
  document.documentElement.lang = state.setup.language;
  await sendUnsent();
  await load();
  put(app, bar, steps, h("div", { class: "stage" }, banner, main), announcer);
  drawView();
}

begin().catch((error) => {
  if (!("details" in error)) throw error;
  put(app, empty("kuicalc serve が表示したアドレスを、末尾まですべて開いてください。", h("p", { lang: "en" }, "Open the whole address that kuicalc serve printed.")));
});
