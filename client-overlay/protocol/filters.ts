// Generated from the Rust types by `npm run protocol`.

export type FilterUse = 'localization' | 'theme';

/** Why a dynamic value came out as it did. */
export type Decision = {
  use: FilterUse;
  value: unknown;
  hasDefault: boolean;
  defaultValue: unknown;
  /** Index into `filters`; null when the default was taken. */
  winner: number | null;
  filters: Array<FilterOutcome>;
};

export type FilterOutcome = {
  filter: Record<string, unknown>;
  value: unknown;
  /** The first key that failed, or `specificity` or `order` when the filter matched but lost. */
  lostOn: string | null;
  /** Every key that failed. */
  failed: Array<string>;
  /** Keys that are unknown, or that the guide rules out for this use. */
  inapplicable: Array<string>;
  /** `file:line`, when the server compiled the script for the studio. */
  source?: string;
};

export type KeyedDecision = {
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
