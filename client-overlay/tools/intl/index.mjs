// Records how ICU, through Node's Intl, writes dates and numbers in each locale. `intl/tables.ts` reads the result.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { getCountryDataList } from 'countries-list';
import { iso6393 } from 'iso-639-3';
import { dateTable, timeTable } from './dates.mjs';
import { CURRENCIES, numberTable } from './numbers.mjs';

/** Those that browsers have whole, too. */
const LANGUAGES =
  `af ar bg bn ca cs da de el en es et fi fil fr gu he hi hr hu id it ja kn ko lt lv ml mr ms nb nl no pl
  pt ro ru sk sl sr sv sw ta te th tr uk ur vi zh`.split(/\s+/);
/** Each costs a tenth of a second to record. A language's home, such as de-DE, needs no entry. */
const VARIANTS =
  `ar-AE ar-DZ ar-EG ar-JO ar-KW ar-LB ar-MA ar-QA ar-SA ar-TN de-AT de-BE de-CH de-LU en-150 en-AE en-AU en-BE
  en-CA en-CH en-DE en-DK en-GB en-HK en-IE en-IL en-IN en-MY en-NL en-NZ en-PH en-SE en-SG en-ZA es-419 es-AR es-CL es-CO
  es-CR es-EC es-MX es-PA es-PE es-US es-UY es-VE fr-BE fr-CA fr-CH fr-DZ fr-LU fr-MA it-CH nl-BE pt-PT ru-KZ ru-UA sr-Latn
  sr-Latn-RS sv-FI zh-Hans zh-Hans-CN zh-Hant zh-Hant-TW zh-HK zh-SG zh-TW`.split(/\s+/);

/** Three-letter codes, such as eWizard's, as the two-letter ones. */
function aliases() {
  const codes = iso6393
    .filter((language) => language.iso6391)
    .flatMap((language) => [language.iso6393, language.iso6392B]);
  const pairs = codes.filter(Boolean).map((code) => [code, Intl.getCanonicalLocales(code)[0]]);
  return Object.fromEntries(pairs.filter(([, language]) => LANGUAGES.includes(language)));
}

function record() {
  const countries = getCountryDataList();
  const regions = [...countries.map((country) => country.iso2), 'UK', '001', '150', '419'];
  const hasOwnData = (tag) => new Intl.NumberFormat(tag).resolvedOptions().locale.includes('-');
  const locales = {};
  for (const language of LANGUAGES) {
    const home = new Intl.Locale(language).maximize().region;
    const tags = regions.filter((region) => region !== home).map((region) => `${language}-${region}`);
    for (const tag of tags.filter(hasOwnData)) locales[tag.toLowerCase()] = null;
  }

  const lineOf = new Map();
  const intern = (table) => {
    const line = JSON.stringify(table);
    if (!lineOf.has(line)) lineOf.set(line, lineOf.size + 1);
    return lineOf.get(line);
  };
  for (const tag of [...LANGUAGES, ...VARIANTS]) {
    locales[tag.toLowerCase()] = [dateTable(tag), timeTable(tag), numberTable(tag)].map(intern);
  }
  const places = (currency) => new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions();
  const currencyPlaces = Object.fromEntries(CURRENCIES.map((code) => [code, places(code).maximumFractionDigits]));
  return [JSON.stringify({ locales, aliases: aliases(), regions, currencyPlaces }), ...lineOf.keys()].join('\n');
}

/** A JSON value on each line: the index, then the tables. Recording takes seconds, so the result is kept. */
export function intlTables(root) {
  const folder = join(root, 'tools/intl');
  const hash = createHash('sha256').update(process.versions.icu).update(process.versions.v8);
  for (const name of readdirSync(folder)) hash.update(readFileSync(join(folder, name)));
  const kept = join(root, 'node_modules/.cache', `intl-${hash.digest('hex')}`);
  if (!existsSync(kept)) {
    mkdirSync(dirname(kept), { recursive: true });
    writeFileSync(`${kept}.${process.pid}`, record());
    renameSync(`${kept}.${process.pid}`, kept);
  }
  return readFileSync(kept, 'utf8');
}
