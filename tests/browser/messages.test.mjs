import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, serve, shows } from './harness.mjs';
import { listed, noProblems, showAll, takeLog } from './presenting.mjs';
import { slide, texts } from './registered.mjs';

const block = (messages) => `<i18n>${JSON.stringify(messages)}</i18n>\n`;
const paragraphs = (...calls) => calls.map((call) => `<p>{{ ${call} }}</p>`).join('');
const showing = (...keys) => paragraphs(...keys.map((key) => `$t('${key}')`));

test('a key is looked up in the locale, original, fallbacks and English; then in the common files', async (t) => {
  const messages = {
    ukr: { a: 'ukr', empty: '', linked: '@:localization.chain' },
    deu: { a: 'deu', b: 'deu' },
    fra: { b: 'fra', c: 'fra' },
    eng: { c: 'eng', d: 'eng', empty: 'eng' },
    pol: { a: 'pol' },
  };
  const source = block(messages) + slide(showing('a', 'b', 'c', 'd', 'empty', 'common.shared', 'linked'));
  const server = await serve(
    t,
    deck(
      { one: source },
      {
        'settings.json': { localization: { current: 'ukr', original: 'deu', fallbacks: ['fra'] } },
        'common/i18n/common.json': { eng: { shared: 'shared' } },
        'common/i18n/localization.json': { ukr: { chain: 'to @:common.shared' } },
      },
    ),
  );
  const page = await server.open();
  assert.deepEqual(await texts(page, '#app p'), ['ukr', 'deu', 'fra', 'eng', '', 'shared', 'to shared']);
  assert.equal(await page.getAttribute('html', 'lang'), 'uk');
  await page.$eval('.wiz-slide', ({ __vue__: vm }) => (vm.$root.$i18n.locale = 'pol'));
  await shows(page, '#app p', 'pol');
});

test('tokens come through parameters, links and plurals unchanged', async (t) => {
  const tokens =
    '{{accLname}} {{customText[a|b]}} %%=v(@:x)=%% *|LIST:NAME|* <%= a || b %> {!Contact.Name} me@example.com';
  const messages = {
    tokens,
    named: `{name}: ${tokens} {color: red}`,
    listed: '{0} and {1}',
    linked: `@:tokens {name} ${tokens}`,
    counted: `one ${tokens} | {n} of ${tokens}`,
  };
  const calls = paragraphs(
    "$t('tokens')",
    "$t('named', { name: 'N' })",
    "$t('listed', ['x', 'y'])",
    "$t('linked', { name: 'N' })",
    "$tc('counted', 3)",
  );
  const page = await (await serve(t, deck({ one: block({ eng: messages }) + slide(calls) }))).open();
  assert.deepEqual(await texts(page, '#app p'), [
    tokens,
    `N: ${tokens} {color: red}`,
    'x and y',
    `${tokens} N ${tokens}`,
    `3 of ${tokens}`,
  ]);
});

test('a text edit renders only its users, and reaches texts copied into data', async (t) => {
  const updated = (name) => `updated() { (window.log ??= []).push('${name}'); }`;
  const options = `components: { Child }, data() { return { items: [{ label: this.$t('copied') }], count: 0 }; }, ${updated('slide')}`;
  const markup = `${showing('own')}<p>{{ items[0].label }}</p><p @click="count++">{{ count }}</p><child></child>`;
  const server = await serve(
    t,
    deck(
      {
        one:
          block({ eng: { own: 'Own', copied: 'Copied' } }) +
          slide(markup, options).replace('<script>', "<script>import Child from './child.vue';"),
      },
      {
        'slides/one/child.vue': `<template>${showing('common.word')}</template><script>export default { ${updated('child')} };</script>`,
        'common/i18n/common.json': { eng: { word: 'Word' } },
      },
    ),
  );
  const page = await server.open();
  assert.deepEqual(await takeLog(page), []);
  await page.getByText('0', { exact: true }).click();
  await takeLog(page);

  server.edit('common/i18n/common.json', 'Word', 'Term');
  await showAll(page, '#app p', ['Own', 'Copied', '1', 'Term']);
  assert.deepEqual(await takeLog(page), ['child']);
  server.edit('slides/one/index.vue', '"Copied"', '"Renewed"');
  await showAll(page, '#app p', ['Own', 'Renewed', '1', 'Term']);
  assert.deepEqual(await takeLog(page), ['slide']);
});

test('a missing key is named until a block supplies it', async (t) => {
  const server = await serve(t, deck({ one: slide(showing('absent')) }));
  const page = await server.open();
  await shows(page, '#app p', 'absent');
  assert.match(await listed(page, '"absent"'), /slides\/one\/index\.vue:1.*missing-message/);
  server.write('slides/one/index.vue', block({ eng: { absent: 'Present' } }) + slide(showing('absent')));
  await shows(page, '#app p', 'Present');
  await noProblems(page);
});

