// What the page knows, and the events by which its parts hear of a change.

import { must } from "./values.js";

/** The setup and the status are fetched before anything is drawn. */
export const state = /** @type {State} */ ({
  draft: null,
  result: null,
  problems: /** @type {Problem[]} */ ([]),
  isCurrent: false, // whether the result and the problems belong to the draft
  failure: "",
  isCutOff: false, // whether the server has stopped taking edits
});

/** The draft, for code that runs only while a project is open. */
export const openDraft = () => must(state.draft);

/**
 * "change": the draft is edited. "stored": the server has it. "result": its check has come.
 * "status": only the frame is out of date. "replace": the view must be drawn again. "go": another view is wanted.
 * "followed": the beams, moments or offsets have followed a renamed support.
 */
export const events = new EventTarget();
/** @param {EventKind} kind */
export const tell = (kind) => events.dispatchEvent(new Event(kind));
export const refresh = () => tell("replace");

/** @param {string} word @param {...(string | number | undefined)} values */
export const say = (word, ...values) =>
  state.setup.words[word].replace(/\{(\d)\}/g, (_, index) => String(values[index]));

/** @param {string[]} items */
export const listed = (items) => items.join(state.setup.language === "ja" ? "、" : ", ");

/**
 * The names of the draft's cases, borings, piles or caps.
 * @param {Group} group
 */
export const namesIn = (group) => Object.keys(openDraft().data[group] ?? {});

/** The query that names the draft which a request is about. */
export const atRevision = () => `revision=${state.status.revision}`;
