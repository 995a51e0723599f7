// Projects in which a small edit stands beside something large.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { i18nBlock, lengthEdit, projectFiles, range, textEdit } from './content.mjs';
import { deck } from './deck.mjs';

const SLIDE = 'slides/slide0/index.vue';
const COUNTRIES = 'DE FR ES IT PL UA BR JP CN CA US GB NL BE SE DK FI NO CZ SK HU RO BG GR TR KR IN TH VN ID';
const LANGUAGES = 'eng deu fra spa ita pol ukr por jpn zho nld swe dan fin nor ces slk hun ron bul';

/** A deck whose first slide imports a package of small modules, which import each other as lodash-es's do. */
export function deckWithLibrary(modules) {
  const { files, ...project } = deck(5);
  const part = (n) => `import half from './part${n >> 1}.js';\nexport default (value) => half(value) + ${n};\n`;
  const library = range(modules).map((n) => [
    `node_modules/library/part${n}.js`,
    n ? part(n) : 'export default Number;',
  ]);
  const index = range(modules).map((n) => `export { default as part${n} } from './part${n}.js';\n`);
  return {
    ...project,
    files: {
      ...files,
      ...Object.fromEntries(library),
      'node_modules/library/package.json': { name: 'library', module: 'index.js' },
      'node_modules/library/index.js': index.join(''),
      [SLIDE]: files[SLIDE].replace('<script>\n', "<script>\nimport 'library';\n"),
    },
  };
}

/** Two lines of email, with a text of its own for each of 30 countries, under three target systems. */
export function emailInScenarios({ languages, themes }) {
  const langs = LANGUAGES.split(' ').slice(0, languages);
  const filters = [
    ...COUNTRIES.split(' ').map((country) => ({ filter: { country }, value: `For ${country}` })),
    ...['veeva', 'sfmc', 'mailchimp'].map((targetSystem) => ({
      filter: { country: 'DE', targetSystem },
      value: 'Sent',
    })),
  ];
  const themeFiles = range(themes).flatMap((n) => [
    [`themes/theme${n}/index.js`, `export default { number: ${n} };\n`],
    [`themes/theme${n}/index.scss`, `p { padding: ${n}px; }\n`],
  ]);
  const text = textEdit('App.vue', '.edited', 'Text');
  return {
    files: {
      ...projectFiles('email', { localization: { current: 'eng', langs }, ...(themes && { theme: 'theme0' }) }),
      ...Object.fromEntries(themeFiles),
      'common/i18n/dynamic.js': `export default () => (${JSON.stringify({ claim: { defaultValue: 'For all', dynamic: filters } })});\n`,
      'App.vue': `${i18nBlock(Object.fromEntries(langs.map((language) => [language, { line: `In ${language}` }])))}
<template>
  <wiz-root><p class="edited">${text.source(0)}</p><p>{{ $t('line') }} {{ $t('dynamic.claim') }}</p></wiz-root>
</template>
`,
    },
    edits: { text },
    firstView: { selector: '.edited' },
  };
}

/** One page with Bootstrap's Sass. Its edited rule stands in the block that imports it all, or in one of its own. */
export function withBootstrap({ ownBlock }) {
  const home = fileURLToPath(new URL('../node_modules/bootstrap', import.meta.url));
  const entries = readdirSync(join(home, 'scss'), { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  const sources = paths.map((path) => [
    join('node_modules/bootstrap', relative(home, path)),
    readFileSync(path, 'utf8'),
  ]);
  const style = lengthEdit('App.vue', '.edited', 'padding-left', 'padding-left');
  const between = ownBlock ? '</style>\n<style lang="scss">\n' : '';
  return {
    files: {
      ...projectFiles('site'),
      ...Object.fromEntries(sources),
      'App.vue': `<template><wiz-root><p class="edited">Text</p></wiz-root></template>
<style lang="scss">
@import '~bootstrap/scss/bootstrap';
${between}.edited { ${style.source(0)} }
</style>
`,
    },
    edits: { style },
    firstView: { selector: '.edited' },
  };
}
