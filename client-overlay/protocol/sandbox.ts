// Generated from the Rust types by `npm run protocol`.
import type { Problem } from './findings';
import type { Manifest } from './project';
import type { KeyedDecision } from './filters';
import type { Units } from './units';

/** What the functions of `client-overlay/entries/sandbox.ts` take. */
export type SandboxInput = { entry: string; manifest: Manifest; units: Units };

/** What they give. */
export type SandboxAnswer = {
  /** The script read the theme, whose units it was not given. */
  needsTheme: boolean;
  outputs: unknown;
  decisions: Array<KeyedDecision>;
  readsScenario: boolean;
};

/** A block, with those inside it. One with neither a file nor an id only holds others. */
export type RenderedBlock = {
  file?: string;
  /** From a loader, or from the mark on pasted markup. */
  id?: string;
  /** The component whose template has its tag. A loader's blocks have none. */
  writtenIn?: string;
  tag?: string;
  isFunctional?: boolean;
  isHidden?: boolean;
  inside: Array<RenderedBlock>;
};

/** What `client-overlay/entries/render.ts` returns. */
export type RenderOutcome = {
  markup: string;
  builtInStyles: string;
  sheets: Array<[string, string]>;
  linkedSheets: Array<Array<[string, string]>>;
  problems: Array<Problem>;
  readsSystem: boolean;
  blocks: Array<RenderedBlock>;
};
