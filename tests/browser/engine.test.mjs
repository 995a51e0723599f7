// What installed components ask of eWizard's engine and builder, and what happens when we lack it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { banners, EXIT, openBanner } from './banners.mjs';
import { exported } from './exported.mjs';
import { deck, email, project, serve, shows, styled } from './harness.mjs';
import { listed, showAll } from './presenting.mjs';
import { box, css, slide, texts } from './registered.mjs';

const component = (template, options, head = '') =>
  `<template>${template}</template>\n<script>${head}\nexport default { ${options} };</script>`;

/** The files of installed packages, each given as its `index.vue`, and an extension that registers them. */
function installed(sources) {
  const names = Object.keys(sources);
  const files = names.flatMap((name) => [
    [`node_modules/${name}/package.json`, { name, main: 'index.vue' }],
    [`node_modules/${name}/index.vue`, sources[name]],
  ]);
  const calls = names.map((name) => `Vue.component('${name.replace(/.*\//, '')}', require('${name}').default);`);
  return { ...Object.fromEntries(files), 'extensions/components.js': `export default (Vue) => { ${calls.join('')} };` };
}

const NEWER_TEXT = component(
  '<p class="wiz-text">{{ shown }}</p>',
  "props: ['text'], computed: { shown() { return this.$glossary.mark(this.text); } }",
);
const REAL_BUTTON = component('<p class="wiz-button">{{ $editor.mode }}</p>', "name: 'wiz-button'");

test("an installed component finds the engine's members and its config, and none of our styles", async (t) => {
  const config = `import { PropType, FileType } from 'component-types';
    export default { props: { leaflet: { actualType: PropType.LinkedText, subtype: FileType.Document } } };`;
  const facts = ['$editor.mode', '$getComponentType()', 'Object.values($options.ewizardConfig.props.leaflet).join()'];
  const button = component(`<p class="wiz-button">${facts.map((fact) => `{{ ${fact} }}`).join(' ')}</p>`, '');
  const own = ['$options.slideId', '$getComponentType()', '$options.resourcePath', '$options.ewizardConfig.template'];
  const markup = `<wiz-button/>${own.map((fact) => `<p>{{ ${fact} }}</p>`).join('')}`;
  const server = await serve(
    t,
    deck(
      { one: slide(markup) },
      {
        ...installed({ '@edetailer/wiz-button': button }),
        'node_modules/@edetailer/wiz-button/ewizard.config.js': config,
        'node_modules/ewizardjs/package.json': { version: '4.9.0' },
        'slides/one/ewizard.config.js': 'export default {};',
        'slides/one/ewizard.template.vue': '<template><b>New</b></template>',
      },
    ),
  );
  const page = await server.open();
  const expected = ['view component linked-text,document', 'one', 'slide', 'slides/one/index.vue', '<b>New</b>'];
  assert.deepEqual(await texts(page, '#app p'), expected);
  assert.equal(await css(page, '.wiz-button', 'background-color'), 'rgba(0, 0, 0, 0)');
  server.edit('node_modules/@edetailer/wiz-button/ewizard.config.js', 'LinkedText', 'Slides');
  await shows(page, '.wiz-button', 'view component slides,document');

  const globals = await page.evaluate(() => {
    const { $root } = document.query('#app').__vue__;
    const found = [
      window.require('./App.vue').default.slideId,
      window.__components.map(({ resourcePath }) => resourcePath),
      Object.keys(window.ewizardjs).sort(),
    ];
    $root.$destroy();
    return [...found, window.ewizardjs];
  });
  assert.deepEqual(globals, [
    'app',
    ['App.vue'],
    ['monitoring', 'navigator', 'settings', 'structure', 'triggeredEmail'],
    null,
  ]);
});

test('the names that wiz check takes for provided are those that the runtime has', async (t) => {
  const names = JSON.parse(readFileSync(new URL('../../client-overlay/runtime/engine/names.json', import.meta.url)));
  const options = `mounted() {
    window.found = { members: ['$event'], exports: Object.keys(require('ewizardjs').default).sort() };
    for (let holder = this; holder; holder = Object.getPrototypeOf(holder))
      window.found.members.push(...Object.getOwnPropertyNames(holder).filter((name) => name.startsWith('$')));
  }`;
  const page = await (await serve(t, deck({ one: slide('', options) }))).open();
  const { members, exports } = await page.evaluate(() => window.found);
  assert.deepEqual({ members: [...new Set(members)].sort(), exports }, names);
});

