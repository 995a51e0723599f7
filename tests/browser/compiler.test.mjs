// What real projects need of a build, and what happens to sources that cannot be built.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SourceMap } from 'node:module';
import { deck, serve, shows, styled } from './harness.mjs';

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';
const SLIDE = 'slides/one/index.vue';

const values = (page, selector, property) =>
  page.$$eval(
    selector,
    (all, property) => all.map((each) => getComputedStyle(each).getPropertyValue(property)),
    property,
  );

test('assets are found wherever projects name them', async (t) => {
  const server = await serve(
    t,
    deck(
      {
        one: `<template>
          <wiz-slide>
            <wiz-image src="./media/a b.svg" /><wiz-image :src="'../shared.svg'" />
            <icons icon-src="media/a b.svg" :icon="'./media/größe#1.svg'" :items="[{ icon: 'common/root.svg' }]" />
            <img :src="plain"><img :src="imported"><img :src="require('@/common/root.svg')"><img :src="require(\`./media/\${name}.svg\`)">
            <a id="pdf" :href="pdf">pdf</a>
            <p class="painted near" /><p class="painted root" /><p class="painted" style="background: url(./media/a%20b.svg)" />
          </wiz-slide>
        </template>
        <script>
        import imported from './media/a b.svg';
        import pdf from '../../common/study.pdf';
        const Icons = {
          props: ['iconSrc', 'icon', 'items'],
          template: '<p><img :src="iconSrc"><img :src="icon"><img :src="items[0].icon"></p>',
        };
        export default { components: { Icons }, data: () => ({ plain: './common/root.svg', name: 'a b', imported, pdf }) };
        </script>
        <style>.near { background: url("./media/a b.svg") }</style>
        <style editor>.root { background: url("slides/shared.svg") }</style>`,
      },
      {
        'App.vue': `<template><wiz-root><wiz-viewer /><img src="common/root.svg"></wiz-root></template>
          <style>@import "common/styles/main.css";</style>`,
        'common/styles/main.css': '.painted { border-image: url(../root.svg) }',
        'common/root.svg': PICTURE,
        'common/study.pdf': '%PDF-1.4',
        'slides/shared.svg': PICTURE,
        'slides/one/media/a b.svg': PICTURE,
        'slides/one/media/größe#1.svg': PICTURE,
      },
    ),
  );
  const page = await server.open();
  const body = async (url) => (await fetch(url)).text();
  const styles = [
    ...(await values(page, '.painted', 'background-image')),
    ...(await values(page, '.near', 'border-image-source')),
  ];
  const urls = [
    ...(await page.$$eval('img', (all) => all.map((each) => each.src))),
    ...styles.map((value) => value.slice(5, -2)),
  ];
  assert.equal(urls.length, 14);
  for (const url of urls) assert.equal(await body(url), PICTURE, url);
  assert.equal(await body(await page.$eval('#pdf', (link) => link.href)), '%PDF-1.4');
  assert.doesNotMatch(server.output(), /missing-asset/);
});

