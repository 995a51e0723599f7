/**
 * `Intl` and the `toLocale...` methods for QuickJS, which has neither. A call gives what a browser gives, or is refused.
 * `intl/on-demand.ts` loads this.
 */
import { dateFormat, type Defaults } from '../intl/date-format';
import { host, refuse } from '../intl/host';
import { numberFormat } from '../intl/number-format';
import type { Options } from '../intl/options';
import { joined, type Part } from '../intl/tables';
import { checkCasing, compare } from '../intl/text';

/** The methods of each formatter that are refused. */
const REFUSED_METHODS = {
  NumberFormat: ['formatRange', 'formatRangeToParts'],
  DateTimeFormat: ['formatRange', 'formatRangeToParts'],
  Collator: [],
  DisplayNames: ['of'],
  DurationFormat: ['format', 'formatToParts'],
  ListFormat: ['format', 'formatToParts'],
  PluralRules: ['select', 'selectRange'],
  RelativeTimeFormat: ['format', 'formatToParts'],
  Segmenter: ['segment'],
};

const refused = (name: string) => () => refuse(`\`Intl.${name}\``, 'write its result as text');

function timeOf(value: unknown): number {
  const time = value === undefined ? Date.now() : new Date(Number(value)).getTime();
  if (Number.isNaN(time)) throw new RangeError('Invalid time value');
  return time;
}

/** Options are looked at on first use, since libraries make formatters that they never need. */
function formatting(prepare: () => (value: unknown) => Part[]): object {
  let write: ReturnType<typeof prepare> | undefined;
  const formatToParts = (value: unknown) => (write ??= prepare())(value);
  return { formatToParts, format: (value: unknown) => joined(formatToParts(value)) };
}

const KNOWN_METHODS: Record<string, ((locales: unknown, options: Options) => object) | undefined> = {
  NumberFormat: (locales, options) => formatting(() => numberFormat(locales, options)),
  DateTimeFormat: (locales, options) =>
    formatting(() => {
      const write = dateFormat(locales, options, { needs: 'any', writes: 'date' });
      return (value) => write(timeOf(value));
    }),
  Collator: (locales, options) => ({
    compare: (left: unknown, right: unknown) => compare(String(left), String(right), locales, options),
  }),
};

const Intl: Record<string, unknown> = {};
for (const [name, methods] of Object.entries(REFUSED_METHODS)) {
  // Not a class, because a formatter may be made without `new`.
  function Formatter(locales: unknown, options?: Options): object {
    return Object.assign(Object.create(Formatter.prototype), KNOWN_METHODS[name]?.(locales, { ...options }));
  }
  for (const method of [...methods, 'resolvedOptions']) Formatter.prototype[method] = refused(`${name}().${method}`);
  Intl[name] = Object.assign(Formatter, { supportedLocalesOf: refused(`${name}.supportedLocalesOf`) });
}
for (const name of ['Locale', 'getCanonicalLocales', 'supportedValuesOf']) {
  Intl[name] = function () {
    refused(name)();
  };
}

function dateMethod(defaults: Defaults) {
  return (date: Date, locales: unknown, options?: Options) =>
    Number.isNaN(date.getTime())
      ? 'Invalid Date'
      : joined(dateFormat(locales, options ?? {}, defaults)(date.getTime()));
}

const numberMethod = (number: number | bigint, locales: unknown, options?: Options) =>
  joined(numberFormat(locales, options ?? {})(number.valueOf()));

type Localised = { toLocaleString(...given: unknown[]): string } | null | undefined;

const methods = {
  Date: {
    toLocaleString: dateMethod({ needs: 'any', writes: 'all' }),
    toLocaleDateString: dateMethod({ needs: 'date', writes: 'date' }),
    toLocaleTimeString: dateMethod({ needs: 'time', writes: 'time' }),
  },
  Number: { toLocaleString: numberMethod },
  BigInt: { toLocaleString: numberMethod },
  Array: {
    toLocaleString: (items: Localised[], ...given: unknown[]) =>
      Array.from(items, (item) => item?.toLocaleString(...given)).join(),
  },
  String: {
    localeCompare: (text: string, other: unknown, locales: unknown, options?: Options) =>
      compare(String(text), String(other), locales, options ?? {}),
    toLocaleUpperCase: (text: string, locales: unknown) => (checkCasing(locales), String(text).toUpperCase()),
    toLocaleLowerCase: (text: string, locales: unknown) => (checkCasing(locales), String(text).toLowerCase()),
  },
};

host.loaded = { Intl, methods };
