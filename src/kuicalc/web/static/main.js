// Start the page, and show one view at a time within its frame.

import { takeToken } from "./core/api.js";
import { button, empty, h, put, redraw } from "./core/dom.js";
import { currentView, go, viewOf } from "./core/navigation.js";
import { showProblems } from "./core/problems.js";
import { events, say, state } from "./core/state.js";
import { load, sendUnsent } from "./core/sync.js";
import { must } from "./core/values.js";
import { listenToDrops } from "./frame/drops.js";
import { announcer, banner, bar, drawFrame, listenToKeys, STEPS, steps } from "./frame/frame.js";
import { fetchSetup } from "./frame/language.js";
import { offerUnsaved } from "./frame/recovery.js";
import { lookForChanges } from "./frame/saving.js";
import { listenToClipboard } from "./sheet/clipboard.js";
import { calculatorsView } from "./views/calculators.js";
import { capsView } from "./views/caps.js";
import { chartsView } from "./views/charts.js";
import { femView } from "./views/fem.js";
import { groundView } from "./views/ground.js";
import { intakeView } from "./views/intake.js";
import { loadsView } from "./views/loads.js";
import { pilesView } from "./views/piles.js";
import { planView } from "./views/plan.js";
import { resultsView } from "./views/results.js";
import { settingsView } from "./views/settings.js";
import { sizeView } from "./views/size.js";
import { startView } from "./views/start.js";

/** @type {Record<string, (view: ViewContext) => Child>} */
const VIEWS = {
  plan: planView,
  ground: groundView,
  piles: pilesView,
  loads: loadsView,
  caps: capsView,
  results: resultsView,
  charts: chartsView,
  size: sizeView,
  fem: femView,
  calculators: calculatorsView,
  intake: intakeView,
  settings: settingsView,
  start: startView,
};

const app = must(document.getElementById("app"));
const main = h("main", { tabindex: -1 });
let viewLife = new AbortController();

/** A view gets `listen`, for events while it is on show; `problems`, with a `list` to place; and a `next` button. */
function drawView() {
  viewLife.abort();
  viewLife = new AbortController();
  const { signal } = viewLife;
  const name = currentView();
  /** @param {EventKind} kind @param {() => unknown} handler */
  const listen = (kind, handler) => events.addEventListener(kind, handler, { signal });
  const list = h("ul", { class: "problems to-do" });
  const show = () =>
    list.isConnected &&
    showProblems(
      main,
      state.problems.filter(({ path }) => viewOf(path) === name),
      list,
    );
  const following = STEPS.includes(name) && STEPS[STEPS.indexOf(name) + 1];
  const next = following && button(say("next_step", say(following)), () => go(following), { class: "next" });
  redraw(main, () => VIEWS[name]({ listen, signal, problems: { list, show }, next }));
  show();
  listen("result", show);
}

async function begin() {
  takeToken();
  await fetchSetup();
  put(app, bar, steps, h("div", { class: "stage" }, banner, main), announcer);
  events.addEventListener("replace", () => {
    drawFrame();
    drawView();
  });
  events.addEventListener("go", () => {
    put(main);
    drawFrame();
    drawView();
    main.focus();
  });
  events.addEventListener("result", () => main.toggleAttribute("inert", state.isCutOff));
  await load();
  sendUnsent();
  listenToKeys();
  listenToDrops();
  listenToClipboard();
  addEventListener("focus", () => lookForChanges().catch(() => {}));
  await offerUnsaved();
}

addEventListener("hashchange", () => location.reload());

begin().catch((error) => {
  if (!("details" in error)) throw error;
  put(
    app,
    empty(
      "kuicalc serve が表示したアドレスを、末尾まですべて開いてください。",
      h("p", { lang: "en" }, "Open the whole address that kuicalc serve printed."),
    ),
  );
});
