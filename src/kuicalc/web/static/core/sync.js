// Keep the draft in step with the server. Edits, undos and commands go one at a time, in the order in which the user
// made them. None of them waits for a check, which is asked for on its own and dropped once it is out of date.

import { api, detailsOf } from "./api.js";
import { askWhose, tellLost } from "./clashes.js";
import { toast } from "./dom.js";
import { explain } from "./refusals.js";
import { atRevision, listed, openDraft, refresh, say, state, tell } from "./state.js";

export const TYPING_DELAY_MS = 200;

let agreed = "null"; // the draft of `state.status.revision`, as JSON
let edits = 0; // how many the user has made
let storedEdits = 0; // how many of them the server has
let ownRevision = -1; // one that this tab brought about, but has not shown because the user typed on
let field = "";
let timer = 0;
/** @type {Promise<unknown>} */
let queue = Promise.resolve();
/** @type {Set<Edit>} */
const waiting = new Set(); // edits that are on their way
let checking = new AbortController();

export const isUnsent = () => Boolean(state.draft) && storedEdits !== edits;

/** @template T @param {() => Promise<T>} work */
function inTurn(work) {
  const done = queue.then(work);
  queue = done.catch(() => {});
  return done;
}

function outdate() {
  checking.abort();
  state.isCurrent = false;
  tell("change");
}

/** The user has begun an edit whose value is not known yet, as while Japanese is being composed. */
export function markStale() {
  edits += 1;
  outdate();
}

/**
 * Changes to one `place` in a row are one step to undo. With no place, the change is sent at once and redrawn.
 * @param {string} place @param {(draft: Draft) => unknown} mutate
 */
export function change(place, mutate) {
  if (timer && (!place || place !== field)) send();
  mutate(openDraft());
  field = place;
  markStale();
  clearTimeout(timer);
  timer = setTimeout(send, place ? TYPING_DELAY_MS : 0);
  if (!place) refresh();
}

export function send() {
  clearTimeout(timer);
  timer = 0;
  const edit = { draft: state.draft, text: JSON.stringify(state.draft), field, edits };
  waiting.add(edit);
  inTurn(() => store(edit).catch(fail)).finally(() => waiting.delete(edit));
}

/** @param {unknown} error */
function fail(error) {
  const details = detailsOf(error);
  const isCutOff = !details || details.status === 401;
  Object.assign(state, { result: null, failure: explain(error), isCutOff });
  tell("result");
}

/** @param {Edit} edit @returns {Promise<void>} */
async function store(edit) {
  if (edit.draft !== state.draft) return; // a merge has taken it along
  /** @type {Draft} */
  const sent = JSON.parse(edit.text);
  try {
    const body = { ...sent, field: edit.field, base: state.status.revision };
    const { followed, files_left, ...status } = await api("PUT", "project", body);
    state.status = status;
    takeFollowed(sent, followed, edit);
    tellFilesLeft(files_left);
  } catch (error) {
    if (!detailsOf(error)?.outdated) throw error;
    return catchUp();
  }
  [agreed, storedEdits] = [edit.text, edit.edits];
  Object.assign(state, { failure: "", isCutOff: false });
  if (!isUnsent()) check();
}

/**
 * The server has made some tables follow a renamed support. So must this tab's draft, and the edits made since.
 * @param {Draft} sent @param {Table} followed @param {Edit} edit
 */
function takeFollowed(sent, followed, edit) {
  if (!Object.keys(followed).length) return;
  /** @param {Draft} draft */
  const follow = (draft) => {
    for (const [key, table] of Object.entries(followed))
      if (JSON.stringify(draft.data[key]) === JSON.stringify(sent.data[key])) draft.data[key] = structuredClone(table);
    return draft;
  };
  follow(openDraft());
  for (const one of new Set([edit, ...waiting])) one.text = JSON.stringify(follow(JSON.parse(one.text)));
  tell("followed");
}

/** @param {string[]} files */
export const tellFilesLeft = (files) => files.length > 0 && toast(say("files_left", listed(files)));

