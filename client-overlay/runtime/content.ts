/** What the runtime needs from whoever delivers a project: the dev server's page, or an export. */

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

export interface Scenario {
  /** English name, `Global`, or a name that only the project uses. */
  country: string;
  targetSystem: string | null;
  locale: string;
  theme: string | null;
  subtype: string | null;
}

/** Module ids are paths from the project root, with `/`. */
export interface Manifest {
  /** How the project runs: a survey as `edetailer`, a module or brief as `email`, a messenger ad as `site`. */
  runsAs: 'edetailer' | 'email' | 'banner' | 'site' | 'component';
  scenario: Scenario;
  /** The country's ISO codes and aliases. */
  countryCodes: string[];
  /** Language keys in lookup order: the locale, `original`, `fallbacks`, English. */
  locales: string[];
  /** Values for `<html lang dir>`. */
  lang: string;
  dir: 'ltr' | 'rtl';
  /** `settings.json` with the scenario written in; no other defaults. */
  settings: JsonObject;
  /** `.ewizard/settings.json` with `content.type`, `content.subtype` and every `path` filled in. */
  systemSettings: JsonObject;
  /** The installed engine's default settings for the content type; null without them. */
  engine: { settings: JsonObject | null };
  /** The root component: `App.vue`, or the demo of a component project. */
  app: string;
  extensions: string[];
  /** The current theme's `index.js`, style entry and `theme.js`, where they exist. */
  theme: { script: string | null; style: string | null; schemes: string | null };
  /** Each `common/blocks/<folder>/index.vue`. */
  localBlocks: string[];
  /** The names that `commonMessages` has. */
  commonFiles: string[];
  /** The contents of `triggeredEmail.json`. */
  triggeredEmail: Json;
  /** What goes before a project path to make its URL. */
  assetBase: string;
}

export interface SlideDefinition {
  id: string;
  name: string;
  /** Module id. */
  template: string;
  /** Every other field of the entry. */
  custom: JsonObject;
}

export interface SlideEntry {
  slide: string;
  hidden: boolean;
  subslides: SlideEntry[];
}

export interface ChapterDefinition {
  id: string;
  name: string;
  content: SlideEntry[];
  custom: JsonObject;
}

export interface BannerDefinition {
  id: string;
  name: string;
  template: string;
  size: { width: number; height: number; dpr: number };
  custom: JsonObject;
}

/** Both versions of `structure.json` in one shape. A site's pages are the slides of one chapter, `pages`. */
export interface Structure {
  version: number;
  slides: SlideDefinition[];
  chapters: ChapterDefinition[];
  storyboard: { chapter: string; hidden: boolean }[];
  /** `start`, else the first visible slide; null without slides. */
  start: { slide: string; chapter: string | null } | null;
  archivedSlides: Json[];
  banners: BannerDefinition[];
}

export interface Block {
  id: string;
  name: string;
  kind: 'block' | 'module';
  /** Module id; null when its source is not in the project. */
  module: string | null;
  /** URL. */
  icon: string | null;
  metadata: Json[];
  /** Whether the scenario's theme, country and language offer it. */
  offered: boolean;
}

export interface Catalog {
  /** From `blocks.json` and `modules.json`, then library folders that neither lists. */
  blocks: Block[];
  /** The theme's `defaultBlocks` that the scenario's country and language allow, in order. */
  defaultBlocks: string[];
}

export interface Problem {
  /** An error stops something on the page from running, and opens the overlay. */
  severity: 'error' | 'warning';
  /** Stable and kebab-case. */
  code: string;
  message: string;
  /** Module id of the file at fault. */
  file?: string;
  /** Text to find in that file (or, without one, in the page's files) to give the problem a line. */
  needle?: string;
  stack?: string;
}

/** What changed under a running app. */
export type Change =
  | { kind: 'manifest' | 'structure' | 'catalog' | 'commonMessages' | 'theme' }
  | { kind: 'componentMessages'; file: string }
  /** The module failed to evaluate before, or is new; `require` may succeed now. */
  | { kind: 'module'; file: string };

export interface Content {
  manifest(): Manifest;
  structure(): Structure;
  catalog(): Catalog;
  /**
   * Whether `require` can answer now. From the start it can for everything that the manifest names,
   * the first slide, banner or block that the address asks for, and the default blocks.
   */
  has(id: string): boolean;
  /** Fetches a module and all that it imports, without evaluating it. */
  load(id: string): Promise<void>;
  /**
   * A module's exports. A `.vue` module's `default` is its options object, with `__file` set to its id.
   * That object keeps its identity through hot updates, which also refresh its instances.
   * A module that cannot be evaluated is reported, then throws.
   */
  require(id: string): Record<string, unknown>;
  /**
   * One language of the common files, each under its base name (`common`, `localization`), plus `dynamic`
   * with `#:` resolved, and `footnotes` and `references` from wherever the settings put them.
   */
  commonMessages(locale: string): JsonObject;
  /** One language of a component's `<i18n>` block; undefined when the component has no such block. */
  componentMessages(file: string, locale: string): JsonObject | undefined;
  /**
   * The languages that a component's block or, without a file, the common files are written in. Known, and fetched,
   * only where the project's code looks beyond the current language.
   */
  languages(file?: string): string[];
  /** Fetches a language outside `manifest().locales`; its messages then arrive as changes. */
  loadLocale(locale: string): Promise<void>;
  /** Shows a problem until the function returned is called; an error, at most until code is next updated. */
  report(problem: Problem): () => void;
  /** Returns a function that unsubscribes. */
  onChange(listener: (change: Change) => void): () => void;
}

/** What the address asks for. */
export interface Place {
  slide?: string;
  chapter?: string;
  banner?: string;
  block?: string;
}

/** Something that content did, which a target system would see. */
export type Activity =
  | { kind: 'navigation'; slide: string; chapter: string | null }
  | { kind: 'monitoring'; key: string; value: unknown }
  | { kind: 'link' | 'pdf'; url: string };

/** How the runtime's surroundings take part, without the runtime knowing them. */
export interface Surroundings {
  /** Told of every activity. Returning true for a link or PDF means that it was handled and must not open. */
  notify(activity: Activity): boolean;
}

/** What `startApp(content, place, surroundings)` in `app.ts` returns. */
export interface App {
  /** Settles once the first view is in the document. */
  ready: Promise<void>;
  /** Calls back, once per Vue tick, after any component has mounted or updated. */
  onRender(listener: () => void): () => void;
}
