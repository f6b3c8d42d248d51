// What the server answers. `Routes`, at the end, says which route gives what.

type Language = "ja" | "en";
type Point = [x: number, y: number];
/** A value and its label. Only `format` has a number for its value, and no form shows that. */
type Choice = string[];

/** What it takes to read and to show a value. */
interface Kind {
  type: "number" | "text" | "words" | "boolean" | "choice" | "several" | "table" | "list" | "named";
  choices?: Choice[];
}

/** A field of a form, or a column of a sheet. */
interface Field extends Kind {
  key: string;
  label: string;
  unit?: string;
  help?: string;
  default?: Value;
  required?: boolean;
  one_of?: boolean;
  is_open?: boolean;
  is_name?: boolean;
  /** What the acceptance of a check may be limited to. */
  limited_by?: [key: string, label: string][];
  limits?: [lowest: number | null, highest: number | null];
  /** A table's or a list's own fields, for each of the forms that it can take. */
  variants?: Field[][];
}

interface Setup {
  language: Language;
  version: string;
  words: Record<string, string>;
  presets: Record<string, Pile>;
  project: Field[];
  calculators: Record<string, { title: string; fields: Field[] }>;
  fem: Record<Solid, { title: string; fields: Field[] }>;
  segment_names: Record<"precast" | "cast", string[][]>;
  stock: Record<string, [diameter: number, walls: number[]][]>;
}

interface Status {
  revision: number;
  opening: number;
  name: string;
  is_dirty: boolean;
  has_edits: boolean;
  is_unkept: boolean;
  new_name: string;
  needs_name: boolean;
  can_undo: boolean;
  can_redo: boolean;
}

interface OpenProject {
  status: Status;
  draft: Draft | null;
}

interface Problem {
  place: string;
  path: Path;
  label: string;
  file: string;
  message: string;
  kind: number;
}

/** Why a request failed. `word` is the page's own reason, for one that was never sent. */
interface RefusalDetails {
  status?: number;
  error?: string;
  word?: string;
  outdated?: boolean;
  conflict?: string[];
  problems?: Problem[];
}

interface Clash {
  label: string;
  mine: Value;
  theirs: Value;
}

type Merge =
  | { status: Status; lost: Clash[] }
  | { status: Status; lost?: undefined; latest: Draft; mine: Draft; theirs: Draft; clashes: Clash[] };

interface Offer {
  name: string;
  time: number;
  fault?: string;
  project?: string;
  places?: string[];
  count?: number;
}

type Verdict = "ok" | "ng" | "accepted" | "not-checked" | "out-of-scope";

interface Check {
  name: string;
  title: string;
  is_dimension: boolean;
}

/** A finding in short. One of a support has its `support` and `check`, and one of the building its check's `name`. */
interface Mark {
  index: number;
  verdict: Verdict;
  ratio: number | null;
  text: string;
  support?: string;
  check?: Check;
  name?: string;
}

type ResultCell = [index: number, verdict: Verdict, ratio: number | null, text: string];

interface ResultRow {
  support: string;
  pile: string;
  boring: string;
  count: number;
  cells: (ResultCell | null)[];
}

interface Result {
  verdict: "ok" | "ng" | "incomplete";
  verdict_text: string;
  counts: [words: string, count: number][];
  worst: Mark & { title: string };
  checks: Check[];
  rows: ResultRow[];
  building: (Mark & { name: string; title: string })[];
  open_checks: string[];
  centres: Record<string, Centres>;
}

type Centres = Record<"stiffness" | "shear", Point>;

interface Finding extends Mark {
  name: string;
  title: string;
  verdict_text: string;
  amounts: string | null;
  cases: (Mark & { label: string })[];
  said: string[];
  html: string;
  remedies: { path: Path; label: string }[];
  may_accept: boolean;
  about_support: string | null;
  about_cases: string[];
  open_supports: number;
}

interface Remarks {
  warnings: string[];
  tables: string;
  coverage: string;
}