/** Join this tab's edits to what the server has gained since this tab last heard from it. */
async function catchUp() {
  const before = edits;
  const found = await api("POST", "merge", {
    base: JSON.parse(agreed),
    mine: state.draft,
    opening: state.status.opening,
  });
  if (edits !== before) return catchUp();
  if (found.lost) {
    await tellLost(found.lost);
    return adopt(await api("GET", "project"));
  }
  const side = found.clashes.length ? await askWhose(found.clashes) : "mine";
  if (found.status.revision !== ownRevision && !found.clashes.length) toast(say("merged"));
  agreed = JSON.stringify(found.latest);
  Object.assign(state, { status: found.status, draft: side === "theirs" ? found.theirs : found.mine });
  refresh();
  return store({ draft: state.draft, text: JSON.stringify(state.draft), field: "", edits });
}

async function check() {
  checking.abort();
  checking = new AbortController();
  const { signal } = checking;
  tell("stored");
  try {
    const answer = await api("GET", `check?${atRevision()}`, undefined, signal);
    if (signal.aborted) return;
    Object.assign(state, answer, { isCurrent: true });
  } catch (error) {
    if (signal.aborted) return;
    return detailsOf(error)?.outdated ? followOtherTab().catch(fail) : fail(error);
  }
  tell("result");
}

/**
 * Show the server's draft in place of this tab's. The old result stays, washed out, unless the project is another.
 * @param {OpenProject} project
 */
function adopt({ draft, status }) {
  clearTimeout(timer);
  timer = 0;
  const isAnother = status.opening !== state.status?.opening;
  if (isAnother) Object.assign(state, { result: null, problems: [] });
  Object.assign(state, { draft, status, failure: "", isCutOff: false });
  [agreed, storedEdits] = [JSON.stringify(draft), edits];
  outdate();
  refresh();
  if (draft) check();
}

/**
 * Run `work` in its turn, and then show the project, which it may give. What is typed meanwhile is merged later.
 * @param {() => Promise<OpenProject | null>} work
 */
function thenShow(work) {
  if (timer) send();
  const before = edits;
  return inTurn(async () => {
    const project = (await work()) ?? (await api("GET", "project"));
    if (edits === before && !isUnsent()) adopt(project);
    else ownRevision = project.status.revision;
  });
}

export const load = () => thenShow(async () => null);

export function followOtherTab() {
  toast(say("other_tab"));
  return load();
}

/**
 * Have the server change the project, and show the outcome. Resolves to what `request` does.
 * @template T @param {() => Promise<T>} request
 */
export async function command(request) {
  /** @type {T[]} */
  const answers = [];
  await thenShow(async () => {
    checking.abort();
    try {
      answers.push(await request());
      return null;
    } catch (error) {
      if (detailsOf(error)?.outdated) load().catch(fail);
      else if (state.draft && !state.isCurrent && !isUnsent()) check();
      throw error;
    }
  });
  return answers[0];
}

/**
 * Undo, redo, reload or recheck.
 * @param {HistoryWay} way
 */
export const step = (way) =>
  thenShow(async () => {
    if (way === "undo" && state.failure && !state.isCutOff && isUnsent()) {
      storedEdits = edits; // the server refused the last edit, so its own draft is the one before
      return null;
    }
    outdate();
    return api("POST", `history/${way}?${atRevision()}`).catch((error) => {
      if (!detailsOf(error)?.outdated) {
        check();
        throw error;
      }
      toast(say("other_tab"));
      return null;
    });
  });

/** Resolves once the server has every edit. */
export async function settled() {
  if (timer || (state.failure && state.draft)) send();
  for (let awaited; awaited !== queue; ) {
    awaited = queue;
    await awaited;
  }
}

addEventListener("visibilitychange", () => timer && send());
addEventListener("pagehide", () => {
  if (isUnsent())
    sessionStorage.setItem("unsent", JSON.stringify({ agreed, draft: state.draft, status: state.status }));
});

/** Send an edit that was typed just before a reload. */
export function sendUnsent() {
  /** @type {{ agreed: string, draft: Draft, status: Status } | null} */
  const unsent = JSON.parse(sessionStorage.getItem("unsent") ?? "null");
  sessionStorage.removeItem("unsent");
  if (!unsent || JSON.stringify(unsent.draft) === agreed) return;
  ({ agreed } = unsent);
  ownRevision = state.status.revision;
  Object.assign(state, { draft: unsent.draft, status: unsent.status });
  change("", () => {});
}
