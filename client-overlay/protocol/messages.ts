// Generated from the Rust types by `npm run protocol`.
import type { PageDiagnostic, Problem } from './findings';
import type { Units } from './units';

/** Everyone is an author unless the server shares. */
export type Role = 'author' | 'presenter' | 'audience';

/** What a page's address asks for. */
export type Place = { slide?: string; chapter?: string; banner?: string; block?: string };

/** Fractions of the content's width and height. */
export type Point = [number, number];

/** Written into the page, so that the first view needs no further request. */
export type Boot = {
  page: number;
  build: string;
  token: string;
  role: Role;
  /** Where the project is on the disk, for links into an editor. The audience is not told. */
  folder: string | null;
  /** The query that the page was made for: for the audience, the presenter's. */
  query: string;
  /** The part of it that only a page load can change. */
  stage: string;
  place: Place;
  wanted: Array<string>;
  units: Units;
  diagnostics: Array<PageDiagnostic>;
};

export type ServerMessage =
  | {
      type: 'update';
      units: Units;
      /** URLs of files whose bytes have changed. */
      assets: Array<string>;
      /** All of them; null if they are as before. */
      diagnostics: Array<PageDiagnostic> | null;
      /** The `want` that this answers. */
      reply: number | null;
    }
  | { type: 'filled'; reply: number; html: string }
  | { type: 'reload' }
  | { type: 'beat' }
  | {
      type: 'follow';
      stage: string;
      slide: string | null;
      chapter: string | null;
      /** All that has happened inside the slide so far. */
      parts: { [key in string]: string };
    }
  | {
      type: 'mirrored';
      /** Those that have changed; null for one that is gone. */
      parts: { [key in string]: string | null };
    }
  | { type: 'pointer'; at: Point | null; scroll: number | null }
  | { type: 'watching'; count: number };

/** What a page says first on every connection. */
export type Hello = {
  page: number;
  build: string;
  query: string;
  wanted: Array<string>;
  showing: Array<string>;
  locales: Array<string>;
  /** Hashes by unit id. */
  held: { [key in string]: string };
};

/** What Vue has made of an email in a browser. */
export type LiveEmail = {
  /** With its tokens escaped. */
  markup: string;
  builtInStyles: string;
  /** The project's. */
  sheets: Array<string>;
};

export type PageMessage =
  | ({ type: 'hello' } & Hello)
  | { type: 'want'; request: number; wanted: Array<string>; locales: Array<string> }
  | { type: 'showing'; modules: Array<string> }
  | { type: 'assets'; urls: Array<string> }
  | { type: 'problems'; problems: Array<Problem> }
  | { type: 'fill'; request: number; email: LiveEmail }
  | { type: 'present'; query: string }
  | {
      type: 'mirror';
      query: string;
      /** The whole state inside the slide. */
      parts: { [key in string]: string };
      /** The presenter's own action caused it, so this page takes the lead from any other. */
      acted: boolean;
    }
  | {
      type: 'point';
      /** Null when the pointer is not over the content. */
      at: Point | null;
      /** How far through a long page the presenter is, from 0 to 1. */
      scroll: number | null;
    };
