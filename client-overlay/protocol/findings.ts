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
  | 'relative-link'
  | 'stray-cell'
  | 'missing-important'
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
