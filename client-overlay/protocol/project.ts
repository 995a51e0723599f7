// Generated from the Rust types by `npm run protocol`.
import type { Json, JsonObject } from './json';

export type RunsAs = 'edetailer' | 'email' | 'banner' | 'site' | 'component';

export type Scenario = {
  /** English name, `Global`, or a name that only the project uses. */
  country: string;
  targetSystem: string | null;
  locale: string;
  theme: string | null;
  subtype: string | null;
};

/** Module ids are paths from the project root, with `/`. */
export type Manifest = {
  runsAs: RunsAs;
  scenario: Scenario;
  /** The country's ISO codes and aliases. */
  countryCodes: Array<string>;
  /** Language keys in lookup order: the locale, `original`, `fallbacks`, English. */
  locales: Array<string>;
  /** Values for `<html lang dir>`. */
  lang: string;
  dir: 'ltr' | 'rtl';
  /** `settings.json` with the scenario written in; no other defaults. */
  settings: JsonObject;
  /** `.ewizard/settings.json` with `content.type`, `content.subtype` and every `path` filled in. */
  systemSettings: JsonObject;
  engine: InstalledEngine;
  /** The root component: `App.vue`, or the demo of a component project. */
  app: string;
  extensions: Array<string>;
  theme: ThemeModules;
  /** Every theme by its id, for `setCurrentTheme`. A page has to fetch their modules. */
  themes: { [key in string]: ThemeModules };
  /** Each `common/blocks/<folder>/index.vue`. */
  localBlocks: Array<string>;
  /** The names of the common units. */
  commonFiles: Array<string>;
  /** The contents of `triggeredEmail.json`. */
  triggeredEmail: Json;
  /** What goes before a project path to make its URL. */
  assetBase: string;
};

export type InstalledEngine = {
  version: string | null;
  /** Its default settings for the content type; null without them. */
  settings: JsonObject | null;
};

/** A theme's `index.js`, style entry and `theme.js`, where they exist. */
export type ThemeModules = { script: string | null; style: string | null; schemes: string | null };

/** Both versions of `structure.json` in one shape. A site's pages are the slides of one chapter, `pages`. */
export type Structure = {
  version: number;
  slides: Array<SlideDefinition>;
  chapters: Array<ChapterDefinition>;
  storyboard: Array<ChapterEntry>;
  /** `start`, else the first visible slide; null without slides. */
  start: Start | null;
  archivedSlides: Json[];
  banners: Array<BannerDefinition>;
  /** A site's, each of which is also a slide of the chapter `pages`. */
  pages: Array<SitePage>;
};

export type SlideDefinition = {
  id: string;
  name: string;
  /** Module id. */
  template: string;
  /** Every other field of the entry. */
  custom: JsonObject;
};

export type BannerDefinition = {
  size: { width: number; height: number; dpr: number };
  id: string;
  name: string;
  /** Module id. */
  template: string;
  /** Every other field of the entry. */
  custom: JsonObject;
};

export type SitePage = {
  id: string;
  kind: PageKind;
  /** From the site's root, with a leading `/`. */
  address: string;
  /** `seo.meta.title`, or empty. */
  title: string;
};

export type PageKind = 'root' | 'page' | 'error';

export type ChapterDefinition = {
  id: string;
  name: string;
  content: Array<SlideEntry>;
  /** Every other field of the entry. */
  custom: JsonObject;
};

export type SlideEntry = { slide: string; hidden: boolean; subslides: Array<SlideEntry> };

export type ChapterEntry = { chapter: string; hidden: boolean };

export type Start = { slide: string; chapter: string | null };

export type Catalog = {
  /** From `blocks.json` and `modules.json`, then library folders that neither lists. */
  blocks: Array<Block>;
  /** The theme's `defaultBlocks` that the scenario's country and language allow, in order. */
  defaultBlocks: Array<string>;
  /** The same for each list, where `defaultBlocks` is an object of lists. */
  namedBlocks: { [key in string]: Array<string> };
};

export type Block = {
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
};

export type Samples = {
  tokens: JsonObject;
  /** Arrays of records by object name, the project's objects first. */
  records: Record<string, JsonObject[]>;
};
