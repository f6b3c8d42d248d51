// The one input of a sheet. It lies over the active cell and keeps the focus, so that Japanese can be typed at once.

import { h } from "../core/dom.js";
import { say } from "../core/state.js";
import { markStale } from "../core/sync.js";
import { isComposing } from "../forms/cells.js";
import { cellValue, choicesOf, shownValue } from "../forms/choices.js";
import { onTyping } from "../forms/control.js";

/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowDown: [1, 0], ArrowUp: [-1, 0], ArrowRight: [0, 1], ArrowLeft: [0, -1] };
const PAGE_ROWS = 15;

/**
 * `set(value)` changes the active cell. `select(active, corner)` moves the selection.
 * @param {{ id: string, view: SheetView, actions: SheetCommands, set: (value: Value) => void, select: SelectCells }} options
 */
export function cellEditor({ id, view, actions, set, select }) {
  const input = h("input", { type: "text", autocomplete: "off", spellcheck: "false", "data-id": `${id} editor` });
  const picker = h("select", { tabindex: -1, "aria-label": say("choose"), "data-id": `${id} picker` });
  const element = h("div", { class: "editor" }, input, picker);
  const column = () => view.columns[view.active.column];
  const value = () => view.rows()[view.order[view.active.at]]?.[column().key];
  /** @type {Value} */
  let original;
  /** @type {Table | null} */
  let naming = null; // the row whose name is being typed
  let mode = "ready"; // as in a spreadsheet: "typing" replaces the cell, and "editing" has a caret that the arrows move

  function show() {
    const choices = choicesOf(column());
    [original, mode, naming] = [value(), "ready", null];
    element.hidden = !view.order.length;
    element.classList.remove("is-editing");
    input.value = shownValue(column(), original);
    input.className = column().type;
    input.ariaLabel = say("cell", column().label, view.order[view.active.at] + 1);
    if (document.activeElement === input) input.select();
    picker.hidden = !choices;
    picker.replaceChildren(
      ...[["", "—"], ...(choices ?? [])].map(([, name], at) =>
        h("option", { value: at ? name : "", selected: name === input.value }, name),
      ),
    );
  }

  const row = () => view.rows()[view.order[view.active.at]];

  /** A name is taken only once it is whole. On the way from F1 to F20 it is F2, whose beams it must not get. */
  function settle() {
    const isNamed = naming && naming === row();
    naming = null;
    if (!isNamed) return;
    set(cellValue(column(), input.value));
    show();
  }

  function takeBack() {
    if (!naming) set(original);
    show();
  }

  /** @param {string} newMode */
  function enter(newMode) {
    mode = newMode;
    element.classList.add("is-editing");
  }

  function focus() {
    input.focus({ preventScroll: true });
    input.select();
  }

  /** @param {KeyboardEvent} event */
  function moveOf(event) {
    const back = event.shiftKey ? -1 : 1;
    const next = view.active.column + back;
    if (event.key === "Tab") return next >= 0 && next < view.columns.length ? [0, back] : null;
    const far = event.ctrlKey || event.metaKey ? view.order.length + view.columns.length : 1;
    const arrow = ARROWS[event.key]?.map((step) => step * far);
    if (arrow && (mode !== "editing" || arrow[0])) return arrow;
    return { Enter: [back, 0], PageDown: [PAGE_ROWS, 0], PageUp: [-PAGE_ROWS, 0] }[event.key];
  }

  /** @param {KeyboardEvent} event */
  function commandOf(event) {
    if (event.ctrlKey || event.metaKey) {
      const all = () => select({ at: 0, column: 0 }, { at: Infinity, column: Infinity }, false);
      return { d: actions.fillDown, a: mode === "ready" && all }[event.key.toLowerCase()];
    }
    if (event.altKey) return event.key === "ArrowDown" && !picker.hidden && (() => picker.showPicker());
    if (event.key === "Delete" && mode === "ready") return actions.clear;
    if (event.key === "Escape" && mode !== "ready") return takeBack;
    if (event.key !== "F2") return null;
    return () => {
      enter("editing");
      input.setSelectionRange(input.value.length, input.value.length);
    };
  }

  input.addEventListener("keydown", (event) => {
    if (isComposing(event)) return;
    if (naming && (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z") settle(); // for Undo to take back
    const command = commandOf(event);
    const move = !command && !event.altKey && moveOf(event);
    if (command || move) event.preventDefault();
    if (command) return command();
    if (!move) return;
    const isExtending = event.shiftKey && !["Enter", "Tab"].includes(event.key);
    const from = isExtending ? view.corner : view.active;
    const to = { at: from.at + move[0], column: from.column + move[1] };
    select(isExtending ? view.active : to, to);
  });
  onTyping(
    input,
    () => {
      if (column().is_name) naming = row();
      else set(cellValue(column(), input.value));
    },
    () => column().is_name || markStale(),
  );
  for (const kind of ["change", "blur"]) input.addEventListener(kind, settle);
  for (const kind of ["beforeinput", "compositionstart"])
    input.addEventListener(kind, () => mode === "ready" && enter("typing"));
  input.addEventListener("focus", () => mode === "ready" && input.select());
  picker.addEventListener("change", () => {
    set(cellValue(column(), picker.value));
    show();
    focus();
  });
  return { element, input, show, focus, settle, edit: () => enter("editing"), isReady: () => mode === "ready" };
}
