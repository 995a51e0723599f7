// The modular approach from end to end, in a classic email, and the development of a component.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { binary, deck, email, serve, shows, styled } from './harness.mjs';
import { listed, noProblems } from './presenting.mjs';
import { box, css, svg } from './registered.mjs';

const BLOCK = 'common/blocks/news-item/index.vue';

const classic = email(
  `<template><div align="center"><wiz-layout class="letter" align="center"><news-item></news-item><my-signature/></wiz-layout></div></template>
  <script>export default { name: 'v-app' };</script>
  <style>@import "common/styles/main.css";</style>`,
  {
    'settings.json': { localization: { current: 'en' } },
    'index.js': `import Vue from 'vue';
      import wizImage from 'wiz-image';
      import wizLayout from 'wiz-layout';
      import wizText from 'wiz-text';
      import App from './App.vue';
      import mySignature from './common/components/signature/index.vue';
      for (const [tag, component] of Object.entries({ wizImage, wizLayout, wizText, mySignature })) Vue.component(tag, component);
      new Vue({ el: '#app', render: (h) => h(App) });`,
    'index.server.js': '',
    'common/components/signature/index.vue': '<template><p class="signature">Regards</p></template>',
    'common/styles/main.css':
      '.letter { width: 600px } @media (max-width: 500px) { .letter { width: 300px !important } }',
    'common/blocks/news-item/public/photo.svg': svg(100, 50),
    [BLOCK]: `<i18n>{ "en": { "title": "
        <b>Dear *|FNAME|*</b>
      ", } }</i18n>
      <template>
        <wiz-layout type="horizontal" align="center" class="news-item" :grid="cells">
          <wiz-layout class="words" :css="{ minHeight: '10px' }"><wiz-text :text="$t('title')"></wiz-text></wiz-layout>
          <wiz-layout><wiz-image :src="photo" style="padding-right: 20px"></wiz-image></wiz-layout>
        </wiz-layout>
      </template>
      <script>
      import photo from './public/photo.svg';
      export default { name: 'news-item', data: () => ({ photo, cells: [{ paddingLeft: '20px' }, { paddingTop: '5px' }] }) };
      </script>
      <style>.news-item { background-color: rgb(1, 2, 3) }</style>`,
  },
);

test('a classic email runs once, with what its index.js registers, and every part of a block is hot', async (t) => {
  const server = await serve(t, classic);
  const page = await server.open();
  await shows(page, '.words b', 'Dear *|FNAME|*');
  assert.deepEqual(await page.locator('.signature').allTextContents(), ['Regards']);
  assert.match(await listed(page, 'strict JSON'), /not-in-ewizard/);
  assert.equal(await page.locator('.panel .diagnostic').count(), 1);
  await page.getByRole('button', { name: /1 problem/ }).dispatchEvent('click');
  assert.equal((await box(page, '.letter')).width, 600);
  assert.equal(await css(page, '.words', 'min-height'), '10px');
  assert.equal(await css(page, 'td:has(> .words)', 'padding-left'), '20px');

  await page.evaluate(() => (window.sameLoad = true));
  server.edit(BLOCK, 'Dear', 'Hello');
  await shows(page, '.words b', 'Hello *|FNAME|*');
  server.edit(BLOCK, "'10px'", "'30px'");
  await styled(page, '.words', 'min-height', '30px');
  server.edit(BLOCK, "paddingLeft: '20px'", "paddingLeft: '9px'");
  await styled(page, 'td:has(> .words)', 'padding-left', '9px');
  server.edit(BLOCK, '1, 2, 3', '4, 5, 6');
  await styled(page, '.news-item', 'background-color', 'rgb(4, 5, 6)');
  server.write('common/blocks/news-item/public/photo.svg', svg(60, 50));
  await page.waitForFunction(() => document.querySelector('.news-item img').naturalWidth === 60);
  await page.setViewportSize({ width: 400, height: 600 });
  await styled(page, '.letter', 'width', '300px');
  assert.deepEqual([await page.evaluate(() => window.sameLoad), page.errors], [true, []]);

  const { status, stderr } = spawnSync(binary, ['export', server.root, '--out', join(server.root, 'dist')], {
    encoding: 'utf8',
  });
  assert.equal(status, 0, stderr);
  assert.equal(server.read('dist/index.html').match(/Regards/g).length, 1);
});

test("a component's demo deck imports it by its package name, with no type in the settings", async (t) => {
  const one = `<template><wiz-slide><wiz-gauge/></wiz-slide></template>
    <script>import wizGauge from 'wiz-gauge'; export default { components: { wizGauge } };</script>`;
  const demo = Object.entries(deck({ one })).map(([path, content]) => [`demo/${path}`, content]);
  const server = await serve(t, {
    ...Object.fromEntries(demo),
    '.ewizard/settings.json': {},
    'package.json': { name: 'wiz-gauge', main: 'index.vue' },
    'media/images/dial.svg': svg(30, 30),
    'index.vue': `<template><p class="wiz-gauge">{{ kinds }} {{ editing }}<img src="./media/images/dial.svg"></p></template>
      <script>
      import { FileType, PropType } from 'component-types';
      export default {
        props: { face: { type: String, label: 'Face', actualType: PropType.File, subtype: FileType.Image } },
        data: () => ({ kinds: [PropType.File, FileType.Image].join(), editing: 'unknown' }),
        mounted() { this.subscription = this.$root.isEditMode$.subscribe((editing) => (this.editing = editing)); },
        beforeDestroy() { this.subscription.unsubscribe(); },
      };
      </script>`,
  });
  const page = await server.open();
  await shows(page, '.wiz-slide .wiz-gauge', 'file,image false');
  await page.waitForFunction(() => document.querySelector('.wiz-gauge img').naturalWidth === 30);
  server.edit('index.vue', '[PropType.File,', '[PropType.Color,');
  await shows(page, '.wiz-gauge', 'color,image false');
  await noProblems(page);
  assert.deepEqual(page.errors, []);
});
