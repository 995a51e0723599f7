// Countries and languages from their npm data packages; date and number habits from Node's copy of CLDR.
import { getCountryDataList, languages } from 'countries-list';
import { iso6393 } from 'iso-639-3';

const SAMPLE_DATE = new Date(Date.UTC(2033, 2, 4));
const DATE_FIELDS = { day: { 4: 'd', '04': 'dd' }, month: { 3: 'M', '03': 'MM' }, year: { 2033: 'yyyy' } };
const OPTIONS = { calendar: 'gregory', numberingSystem: 'latn', timeZone: 'UTC' };

/** @param {import('countries-list').ICountryData} country */
const localesOf = (country) => [`${country.languages[0] ?? 'en'}-${country.iso2}`, 'en-GB'];

/** @param {string[]} locales */
function formats(locales) {
  const shortDate = new Intl.DateTimeFormat(locales, OPTIONS)
    .formatToParts(SAMPLE_DATE)
    .map(({ type, value }) => DATE_FIELDS[type]?.[value] ?? value.replace(/[^ ./-]/g, ''))
    .join('')
    .trim();
  const parts = new Intl.NumberFormat(locales, OPTIONS).formatToParts(1234567.5);
  const part = (/** @type {string} */ name) => parts.find(({ type }) => type === name)?.value ?? '';
  return { shortDate, decimalSeparator: part('decimal'), groupSeparator: part('group') };
}

/** CLDR spells some names in another way, such as Côte d’Ivoire. @param {import('countries-list').ICountryData} country */
function aliases(country) {
  const name = new Intl.DisplayNames('en', { type: 'region' }).of(country.iso2) ?? country.name;
  const all = new Set([...(country.alias ?? []), name, name.replace('’', "'")]);
  return [...all].filter((alias) => alias !== country.name && alias !== country.iso2);
}

export function regions() {
  return {
    countries: getCountryDataList().map((country) => ({
      name: country.name,
      aliases: aliases(country),
      iso2: country.iso2,
      iso3: country.iso3,
      capital: country.capital,
      callingCode: country.phone[0] ?? 0,
      currency: country.currency[0] ?? '',
      languages: country.languages,
      ...formats(localesOf(country)),
    })),
    languages: iso6393
      .filter((language) => language.iso6391)
      .map((language) => ({
        name: language.name.replace(/ \(.*/, ''),
        codes: [...new Set([language.iso6391, language.iso6393, language.iso6392B ?? language.iso6393])],
        rtl: Boolean(languages[language.iso6391]?.rtl),
      })),
  };
}
