// What a save does not recompute, and does not send.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, email, serve, shows, styled } from './harness.mjs';

const slide = (name) => `<i18n>{ "eng": { "title": "${name} eng" }, "ukr": { "title": "${name} ukr" } }</i18n>
<template><wiz-slide><h1>{{ $t('title') }}</h1><p>{{ word }} old</p></wiz-slide></template>
<script>import 'someones-package'; export default { data: () => ({ word: 'first' }) };</script>
<style scoped lang="scss">h1 { color: rgb(1, 1, 1); }</style>`;
const slides = (count) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`s${n}`, slide(`s${n}`)]));
const FIRST = 'slides/s0/index.vue';

/** Opens a page, and records the units of every update that it is sent for a save. */
async function listen(wiz, address) {
  const page = await wiz.blank();
  page.on('websocket', (socket) => {
    page.socket = socket;
    socket.on('framereceived', ({ payload }) => {
      const { type, units, assets, reply } = JSON.parse(payload);
      const sent = type === 'update' && reply === null ? [...Object.keys(units), ...assets] : [];
      // The first message answers the page's hello.
      if (!page.updates) page.updates = [];
      else if (sent.length) page.updates.push(sent);
    });
  });
  await page.goto(wiz.url + address);
  await page.waitForSelector('html[data-wiz-connected][data-wiz-ready]', { state: 'attached' });
  return page;
}

const lastChange = async (wiz) => (await wiz.changes()).at(-1);
const WORK = ['compiled_script', 'scan', 'sheet', 'messages_unit', 'dynamic'];
const work = ({ recomputed }) => Object.fromEntries(Object.entries(recomputed).filter(([name]) => WORK.includes(name)));

test('each block of a slide is recomputed and sent alone', async (t) => {
  const wiz = await serve(t, deck(slides(3)));
  const [ukrainian, english] = [await listen(wiz, '/?locale=uk'), await listen(wiz, '/')];

  // The new line moves every other block, which must not matter.
  wiz.edit(FIRST, '"s0 ukr" }', '"Привіт"\n}');
  await shows(ukrainian, 'h1', 'Привіт');
  const text = await lastChange(wiz);
  assert.deepEqual([text.files, text.slides, text.locales, text.filters], [[FIRST], ['s0'], ['ukr'], []]);
  assert.deepEqual(work(text), { messages_unit: 1 });
  await wiz.printed(/slides\/s0\/index\.vue {2}slides: s0 {2}locales: ukr .* ms\n/);

  wiz.edit(FIRST, ' old<', ' new<');
  await shows(english, 'p', 'first new');
  assert.deepEqual(work(await lastChange(wiz)), { scan: 1 });
  wiz.edit(FIRST, "'first'", "'second'");
  await shows(english, 'p', 'second new');
  assert.deepEqual(work(await lastChange(wiz)), { compiled_script: 1 });
  wiz.edit(FIRST, '1, 1, 1', '2, 2, 2');
  for (const page of [english, ukrainian]) await styled(page, 'h1', 'color', 'rgb(2, 2, 2)');
  assert.deepEqual(work(await lastChange(wiz)), { sheet: 1 });

  const code = [[`template:${FIRST}`], [`script:${FIRST}`], [`sheet:${FIRST}:0`]];
  assert.deepEqual(english.updates, code);
  assert.deepEqual(ukrainian.updates, [[`messages:${FIRST}:ukr`], ...code]);
});