test('imports resolve as under webpack', async (t) => {
  const server = await serve(
    t,
    deck(
      {
        one: `<template><wiz-slide><p id="found">{{ found }}</p><site-text text="scoped" /></wiz-slide></template>
        <script>
        import data, { named } from './data.json';
        import colors from './colors.scss';
        import folder from './folder';
        import { cycle } from '@/common/first';
        import SiteText from '@site/wiz-text';
        import modern from 'modern';
        import feature from 'modern/features/a';
        import legacy from '@scope/legacy';
        import './plain.css';
        const blocks = require.context('../../common/blocks', true, /index\\.js$/);
        let optional = 'absent';
        try { optional = require('./optional'); } catch {}
        const found = [data.named, named, colors.brand, folder, cycle(), modern, feature, legacy, optional,
          ...blocks.keys().map((key) => key + '=' + blocks(key).default)].join(' ');
        export default { components: { SiteText }, data: () => ({ found }) };
        </script>`,
      },
      {
        'slides/one/data.json': { named: 'json' },
        'slides/one/colors.scss': '$brand: darken(#336699, 7%); :export { brand: $brand; } #found { padding-top: 1px }',
        'slides/one/plain.css': '#found { padding-left: 2px }',
        'slides/one/folder/index.js': 'module.exports = "folder";',
        'common/first.js':
          'import { second } from "./second"; export const word = "cycle"; export const cycle = () => second();',
        'common/second.js': 'import { word } from "./first"; export const second = () => word;',
        'common/blocks/a/index.js': 'export default 1;',
        'common/blocks/a/notes.js': 'not JavaScript',
        'node_modules/modern/package.json': {
          exports: { '.': { node: './node.js', import: './web.mjs' }, './features/*': './lib/*.js' },
        },
        'node_modules/modern/web.mjs': 'export { default } from "nested";',
        'node_modules/modern/lib/a.js': 'export default "pattern";',
        'node_modules/modern/node_modules/nested/index.js': 'exports.__esModule = true; exports.default = "exports";',
        'node_modules/@scope/legacy/package.json': {
          main: 'lib/main',
          browser: { './lib/io.js': './lib/io-web.js', fs: false },
        },
        'node_modules/@scope/legacy/lib/main.js': `(function (root, factory) {
          if (typeof define === 'function' && define.amd) define([], factory);
          else module.exports = factory();
        })(this, () => (require('fs').readFileSync ? 'node' : require('./io')));`,
        'node_modules/@scope/legacy/lib/io.js': 'module.exports = "node";',
        'node_modules/@scope/legacy/lib/io-web.js': 'module.exports = global === window && "browser";',
      },
    ),
  );
  const page = await server.open();
  const found = 'json json #2a547e folder cycle exports pattern browser';
  assert.equal(await page.textContent('#found'), `${found} absent ./a/index.js=1`);
  assert.deepEqual(await values(page, '#found', 'padding'), ['1px 0px 0px 2px']);
  await shows(page, '.wiz-text', 'scoped');

  server.write('common/blocks/b/index.js', 'export default 2;');
  server.write('slides/one/optional.js', 'module.exports = "present";');
  await shows(page, '#found', `${found} present ./a/index.js=1 ./b/index.js=2`);
  assert.deepEqual(page.errors, []);
});

