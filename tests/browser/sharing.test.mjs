// `--share`, with a presenter and an audience in real browsers.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, connect } from 'node:net';
import { test } from 'node:test';
import { deck, email, shareProject, shows } from './harness.mjs';

const slide = (
  name,
) => `<template><wiz-slide><h2>{{ $t('title') }}</h2><img src="../../logo.svg"></wiz-slide></template>
<i18n>{ "eng": { "title": "${name}" }, "ukr": { "title": "${name} ukr" } }</i18n>`;

async function share(t) {
  const files = deck(
    { one: slide('One'), two: slide('Two'), three: slide('Three') },
    {
      'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>',
      'index.html': '<script src="./player.js"></script><div id="app"></div>',
      'player.js': 'window.hasPlayer = true;',
      'notes.json': { secret: 'not for the room' },
    },
  );
  return shareProject(t, files);
}

const goTo = (page, slide) => page.evaluate((slide) => window.ewizardjs.navigator.goTo({ slide }), slide);

test('the audience follows slide, scenario, pointer and saves, and can browse alone', async (t) => {
  const wiz = await share(t);
  const presenter = await wiz.open(wiz.present);
  await goTo(presenter, 'two');
  const viewer = await wiz.open(wiz.audience, { viewport: { width: 1280, height: 800 } });
  await shows(viewer, 'h2', 'Two');
  await presenter.getByText('1 watching').waitFor();
  for (const page of [presenter, viewer]) assert.doesNotMatch(page.url(), /key=/);
  assert.ok(await viewer.evaluate(() => window.hasPlayer));

  await goTo(presenter, 'one');
  await shows(viewer, 'h2', 'One');
  wiz.edit('slides/one/index.vue', '"One"', '"Uno"');
  await shows(viewer, 'h2', 'Uno');

  const box = await presenter.locator('#app').boundingBox();
  await presenter.mouse.move(box.x + box.width / 4, box.y + box.height / 2);
  await viewer.waitForFunction(() => {
    const mark = document.querySelector('wiz-overlay').shadowRoot.querySelector('.pointer')?.getBoundingClientRect();
    const app = document.getElementById('app').getBoundingClientRect();
    return mark && Math.abs(mark.x + mark.width / 2 - (app.x + app.width / 4)) < 2;
  });

  await viewer.keyboard.press('ArrowRight');
  await viewer.getByText('Browsing alone').waitFor();
  await goTo(presenter, 'three');
  await shows(presenter, 'h2', 'Three');
  wiz.edit('slides/two/index.vue', '"Two"', '"Due"');
  await shows(viewer, 'h2', 'Due');
  await viewer.getByRole('button', { name: 'Rejoin' }).click();
  await shows(viewer, 'h2', 'Three');

  await presenter.goto(`${wiz.url}/?locale=ukr&slide=two`);
  await shows(viewer, 'h2', 'Two ukr');
  await viewer.close();
  await presenter.getByText('0 watching').waitFor();
});

test("an author's typo stays away from the room, late joiners included", async (t) => {
  const wiz = await share(t);
  const [presenter, viewer] = [await wiz.open(wiz.present), await wiz.open(wiz.audience)];
  wiz.edit('slides/one/index.vue', '</h2>', '{{ ) }}</h2>');
  await presenter.getByRole('alert').waitFor();
  const late = await wiz.open(wiz.audience);
  wiz.edit('slides/one/index.vue', '"One"', '"Still here"');
  for (const page of [viewer, late]) {
    await shows(page, 'h2', 'Still here');
    assert.equal(await page.getByRole('alert').count(), 0);
  }
});

