/** `Intl.NumberFormat` for plain numbers, percentages and amounts of money. */
import { refuse } from './host';
import { choice, count, refuseOptions, type Options } from './options';
import { fill, inDigits, index, localeOf, numberTable, type Layout, type Part } from './tables';

const DISPLAYS = ['code', 'symbol', 'narrowSymbol'];
const SIGNS = ['auto', 'always', 'exceptZero', 'negative', 'never'] as const;
/** Options of which only the default is known. */
const DEFAULTS = {
  notation: 'standard',
  currencySign: 'standard',
  roundingMode: 'halfExpand',
  roundingPriority: 'auto',
  roundingIncrement: 1,
  trailingZeroDisplay: 'auto',
  numberingSystem: undefined,
};

/** `digits` times ten to the power of `exponent`. */
interface Decimal {
  isNegative: boolean;
  digits: string;
  exponent: number;
}

/** ICU rounds the digits that a number is written with, not its binary value. */
function decimalOf(value: unknown): Decimal {
  const isExact = typeof value === 'bigint' || (typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value));
  const text = isExact ? String(value) : Object.is(Number(value), -0) ? '-0' : String(Number(value));
  const found = /^(-?)(\d+)\.?(\d*)(?:e(.+))?$/.exec(text);
  if (!found) refuse(`${text} as a number`, 'check where the value comes from');
  const [, sign, whole, fraction, power = '0'] = found;
  return { isNegative: sign === '-', digits: String(BigInt(whole + fraction)), exponent: +power - fraction.length };
}

/** Halves go away from zero. */
function rounded(number: Decimal, exponent: number): Decimal {
  if (exponent <= number.exponent) return number;
  const unit = 10n ** BigInt(exponent - number.exponent);
  return { ...number, digits: String((BigInt(number.digits) + unit / 2n) / unit), exponent };
}

/** How many digits stand before the point; zero has one. */
const magnitude = ({ digits, exponent }: Decimal) => (digits === '0' ? 1 : digits.length + exponent);

/** Rounds a number, and says how many places it shows at least. */
function rounding(options: Options, least: number, most: number): (number: Decimal) => [Decimal, number] {
  const fewestDigits = count(options, 'minimumSignificantDigits', 1, 21);
  const mostDigits = count(options, 'maximumSignificantDigits', fewestDigits ?? 1, 21);
  if (fewestDigits || mostDigits) {
    return (number) => {
      const result = rounded(number, magnitude(number) - (mostDigits ?? 21));
      return [result, (fewestDigits ?? 1) - magnitude(result)];
    };
  }
  const fewest = count(options, 'minimumFractionDigits', 0, 20);
  const places = count(options, 'maximumFractionDigits', fewest ?? 0, 20) ?? Math.max(most, fewest ?? 0);
  return (number) => [rounded(number, -places), fewest ?? Math.min(least, places)];
}

function split({ digits, exponent }: Decimal, wholeDigits: number, places: number): [string, string] {
  const all = exponent >= 0 ? digits + '0'.repeat(exponent) : digits.padStart(-exponent, '0');
  const point = all.length + Math.min(exponent, 0);
  const [whole, fraction] = [all.slice(0, point).replace(/^0+/, ''), all.slice(point).replace(/0+$/, '')];
  return [whole.padStart(wholeDigits, '0'), fraction.padEnd(places, '0')];
}

function groupsOf(whole: string, [last, others]: Layout['groupSizes'], from: number): string[] {
  if (whole.length < last + from) return [whole];
  const groups = [whole.slice(-last)];
  for (let end = whole.length - last; end > 0; end -= others)
    groups.unshift(whole.slice(Math.max(end - others, 0), end));
  return groups;
}

export function numberFormat(locales: unknown, options: Options): (value: unknown) => Part[] {
  const table = numberTable(localeOf(locales));
  for (const [name, value] of Object.entries(DEFAULTS)) choice(options, name, [value]);
  const style = choice(options, 'style', ['decimal', 'percent', 'currency']) ?? 'decimal';
  const currency = style === 'currency' ? String(options.currency).toUpperCase() : undefined;
  const display = currency ? DISPLAYS.indexOf(choice(options, 'currencyDisplay', DISPLAYS) ?? 'symbol') : 0;
  const entry = table.styles[currency ?? style]?.split('|')[display];
  const [layoutIndex, symbol] = (entry ?? refuseOptions(options, ['style', 'currency', 'currencyDisplay'])).split(':');
  const layout = table.layouts[Number(layoutIndex)];

  const places = currency ? index().currencyPlaces[currency] : undefined;
  const round = rounding(options, places ?? 0, places ?? (style === 'percent' ? 0 : 3));
  const wholeDigits = count(options, 'minimumIntegerDigits', 1, 21) ?? 1;
  const signs = choice(options, 'signDisplay', SIGNS) ?? 'auto';
  const grouping = choice(options, 'useGrouping', [true, false, 'always', 'auto', 'min2']) ?? 'auto';
  const groupsFrom = { true: 1, always: 1, min2: 2, auto: table.groupsFrom, false: Infinity }[String(grouping)]!;

  const patternOf = ({ isNegative, digits }: Decimal) => {
    const hidesSign = signs === 'never' || (digits === '0' && (signs === 'exceptZero' || signs === 'negative'));
    if (hidesSign) return layout.positive;
    if (isNegative) return layout.negative;
    if (signs === 'auto' || signs === 'negative') return layout.positive;
    return layout.signed ?? refuseOptions(options, ['style', 'signDisplay']);
  };

  return (value) => {
    const exact = decimalOf(value);
    const [number, shownPlaces] = round({ ...exact, exponent: exact.exponent + (style === 'percent' ? 2 : 0) });
    const [whole, fraction] = split(number, wholeDigits, shownPlaces);
    const digits: Part[] = [];
    for (const group of groupsOf(whole, layout.groupSizes, groupsFrom)) {
      if (digits.length > 0) digits.push({ type: 'group', value: layout.group });
      digits.push({ type: 'integer', value: inDigits(group, table.digits) });
    }
    if (fraction) {
      digits.push({ type: 'decimal', value: layout.decimal });
      digits.push({ type: 'fraction', value: inDigits(fraction, table.digits) });
    }
    return fill(patternOf(number), (type, text) => {
      return type === 'digits' ? digits : [{ type, value: type === 'currency' ? symbol : text }];
    });
  };
}
