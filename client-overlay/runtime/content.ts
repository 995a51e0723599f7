/** What the runtime needs from whoever delivers a project: the dev server's page, or an export. */
import type { Problem } from '../protocol/findings';
import type { JsonObject } from '../protocol/json';
import type { Catalog, Manifest, Structure } from '../protocol/project';

export type { Problem } from '../protocol/findings';
export type { Json, JsonObject } from '../protocol/json';
export type { Place } from '../protocol/messages';
export type * from '../protocol/project';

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
  /** Makes `manifest().theme` this one of `manifest().themes`, and exchanges their styles. Load its modules first. */
  chooseTheme(id: string): void;
  /** Shows a problem until the function returned is called; an error, at most until code is next updated. */
  report(problem: Problem): () => void;
  /** Returns a function that unsubscribes. */
  onChange(listener: (change: Change) => void): () => void;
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
  /**
   * Given where each slide is a page of its own. It starts the page load for every move but the first, once the slide
   * has heard `beforeleave` and `leave`. `stride` is there for a step along the structure, and not for a jump or in a flow.
   */
  handOver?(to: { slide: string; chapter: string | null }, stride?: Stride): void;
}

export interface Stride {
  level: 'slide' | 'chapter' | 'subslide';
  step: 1 | -1;
}

/** What `startApp(content, place, surroundings)` in `app.ts` returns. */
export interface App {
  /** Settles once the first view is in the document. */
  ready: Promise<void>;
  /** What the root instance has rendered. */
  element(): Node;
  /** Calls back, once per Vue tick, after any component has mounted or updated. */
  onRender(listener: () => void): () => void;
}
