// What the generated deck and email have in common.

const WORDS = {
  eng: 'sample study results show that adults in both groups kept a steady routine through every week of follow-up',
  ukr: 'зразок дослідження показує що дорослі в обох групах мали сталий розпорядок протягом усіх тижнів нагляду',
  deu: 'die Beispielstudie zeigt dass Erwachsene beider Gruppen in jeder Woche der Beobachtung ihren Tagesablauf hielten',
};

export const range = (length) => Array.from({ length }, (_, index) => index);

/** `{ eng: make(sentence), ... }`, where `sentence(seed, length)` gives some words of that language. */
export function inEveryLanguage(make) {
  const entries = Object.entries(WORDS).map(([language, text]) => {
    const words = text.split(' ');
    const sentence = (seed, length) =>
      range(length)
        .map((index) => words[(seed + index) % words.length])
        .join(' ');
    return [language, make(sentence, language)];
  });
  return Object.fromEntries(entries);
}

export const i18nBlock = (messages) => `<i18n>\n${JSON.stringify(messages, null, 2)}\n</i18n>`;

export const picture = (seed) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 60"><circle cx="50" cy="30" r="${
    10 + (seed % 20)
  }" fill="teal"/></svg>`;

/**
 * An edit replaces `source(n)` in its file with `source(n + 1)`, unless it has a `change` of its own. The page must
 * then match `shows(n + 1)`. A project starts at version 0 of each.
 */
export const textEdit = (file, selector, label) => ({
  file,
  source: (version) => `${label} version ${version}.`,
  shows: (version) => ({ selector, value: `${label} version ${version}.` }),
});

export const lengthEdit = (file, selector, property, declaration) => ({
  file,
  source: (version) => `${declaration}: ${version + 1}px;`,
  shows: (version) => ({ selector, property, value: `${version + 1}px` }),
});

/** Adds a rule to the file's last sheet, each time in another place, so that no save repeats the one before. */
export const newRuleEdit = (file, selector) => ({
  file,
  change(content, version) {
    const sheetStart = content.lastIndexOf('<style');
    const ends = [...content.matchAll(/^\}\n/gm)].filter(
      ({ index }) => index > sheetStart && index < content.lastIndexOf('</style>'),
    );
    const at = ends[(version * 7) % ends.length].index + 2;
    return `${content.slice(0, at)}${selector} {\n  --rule-${version}: added;\n}\n${content.slice(at)}`;
  },
  shows: (version) => ({ selector, property: `--rule-${version}`, value: 'added' }),
});

export const projectFiles = (type, settings = {}) => ({
  '.ewizard/settings.json': { content: { type }, path: { themePaths: { variables: 'variables.scss' } } },
  'settings.json': { name: 'Benchmark', localization: { current: 'eng', langs: Object.keys(WORDS) }, ...settings },
  'extensions/components.js': `import wizImage from 'wiz-image';
import wizText from 'wiz-text';

export default (Vue) => {
  Vue.component('wiz-image', wizImage);
  Vue.component('wiz-text', wizText);
};
`,
});
