// Which strings become URLs: file props, paths in JSON, and links in texts.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wiz } from './captured.mjs';
import { deck, project, serve, shows } from './harness.mjs';

const CONFIG = 'common/components/my-card/ewizard.config.js';

const card = {
  'extensions/card.js': `import card from '@/common/components/my-card/index.vue';
    export default (Vue) => { Vue.component('my-card', card); };`,
  'common/components/my-card/index.vue': `<template><p>{{ JSON.stringify($attrs) }}</p></template>`,
  'common/components/my-card/rows.js': `export const rows = { actualType: 'array', subtype: { iconFile: { actualType: 'file' } } };`,
  [CONFIG]: `import { PropType } from 'component-types';
    import { rows } from './rows.js';
    export default { props: { mainFile: { actualType: PropType.File }, rows } };`,
  ...Object.fromEntries(['slides/a/a.png', 'slides/a/a.ics', 'a.png', 'themes/t/b.png'].map((path) => [path, 'x'])),
};

test('a file prop becomes a URL by the rules of its config, and any other prop stays', async (t) => {
  const slide = `<template><div>
    <my-card id="beside" main-file="./a.ics" label="a.png"></my-card>
    <my-card id="root" :main-file="'a.png'" label="slides/a/a.png"></my-card>
    <my-card id="rows" :rows="[{ iconFile: './a.png', name: 'a.png' }, { iconFile: './themes/t/b.png' }]"></my-card>
    <kit-card id="kit" file="./a.ics" :rows="[{ icon: './\\x61.png' }]"></kit-card>
  </div></template>`;
  const kit = {
    'package.json': { devDependencies: { kit: '1' } },
    'node_modules/kit/components/kit-card/ewizard.config.js': `exports.default = {
      props: { file: { actualType: 'file' }, rows: { actualType: 'array', subtype: { icon: { actualType: 'file' } } } } };`,
    'extensions/kit.js': "export default (Vue) => { Vue.component('kit-card', Vue.component('my-card')); };",
  };
  const server = await serve(t, deck({ a: slide }, { ...card, ...kit }));
  const page = await server.open();
  const attributes = async (id) => JSON.parse(await page.textContent(`#${id}`));
  assert.deepEqual(await attributes('beside'), { id: 'beside', 'main-file': '/slides/a/a.ics', label: 'a.png' });
  assert.deepEqual(await attributes('root'), { id: 'root', 'main-file': '/a.png', label: 'slides/a/a.png' });
  assert.deepEqual((await attributes('rows')).rows, [
    { iconFile: '/slides/a/a.png', name: 'a.png' },
    { iconFile: '/themes/t/b.png' },
  ]);
  assert.deepEqual(await attributes('kit'), {
    id: 'kit',
    file: '/slides/a/a.ics',
    rows: [{ icon: '/slides/a/a.png' }],
  });

  server.edit(CONFIG, 'mainFile:', 'label:');
  await shows(page, '#beside', '{"id":"beside","main-file":"./a.ics","label":"/a.png"}');
});

test('a path that eWizard would leave broken works, with a warning that says what to write', async (t) => {
  const slide = `<template><div>
    <my-card label="./b.png"></my-card>
    <my-card main-file="b.png"></my-card>
    <img :src="'./b.png'">
    <p style="background: url(./b.png)"></p>
    <img src="./b.png"><img :src="'slides/a/b.png'"><wiz-image src="b.png"></wiz-image><a href="./b.html">b</a>
  </div></template>`;
  const files = deck({ a: slide }, { ...card, 'slides/a/b.png': 'x' });
  const { output } = await wiz(project(t, files), ['check', '--format', 'json']);
  const found = JSON.parse(output).diagnostics.filter(({ code }) => code === 'not-in-ewizard');
  assert.deepEqual(
    found.map(({ line }) => line),
    [2, 3, 4, 5],
  );
  assert.match(found[0].message, /"label" is not a file prop of <my-card>.*require\('@\/slides\/a\/b\.png'\)/);
  assert.match(found[1].message, /Write "@\/slides\/a\/b\.png"/);

  const page = await (await serve(t, files)).open();
  assert.equal(await page.textContent('p'), '{"label":"/slides/a/b.png"}');
});

test('a path in imported JSON or in a link of a text becomes a URL once its file exists', async (t) => {
  const slide = `<i18n>{ "eng": { "link": "<a v-open.pdf='./a.pdf'>b.png</a>", "name": "b.png" } }</i18n>
    <template><div><p id="data">{{ data.join() }}</p><p id="texts">{{ $t('link') }} {{ $t('name') }} {{ $t('files.logo') }}</p></div></template>
    <script>import data from './data.json'; export default { data: () => ({ data }) };</script>`;
  const server = await serve(
    t,
    deck(
      { a: slide },
      {
        'slides/a/data.json': ['b.png', 'common/c.docx', 'later.png', 'b.txt'],
        'common/i18n/files.json': { eng: { logo: 'slides/a/b.png' } },
        ...Object.fromEntries(
          ['slides/a/b.png', 'slides/a/b.txt', 'slides/a/a.pdf', 'common/c.docx'].map((path) => [path, 'x']),
        ),
      },
    ),
  );
  const page = await server.open();
  await shows(page, '#data', '/slides/a/b.png,/common/c.docx,later.png,b.txt');
  await shows(page, '#texts', "<a v-open.pdf='/slides/a/a.pdf'>b.png</a> b.png /slides/a/b.png");
  server.write('later.png', 'x');
  await shows(page, '#data', '/slides/a/b.png,/common/c.docx,/later.png,b.txt');
});
