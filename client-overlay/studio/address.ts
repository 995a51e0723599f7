/** The studio's state, all of which is in its address. */
import { type Child, el } from '../overlay/dom';
import type { Scenario } from '../runtime/content';

/** The five values of a scenario, by query name. */
export const DIMENSIONS = {
  country: { label: 'Country', field: 'country' },
  'target-system': { label: 'Target system', field: 'targetSystem' },
  locale: { label: 'Language', field: 'locale' },
  theme: { label: 'Theme', field: 'theme' },
  subtype: { label: 'Subtype', field: 'subtype' },
} as const;

export type Dimension = keyof typeof DIMENSIONS;
export const DIMENSION_NAMES = Object.keys(DIMENSIONS) as Dimension[];

/** Asks for no value, where a flag or the settings give one. */
export const NONE = 'none';

/** Null or an empty string removes a name; a list repeats it. */
export type Changes = Record<string, string | string[] | null>;

export function valueOf(scenario: Scenario, dimension: Dimension): string {
  return scenario[DIMENSIONS[dimension].field] ?? NONE;
}

export function query(): URLSearchParams {
  return new URLSearchParams(location.search);
}

export function param(name: string): string | null {
  return query().get(name);
}

/** A query of only these names, with `changes` on top. */
export function pick(names: readonly string[], changes: Changes = {}): string {
  return apply(new URLSearchParams([...query()].filter(([name]) => names.includes(name))), changes);
}

export function addressWith(changes: Changes): string {
  return `?${apply(query(), changes)}`;
}

export function apply(values: URLSearchParams, changes: Changes): string {
  for (const [name, value] of Object.entries(changes)) {
    values.delete(name);
    for (const each of [value ?? []].flat()) if (each) values.append(name, each);
  }
  values.sort();
  return values.toString();
}

export function compared(): Dimension | undefined {
  return DIMENSION_NAMES.find((name) => name === param('compare'));
}

/** A control that changes the state. The studio follows it without loading a page. */
export function link(
  changes: Changes,
  attributes: Record<string, string | boolean>,
  ...children: Child[]
): HTMLElement {
  return el('a', { ...attributes, href: addressWith(changes), 'data-state': true }, ...children);
}

/** A link that is marked while the state is as it would leave it. */
export function choice(changes: Changes, current: boolean, ...children: Child[]): HTMLElement {
  return link(changes, { 'aria-current': current && 'true' }, ...children);
}
