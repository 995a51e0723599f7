import { i18nBlock, inEveryLanguage, projectFiles, range } from './content.mjs';

const STYLES = `.cell { color: #333; } .title { margin: 0; } table .lead b { color: #c00; } a:hover { color: #00c; }
${range(20)
  .map((n) => `.kind${n} { border-top: ${n}px solid; }`)
  .join('\n')}
@media (max-width: 500px) { .cell { display: block !important; } }`;

const paragraph = (sentence, n) => `${sentence(n, 24)} <b>*|FNAME|*</b> ${sentence(n + 1, 12)}`;

const row = (sentence, n) => `<tr>
  <td class="cell kind${n % 20}" style="padding: 4px 8px">
    <h2 class="title">${sentence(n, 4)}</h2>
    <p class="lead">${paragraph(sentence, n)}</p>
    <a href="https://example.com/${n}">${sentence(n, 2)}</a>
  </td>
</tr>`;

const table = (sentence, rows) =>
  `<table>${range(rows)
    .map((n) => row(sentence, n))
    .join('\n')}</table>`;

const block = (n) => `<wiz-block class="kind${n % 20}">
  <wiz-title :text="$t('title${n}')"></wiz-title>
  <wiz-text class="cell" :text="$t('text${n}')"></wiz-text>
</wiz-block>`;

const app = (markup, texts) => `${i18nBlock(inEveryLanguage(texts))}
<template><wiz-root>${markup}</wiz-root></template>
<style>${STYLES}</style>`;

/** Where an email's body can be written. Each gives `App.vue` for a number of sections. */
export const SHAPES = {
  'a text': (sections) =>
    app(`<wiz-text :text="$t('body')"></wiz-text>`, (sentence) => ({ body: table(sentence, sections) })),
  'App.vue': (sections) => app(inEveryLanguage((sentence) => table(sentence, sections)).eng, () => ({})),
  components: (sections) =>
    app(range(sections).map(block).join('\n'), (sentence) =>
      Object.fromEntries(
        range(sections).flatMap((n) => [
          [`title${n}`, sentence(n, 4)],
          [`text${n}`, `<p class="lead">${paragraph(sentence, n)}</p>`],
        ]),
      ),
    ),
};

export function longEmail(shape, sections) {
  return {
    ...projectFiles('email', { targetCLM: { name: 'Mailchimp', code: 'mailchimp' } }),
    'App.vue': SHAPES[shape](sections),
  };
}
