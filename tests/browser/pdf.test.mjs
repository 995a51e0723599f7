import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, watch } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { readPdf, start, wiz } from './captured.mjs';
import { deck, email, project } from './harness.mjs';
import { registerAll, slide } from './registered.mjs';

async function print(t, files, ...flags) {
  const scratch = project(t, { ...registerAll, ...files });
  const { status, output } = await wiz(scratch, ['pdf', '-o', 'out/deck.pdf', ...flags]);
  assert.equal(status, 0, output);
  return { output, ...(await readPdf(scratch, 'out/deck.pdf')) };
}

test('every slide gets a page and a bookmark, hidden or not, at its size and in the chosen language', async (t) => {
  const ids = ['loose', 'aside', 'one', 'hidden', 'sub', 'two', 'old'];
  const files = deck(Object.fromEntries(ids.map((id) => [id, slide(`<p>${id}</p>`)])));
  files['slides/one/index.vue'] =
    `<i18n>{ "eng": { "hi": "Hello" }, "ukr": { "hi": "Привіт" } }</i18n>` +
    slide(
      `<p>{{ $t('hi') }} <a href="https://example.test/">web</a> <a href="./a.pdf">local</a></p>`,
      'mounted() { this.$navigator.lock(); alert("Hi"); }',
      'body { margin: 20px } #app.root { width: 1200px; height: 600px; margin: auto } @media print { p { display: none } } @page { margin: 3cm }',
    );
  files['slides/one/a.pdf'] = '%PDF-';
  Object.assign(files['structure.json'], {
    structureFileVersion: 2,
    chapters: {
      extra: { name: 'Extra', content: [{ slide: 'aside' }, { slide: 'one' }] },
      first: {
        name: 'Перший (1',
        content: [
          { slide: 'one', subslides: [{ slide: 'sub', hidden: true }] },
          { slide: 'hidden', hidden: true },
        ],
      },
      second: { name: 'Second', content: [{ slide: 'two' }] },
    },
    storyboard: [{ chapter: 'first' }, { chapter: 'second', hidden: true }],
    archivedSlides: ['old'],
  });
  const pdf = await print(t, files, '--locale', 'ukr');
  assert.deepEqual(pdf.texts, ['Привіт web local', 'sub', 'hidden', 'two', 'aside', 'loose']);
  assert.deepEqual(pdf.size, [1200, 600]);
  assert.deepEqual(pdf.links, ['https://example.test/']);
  assert.deepEqual(pdf.bookmarks, [
    ...['Перший (1@1', ['one@1', ['sub@2'], 'hidden@3']],
    ...['Second@4', ['two@4'], 'Extra@5', ['aside@5'], 'loose@6'],
  ]);
});

test('activate, nextState, deactivate, beforeScreenshot and the common layout follow the guide', async (t) => {
  const part = (options) =>
    `{ template: '<p>{{ state.text }}</p>', data: () => ({ state: { text: '' } }), ${options} }`;
  const files = deck({
    states: slide(
      '<p>states</p><idle/><reveal/><rude/><steps/>',
      `components: {
        idle: ${part(`created() { this.state.self = this.state; }, methods: { activate() { this.state.text = ''; } }`)},
        reveal: ${part(`methods: { activate() { this.state.text = 'shown'; }, deactivate() { this.state.text = ''; } }`)},
        rude: ${part(`methods: { activate(tab) { tab.open(); } }`)},
        steps: ${part(`methods: { async nextState() { this.state.text += 'x'; return { done: this.state.text === 'xxx' }; } }`)},
      }`,
    ),
    hook: slide(
      '<p>{{ text }}</p>',
      `data: () => ({ text: 'early' }),
       beforeScreenshot() { return new Promise((resolve) => setTimeout(() => resolve((this.text = 'awaited')), 300)); }`,
    ),
    animated: slide(
      '<p class="late">faded</p>',
      '',
      '.late { visibility: hidden; animation: in 1s 600s forwards } @keyframes in { to { visibility: visible } }',
    ),
  });
  files['App.vue'] = '<template><wiz-root><wiz-viewer><wiz-popup>common</wiz-popup></wiz-viewer></wiz-root></template>';
  const states = ['states', 'states shown', 'states x', 'states xx'];
  const { texts, output } = await print(t, files);
  assert.deepEqual(texts, [...states, 'states xxx common', 'awaited', 'faded']);
  assert.match(output, /Slide "states": activate\(\) of .* threw TypeError/);
  files['settings.json'].screenshoter = { slideWithCommonLayout: 'hook' };
  assert.deepEqual((await print(t, files)).texts, [...states, 'awaited', 'awaited common', 'faded']);
});