test('ours takes the place of a standard component that needs what we lack; any other is named', async (t) => {
  const tab = component('<i><slot/></i>', "name: 'wiz-accordion-tab'");
  const files = installed({
    'wiz-text': NEWER_TEXT,
    'wiz-image': component('<i/>', 'mixins: [Zoomable.with(2)]', "import { Zoomable } from 'ewizardjs';"),
    'wiz-accordion': component(
      '<i><slot/></i>',
      'mounted() { this.$navigator.onrewind(() => {}); }',
      "import Vue from 'vue'; import Tab from './tab.vue'; Vue.component('wiz-accordion-tab', Tab);",
    ),
    'wiz-button': component('<i/>', 'mounted() { this.items.pop(); }'),
    'acme-chart': component('<i/>', 'mounted() { this.$charts.draw(); }'),
  });
  const markup = `<wiz-text text="One"/><wiz-text v-once text="Two"/><wiz-image/>
    <wiz-accordion><wiz-accordion-tab tab-title="Three"/></wiz-accordion>`;
  const slides = { one: slide(markup), two: slide('<acme-chart/><wiz-button/>') };
  const server = await serve(t, deck(slides, { ...files, 'node_modules/wiz-accordion/tab.vue': tab }));
  const page = await server.open();
  await showAll(page, '.wiz-text > div', ['One', 'Two', 'Three']);
  assert.equal((await box(page, '.wiz-image')).width, 320);
  await server.printed(/"wiz-text" uses \$glossary, .* wiz's own wiz-text takes its place/);
  await server.printed(/"wiz-image" uses Zoomable from "ewizardjs", .* takes its place/);
  await server.printed(/"wiz-accordion" uses \$navigator\.onrewind, .* takes its place/);
  assert.doesNotMatch(await listed(page, '$glossary'), /runtime-error/);
  assert.doesNotMatch(server.output(), /error\[/);

  server.edit('node_modules/wiz-text/index.vue', 'this.$glossary.mark(this.text)', "this.text + '!'");
  await showAll(page, 'p.wiz-text', ['One!', 'Two!']);

  await server.open('/?slide=two');
  await server.printed(/"acme-chart" uses \$charts/);
  await server.printed(/runtime-error.*'pop'/);
  assert.doesNotMatch(server.output(), /own wiz-button/);
});

test('so it does when the lack is in a part from another package, in a file of the engine or in a plugin', async (t) => {
  const files = installed({
    'wiz-text': component('<rich-text/>', "components: { RichText: require('rich-text').default }"),
    'rich-text': NEWER_TEXT,
    'wiz-image': component('<i/>', 'created() { fit(); }', "import fit from 'ewizardjs/utils/fit';"),
    'wiz-button': component('<i/>', 'created() { this.$references.register(this); }'),
  });
  const server = await serve(t, deck({ one: slide('<wiz-text text="One"/><wiz-image/><wiz-button/>') }, files));
  await showAll(await server.open(), '.wiz-text > div:not(:empty)', ['One']);
  await server.printed(/uses \$glossary, .* wiz's own wiz-text takes its place/);
  await server.printed(/uses default from "ewizardjs\/utils\/fit", .* wiz's own wiz-image/);
  await server.printed(/uses \$references\.register, .* wiz's own wiz-button/);
  assert.doesNotMatch(server.output(), /error\[/);
});

test('so it does for a package that comes compiled', async (t) => {
  const files = {
    'node_modules/wiz-text/package.json': { main: 'dist/index.js' },
    'node_modules/wiz-text/dist/index.js': `module.exports = {
      __file: 'src/index.vue', props: ['text'], render(h) { return h('p', this.$glossary.mark(this.text)); } };`,
    'node_modules/wiz-button/index.js': `export const wizButton = {
      name: 'wiz-button', render(h) { return h('p', { class: 'wiz-button' }, this.$editor.mode); } };`,
    'extensions/components.js': `import text from 'wiz-text'; import { wizButton } from 'wiz-button';
      export default (Vue) => { Vue.component('wiz-text', text); Vue.component('wiz-button', wizButton); };`,
  };
  const server = await serve(t, deck({ one: slide('<wiz-text text="One"/><wiz-button/>') }, files));
  const page = await server.open();
  await showAll(page, '.wiz-text > div, p.wiz-button', ['One', 'view']);
  await server.printed(/"wiz-text" uses \$glossary, .* wiz's own wiz-text takes its place/);
  assert.equal(await css(page, '.wiz-button', 'background-color'), 'rgba(0, 0, 0, 0)');
  assert.doesNotMatch(server.output(), /error\[/);
});

test('exported emails and banners run installed components, replace failed ones, and see every language', async (t) => {
  const files = installed({ 'wiz-text': NEWER_TEXT, 'wiz-button': REAL_BUTTON });
  const languages = '<i18n>{ "eng": { "yes": "Yes" }, "ukr": { "yes": "Так" } }</i18n>';
  const markup = `<wiz-text :text="$t('yes', 'ukr') + $i18n.availableLocales"/><wiz-button/>`;

  const mail = project(t, email(`${languages}<template><wiz-root>${markup}</wiz-root></template>`, files));
  assert.match(await exported(mail), /unknown-engine-member.*wiz's own wiz-text/);
  assert.match(mail.read('out/index.html'), />Такeng,ukr<.*<p class="wiz-button">view<\/p>/s);

  const ad = project(t, banners({ ad: `${languages}<template><div ${EXIT}>${markup}</div></template>` }, files));
  assert.match(await exported(ad), /wiz's own wiz-text/);
  const page = await openBanner(ad, 'ad');
  await showAll(page, '.wiz-text > div, .wiz-button', ['Такeng,ukr', 'view']);
  await styled(page, '[data-wiz-action]', 'cursor', 'pointer');
  assert.equal(await css(page, '.wiz-button', 'background-color'), 'rgba(0, 0, 0, 0)');
});