test("vue-i18n's own ways work beside the blocks", async (t) => {
  const markup = `${showing('option', 'block', 'extension')}<p v-t="'block'"></p><i18n path="slotted" tag="p"><template #who><b>you</b></template></i18n>`;
  const source =
    block({ eng: { block: 'Block', slotted: 'For {who}' } }) +
    slide(markup, `i18n: { messages: { eng: { option: 'Option' } } }`);
  const extension = `import VueI18n from 'vue-i18n';
    export default (Vue) => {
      Vue.use(VueI18n);
      return { i18n: new VueI18n({ messages: { eng: { extension: 'Extension' } } }) };
    };`;
  const page = await (await serve(t, deck({ one: source }, { 'extensions/i18n.js': extension }))).open();
  assert.deepEqual(await texts(page, '#app p'), ['Option', 'Block', 'Extension', 'Block', 'For you']);
});

test("vue-i18n's own members see every language, and an edit to one sends only that", async (t) => {
  const messages = { eng: { yes: 'Yes' }, ukr: { yes: 'Так' }, pol: { yes: 'Tak' } };
  const calls = [
    "$t('yes', 'ukr')",
    '$i18n.availableLocales.join()',
    '$i18n.messages.eng.yes',
    "$t('common.no', 'deu')",
  ];
  const options =
    "i18n: { messages: { eng: { yes: 'Option' } } }, data() { return { copied: this.$te('yes', 'ukr') }; }";
  const plain = block(messages) + slide(showing('yes'));
  const common = { 'common/i18n/common.json': { eng: { no: 'No' }, deu: { no: 'Nein' } } };
  const server = await serve(t, deck({ one: plain }, common));
  const page = await server.open();
  const held = await page.evaluate(() =>
    Object.keys(JSON.parse(document.getElementById('wiz-boot').textContent).units),
  );
  assert.deepEqual(
    held.filter((id) => /ukr|pol|deu|^languages/.test(id)),
    [],
  );

  server.write('slides/one/index.vue', block(messages) + slide(paragraphs(...calls, 'copied'), options));
  await showAll(page, '#app p', ['Так', 'eng,pol,ukr', 'Yes', 'Nein', 'true']);
  assert.deepEqual(await texts(await server.open(), '#app p'), ['Так', 'eng,pol,ukr', 'Yes', 'Nein', 'true']);
  server.edit('slides/one/index.vue', 'Так', 'Авжеж');
  await shows(page, '#app p', 'Авжеж');
  assert.deepEqual((await server.changes()).at(-1).units, ['messages:slides/one/index.vue:ukr']);
  server.edit('slides/one/index.vue', '"pol"', '"ces"');
  await showAll(page, '#app p', ['Авжеж', 'ces,eng,ukr', 'Yes', 'Nein', 'true']);
});

test('an instance that names no fallback has the first of localization.langs', async (t) => {
  const source = slide(
    '<p>{{ own.t("yes") }}</p>',
    "computed: { own: () => new VueI18n({ messages: { deu: { yes: 'Ja' } } }) }",
  );
  const one = source.replace('<script>', "<script>import VueI18n from 'vue-i18n';");
  const server = await serve(t, deck({ one }, { 'settings.json': { localization: { langs: ['deu'] } } }));
  await shows(await server.open(), '#app p', 'Ja');
});

test('a component has the texts of what it extends, mixes in, copies or exports again, at any depth', async (t) => {
  const derived = (from, made) => `<script>import Vue from 'vue'; import Base from './${from}.vue'; ${made}</script>`;
  const parts = {
    base: `${block({ eng: { a: 'base' } })}<template>${showing('a')}</template>`,
    mixin: block({ eng: { a: 'mixin' } }),
    child: derived('base', 'export default { extends: Base };'),
    grandchild: derived('child', 'export default { extends: Base };'),
    subclass: derived('base', 'export default Vue.extend(Base).extend({});'),
    copy: derived('base', 'export default { ...Base };'),
    again: derived('base', 'export default Base;'),
    mixed: derived('base', "export default { extends: Base, mixins: [require('./mixin.vue').default] };"),
  };
  const used = ['grandchild', 'subclass', 'copy', 'again', 'mixed'];
  const components = used.map((name) => `${name}: require('./${name}.vue').default`);
  const source = slide(used.map((name) => `<${name}/>`).join(''), `components: { ${components} }`);
  const files = Object.entries(parts).map(([name, text]) => [`slides/one/${name}.vue`, text]);
  const server = await serve(t, deck({ one: source }, Object.fromEntries(files)));
  const page = await server.open();
  await showAll(page, '#app p', ['base', 'base', 'base', 'base', 'mixin']);
  server.edit('slides/one/base.vue', '"base"', '"newer"');
  await showAll(page, '#app p', ['newer', 'newer', 'newer', 'newer', 'mixin']);
  server.write('slides/one/child.vue', block({ eng: { a: 'child' } }) + parts.child);
  await showAll(page, '#app p', ['child', 'newer', 'newer', 'newer', 'mixin']);
});
