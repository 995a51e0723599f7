// `wiz export` of an e-Detailer or a site as a static folder.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { arrives, exported, filesBelow, openFile, picture } from './exported.mjs';
import { blankPage, deck, project, serve, shows, styled } from './harness.mjs';
import { slide, swipeLeft } from './preview.mjs';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

test('the example runs from the disk as in the preview, and is the same each time', async (t) => {
  const preview = await serve(t, 'edetailer');
  await exported(preview, ['--locale', 'deu']);
  const first = filesBelow(preview, 'out');
  const [page, original] = [await openFile(preview, 'out/index.html'), await preview.open('/?locale=deu')];
  for (const id of ['welcome', 'agenda', 'need', 'results', 'tolerability', 'routine', 'summary']) {
    for (const each of [page, original]) await arrives(each, id);
    assert.ok((await picture(page)).equals(await picture(original)), `${id} looks different`);
    for (const each of [page, original]) await swipeLeft(each, 40);
  }
  await page.reload();
  await arrives(page, 'summary');
  assert.deepEqual([page.errors, page.failed], [[], []]);
  assert.equal(await page.evaluate(() => typeof window.Vue.compile), 'undefined');
  await exported(preview, ['--locale', 'deu']);
  assert.deepEqual(filesBelow(preview, 'out'), first);
});

test('a store, themes, languages and the scale work with no server', async (t) => {
  const one = slide(
    'One',
    '',
    `<p id="count" @click="$store.state.count++, $setCurrentTheme('night')">{{ $store.state.count }}</p>`,
  );
  const two = `<i18n>{ "eng": { "word": "Word" }, "deu": { "word": "Wort" } }</i18n>
    <template><wiz-slide><h1 @click="$i18n.locale = 'deu'">{{ $t('word') }} {{ $store.state.count }}{{ undeclared }}{{ location }}</h1>
      <component :is="'wiz-' + 'tab'.concat('-group')"><wiz-tab title="Tab">In it</wiz-tab></component></wiz-slide></template>`;
  const targetDevices = [{ resolution: '2048x1536', dpr: 2, viewport: { width: 'auto', height: 'auto' } }];
  const settings = { name: 'Deck', theme: 'day', adaptationScale: true, targetDevices };
  const scratch = project(
    t,
    deck(
      { one, two },
      {
        'settings.json': settings,
        'themes/day/index.scss': 'h1 { color: rgb(0, 0, 1) }',
        'themes/night/index.scss': 'h1 { color: rgb(0, 0, 2) }',
        'extensions/store.js': `import Vuex from 'vuex';
          export default (Vue) => (Vue.use(Vuex), { store: new Vuex.Store({ state: { count: 0 } }) });`,
      },
    ),
  );
  await exported(scratch);
  const page = await openFile(scratch, 'out/index.html', { viewport: { width: 812, height: 384 } });
  assert.deepEqual(await page.locator('#app').boundingBox(), { x: 150, y: 0, width: 512, height: 384 });
  await page.setViewportSize({ width: 2048, height: 1636 });
  await styled(page, '#app', 'transform', 'matrix(2, 0, 0, 2, 0, 50)');
  await styled(page, 'h1', 'color', 'rgb(0, 0, 1)');
  await page.click('#count');
  await styled(page, 'h1', 'color', 'rgb(0, 0, 2)');
  await page.keyboard.press('ArrowRight');
  await arrives(page, 'two');
  await page.getByText('Word 1').click();
  await shows(page, 'h1', 'Wort 1');
  await shows(page, '[role=tab]', 'Tab');

  scratch.write('settings.json', { ...settings, adaptationScale: { proportional: false } });
  await exported(scratch);
  await page.reload();
  await arrives(page, 'two');
  assert.deepEqual(await page.locator('#app').boundingBox(), { x: 0, y: 0, width: 2048, height: 1636 });
  assert.deepEqual([page.errors, page.failed], [[], []]);
});

/** The plainest of hosts, with the files at its root and in `/a/b/`. It does not redirect a folder. */
async function host(scratch, files) {
  const server = createServer(({ url }, response) => {
    const path = decodeURI(url)
      .replace(/\?.*/, '')
      .replace(/^(\/a\/b)?\/|\/$/g, '');
    const isInside = url.startsWith('/a/b/') === server.isNested;
    const found = [path, `${path}/index.html`.replace(/^\//, '')].find((name) => isInside && name in files);
    const type = { js: 'text/javascript', svg: 'image/svg+xml' }[found?.split('.').pop()] ?? 'text/html';
    response.writeHead(found ? 200 : 404, { 'content-type': type }).end(files[found ?? '404.html']);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  scratch.cleanups.push(() => server.close().closeAllConnections());
  return Object.assign(server, { url: `http://127.0.0.1:${server.address().port}` });
}

test('a site’s pages keep their addresses on a host, in a folder of one, and from the disk', async (t) => {
  const view = (text) => `<template><div><h1>${text}</h1><img src="../../common/a.svg"></div></template>`;
  const links =
    '<a id="deep" href="/about-us/офіс">Office</a><a id="home" href="/">Home</a><a id="down" href="#end">End</a>';
  const scratch = project(t, {
    '.ewizard/settings.json': { content: { type: 'site', subtype: 'multipage' } },
    'settings.json': { name: 'Site' },
    'index.html': '<!DOCTYPE html><script src="./common/early.js"></script><div id="app"></div>',
    'App.vue': `<template><wiz-root>${links}<wiz-viewer></wiz-viewer></wiz-root></template>`,
    'pages.json': {
      root: { id: 'home' },
      pages: [
        {
          id: 'about',
          slug: 'about-us',
          children: [{ id: 'office', slug: 'офіс', template: 'pages/office/index.vue' }],
        },
      ],
      errors: [{ id: '404' }],
    },
    ...Object.fromEntries(['home', 'about', 'office', '404'].map((id) => [`pages/${id}/index.vue`, view(id)])),
    'common/early.js': 'window.early = true',
    'common/a.svg': SVG,
  });
  await exported(scratch);
  const server = await host(scratch, filesBelow(scratch, 'out'));
  const whole = async (page, text) => {
    await shows(page, 'h1', text);
    await page.waitForFunction(() => window.early && document.images[0].naturalWidth === 7);
  };
  const walk = async (page, officeAddress) => {
    await whole(page, 'about');
    await page.click('#deep');
    await whole(page, 'office');
    await page.click('#down');
    await page.waitForURL((url) => decodeURI(url.href).endsWith(`${officeAddress}#end`));
    await page.reload();
    await whole(page, 'office');
    await page.click('#home');
    await whole(page, 'home');
    await page.goBack();
    await whole(page, 'office');
    assert.deepEqual(page.errors, []);
  };

  const page = await blankPage(scratch);
  server.isNested = true;
  await page.goto(`${server.url}/a/b/about-us/`);
  await walk(page, '/a/b/about-us/офіс/');
  server.isNested = false;
  await page.goto(`${server.url}/about-us`);
  await walk(page, `${server.url}/about-us/офіс`);
  await page.goto(`${server.url}/no/such/page`);
  await whole(page, '404');
  await walk(await openFile(scratch, 'out/about-us/index.html'), '?slide=office&chapter=pages');
});

test('the example site, which is one page of blocks, looks as in the preview', async (t) => {
  const preview = await serve(t, 'site');
  await exported(preview);
  const pages = [await openFile(preview, 'out/index.html'), await preview.open()];
  for (const page of pages) await page.setViewportSize({ width: 1024, height: 2000 });
  assert.ok((await picture(pages[0])).equals(await picture(pages[1])));
});