test('style blocks: plain, scoped, deep, Sass, editor and keyframes', async (t) => {
  const server = await serve(
    t,
    deck(
      {
        one: `<template><wiz-slide><p class="own">own</p><child class="child" /></wiz-slide></template>
        <script>export default { components: { Child: { template: '<div><p class="inner">inner</p></div>' } } };</script>
        <style>p { margin: 0; *zoom: 1; order: 1 }</style>
        <style scoped>
          p { z-index: 2; animation: pulse 1s paused }
          @keyframes pulse { from { opacity: 0.25 } }
          .child >>> p { margin-top: 1px } .child /deep/ p { margin-right: 2px } .child::v-deep p { margin-bottom: 3px }
        </style>
        <style scoped lang="scss">
          @use 'sass:math';
          @import '~private-package/styles/base', 'Parts/mixins';
          .child { >>> p { padding-top: $step } /deep/ p { padding-right: math.div(4px, 2) } ::v-deep p { @include last } }
        </style>
        <style lang="sass">
.own
  padding: $step * 5
        </style>
        <style editor block>.own { margin-left: 6px }</style>
        <style editor reused-common>.inner { margin-left: 4px }</style>`,
      },
      {
        'settings.json': { theme: 'calm' },
        'themes/calm/variables.scss': '$step: 1px;',
        'themes/calm/index.scss': "@import './variables'; @import '~/../../common/styles/theme.scss';",
        'common/styles/theme.scss': '$step: 9px !default; .own { top: $step }',
        'slides/one/parts/_mixins.scss': '@mixin last { padding-bottom: 3px }',
      },
    ),
  );
  const page = await server.open();
  const both = (property) => values(page, '.own, .inner', property);
  assert.deepEqual(await both('order'), ['1', '1']);
  assert.deepEqual(await both('z-index'), ['2', 'auto']);
  assert.deepEqual(await both('opacity'), ['0.25', '1']);
  assert.match((await both('animation-name'))[0], /^pulse-data-v-/);
  assert.deepEqual(await both('margin'), ['0px 0px 0px 6px', '1px 2px 3px 4px']);
  assert.deepEqual(await both('padding'), ['5px', '1px 2px 3px 0px']);
  assert.deepEqual(await both('top'), ['1px', 'auto']);
  await server.printed(/private-package\/styles\/base" is in a package that is not installed/);
  await server.printed(/Parts\/mixins" differs in case/);

  server.edit('slides/one/parts/_mixins.scss', '3px', '8px');
  await styled(page, '.inner', 'padding-bottom', '8px');
});

test("the debugger's source map leads to the author's file and line", async (t) => {
  const source = `<template><wiz-slide /></template>\n\n<script>\nimport Vue from 'vue';\n\nexport default {\n  created() { window.marker = <b>{Vue.version}</b>; },\n};\n</script>`;
  const server = await serve(t, deck({ one: source }));
  const page = await server.open();
  const session = await page.context().newCDPSession(page);
  const parsed = new Promise((resolve) =>
    session.on('Debugger.scriptParsed', (script) => script.url.endsWith(SLIDE) && resolve(script)),
  );
  await session.send('Debugger.enable');
  const { scriptId, sourceMapURL } = await parsed;
  const lines = (await session.send('Debugger.getScriptSource', { scriptId })).scriptSource.split('\n');
  const line = lines.findIndex((text) => text.includes('window.marker'));
  const map = await (await fetch(new URL(sourceMapURL, server.url))).json();
  const entry = new SourceMap(map).findEntry(line, lines[line].indexOf('window.marker'));
  assert.deepEqual([entry.originalSource, entry.originalLine, entry.originalColumn], [`/${SLIDE}`, 6, 14]);
  assert.deepEqual(map.sourcesContent, [source]);
});

test('what cannot be built is refused at its line, and the server lives on', async (t) => {
  const good = (word) => `<template><wiz-slide><p>${word}</p></wiz-slide></template>`;
  const server = await serve(
    t,
    deck({ one: good('start') }, { 'slides/one/_spin.scss': '\n\n@mixin spin { a { @include spin } }' }),
  );
  const page = await server.open();
  const scss = (text) => `${good('broken')}\n<style lang="scss">\n${text}</style>`;
  const refusals = [
    ['\n<template lang="pug">p</template>', 'index.vue:2', '"pug" is not supported'],
    [`${good('broken')}\n<script lang="coffee"></script>`, 'index.vue:2', '"coffee" is not supported'],
    [`${good('broken')}\n\n<style lang="less"></style>`, 'index.vue:3', '"less" is not supported'],
    [`<template>\n${'<b>'.repeat(9000)}${'</b>'.repeat(9000)}</template>`, 'index.vue:2', 'nest more than'],
    [`<template>\n\n<p :a="${'['.repeat(90_000)}" /></template>`, 'index.vue:3', 'nest more than'],
    [`<script>\n\n\na = ${'('.repeat(500_000)}</script>`, 'index.vue:4', 'nest more than'],
    [`<style>\n${'@media a {'.repeat(90_000)}</style>`, 'index.vue:2', 'nest more than'],
    [scss('a {'.repeat(90_000)), 'index.vue:3', 'nest more than'],
    [
      scss('$a: 1;\n@for $i from 1 to 1e5 { @for $j from 1 to 1e5 { $a: $j; } }'),
      'index.vue:4',
      'Sass ran for more than',
    ],
    [scss('$a: "a";\n\n@while true { $a: $a + $a; }'), 'index.vue:5', 'Sass (took|ran for) more than'],
    [scss('@import "spin"; @include spin;'), '_spin.scss:3', 'Sass (took|ran for) more than'],
  ];
  for (const [index, [source, place, reason]] of refusals.entries()) {
    server.write(SLIDE, source);
    await page
      .getByRole('alert')
      .filter({ hasText: new RegExp(reason) })
      .filter({ hasText: `slides/one/${place}:` })
      .waitFor();
    server.write(SLIDE, `${good(index)}<style lang="scss">p { order: ${index} + 1 }</style>`);
    await styled(page, 'p', 'order', `${index + 1}`);
  }
});
