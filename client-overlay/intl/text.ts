/** The order and the case of text, as far as languages agree on them. */
import { refuse } from './host';
import { choice, type Options } from './options';
import { localeOf } from './tables';

/** ICU's order of the signs that it can share with this file. */
const ORDER = ' _-,;:!?.\'"()[]{}@*/\\&#%`^+<=>|~$0123456789abcdefghijklmnopqrstuvwxyz';
/** Acute, grave, circumflex, diaeresis, tilde and cedilla, in ICU's order. */
const ACCENTS = '\u0301\u0300\u0302\u0308\u0303\u0327';
/** They have no rules of their own for these signs. */
const PLAIN_LANGUAGES = ['en', 'de', 'fr', 'it', 'nl', 'pt'];

function hasRules(locales: unknown): boolean {
  if (locales === undefined) return false;
  const locale = localeOf(locales);
  return locale === 'fr-ca' || !PLAIN_LANGUAGES.includes(locale.split('-')[0]);
}

/** A text's letters, then their accents, then their cases: each list decides only a tie of those before it. */
function sortKeys(text: string, takesAccents: boolean): number[][] {
  const keys: number[][] = [[], [], []];
  for (const sign of text.normalize('NFC')) {
    const [letter, accent, ...more] = sign.normalize('NFD');
    const rank = letter < '\x80' ? ORDER.indexOf(letter.toLowerCase()) : -1;
    if (rank < 0 || more.length > 0 || (accent && !(takesAccents && ACCENTS.includes(accent)))) {
      refuse(`The place of "${sign}" in a sorted text`, 'sort by a plain key, or write the list in its order');
    }
    keys[0].push(rank);
    keys[1].push(accent ? ACCENTS.indexOf(accent) : -1);
    keys[2].push(Number(letter !== letter.toLowerCase()));
  }
  return keys;
}

export function compare(left: string, right: string, locales: unknown, options: Options): number {
  if (left === right) return 0;
  if (hasRules(locales)) refuse(`The order of texts in "${locales}"`, 'write the list in its order');
  for (const name of ['numeric', 'ignorePunctuation']) choice(options, name, [false]);
  for (const name of ['caseFirst', 'collation', 'usage']) choice(options, name, []);
  const sensitivity = choice(options, 'sensitivity', ['base', 'accent', 'variant'] as const) ?? 'variant';
  // Languages place accented letters differently, and with no locale the browser's own decides.
  const [ones, others] = [left, right].map((text) => sortKeys(text, locales !== undefined));
  for (let level = 0; level < { base: 1, accent: 2, variant: 3 }[sensitivity]; level++) {
    const [one, other] = [ones[level], others[level]];
    const at = one.findIndex((rank, position) => rank !== other[position]);
    if (at >= 0) return Math.sign(one[at] - (other[at] ?? -1));
    if (one.length < other.length) return -1;
  }
  return 0;
}

/** Only these languages change the case of letters in a way of their own. */
export function checkCasing(locales: unknown): void {
  if (/^(tr|tur|az|aze|lt|lit|el|ell|gre|hy|hye|arm)(-|$)/i.test(String([locales].flat()[0]))) {
    refuse(`The case of letters in "${locales}"`, 'write the text in that case');
  }
}
