import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { banners, chunk, ENABLER, EXIT, openBanner, sizes } from './banners.mjs';
import { readPictures, wiz } from './captured.mjs';
import { exported } from './exported.mjs';
import { project, shows, styled } from './harness.mjs';

const total = (files) => Object.values(files).reduce((sum, size) => sum + size);
const unhashed = (paths) => paths.map((path) => path.replace(/\.[0-9a-f]{8}\./, '.#.')).sort();

test('the example has the layout of the guide, weighs under 200 KB, and loads politely', async (t) => {
  const scratch = project(t, 'banner');
  const output = await exported(scratch, ['--locale', 'ukr']);
  for (const id of ['rectangle', 'leaderboard', 'skyscraper']) {
    const weight = total(sizes(scratch, `out/${id}`));
    assert.ok(weight < 200_000, `${id} weighs ${weight}`);
    assert.match(output, new RegExp(`^${id} .* ${Math.ceil(weight / 1024)} KB +2$`, 'm'));
  }
  assert.doesNotMatch(output, /warning/);
  assert.deepEqual(unhashed(Object.keys(sizes(scratch, 'out/leaderboard'))), [
    ...['backup.jpg', 'banners/leaderboard/media/scene.svg', 'common/media/images/logo.svg'],
    ...['css/banner.#.css', 'css/components.#.css', 'css/index.css', 'index.html'],
    ...['js/banner.#.js', 'js/exits.js', 'js/index.js', 'js/runtime.#.js', 'js/vue-i18n.#.js', 'js/vue.#.js'],
  ]);
  assert.match(scratch.read('out/leaderboard/index.html'), /<meta name="ad.size" content="width=728,height=90">/);
  assert.match((await readPictures(scratch, ['out/leaderboard/backup.jpg']))[0], /^728x90 #(?!fff)/);
  assert.doesNotMatch(chunk(scratch, 'leaderboard', 'banner'), /<wiz-|skyscraper/);
  assert.doesNotMatch(
    chunk(scratch, 'leaderboard', 'runtime'),
    /goToNextSlide|wiz-carousel-|getAllFootnotes|WebSocket/,
  );

  const page = await openBanner(scratch, 'leaderboard', { manual: true });
  const first = ['backup.jpg', ENABLER, 'index.html', 'js/exits.js', 'js/index.js'];
  await page.evaluate(() => window.simulatedStudio.open('init'));
  await page.waitForLoadState('networkidle');
  assert.deepEqual(unhashed(page.fetched), first);
  assert.deepEqual(await page.locator('#wiz-backup').boundingBox(), { x: 0, y: 0, width: 728, height: 90 });

  await page.evaluate(() => window.simulatedStudio.open('pageLoaded'));
  await page.shown();
  await shows(page, '.action', 'Докладніше');
  await styled(page, '.action', 'background-color', 'rgb(255, 200, 87)');
  assert.deepEqual(await page.locator('#app').boundingBox(), { x: 0, y: 0, width: 728, height: 90 });
  await page.waitForFunction(() => [...document.images].every((image) => image.naturalWidth));
  assert.deepEqual(await page.evaluate(() => [typeof window.Vue.compile, window.Vue.config.devtools]), [
    'undefined',
    false,
  ]);
  assert.deepEqual([page.errors, page.failed], [[], []]);
});

test('every kind of link is one literal exit, and one click leaves once', async (t) => {
  const box = `<i18n>{ "eng": { "more": "<a id='text' href='https://example.org/text?a=1&amp;b=2'>More</a>" } }</i18n>
    <template><div id="all" ${EXIT} style="height: 250px">
      <a id="anchor" href="https://example.org/it's"><b @click.stop>Anchor</b></a>
      <a id="cancelled" href="https://example.org/it's" @click.prevent="opened = true">Open</a>
      <a id="within" href="#top" @click.stop>Top</a>
      <p id="pdf" v-open.pdf="'./leaflet.pdf'">Leaflet</p>
      <p v-html="$t('more')"></p>
      <p id="computed" v-open.link="'https://example.org/' + name">Computed</p>
      <a id="bare" href="www.example.org">Bare</a>
      <template v-if="opened">
        <wiz-button id="later" link="https://example.net/later" text="Later"></wiz-button>
        <p id="unforeseen" v-open.link="'https://example.net/' + name">Unforeseen</p>
      </template>
    </div></template>
    <script>export default { data: () => ({ name: 'computed', opened: false }) }</script>`;
  const files = {
    'banners/box/leaflet.pdf': '%PDF-1.4',
    'common/i18n/common.json': { eng: { idle: '<a href="https://example.org/idle">Idle</a>' } },
  };
  const scratch = project(t, banners({ box }, files, { box: { politeLoading: false } }));
  const warnings = (await exported(scratch)).match(/relative-link.*?".*?"/g);
  assert.deepEqual(warnings, ['relative-link] The link "www.example.org"']);
  const calls = [...scratch.read('out/box/js/exits.js').matchAll(/Enabler\.exit\('(\w+)', '(.*)'\)/g)];
  const ids = Object.fromEntries(calls.map(([, id, url]) => [url.replace('\\', ''), id]));
  const urls = {
    '#all': 'https://example.com/',
    '#anchor b': "https://example.org/it's",
    '#pdf': 'banners/box/leaflet.pdf',
    '#bare': 'www.example.org',
    '#later': 'https://example.net/later',
    '#text': 'https://example.org/text?a=1&b=2',
    '#computed': 'https://example.org/computed',
  };
  assert.deepEqual(Object.keys(ids), Object.values(urls));
  assert.equal(new Set(Object.values(ids)).size, calls.length);
  assert.equal(scratch.read('out/box/banners/box/leaflet.pdf'), '%PDF-1.4');

  const page = await openBanner(scratch, 'box', { manual: true });
  await page.evaluate(() => window.simulatedStudio.open('init'));
  await page.shown();
  await page.evaluate(() =>
    document.querySelector('#cancelled').addEventListener('click', (it) => it.stopPropagation()),
  );
  for (const selector of ['#cancelled', '#within', ...Object.keys(urls), '#unforeseen']) {
    await page.locator(selector).dispatchEvent('click');
  }
  assert.deepEqual(await page.exits(), [
    ...Object.values(urls).map((url) => `Enabler.exit("${ids[url]}", "${url}")`),
    `Enabler.exitOverride("${ids[urls['#all']]}", "https://example.net/computed")`,
  ]);
  assert.match(page.url(), /box\/index\.html/);
});

test('a store, a theme, marks, widgets and the author’s page all work, also with libraries from a CDN', async (t) => {
  const box = `<template><div ${EXIT}>
      <p id="facts">{{ $store.state.word }} {{ $theme.word }} {{ mode }} {{ require('./data.json').word }}</p>
      <wiz-text id="mark" text="Claim<sup footnotes='a'></sup>"></wiz-text>
      <wiz-tab-group><wiz-tab title="One">First</wiz-tab></wiz-tab-group>
      <written-out></written-out><button @click.stop="$i18n.locale = 'deu'">{{ $t('common.word') }}</button>
    </div></template>
    <script>export default {
      components: { WrittenOut: { template: '<i id="written">written</i>' } },
      data: () => ({ mode: process.env.NODE_ENV }),
    }</script>
    <style>#facts { color: rgb(0, 0, 3) }</style>`;
  const scratch = project(
    t,
    banners(
      { box },
      {
        'settings.json': { theme: 'night', localization: { current: 'eng', langs: ['eng', 'deu'] } },
        'index.html': `<!DOCTYPE html><html><head><meta name="ad.size" content="width=1,height=1"><script src="${ENABLER}"></script>
          <link rel="stylesheet" href="common/page.css"><script src="common/own.js"></script></head>
          <body><div id="app"></div><script src="./build/dev/app.js"></script></body></html>`,
        'common/page.css': '#facts { color: rgb(0, 0, 1); margin-top: 7px }',
        'common/own.js': 'window.own = true',
        'common/i18n/common.json': { eng: { word: 'Word' }, deu: { word: 'Wort' } },
        'common/i18n/footnotes.json': { eng: { a: { symbol: { type: 'lower-roman' }, text: 'A note' } } },
        'banners/box/data.json': { word: 'data' },
        'themes/night/index.js': `export default { word: 'theme' }`,
        'themes/night/index.scss': '#facts { color: rgb(0, 0, 2); margin-left: 9px }',
        'extensions/store.js': `import Vuex, { Store } from 'vuex';
          export default (Vue) => (Vue.use(Vuex), { store: new Store({ state: { word: 'store' } }) });`,
      },
    ),
  );
  const published = [];
  const cdn = (route) => {
    const path = route
      .request()
      .url()
      .replace(/.*\/npm\/([\w-]+)@[\d.]+/, '$1');
    published.push(path);
    const copy = fileURLToPath(new URL(`../../client-overlay/node_modules/${path}`, import.meta.url));
    return route.fulfill({ path: copy, headers: { 'access-control-allow-origin': '*' } });
  };
  for (const flags of [[], ['--cdn']]) {
    await exported(scratch, flags);
    assert.equal(scratch.read('out/box/index.html').match(/ad\.size|Enabler\.js|build\/dev/g).length, 2);
    assert.equal(chunk(scratch, 'box', 'vuex') === undefined, flags.length > 0);
    const page = await openBanner(scratch, 'box', { routes: { 'https://cdn.jsdelivr.net/**': cdn } });
    await shows(page, '#facts', 'store theme production data');
    await styled(page, '#facts', 'color', 'rgb(0, 0, 3)');
    await styled(page, '#facts', 'margin', '7px 0px 16px 9px');
    await shows(page, '#mark', 'Claimi');
    await shows(page, '[role=tab]', 'One');
    await shows(page, '#written', 'written');
    await page.getByText('Word').click();
    await page.getByText('Wort').waitFor();
    assert.deepEqual([await page.evaluate('own'), page.errors, page.failed], [true, [], []]);
  }
  assert.deepEqual(published.sort(), ['vue-i18n/dist/vue-i18n.min.js', 'vue/dist/vue.min.js', 'vuex/dist/vuex.min.js']);
});

test('externalModules adds to the default list, and ! reinstates', async (t) => {
  const box = `<template><div ${EXIT}><p>{{ facts }}</p><wiz-sitemap></wiz-sitemap></div></template>
    <script>
    import Vue from 'vue';
    import 'whatwg-fetch';
    import 'core-js/modules/es.map';
    import heavy from 'heavy';
    import absent from 'absent';
    import kept from 'heavy/kept';
    import menu from 'wiz-menu';
    Vue.use(absent).use(menu);
    heavy.track();
    export default { data: () => ({ facts: [kept, window.fetched, window.mapped].join() }) }
    </script>`;
  const externalModules = ['**/heavy/**/*', '!**/heavy/kept.js', '**/absent/**/*', '!**/whatwg-fetch/**/*'];
  const scratch = project(
    t,
    banners(
      { box },
      {
        'settings.json': { buildOptions: { externalModules } },
        'node_modules/heavy/index.js': 'throw new Error("heavy ran")',
        'node_modules/heavy/kept.js': 'export default "kept"',
        'node_modules/whatwg-fetch/index.js': 'window.fetched = "reinstated"',
        'node_modules/core-js/modules/es.map.js': 'window.mapped = "polyfill"',
      },
    ),
  );
  assert.match(await exported(scratch), /Left out: absent, node_modules\/core-js, node_modules\/heavy, wiz-menu\./);
  assert.doesNotMatch(chunk(scratch, 'box', 'banner'), /heavy ran|polyfill/);
  assert.doesNotMatch(chunk(scratch, 'box', 'runtime'), /name:"wiz-(menu|sitemap)"/);
  await shows(await openBanner(scratch, 'box'), 'p', 'kept,reinstated,');
});

test('a banner that is unfit fails the export, and earlier output stays whole', async (t) => {
  const good = `<template><p ${EXIT}>Good</p></template>`;
  const scratch = project(t, banners({ good, other: good }));
  const refused = async (source, pattern) => {
    scratch.write('banners/other/index.vue', source);
    const { status, output } = await wiz(scratch, ['export', '--out', 'out']);
    assert.equal(status, 1, output);
    assert.match(output, pattern);
  };
  await refused('<template><a href="#top">No way out</a></template>', /"other" has no exit/);
  assert.equal(existsSync(join(scratch.root, 'out')), false);

  const withDocument = `<template><p v-open.pdf="'./big.pdf'">Big</p></template>`;
  scratch.write('banners/other/index.vue', withDocument);
  scratch.write('banners/other/big.pdf', new Uint8Array(500_000));
  assert.match(await exported(scratch), /warning.*"other".*over the 600 KB.*banners\/other\/big\.pdf \(489 KB\)/);
  const before = sizes(scratch, 'out');

  scratch.write('banners/good/index.vue', good.replace('Good', 'Changed'));
  scratch.write('banners/other/big.pdf', new Uint8Array(4_200_000));
  await refused(withDocument, /error.*"other".*over 4 MB/);
  await refused(
    `${good}<script>export default { mounted() { this.no.such() } }</script>`,
    /'such'[^]*other\/index\.vue/,
  );
  await refused(
    `<template><img ${EXIT} src="/common/a.png"></template>`,
    /common.a\.png", which would not be in its folder/,
  );
  assert.deepEqual(sizes(scratch, 'out'), before);
});

test('a banner whose id Windows reserves is refused', async (t) => {
  const scratch = project(t, banners({ aux: `<template><p ${EXIT}>Sample</p></template>` }));
  const { status, output } = await wiz(scratch, ['export', '--out', 'out']);
  assert.equal(status, 1, output);
  assert.match(output, /Windows cannot have a folder named "aux"[^]*structure\.json:\d+/);
});