test('without a key there is nothing, and an audience key gets no source and steers nobody', async (t) => {
  const wiz = await share(t);
  const status = async (path, link) => {
    const cookie = link ? (await fetch(link)).headers.get('set-cookie').split(';')[0] : '';
    return (await fetch(wiz.url + path, { headers: { cookie } })).status;
  };
  const forAuthors = [
    '/__wiz/',
    '/__wiz/api/changes',
    '/__wiz/api/share',
    '/__wiz/map?module=App.vue',
    '/App.vue',
    '/notes.json',
  ];
  for (const path of ['/', '/?key=guess', '/logo.svg', '/__wiz/token', '/__wiz/socket', ...forAuthors]) {
    assert.equal(await status(path), 401, path);
  }
  for (const path of forAuthors) assert.equal(await status(path, wiz.audience), 403, path);
  for (const path of ['/', '/logo.svg', '/player.js']) assert.equal(await status(path, wiz.audience), 200, path);
  for (const path of ['/__wiz/api/share', '/App.vue']) assert.equal(await status(path, wiz.present), 200, path);

  const [presenter, viewer] = [await wiz.open(wiz.present), await wiz.open(wiz.audience)];
  await viewer.getByText('Following the presenter').waitFor();
  const heard = await viewer.evaluate(() => {
    const { token, build } = JSON.parse(document.getElementById('wiz-boot').textContent);
    const socket = new WebSocket(`ws://${location.host}/__wiz/socket?token=${token}`);
    const messages = [
      { type: 'hello', page: 0, build, query: '', wanted: ['notes.json'], showing: [], locales: [], held: {} },
      { type: 'present', query: 'slide=three' },
      { type: 'want', request: 1, wanted: ['notes.json'], locales: [] },
    ];
    socket.onopen = () => messages.forEach((it) => socket.send(JSON.stringify(it)));
    let heard = '';
    return new Promise((resolve) => {
      socket.onmessage = ({ data }) => ((heard += data), JSON.parse(data).reply === 1 && resolve(heard));
    });
  });
  assert.doesNotMatch(heard, /not for the room|"slide":"three","chapter":null/);
  await shows(await wiz.open(wiz.audience), 'h2', 'One');
  await shows(presenter, 'h2', 'One');

  const other = await share(t);
  assert.notEqual(new URL(other.audience).search, new URL(wiz.audience).search);
});

test('a viewer whose connection drops, or dies in silence, comes back onto the right slide', async (t) => {
  const wiz = await share(t);
  const links = new Set();
  const relay = createServer((near) => {
    const far = connect(Number(new URL(wiz.url).port), '127.0.0.1');
    for (const end of [near, far]) links.add(end.on('error', () => {}));
    near.pipe(far).pipe(near);
  }).listen(0, '127.0.0.1');
  await once(relay, 'listening');
  t.after(() => (links.forEach((end) => end.destroy()), relay.close()));

  const presenter = await wiz.open(wiz.present);
  const viewer = await wiz.open(Object.assign(new URL(wiz.audience), { port: relay.address().port }).href);
  await viewer.evaluate(() => (window.sameLoad = true));
  for (const end of links) end.destroy();
  await goTo(presenter, 'two');
  await shows(viewer, 'h2', 'Two');

  for (const end of links) end.unpipe();
  await goTo(presenter, 'three');
  await shows(viewer, 'h2', 'Three');
  assert.ok(await viewer.evaluate(() => window.sameLoad));
});

test('a viewer’s small screen holds the whole slide', async (t) => {
  const app = `<template><wiz-root><wiz-viewer /></wiz-root></template>
<style>#app { width: 1024px; height: 768px; margin: 0 auto }</style>`;
  const wiz = await shareProject(t, deck({ one: slide('One') }, { 'App.vue': app }));
  const viewer = await wiz.open(wiz.audience, { viewport: { width: 400, height: 700 }, isMobile: true });
  const hasBox = (expected) =>
    viewer.waitForFunction((expected) => {
      const { x, y, width, height } = document.getElementById('app').getBoundingClientRect();
      return [x, y, width, height].map(Math.round).join() === expected;
    }, expected.join());
  await hasBox([0, 200, 400, 300]);
  const badge = await viewer.getByRole('complementary', { name: 'Shared presentation' }).boundingBox();
  assert.ok(badge.x + badge.width <= 400);
  await viewer.setViewportSize({ width: 800, height: 384 });
  await hasBox([144, 0, 512, 384]);
  await viewer.setViewportSize({ width: 1224, height: 800 });
  await hasBox([100, 0, 1024, 768]);
});

test('the audience scrolls with the presenter, late joiners too', async (t) => {
  const wiz = await shareProject(t, email('<template><p style="height: 3000px">Long</p></template>'));
  const presenter = await wiz.open(wiz.present);
  await presenter.evaluate(() => scrollTo(0, 9000));
  const viewer = await wiz.open(wiz.audience, { viewport: { width: 600, height: 500 } });
  await viewer.waitForFunction(() => scrollY > 2400);
  await presenter.evaluate(() => scrollTo(0, 0));
  await viewer.waitForFunction(() => scrollY === 0);
});

test('a viewer of a run that has ended is told to ask for a new link', async (t) => {
  const wiz = await share(t);
  const viewer = await wiz.open(wiz.audience);
  await wiz.stop();
  await wiz.restart();
  await viewer.getByText('each run of wiz has new links').waitFor();
});
