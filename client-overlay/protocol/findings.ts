// Generated from the Rust types by `npm run protocol`.

export type Severity = 'error' | 'warning';

export type Code =
  | 'missing-file'
  | 'unreadable-file'
  | 'refused-file'
  | 'legacy-encoding'
  | 'path-case'
  | 'missing-import'
  | 'missing-asset'
  | 'stand-in'
  | 'not-in-ewizard'
  | 'needs-newer-safari'
  | 'unknown-loader'
  | 'yaml-syntax'
  | 'json-syntax'
  | 'unclosed-block'
  | 'repeated-block'
  | 'unsupported-lang'
  | 'malformed-tag'
  | 'unclosed-tag'
  | 'several-roots'
  | 'invalid-expression'
  | 'invalid-v-for'
  | 'script-syntax'
  | 'unsupported-syntax'
  | 'css-syntax'
  | 'sass'
  | 'too-deep'
  | 'too-complex'
  | 'internal-error'
  | 'unknown-setting'
  | 'sample-data'
  | 'unknown-slide'
  | 'unknown-chapter'
  | 'missing-template'
  | 'page-shape'
  | 'unreachable-slide'
  | 'banner-size'
  | 'empty-structure'
  | 'reserved-id'
  | 'no-exit'
  | 'messages-shape'
  | 'missing-translation'
  | 'repeated-key'
  | 'missing-message'
  | 'dangling-link'
  | 'dangling-reference'
  | 'link-cycle'
  | 'link-expansion'
  | 'unknown-footnote'
  | 'empty-footnote'
  | 'unknown-reference'
  | 'invalid-footnote-type'
  | 'script-error'
  | 'missing-default'
  | 'ambiguous-filters'
  | 'dead-filter'
  | 'inapplicable-filter-key'
  | 'unknown-filter-value'
  | 'misspelt-country'
  | 'nested-dynamic-folder'
  | 'dynamic-outside-email'
  | 'invalid-rules'
  | 'locked-edit'
  | 'block-order'
  | 'missing-block'
  | 'unapproved-block'
  | 'block-not-offered'
  | 'unknown-token'
  | 'foreign-token'
  | 'spoiled-token'
  | 'lost-token'
  | 'malformed-token'
  | 'unclosed-condition'
  | 'token-placement'
  | 'missing-sample'
  | 'missing-unsubscribe'
  | 'missing-address'
  | 'external-stylesheet'
  | 'email-too-large'
  | 'gmail-clipping'
  | 'script-limit'
  | 'unchecked-tokens'
  | 'runtime-error'
  | 'uncaught-error'
  | 'vue-warning'
  | 'unregistered-component'
  | 'unknown-engine-member'
  | 'unknown-scenario'
  | 'unknown-banner'
  | 'unknown-block'
  | 'unknown-scheme'
  | 'unknown-popup'
  | 'unknown-element'
  | 'unknown-open-kind'
  | 'slide-outside-flow'
  | 'wrong-target-system'
  | 'veeva-request-failed'
  | 'veeva-callback-missing'
  | 'veeva-overlapping-calls'
  | 'veeva-current-object'
  | 'veeva-no-account'
  | 'veeva-field-lost'
  | 'veeva-text-too-long'
  | 'veeva-no-response'
  | 'oce-event'
  | 'oce-state'
  | 'enabler-not-ready'
  | 'enabler-late-listener'
  | 'enabler-events'
  | 'clipped-text'
  | 'overlapping-text'
  | 'layout-not-checked'
  | 'relative-link'
  | 'stray-cell'
  | 'late-change'
  | 'missing-important'
  | 'package-name'
  | 'package-field'
  | 'opening-slide'
  | 'archived-slide'
  | 'path-from-root'
  | 'no-banners'
  | 'banner-options'
  | 'external-modules'
  | 'external-font'
  | 'not-optimized'
  | 'reserved-name'
  | 'banner-weight'
  | 'refused-package'
  | 'missing-page'
  | 'missing-thumbnail'
  | 'package-layout'
  | 'loader-csv'
  | 'unknown-key-message'
  | 'not-in-package'
  | 'internet-request';

export type Diagnostic = {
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

/** A diagnostic as a page or the terminal shows it. */
export type PageDiagnostic = {
  /** The lines around the place, as plain text. */
  frame: string | null;
  /** Whether it stops something on this page from running. Only these open the overlay. */
  blocking: boolean;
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

/** Something that went wrong, with clues to its place. */
export type Problem = {
  /** An error stops something on the page from running, and opens the overlay. */
  severity: Severity;
  code: Code;
  message: string;
  /** Module id of the file at fault. */
  file?: string;
  /** Text to find in that file (or, without one, in the page's files) to give the problem a line. */
  needle?: string;
  stack?: string;
  clues?: Clues;
};

/** What a page knows of where one of its nodes comes from. */
export type Clues = {
  /** The tag that rendered it, then those that use that tag's component. */
  tags: Array<TagClue>;
  message?: MessageClue;
  /** The beginning of a text node. */
  text?: string;
};

/** A component with a render function of its own gives the file alone. */
export type TagClue = {
  file: string;
  tag?: string;
  /** Within the template, from 1. */
  line?: number;
  column?: number;
};

export type MessageClue = {
  key: string;
  /** The language that was asked for. */
  locale: string;
  /** The components whose own texts come before the common ones. */
  files: Array<string>;
};

/** One of the places that something on a page comes from. */
export type Origin = {
  role: OriginRole;
  /** Such as a key with its language, or a filter's conditions. */
  label: string;
  file: string;
  line: number;
  column: number;
};

export type OriginRole = 'text' | 'filter' | 'tag';

/** A text that is clipped, or two that overlap. */
export type LayoutFault = {
  problem: Problem;
  /** In pixels. */
  amount: number;
  /** Tells apart texts that have one place, as those of a `v-for` may. */
  subject: string;
  /** For an overlap, names the two texts alike in every language. */
  pair: string | null;
};

export type ListedFinding = {
  frame: string | null;
  /** Where it holds, unless that is everywhere. */
  scenarios: Array<string>;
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

/** What `--format json` prints. */
export type FindingList = { diagnostics: Array<ListedFinding> };
