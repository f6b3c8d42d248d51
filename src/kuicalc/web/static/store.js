// The project being edited, and whether the result on show belongs to it.

import { Refusal, api } from "./api.js";
import { ask, toast } from "./dom.js";

export const TYPING_DELAY_MS = 200;

export const state = { setup: null, draft: null, status: null, result: null, problems: [], isCurrent: false, failure: "" };

/** "change": the draft is edited. "result": its check has come. "replace": views must be drawn again. */
export const events = new EventTarget();
const tell = (kind) => events.dispatchEvent(new Event(kind));
export const refresh = () => tell("replace");

export const say = (word, ...values) => state.setup.words[word].replace(/\{(\d)\}/g, (_, index) => values[index]);

const tab = crypto.randomUUID();
let number = 0; // of the latest change. An answer to any other is out of date.
let received = 0;
let timer = null;
let field = "";
let pending = Promise.resolve();

const edit = () => ({ ...state.draft, field, tab, number, base: state.status.revision });

export function markStale() {
  number += 1;
  state.isCurrent = false;
  tell("change");
}

/** Changes to one `place` in a row are one step to undo. With no place, the change is sent at once and redrawn. */
export function change(place, mutate) {
  if (timer && place !== field) send();
  mutate(state.draft);
  field = place;
  markStale();
  clearTimeout(timer);
  timer = setTimeout(send, place ? TYPING_DELAY_MS : 0);
  if (!place) refresh();
}

export function send() {
  clearTimeout(timer);
  timer = null;
  pending = receive(api("PUT", "project", edit()));
}

async function receive(request) {
  const mine = number;
  try {
    const answer = await request;
    if (mine !== number) return;
    if (!answer.status) throw new Refusal({ outdated: true });
    received = mine;
    Object.assign(state, { status: answer.status, result: answer.result, problems: answer.problems, isCurrent: true, failure: "" });
  } catch (error) {
    if (mine !== number) return;
    if (error.details?.outdated) {
      toast(say("other_tab"));
      return load();
    }
    Object.assign(state, { result: null, failure: explain(error) });
  }
  tell("result");
}

/** Resolves once the server has every edit and has answered the last. */
export async function settled() {
  if (timer || (state.failure && state.draft)) send();
  for (let awaited; awaited !== pending; ) await (awaited = pending);
}

export async function load() {
  clearTimeout(timer);
  timer = null;
  markStale();
  Object.assign(state, await api("GET", "project"), { result: null, problems: [], failure: "" });
  received = number;
  refresh();
  if (state.draft) pending = receive(api("GET", `check?revision=${state.status.revision}`));
}

/** Have the server change the project, and then show what it has. */
export async function command(path, body) {
  await settled();
  await api("POST", path, body);
  await load();
}

export const isUnsent = () => Boolean(state.draft) && received !== number;

addEventListener("pagehide", () => {
  if (isUnsent()) sessionStorage.setItem("unsent", JSON.stringify({ ...edit(), number: number + 1 }));
});

/** An edit that was typed just before a reload. */
export async function sendUnsent() {
  const unsent = sessionStorage.getItem("unsent");
  if (unsent) await api("PUT", "project", JSON.parse(unsent)).catch(() => {});
  sessionStorage.removeItem("unsent");
}

export function explain(error) {
  if (!(error instanceof Refusal)) throw error;
  if (!error.details) return say("offline");
  return error.details.word ? say(error.details.word, error.message) : error.message || say("broken");
}

/** A handler whose refusal is shown in a dialog. */
export const attempt =
  (title, action) =>
  async (...values) => {
    try {
      await action(...values);
    } catch (error) {
      await ask(title, explain(error), [["", say("close")]]);
    }
  };

/** For answers that may overtake each other: only that to the latest request is passed on. */
export function latestOnly() {
  let latest = 0;
  return async (request, take, fail = () => {}) => {
    const mine = (latest += 1);
    try {
      const answer = await request;
      if (mine === latest) take(answer);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (mine === latest) fail(error);
    }
  };
}
