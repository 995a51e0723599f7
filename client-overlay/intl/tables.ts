/** Finds a locale's tables among those that `tools/intl/` recorded from ICU. */
import { host, refuse } from './host';

export interface DateTable {
  patterns: Record<string, string | undefined>;
  /** Each a list, joined by `|`. */
  names: string[];
  digits: string;
  yearShift: number;
}

export interface Layout {
  positive: string;
  negative: string;
  signed?: string;
  decimal: string;
  group: string;
  /** Of the last group, and of each before it. */
  groupSizes: [number, number];
}

export interface NumberTable {
  digits: string;
  /** How many digits the first group needs before any are grouped. */
  groupsFrom: number;
  layouts: Layout[];
  /** A layout's index. For a currency, `index:symbol` for each way of showing it, joined by `|`. */
  styles: Record<string, string | undefined>;
}

interface Index {
  /** The lines of each locale's tables; null for one that ICU has and the recording lacks. */
  locales: Record<string, [date: number, time: number, number: number] | null | undefined>;
  aliases: Record<string, string | undefined>;
  regions: string[];
  currencyPlaces: Record<string, number | undefined>;
}

export interface Part {
  type: string;
  value: string;
}

const lines = new Map<number, unknown>();

function line<Table>(index: number): Table {
  if (!lines.has(index)) lines.set(index, JSON.parse(host.line(index)));
  return lines.get(index) as Table;
}

export const index = () => line<Index>(0);

/** The first of `locales`, as a key of the index. */
export function localeOf(locales: unknown): string {
  const [tag] = [locales].flat();
  if (tag === undefined || tag === 'default') {
    refuse("A date or number in the browser's own locale", 'name one, such as "de-DE"');
  }
  const [code, ...rest] = String(tag).toLowerCase().split('-');
  const language = index().aliases[code] ?? code;
  const whole = [language, ...rest].join('-');
  const isPlainRegion = rest.length === 1 && index().regions.includes(rest[0].toUpperCase());
  const known = isPlainRegion && index().locales[whole] === undefined ? language : whole;
  if (Array.isArray(index().locales[known])) return known;
  refuse(`The locale "${tag}"`, 'choose another, or write the value as text');
}

export const dateTable = (locale: string) => line<DateTable>(index().locales[locale]![0]);
export const timeTable = (locale: string) => line<DateTable>(index().locales[locale]![1]);
export const numberTable = (locale: string) => line<NumberTable>(index().locales[locale]![2]);

export const inDigits = (text: string, digits: string) => text.replace(/\d/g, (digit) => digits[Number(digit)]);

/** Fills each `{name:form}` of a pattern. */
export function fill(pattern: string, field: (name: string, form: string) => Part[]): Part[] {
  const parts: Part[] = [];
  for (const [whole, name, form] of pattern.matchAll(/\{(\w+):?([^}]*)\}|[^{]+/g)) {
    for (const part of name ? field(name, form) : [{ type: 'literal', value: whole }]) {
      const last = parts[parts.length - 1];
      if (part.type === 'literal' && last?.type === 'literal') last.value += part.value;
      else parts.push(part);
    }
  }
  return parts;
}

export const joined = (parts: Part[]) => parts.map((part) => part.value).join('');