test('the built-in components show their states, nested ones while they can be seen', async (t) => {
  const rows = '<p v-for="n in 3" :key="n" style="height: 100px; margin: 0; line-height: 100px">row{{ n }}</p>';
  const { texts } = await print(
    t,
    deck({
      popups: slide(`<p>base</p>
        <wiz-popup><wiz-tab-group><wiz-tab tab-title="T">one</wiz-tab>
          <wiz-tab tab-title="T"><wiz-flip><p slot="front">front</p><p slot="back">back</p></wiz-flip></wiz-tab>
        </wiz-tab-group></wiz-popup>
        <wiz-popup>second</wiz-popup>`),
      accordion: slide(
        `<wiz-accordion><wiz-accordion-tab v-for="n in 2" :key="n">fold{{ n }}</wiz-accordion-tab></wiz-accordion>`,
      ),
      slider: slide(
        '<p>dose{{ dose }}</p><wiz-slider :value.sync="dose" :max-value="9"/>',
        'data: () => ({ dose: 2 })',
      ),
      scroller: slide(`<wiz-scroller style="height: 100px">${rows}</wiz-scroller>`),
      standIns: slide(
        '<acme-box style="padding-top: 90px">box</acme-box><acme-popup>theirs</acme-popup>',
        `components: { acmeBox: require('acme-box').default, acmePopup: require('acme-popup').default }`,
      ),
    }),
  );
  assert.deepEqual(texts, [
    ...['base', 'base T T one', 'base T T front', 'base T T back', 'base second'],
    ...['Tab Tab fold1', 'Tab Tab fold2', 'dose2', 'dose9', 'row1', 'row2', 'row3', 'box', 'box theirs ×'],
  ]);
});

test('a site is printed at its full length, after screenshoter.delay, with its common states on one page', async (t) => {
  const page = (
    id,
  ) => `<template><div><p style="height: 100vh; margin: 0">${id}</p><p class="end">{{ end }}</p></div></template>
    <script>export default { data: () => ({ end: 'early' }), mounted() { setTimeout(() => (this.end = 'end'), 600); } };</script>
    <style>.end { height: 50vh; margin: 0 }</style>`;
  const site = {
    '.ewizard/settings.json': { content: { type: 'site' } },
    'settings.json': { name: 'Site', screenshoter: { delay: 1200, pageWithCommonLayout: 'about' } },
  };
  const paged = await print(t, {
    ...site,
    'App.vue': '<template><wiz-root><wiz-viewer/><wiz-popup>common</wiz-popup></wiz-root></template>',
    'pages.json': { pages: ['home', 'about'].map((id) => ({ id, name: id, template: `pages/${id}/index.vue` })) },
    'pages/home/index.vue': page('home'),
    'pages/about/index.vue': page('about').replace('</div>', '<sup v-if="false" refs="unknown"></sup></div>'),
  });
  assert.doesNotMatch(paged.output, /unknown/, 'what no page shows is for wiz check');
  assert.deepEqual(paged.texts, ['home end', 'about end', 'about end common']);
  assert.deepEqual(paged.size, [1024, 1152]);
  assert.deepEqual(paged.bookmarks, ['home@1', 'about@2']);
  const single = await print(t, { ...site, 'App.vue': '<template><wiz-root>Only</wiz-root></template>' });
  assert.deepEqual([single.texts, single.bookmarks], [['Only'], ['Site@1']]);
});

