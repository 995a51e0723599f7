// Generated from the Rust types by `npm run protocol`.
import type { Problem } from './findings';
import type { Manifest, Structure } from './project';
import type { PlayedSystem } from './player';

/** A part of the document, in CSS pixels. */
export type Area = { x: number; y: number; width: number; height: number };

export type Size = { width: number; height: number };

/** What the pages of an exported presentation or site are told. */
export type ExportSettings = { player: PlayerSettings } | { chunks: { [key in string]: string } };

export type PlayerSettings = {
  system: PlayedSystem;
  /** By slide, the name of its zip without `.zip`. */
  packages: { [key in string]: string };
  /** The content answers swipes, and the player must not. */
  customSwipe: boolean;
  /** Next and previous follow the player's order. */
  playerOrder: boolean;
};

/** A slide or page of an export. */
export type ExportedView = {
  id: string;
  name: string;
  /** The first that has it. */
  chapter: string | null;
};

/** What the placeholders of `clms` are filled in from. */
export type NamesInput = {
  manifest: Manifest;
  structure: Structure;
  views: Array<ExportedView>;
  /** A key of `clms`. */
  clm: string;
};

export type Names = {
  /** The project's id or, without one, its name in plain letters. */
  id: string;
  /** One for each view. */
  slides: Array<VaultDocument>;
  shared: VaultDocument | null;
  presentation: Array<[string, string]>;
  /** The content answers swipes, and the player must not. */
  customSwipe: boolean;
  /** Next and previous follow the player's order. */
  playerOrder: boolean;
};

export type VaultDocument = {
  /** Of its zip, without `.zip`. */
  name: string;
  fields: Array<[string, string]>;
};

/** What opening a slide in a draft of its package has shown. */
export type SlideReport = {
  problems: Array<Problem>;
  /** Of the slide. */
  area: Area;
};

/** What playing a draft of a banner has shown. */
export type BannerReport = { problems: Array<Problem>; exits: Array<string>; media: Array<Sighting> };

/** A picture or video on the page. */
export type Sighting = {
  url: string;
  /** How many elements show it. */
  places: number;
  /** The largest that the whole of it is drawn, in CSS pixels. Null where a smaller file could look different. */
  size: Size | null;
};

/** What differs in the manifest for a language that `?lang=` may name in a `wiz dev` build. */
export type BuiltLanguage = { key: string; locales: Array<string>; lang: string; dir: Manifest['dir'] };