test('identical bytes are no save, and a slide that no page holds is sent to none', async (t) => {
  const picture = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>';
  const files = deck(
    { ...slides(9), s0: slide('s0').replace('<p>', '<img src="./a.svg"><p>') },
    { 'slides/s0/a.svg': picture },
  );
  const wiz = await serve(t, files);
  const page = await listen(wiz, '/');
  await page.waitForFunction(() => document.querySelector('img').naturalWidth === 4);
  // Until the check has read the far slide, its edit is no change to anything.
  await wiz.checked();

  for (const file of [FIRST, 'slides/s0/a.svg', 'structure.json']) wiz.write(file, wiz.read(file));
  wiz.edit('slides/s5/index.vue', 's5 eng', 'far away');
  await wiz.printed(/s5\/index\.vue .*quer/);
  wiz.edit(FIRST, 's0 eng', 'Last');
  await shows(page, 'h1', 'Last');
  assert.deepEqual(page.updates, [[`messages:${FIRST}:eng`]]);
  const changes = (await wiz.changes()).map(({ files, slides }) => [files, slides]);
  assert.deepEqual(changes, [
    [['slides/s5/index.vue'], []],
    [[FIRST], ['s0']],
  ]);
});

test('a slide edit runs as many queries among 500 slides as among 50', async (t) => {
  const counts = [];
  for (const size of [50, 500]) {
    const wiz = await serve(t, deck(slides(size)));
    const page = await wiz.open('/?locale=ukr');
    wiz.edit(FIRST, 's0 ukr', 'Нове');
    await shows(page, 'h1', 'Нове');
    counts.push((await lastChange(wiz)).queries);
    await wiz.stop();
  }
  assert.ok(counts[0] > 0);
  assert.equal(counts[1], counts[0]);
});

test("an edit to one country's branch of dynamic.js reaches only pages in that country", async (t) => {
  const dynamic = `export default () => ({
  footer: 'Same everywhere',
  phone: { defaultValue: 'none', dynamic: [{ filter: { country: 'Ukraine' }, value: 'ua 1' }, { filter: { country: 'Germany' }, value: 'de 1' }] },
});`;
  const app = `<template><wiz-root><h1>{{ $t('dynamic.phone') }}</h1></wiz-root></template>`;
  const wiz = await serve(t, email(app, { 'common/i18n/dynamic.js': dynamic }));
  const [ukraine, germany] = [await listen(wiz, '/?country=UA'), await listen(wiz, '/?country=germany')];

  wiz.edit('common/i18n/dynamic.js', 'ua 1', 'ua 2');
  await shows(ukraine, 'h1', 'ua 2');
  assert.deepEqual((await lastChange(wiz)).filters, ['phone']);
  await wiz.printed(/dynamic\.js .*filters: phone /);
  wiz.edit('common/i18n/dynamic.js', 'de 1', 'de 2');
  await shows(germany, 'h1', 'de 2');
  assert.deepEqual(germany.updates, [['common:dynamic:eng']]);
});

test('a page that has seen many slides gets the one on its screen first, and the others too', async (t) => {
  const shared = (text) => text.replace('</style>', "@import '../../shared'; </style>");
  const all = Object.entries(slides(16)).map(([id, text]) => [id, shared(text)]);
  const wiz = await serve(t, deck(Object.fromEntries(all), { '_shared.scss': 'p { top: 1px; }' }));
  const page = await listen(wiz, '/');
  const goTo = (slide) => page.evaluate((slide) => window.ewizardjs.navigator.goTo({ slide, animation: false }), slide);
  // The page says what it shows only after it has shown it.
  const said = page.socket.waitForEvent('framesent', ({ payload }) => /"type":"showing".*slides\/s15\//.test(payload));
  for (const [id] of all) await goTo(id);
  await said;
  // A round trip through the engine, for that message to arrive before the save does.
  await wiz.changes();

  wiz.write('_shared.scss', 'p { top: 2px; }');
  await wiz.printed(/_shared\.scss .* and 13 more/);
  await goTo('s0');
  await styled(page, 'p', 'top', '2px');
  assert.deepEqual(page.updates[0], ['sheet:slides/s15/index.vue:0']);
  assert.equal(page.updates[1].length, 15);
});

test('the list of changes keeps the last fifty', async (t) => {
  const wiz = await serve(t, deck(slides(1)));
  const page = await wiz.open();
  for (let n = 0; n < 52; n++) {
    wiz.write(FIRST, slide(`v${n}`));
    await shows(page, 'h1', `v${n} eng`);
  }
  assert.equal((await wiz.changes()).length, 50);
});