const failures = {
  'an endless nextState': [
    slide('', 'methods: { nextState: () => ({ done: false }) }'),
    /nextState\(\) of slides\/bad\/index\.vue is not done/,
  ],
  'a hook that never resolves': [
    slide('', 'beforeScreenshot: () => new Promise(() => {})'),
    /beforeScreenshot\(\) .* did not finish/,
  ],
  'a syntax error': [slide('', 'data( {'), /slides\/bad\/index\.vue:2/],
  'a slide that throws': [slide('', 'mounted() { throw new Error("Broken"); }'), /Broken/],
};
for (const [name, [source, message]] of Object.entries(failures)) {
  test(`${name} fails, names the slide, and leaves the earlier PDF`, async (t) => {
    const scratch = project(
      t,
      deck({ good: slide(''), bad: source, last: slide('') }, { 'out/deck.pdf': '%PDF-earlier' }),
    );
    const { status, output } = await wiz(scratch, ['pdf', '-o', 'out/deck.pdf']);
    assert.equal(status, 1, output);
    assert.match(output, /error: Slide "bad"/);
    assert.match(output, message);
    assert.equal(scratch.read('out/deck.pdf'), '%PDF-earlier');
    assert.deepEqual(readdirSync(join(scratch.root, 'out')), ['deck.pdf']);
  });
}

test('wrong usage and a missing browser are explained', async (t) => {
  const scratch = project(t, deck({ a: slide('') }));
  const refuses = async (run, status, message) => {
    const result = await run;
    assert.equal(result.status, status, result.output);
    assert.match(result.output, message);
  };
  await refuses(wiz(scratch, ['pdf', '-o', 'App.vue']), 2, /App\.vue exists and is not a PDF/);
  await refuses(wiz(scratch, ['pdf', '-o', 'a.pdf', '--target-system', 'veva']), 2, /veeva/);
  await refuses(
    wiz(project(t, email('<template><p/></template>')), ['pdf', '-o', 'a.pdf']),
    2,
    /e-Detailers and sites/,
  );
  await refuses(wiz(scratch, ['pdf', '-o', 'a.pdf'], { WIZ_CHROME: 'absent' }), 1, /WIZ_CHROME names absent/);
  // Elsewhere the usual places hold a browser, whatever PATH says.
  if (process.platform !== 'linux') return;
  await refuses(wiz(scratch, ['pdf', '-o', 'a.pdf'], { WIZ_CHROME: '', PATH: '' }), 1, /Install Google Chrome/);
});

test(
  'an interruption ends the browser and leaves nothing behind',
  { skip: process.platform === 'win32' },
  async (t) => {
    const scratch = project(t, deck({ a: slide('<unknown-tag/>', 'beforeScreenshot: () => new Promise(() => {})') }));
    const temporary = join(scratch.root, 'tmp');
    mkdirSync(temporary);
    const { child, ended } = start(scratch, ['pdf', '-o', 'tmp/deck.pdf'], { TMPDIR: temporary });
    // The warning about the unknown tag shows that the page is running.
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    const { status, output } = await ended;
    assert.equal(status, 1);
    assert.match(output, /Interrupted/);
    assert.deepEqual(readdirSync(temporary), []);
  },
);

test('a killed capture leaves neither a browser nor its profile', async (t) => {
  const scratch = project(t, deck({ a: slide('<unknown-tag/>', 'beforeScreenshot: () => new Promise(() => {})') }));
  const temporary = join(scratch.root, 'tmp');
  mkdirSync(temporary);
  const { child } = start(scratch, ['pdf', '-o', 'deck.pdf'], { TMPDIR: temporary, TMP: temporary });
  await once(child.stdout, 'data');
  const name = readdirSync(temporary).find((entry) => entry.startsWith('wiz-browser-'));
  const profile = join(temporary, name);
  const browser = connect(parseInt(readFileSync(join(profile, 'DevToolsActivePort'), 'utf8')), '127.0.0.1');
  await once(browser, 'connect');
  const browserEnded = new Promise((resolve) => browser.on('close', resolve).on('error', resolve).resume());
  const watcher = watch(temporary);
  t.after(() => watcher.close());

  child.kill('SIGKILL');
  await browserEnded;
  while (existsSync(profile)) await once(watcher, 'change');
});
