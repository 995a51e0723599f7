// The pattern that ICU chooses for each set of date options, learnt from what it writes for sample dates.
// A pattern is text with fields such as `{month:2}`, two digits, or `{month:#0}`, a name from the first list.
import { digitsOf } from './numbers.mjs';

const NUMERIC = ['numeric', '2-digit'];
const MONTHS = [...NUMERIC, 'short', 'long'];
const WEEKDAYS = [undefined, 'short', 'long'];
const CYCLES = [undefined, 'h12', 'h23'];
const STYLES = ['full', 'long', 'medium', 'short'];

/** Copies of ICU disagree on how these write a twelve-hour clock. */
const DISPUTED_CLOCKS = ['en-IE', 'fr-MA', 'ja', 'ko'];

/** Every month and every weekday; the first has one digit in each field, so that padding shows. */
const DAYS = [4, 1, 2, 7, 6, 4, 3, 1, 6, 5, 3, 2].map((day, month) => new Date(Date.UTC(2033, month, day, 5, 6, 7)));
const HOURS = Array.from({ length: 24 }, (_, hour) => new Date(Date.UTC(2033, 2, 4, hour, 6, 7)));

const numberIn = {
  year: (date) => date.getUTCFullYear(),
  month: (date) => date.getUTCMonth() + 1,
  day: (date) => date.getUTCDate(),
  minute: (date) => date.getUTCMinutes(),
  second: (date) => date.getUTCSeconds(),
};
/** Which entry of its list a name is. */
const indexIn = {
  era: () => 0,
  month: (date) => date.getUTCMonth(),
  weekday: (date) => date.getUTCDay(),
  dayPeriod: (date) => date.getUTCHours(),
};

/** Browsers put a plain space where ICU has a narrow or thin one. */
const plain = (text) => text.replace(/[\u202f\u2009]/g, ' ');
const formatOf = (locale, options) => new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' });

/** Each combination of the values given. */
function combinations(choices) {
  let all = [{}];
  for (const [name, values] of Object.entries(choices)) {
    all = all.flatMap((options) => values.map((value) => ({ ...options, [name]: value })));
  }
  return all;
}

/** As `keyOf` in `intl/date-format.ts`. */
const keyOf = (options, names) =>
  names.map((name) => options[name]?.slice(0, name === 'hourCycle' ? 3 : 2) ?? '').join();

class Table {
  patterns = {};
  names = [];
  #locale;

  constructor(locale) {
    this.#locale = locale;
    const { numberingSystem, calendar } = formatOf(locale, {}).resolvedOptions();
    this.digits = digitsOf(numberingSystem);
    this.yearShift = calendar === 'buddhist' ? 543 : 0;
  }

  /** Options whose results follow no pattern are left out, and so refused. */
  add(key, options) {
    const format = formatOf(this.#locale, options);
    const partsOf = new Map();
    const parts = (date) => partsOf.get(date) ?? partsOf.set(date, format.formatToParts(date)).get(date);
    const fields = parts(DAYS[0]).map(({ type, value }, at) => {
      if (type === 'literal') return plain(value);
      const form = this.#form(type, (date) => plain(parts(date)[at]?.value ?? ''));
      return form && `{${type}:${form}}`;
    });
    if (fields.every(Boolean)) this.patterns[key] = fields.join('');
  }

  #form(type, textAt) {
    const numberAt = (date) => Number([...textAt(date)].map((digit) => this.digits.indexOf(digit)).join(''));
    const width = [...textAt(DAYS[0])].length;
    if (type === 'dayPeriod' && DISPUTED_CLOCKS.includes(this.#locale)) return undefined;
    if (type === 'hour') return `${width}:${numberAt(HOURS[0])}:${numberAt(HOURS[13]) === 1 ? 12 : 24}`;
    if (type in numberIn) {
      const number = numberIn[type](DAYS[0]) + (type === 'year' ? this.yearShift : 0);
      if (numberAt(DAYS[0]) === (width === 2 ? number % 100 : number)) return width === 2 ? '2' : '1';
    }
    if (!(type in indexIn)) return undefined;
    const names = [];
    for (const date of type === 'dayPeriod' ? HOURS : DAYS) names[indexIn[type](date)] = textAt(date);
    const list = names.join('|');
    if (!this.names.includes(list)) this.names.push(list);
    return `#${this.names.indexOf(list)}`;
  }
}

const DATE_FIELDS = ['weekday', 'year', 'month', 'day'];

export function dateTable(locale) {
  const table = new Table(locale);
  const wholeDays = combinations({ weekday: WEEKDAYS, year: [undefined, ...NUMERIC], month: MONTHS, day: NUMERIC });
  const others = [
    ...combinations({ year: NUMERIC, month: [undefined, ...MONTHS] }),
    ...combinations({ month: [...MONTHS, 'narrow'] }),
    ...combinations({ weekday: WEEKDAYS, day: NUMERIC }),
    ...combinations({ weekday: ['narrow', 'short', 'long'] }),
  ];
  for (const options of [...wholeDays, ...others]) table.add(keyOf(options, DATE_FIELDS), options);

  // What stands between a day and a time depends only on how long the month and the weekday are written.
  const clock = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' };
  const time = plain(formatOf(locale, clock).format(DAYS[0]));
  for (const options of combinations({ weekday: WEEKDAYS, month: MONTHS, year: ['numeric'], day: ['numeric'] })) {
    const [day, both] = [options, { ...options, ...clock }].map((all) => plain(formatOf(locale, all).format(DAYS[0])));
    if (!both.includes(day) || !both.includes(time)) continue;
    table.patterns[`+${keyOf(options, ['weekday', 'month'])}`] = both.replace(day, '{day}').replace(time, '{time}');
  }

  const styles = [
    ...combinations({ dateStyle: STYLES }),
    ...combinations({ dateStyle: [undefined, ...STYLES], timeStyle: ['medium', 'short'], hourCycle: CYCLES }),
  ];
  for (const options of styles) table.add(keyOf(options, ['dateStyle', 'timeStyle', 'hourCycle']), options);
  return table;
}

export function timeTable(locale) {
  const table = new Table(locale);
  const times = [
    ...combinations({ hourCycle: CYCLES, hour: NUMERIC }),
    ...combinations({ hourCycle: CYCLES, hour: NUMERIC, minute: NUMERIC, second: [undefined, ...NUMERIC] }),
    ...combinations({ minute: NUMERIC, second: NUMERIC }),
  ];
  for (const options of times) table.add(keyOf(options, ['hourCycle', 'hour', 'minute', 'second']), options);
  return table;
}
