/** `Intl.DateTimeFormat`, from the pattern that ICU chose for the same options. */
import { host, refuse } from './host';
import { choice, refuseOptions, type Options } from './options';
import { dateTable, fill, inDigits, localeOf, timeTable, type DateTable, type Part } from './tables';

const DATE_FIELDS = ['weekday', 'year', 'month', 'day'];
const TIME_FIELDS = ['hour', 'minute', 'second'];
const STYLES = ['dateStyle', 'timeStyle'];
const UNKNOWN = ['era', 'dayPeriod', 'fractionalSecondDigits', 'timeZoneName', 'numberingSystem', 'calendar'];
const WIDTHS = ['numeric', '2-digit', 'narrow', 'short', 'medium', 'long', 'full'];

/** Which fields a call writes when its options name none of those that it `needs`. */
export interface Defaults {
  needs: 'date' | 'time' | 'any';
  writes: 'date' | 'time' | 'all';
}

const keyOf = (options: Options, names: string[]) =>
  names.map((name) => String(options[name] ?? '').slice(0, name === 'hourCycle' ? 3 : 2)).join();
const hasAny = (options: Options, names: string[]) => names.some((name) => options[name] !== undefined);

function completed(given: Options, { needs, writes }: Defaults): Options {
  const options: Options = {};
  for (const name of UNKNOWN) choice(given, name, []);
  for (const name of [...DATE_FIELDS, ...TIME_FIELDS, ...STYLES]) options[name] = choice(given, name, WIDTHS);
  if (hasAny(options, STYLES)) {
    const misplaced = { date: ['timeStyle'], time: ['dateStyle'], any: [] }[needs];
    const fields = [...DATE_FIELDS, ...TIME_FIELDS, ...misplaced];
    if (hasAny(options, fields)) refuseOptions(options, [...new Set([...STYLES, ...fields])]);
  } else if (!hasAny(options, { date: DATE_FIELDS, time: TIME_FIELDS, any: [...DATE_FIELDS, ...TIME_FIELDS] }[needs])) {
    if (writes !== 'time') options.year = options.month = options.day = 'numeric';
    if (writes !== 'date') options.hour = options.minute = options.second = 'numeric';
  }
  if (hasAny(options, ['hour', 'timeStyle'])) {
    const twelve = choice(given, 'hour12', [true, false]);
    options.hourCycle = twelve === undefined ? choice(given, 'hourCycle', ['h12', 'h23']) : twelve ? 'h12' : 'h23';
  }
  return options;
}

/** A date whose UTC fields are those of the clock in the zone, or of this machine's. */
function wallClock(time: number, zone: unknown, showsTime: boolean): Date {
  const date = new Date(time);
  let offset = -date.getTimezoneOffset() * 60;
  // Copies of the time zone database differ on the years before this.
  const firstYear = zone === 'UTC' || (zone === undefined && !showsTime) ? 1900 : 1970;
  const year = date.getUTCFullYear();
  if (year < firstYear || year > 9998) refuse(`A date in the year ${year}`, 'write it as text');
  if (zone !== undefined) {
    offset = host.zoneOffset(String(zone), time) ?? refuse(`The time zone "${zone}"`, 'name one such as "Europe/Kyiv"');
  }
  return new Date(time + offset * 1000);
}

function fieldText(table: DateTable, clock: Date, type: string, form: string): string {
  const [month, hour] = [clock.getUTCMonth(), clock.getUTCHours()];
  if (form.startsWith('#')) {
    const position = { month, weekday: clock.getUTCDay(), dayPeriod: hour }[type] ?? 0;
    return table.names[Number(form.slice(1))].split('|')[position];
  }
  // An hour's form also has its number at midnight, and how many there are on the dial.
  const [width, midnight, dial] = form.split(':').map(Number);
  const number = {
    year: clock.getUTCFullYear() + table.yearShift,
    month: month + 1,
    day: clock.getUTCDate(),
    hour: hour % dial || midnight,
    minute: clock.getUTCMinutes(),
    second: clock.getUTCSeconds(),
  }[type];
  return inDigits(width === 2 ? `0${number}`.slice(-2) : String(number), table.digits);
}

export function dateFormat(locales: unknown, given: Options, defaults: Defaults): (time: number) => Part[] {
  const locale = localeOf(locales);
  const options = completed(given, defaults);
  const patternOf = (table: DateTable, key: string) =>
    table.patterns[key] ?? refuseOptions(options, Object.keys(options));
  const writer = (table: DateTable, names: string[]) => {
    const pattern = patternOf(table, keyOf(options, names));
    return (clock: Date) => fill(pattern, (type, form) => [{ type, value: fieldText(table, clock, type, form) }]);
  };
  const clockWriter = (): ((clock: Date) => Part[]) => {
    if (hasAny(options, STYLES)) return writer(dateTable(locale), [...STYLES, 'hourCycle']);
    const day = hasAny(options, DATE_FIELDS) && writer(dateTable(locale), DATE_FIELDS);
    const time = hasAny(options, TIME_FIELDS) && writer(timeTable(locale), ['hourCycle', ...TIME_FIELDS]);
    if (!day || !time) return day || time || refuseOptions(options, []);
    const isWhole = options.day !== undefined && options.hour !== undefined;
    const both = patternOf(dateTable(locale), isWhole ? `+${keyOf(options, ['weekday', 'month'])}` : '');
    return (clock) => fill(both, (name) => (name === 'day' ? day(clock) : time(clock)));
  };
  const write = clockWriter();
  const showsTime = hasAny(options, [...TIME_FIELDS, 'timeStyle']);
  return (time) => write(wallClock(time, given.timeZone, showsTime));
}
