// How each language of each country writes dates and numbers, from Node's copy of CLDR, in the patterns of .NET.
// `src/targets/samples/culture.rs` reads it.
import { getCountryDataList } from 'countries-list';

const OPTIONS = { calendar: 'gregory', numberingSystem: 'latn', timeZone: 'UTC' };
/** Every field has one digit, so that padding shows. */
const SAMPLE = Date.UTC(2033, 2, 4, 5, 6, 7);

/** Marketing Cloud's signs are those of Windows, which lacks the narrow and the full-width forms. */
const asInWindows = (text) => text.replaceAll('\u202f', '\u00a0').replace('￥', '¥').replace("'", '’');
const plainSpaces = (text) => text.replace(/\s/g, ' ');
const partOf = (parts, type) => parts.find((part) => part.type === type)?.value ?? '';

function datePattern(locales, fields) {
  const format = new Intl.DateTimeFormat(locales, { ...OPTIONS, ...fields });
  const hour = format.resolvedOptions().hour12 ? 'h' : 'H';
  const letters = { day: 'd', month: 'M', hour, minute: 'm', second: 's' };
  const fixed = { weekday: 'dddd', year: 'yyyy', dayPeriod: 'tt' };
  const field = ({ type, value }) => {
    if (type === 'month' && !/^\d+$/.test(value)) return 'MMMM';
    return fixed[type] ?? letters[type]?.repeat(value.length) ?? `"${plainSpaces(value)}"`;
  };
  return format.formatToParts(SAMPLE).map(field).join('');
}

function names(locales, width) {
  const format = (fields) => new Intl.DateTimeFormat(locales, { ...OPTIONS, ...fields });
  const [month, date, weekday] = [{ month: width }, { month: width, day: 'numeric' }, { weekday: width }].map(format);
  const firstDays = Array.from({ length: 12 }, (_, index) => Date.UTC(2024, index, 1));
  const besideDay = (day) => {
    const name = partOf(date.formatToParts(day), 'month');
    return /^\d+$/.test(name) ? month.format(day) : name;
  };
  return {
    months: firstDays.map((day) => month.format(day)),
    monthsBesideDay: firstDays.map(besideDay),
    // 2024 began on a Monday.
    weekdays: Array.from({ length: 7 }, (_, index) => weekday.format(Date.UTC(2024, 0, index + 1))),
  };
}

function dates(locales) {
  const clock = new Intl.DateTimeFormat(locales, { ...OPTIONS, hour: 'numeric', hour12: true });
  const shortDate = datePattern(locales, { dateStyle: 'short' });
  return {
    long: names(locales, 'long'),
    short: names(locales, 'short'),
    halves: [9, 15].map((hour) => plainSpaces(partOf(clock.formatToParts(Date.UTC(2024, 0, 1, hour)), 'dayPeriod'))),
    dateSeparator: /[./-]/.exec(shortDate)?.[0] ?? '/',
    shortDate,
    longDate: datePattern(locales, { weekday: 'long', day: 'numeric', month: 'long', year: 'numeric' }),
    monthDay: datePattern(locales, { day: 'numeric', month: 'long' }),
    yearMonth: datePattern(locales, { month: 'long', year: 'numeric' }),
    shortTime: datePattern(locales, { timeStyle: 'short' }),
    longTime: datePattern(locales, { timeStyle: 'medium' }),
  };
}

/** With `n` for the digits and `¤` for the currency. */
function layout(parts) {
  const signs = { integer: 'n', currency: '¤', minusSign: '-' };
  return plainSpaces(parts.map(({ type, value }) => signs[type] ?? value).join(''));
}

function numbers(locales, currency) {
  const format = (options) => new Intl.NumberFormat(locales, { ...OPTIONS, ...options });
  const plain = format({}).formatToParts(1234567.5);
  const percent = format({ style: 'percent' });
  const money = format({ style: 'currency', currency });
  const wholeMoney = (amount) => money.formatToParts(amount).filter(({ type }) => !/decimal|fraction/.test(type));
  return {
    decimal: partOf(plain, 'decimal'),
    group: asInWindows(partOf(plain, 'group')),
    percent: [1, -1].map((ratio) => layout(percent.formatToParts(ratio))),
    money: [1, -1].map((amount) => layout(wholeMoney(amount))),
    currency: asInWindows(partOf(wholeMoney(1), 'currency')),
    currencyPlaces: money.resolvedOptions().maximumFractionDigits,
  };
}

/** Cultures by tag, in lower case. Each names its dates by their index, since most share them. */
export function cultures() {
  const calendars = [];
  const byTag = {};
  const calendarOf = new Map();
  for (const country of getCountryDataList()) {
    for (const language of country.languages.length > 0 ? country.languages : ['en']) {
      const locales = [`${language}-${country.iso2}`, 'en-GB'];
      const { locale } = new Intl.NumberFormat(locales).resolvedOptions();
      if (!calendarOf.has(locale)) {
        const calendar = JSON.stringify(dates(locales));
        if (!calendars.includes(calendar)) calendars.push(calendar);
        calendarOf.set(locale, calendars.indexOf(calendar));
      }
      const culture = { calendar: calendarOf.get(locale), ...numbers(locales, country.currency[0] ?? 'USD') };
      byTag[locales[0].toLowerCase()] = culture;
      if (new Intl.Locale(language).maximize().region === country.iso2) byTag[language] = culture;
    }
  }
  // Windows puts this culture's debts in brackets.
  byTag['en-us'].money[1] = '(¤n)';
  return { calendars: calendars.map((calendar) => JSON.parse(calendar)), cultures: byTag };
}
