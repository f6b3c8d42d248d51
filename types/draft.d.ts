// The project as the page edits it. A draft need not be sound, so a number may well be text.

type Value = string | number | boolean | null | undefined | Value[] | Table;
interface Table {
  [key: string]: Value;
}
/** The keys and indices that lead to a value. */
type Path = (string | number)[];
type Group = "cases" | "borings" | "piles" | "caps";

interface Draft {
  data: ProjectData;
  loads: Support[];
}

interface ProjectData extends Table {
  cases: Record<string, Case>;
  borings: Record<string, Boring>;
  piles: Record<string, Pile>;
  caps?: Record<string, Cap>;
}

/** A row of the loads. Its force in a case is under `case:` and that case's name. */
interface Support extends Table {
  support?: string;
  boring?: string;
  pile?: string;
  cap?: string;
  count?: number | string;
}

interface Case extends Table {
  term?: string;
  base?: string;
  shear_kn?: number | string;
}

interface Boring extends Table {
  log?: string;
  layers?: string | Table[];
  overrides?: Table[];
}

interface Pile extends Table {
  method?: string;
  segments?: Segment[];
  head?: Table;
  certificate?: Table;
}

interface Segment extends Table {
  kind?: string;
}

interface Cap extends Table {
  piles_mm?: string | Value[];
}
