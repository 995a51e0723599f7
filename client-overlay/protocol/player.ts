// Generated from the Rust types by `npm run protocol`.
import type { Diagnostic, Problem } from './findings';
import type { Samples } from './project';
import type { Role } from './messages';

export type PlayedSystem = 'veeva' | 'oce';

/** A key message or a sequence. */
export type PlayedSlide = {
  /** Its zip's, without `.zip`. */
  name: string;
  title: string;
  /** Empty if the loader's CSV gives none. */
  externalId: string;
  /** Empty if it cannot play. */
  pages: Array<string>;
  /** Whether the player's own swipe leaves it. */
  swipes: boolean;
};

export type Playlist = {
  system: PlayedSystem;
  name: string;
  /** All that a link may call the presentation by, if the loader's CSV says. */
  ids: Array<string>;
  slides: Array<PlayedSlide>;
};

/** Which page a browser shows. */
export type Showing = {
  slide: string | null;
  /** Its path in the package. */
  page: string | null;
  /** Of the files that it was loaded from. */
  version: string;
};

/** Written into each page. */
export type PlayerBoot = {
  token: string;
  role: Role;
  /** Whether requests to the internet go through. */
  online: boolean;
  showing: Showing;
  playlist: Playlist;
  samples: Samples;
};

export type PlayerMessage =
  { type: 'playlist'; playlist: Playlist } | { type: 'findings'; findings: Array<Diagnostic> };

export type PlayedMessage =
  { type: 'opened'; showing: Showing } | { type: 'found'; problem: Problem; line: number | null };
