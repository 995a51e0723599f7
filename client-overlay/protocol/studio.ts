// Generated from the Rust types by `npm run protocol`.
import type { Severity, Code, Diagnostic } from './findings';
import type { RunsAs, Scenario, Structure, Catalog } from './project';
import type { FilterUse, FilterOutcome } from './filters';

export type Project = {
  name: string;
  /** Where it is on the disk, for links into an editor. */
  folder: string;
  /** The layout, workspace or master that it is made from. */
  origin: string | null;
  runsAs: RunsAs;
  scenario: Scenario;
  /** Whether each move is a page load, where the address does not say. */
  separatesSlides: boolean;
  options: Options;
  structure: Structure;
  catalog: Catalog;
  /** By block id. */
  rules: { [key in string]: BlockRule };
};

/** By the name that the value has in an address. */
export type Options = {
  country: Array<Option>;
  'target-system': Array<Option>;
  locale: Array<Option>;
  theme: Array<Option>;
  subtype: Array<Option>;
};

export type Option = {
  value: string;
  label: string;
  /** Other spellings to search by. */
  codes: Array<string>;
  /** Whether it is one of the project's own, and so among the first to compare. */
  named: boolean;
};

export type BlockRule = {
  /** Null if anything may be edited. */
  editable: Array<Aspect> | null;
  place: Edge | null;
  after: Array<string>;
  required: boolean;
  needs: Array<string>;
  approved: boolean;
};

/** What a copy of a block may change. */
export type Aspect = 'text' | 'image' | 'color' | 'background';

export type Edge = 'first' | 'last';

export type Explanations = { explanations: Array<Explanation>; diagnostics: Array<Diagnostic> };

export type Explanation = {
  /** What a `#:` reference gives in the scenario's language. */
  text: string | null;
  /** In `dynamic.js`, as `group.key`. Null for a theme's filters. */
  key: string | null;
  use: FilterUse;
  value: unknown;
  hasDefault: boolean;
  defaultValue: unknown;
  /** Index into `filters`; null when the default was taken. */
  winner: number | null;
  filters: Array<FilterOutcome>;
};

export type Coverage = { locales: Array<string>; rows: Array<CoverageRow> };

export type CoverageRow = {
  name: string;
  /** The query name and value that open it. */
  place: [string, string] | null;
  keys: number;
  /** For each of the locales. */
  missing: Array<Array<string>>;
};

export type Badge = {
  /** The slides, pages or banners that have its file. None, if it is about the whole project. */
  views: Array<string>;
  /** The positions of the columns in which it holds. */
  columns: Array<number>;
  severity: Severity;
  file: string | null;
  /** From 1. */
  line: number | null;
  /** From 1, in characters. */
  column: number | null;
  code: Code;
  /** Says what to do. */
  message: string;
};

export type Save = {
  files: Array<string>;
  /** The slides, languages and filter outputs that changed for some page. */
  slides: Array<string>;
  locales: Array<string>;
  filters: Array<string>;
  queries: number;
  ms: number;
  /** `queries`, by name. */
  recomputed: { [key in string]: number };
  /** The units that some page was sent. */
  units: Array<string>;
};

/** What the studio shows of a shared run. */
export type Share = {
  present: string;
  audience: string;
  /** SVG text. */
  qr: string;
  watching: number;
};
