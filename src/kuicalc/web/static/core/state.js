// What the page knows, and the events by which its parts hear of a change.

export const state = {
  setup: null,
  draft: null,
  status: null,
  result: null,
  problems: [],
  isCurrent: false, // whether the result and the problems belong to the draft
  failure: "",
  isCutOff: false, // whether the server has stopped taking edits
};

/**
 * "change": the draft is edited. "stored": the server has it. "result": its check has come.
 * "status": only the frame is out of date. "replace": the view must be drawn again. "go": another view is wanted.
 * "followed": the beams, moments or offsets have followed a renamed support.
 */
export const events = new EventTarget();
export const tell = (kind) => events.dispatchEvent(new Event(kind));
export const refresh = () => tell("replace");

export const say = (word, ...values) => state.setup.words[word].replace(/\{(\d)\}/g, (_, index) => values[index]);

export const listed = (items) => items.join(state.setup.language === "ja" ? "、" : ", ");

/** The names of the draft's cases, borings, piles or caps. */
export const namesIn = (group) => Object.keys(state.draft.data[group] ?? {});

/** The query that names the draft which a request is about. */
export const atRevision = () => `revision=${state.status.revision}`;
