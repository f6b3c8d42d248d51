// What the page's modules hand to each other.

interface State {
  setup: Setup;
  status: Status;
  draft: Draft | null;
  result: Result | null;
  problems: Problem[];
  isCurrent: boolean;
  failure: string;
  isCutOff: boolean;
}

/** The tab that is open in each group or view. */
interface Chosen extends Partial<Record<Group | "loads" | "foundation" | "charts" | "results", string>> {
  caseColumn?: string;
  isFindingWanted?: boolean;
}

type EventKind = "change" | "stored" | "result" | "status" | "replace" | "go" | "followed";
type Listen = (kind: EventKind, handler: () => unknown) => void;
type HistoryWay = "undo" | "redo" | "reload" | "recheck";

/** An edit on its way to the server. `text` is the draft as it was then, and `edits` counts those made up to it. */
interface Edit {
  draft: Draft | null;
  text: string;
  field: string;
  edits: number;
}

/** What a view is given. */
interface ViewContext {
  listen: Listen;
  signal: AbortSignal;
  problems: { list: HTMLElement; show: () => unknown };
  next: Child;
}

type Child = Node | string | number | false | null | undefined | readonly Child[];

interface Attributes {
  onclick?: (event: MouseEvent) => unknown;
  onkeydown?: (event: KeyboardEvent) => unknown;
  [name: string]: string | number | boolean | null | undefined | ((event: never) => unknown);
}

type SupportMark = Mark & { support: string; check: Check };

interface MarkedRow extends Omit<ResultRow, "cells"> {
  cells: (SupportMark | null)[];
  worst: SupportMark | null;
}

interface MatrixRow extends Pick<MarkedRow, "cells" | "worst"> {
  name: string;
  about: string;
}

// Forms

/** Where a form's values live. */
interface Store {
  root: () => Table;
  change: (place: string, mutate: (root: Table) => unknown) => unknown;
  composing: () => unknown;
}

interface ControlOptions {
  value: Value;
  set: (value: Value) => unknown;
  place: () => string;
  placeholder?: Value;
  label?: string;
  composing?: () => unknown;
}

interface Variant {
  table: Field;
  fit: (values: Table) => unknown;
}

interface FieldOptions {
  store?: Store;
  optionalFrom?: number;
  offers?: (() => (string | number)[]) | null;
  placeholder?: Value;
  variant?: Variant;
}

interface FormOptions extends FieldOptions {
  usual?: string[];
  without?: string[];
  special?: Record<string, FieldOptions & { usual?: string[] }>;
}

/** Change a choice in the preview of a paste, and ask for the preview again. */
type Update = (mutate: () => unknown) => void;

// Sheets

/** `at` counts the rows that are shown. */
interface Cell {
  at: number;
  column: number;
}

interface CellChange {
  index: number;
  column: Field;
  value: Value;
}

interface PasteTarget {
  isOnCell: boolean;
  shown: number[];
  pasteCells: (cells: string[][]) => unknown;
}

interface RowEditing {
  edit: (place: string, mutate: (rows: Table[]) => unknown) => unknown;
  newRow: (rows: Table[]) => Table;
  setCell?: (row: Table, key: string, value: Value) => unknown;
}

interface SheetOptions extends RowEditing {
  path: Path;
  columns: Field[];
  rows: () => Table[];
  paste: (text: string, target: PasteTarget) => unknown;
  extras?: (rows: Table[]) => Child;
}

type SheetCommands = Record<"clear" | "fillDown" | "remove" | "add" | "insert", () => void> & {
  tableText: () => string;
};
type SheetView = import("../src/kuicalc/web/static/sheet/view.js").SheetView;
type LongTable = ReturnType<typeof import("../src/kuicalc/web/static/sheet/long_table.js").longTable>;
type CellEditor = ReturnType<typeof import("../src/kuicalc/web/static/sheet/editor.js").cellEditor>;
type SelectCells = (active: Cell, corner?: Cell, scrolls?: boolean) => void;

interface LongTableOptions {
  id: string;
  widths: number[];
  headers: Child;
  count: () => number;
  row: (at: number) => HTMLTableRowElement;
  pinnedPx: number;
}

// The plan

type Layout = ReturnType<typeof import("../src/kuicalc/web/static/views/plan_layout.js").layoutOf>;
type LaidSupport = Layout["supports"][number];
type PlanCanvas = ReturnType<typeof import("../src/kuicalc/web/static/views/plan_canvas.js").planCanvas>;
type SelectionWay = "only" | "add" | "toggle";

interface SupportLook {
  kind?: string;
  text?: string;
  title?: string;
  isFlagged?: boolean;
  isSelected?: boolean;
}

interface PlanLook {
  of: (row: Support) => SupportLook;
  centres?: Centres;
}

// Elements to which the page gives methods, and the selectors that find them

interface SheetElement extends HTMLElement {
  isTakingText: (target: Element) => boolean;
  isOnCell: (target: Element) => boolean;
  copy: () => string;
  clear: () => void;
  paste: (text: string, isOnCell: boolean) => unknown;
  showProblems: (problems: Problem[]) => void;
  reveal: (path: Path) => boolean;
}

interface DropZone extends HTMLButtonElement {
  take: (files: File[]) => unknown;
}

interface Selectors {
  ".sheet": SheetElement;
  "[data-takes-paste] .sheet": SheetElement;
  "button.drop": DropZone;
  "main button.drop": DropZone;
  ".matrix": HTMLElement & Record<"scrollToChosen" | "markChosen", () => void>;
  "[data-id]": HTMLElement & { dataset: { id: string } };
  "[data-download]": HTMLButtonElement;
  '[data-id$=".water_depth_m"]': HTMLInputElement;
  '[data-id$="].length_m"]': HTMLInputElement;
  "input, select": (HTMLInputElement | HTMLSelectElement) & { place?: () => string };
  "tr[data-at] > *": HTMLTableCellElement;
}

interface ParentNode {
  querySelector<Selector extends keyof Selectors>(selector: Selector): Selectors[Selector] | null;
  querySelectorAll<Selector extends keyof Selectors>(selector: Selector): NodeListOf<Selectors[Selector]>;
}

interface Element {
  closest<Selector extends keyof Selectors>(selector: Selector): Selectors[Selector] | null;
}

// `filter(Boolean)` leaves only what is true, which the standard library does not say.
interface Array<T> {
  filter(predicate: BooleanConstructor): Exclude<T, false | 0 | "" | null | undefined>[];
}