interface Profile {
  water_depth_m: number | null;
  layers: (Table & { bottom_m: number })[];
  column: string;
  warnings: string[];
}

interface Replacement {
  name: string;
  values: Boring;
  lost: number;
}

interface DroppedBorings {
  borings: [name: string, values: Boring][];
  replacements: (Replacement | null)[];
  soil_tests: string | null;
  account: string;
}

interface Geometry {
  beams: Table[];
  grid: Table[];
  shapes: { of: Value[]; piles: Point[]; centre: Point; size: Point; diameter: number }[];
}

interface PastedCells {
  cells: string[][];
}

interface PastedList {
  cells?: undefined;
  updated: { rows: Table[]; changed: number; added: number } | null;
  replaced: Table[] | null;
}

/** What the user has said of a pasted table of loads. Whatever is null is guessed. */
interface PasteChoices {
  header: number | null;
  keys: string[] | null;
  cases: Record<string, Case>;
  fill: Record<string, string>;
  keeps_others: boolean | null;
}

interface PastedColumns {
  cells?: undefined;
  header: number;
  sample: string[][];
  names: string[];
  keys: string[];
  as_cells: string[][] | null;
  faults: string[];
}

interface ReadPaste extends PastedColumns {
  draft: Draft;
  units: string;
  notes: string[];
  supports: number;
  others: number;
  keeps_others: boolean;
  dropped_cases: string[];
  in_doubt: string[];
  totals: [name: string, pasted: number, checked: number][];
}

type PastePreview = ReadPaste | (PastedColumns & { draft?: undefined });

type Solid = "head" | "wing";
type JobKind = "size" | Solid;

interface StartedJob {
  state: "running" | "done" | "stopped" | "broken";
  share: number;
  seconds_left: number | null;
  is_stale: boolean;
  asked: Table;
  found: number;
  problems: Problem[];
}

type Job = StartedJob | { state: "none"; found: number };

interface Found {
  number: number;
  html: string;
  can_accept: boolean;
}

type Routes =
  | ["GET setup", Setup]
  | ["GET project" | `POST history/${string}`, OpenProject]
  | ["PUT project", Status & { followed: Table; files_left: string[] }]
  | ["POST rename", { files_left: string[] }]
  | ["POST merge", Merge]
  | ["POST save", { status: Status; files: string[] }]
  | ["GET changes", { revision: number; files: string[]; inputs: boolean }]
  | ["GET folder", { folder: string; projects: string[] }]
  | ["GET unsaved", Offer[]]
  | ["POST unsaved/restore", { clashes: Clash[] }]
  | ["POST upload/borings", DroppedBorings]
  | ["POST upload/building", { account: string; changes: string | null }]
  | ["GET referred", Record<Group | "supports", string[]>]
  | ["POST paste/loads", PastedCells | PastePreview]
  | ["POST paste/list", PastedCells | PastedList]
  | ["POST boring", Profile]
  | ["POST pile/column", { svg: string; scale: [zeroMm: number, mmPerM: number] }]
  | ["POST pile/tip", { tip_m: number | null }]
  | ["POST pile/typical", Pile]
  | ["GET plan", Geometry]
  | [`GET table/${string}`, Table[]]
  | ["GET check", { problems: Problem[]; result: Result | null }]
  | ["GET remarks", Remarks]
  | [`GET working/${string}`, Finding]
  | [`GET ${"figures" | "charts"}/${string}` | `POST calc/${string}` | "POST pile/details", { html: string }]
  | [`GET solid/${Solid}`, Table]
  | [`GET jobs/${JobKind}`, Job]
  | [`GET jobs/${JobKind}/${number}`, Found];

type Method = "GET" | "POST" | "PUT" | "DELETE";

/** The answer to a request such as "GET check?revision=3". It is null for a route that only acts. */
type Answer<Request extends string> = [Listed<Request>] extends [never] ? null : Listed<Request>;
type Listed<Request, Route = Routes> = Route extends [infer Pattern extends string, infer Answered]
  ? Request extends Pattern | `${Pattern}?${string}`
    ? Answered
    : never
  : never;
