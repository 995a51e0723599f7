// OCE, MI Touch and Google Studio, and what happens to a call that the target system does not know.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, serve, shows } from './harness.mjs';
import { logged, onSlide, problem, slide, swipeLeft } from './preview.mjs';

const currentSlide = (page) => page.evaluate(() => window.ewizardjs.navigator.getCurrentSlide().slide);
const heard = (page, count) => page.waitForFunction((count) => window.heard?.length >= count, count);

test('a player’s globals exist only under its target, and a wrong call names the flag', async (t) => {
  const calls = {
    veeva: 'com.veeva.clm.nextSlide()',
    oce: 'window.CLMPlayer.goNextSequence()',
    iqvia: 'parent.navigateToSequence("two")',
    'google-studio': 'Enabler.counter("tap")',
  };
  const slides = Object.entries(calls).map(([system, code]) => [system, slide(system, `mounted() { ${code}; }`)]);
  const wiz = await serve(t, deck({ quiet: slide('Quiet'), ...Object.fromEntries(slides) }));
  const page = await wiz.open();
  const globals = () =>
    page.evaluate(() => ['com', 'CLMPlayer', 'navigateToSequence', 'Enabler'].filter((name) => name in window));
  assert.deepEqual(await globals(), []);
  await page.evaluate(() => (document.location = 'veeva:nextSlide()'));
  await problem(page, /Nothing answers veeva:nextSlide\(\).*--target-system veeva/);

  const own = { veeva: 'com', oce: 'CLMPlayer', iqvia: 'navigateToSequence', 'google-studio': 'Enabler' };
  const systems = Object.keys(calls);
  for (const [index, target] of systems.entries()) {
    const needed = systems[(index + 1) % systems.length];
    await page.goto(`${wiz.url}/?target-system=${target}&slide=${needed}`);
    await page
      .getByRole('alert')
      .filter({ hasText: `--target-system ${needed}` })
      .waitFor();
    await wiz.printed(new RegExp(`--target-system ${needed}`));
    assert.deepEqual(await globals(), [own[target]]);
  }
});

test('OCE has events, state, navigation and no-swipe regions', async (t) => {
  const listens = (id) => `mounted() {
    for (const event of ['viewappearing', 'viewappeared', 'viewdisappearing', 'viewdisappeared', 'cancelbuttonpress']) {
      CLMPlayer.registerEventListener(event, (data) => (window.heard ??= []).push(['${id}', event, data?.state].join(' ').trim()));
    }
    CLMPlayer.defineNoSwipeRegion('${id}', 0, ${id === 'one' ? 100 : 300}, 1024, 100);
  }`;
  const slides = { one: slide('One', listens('one')), two: slide('Two', listens('two')), dose: slide('Dose') };
  const wiz = await serve(t, deck(slides), ['--target-system', 'oce']);
  const page = await wiz.open();
  await heard(page, 2);
  await swipeLeft(page, 150);
  assert.equal(await currentSlide(page), 'one');
  await page.evaluate(() => window.CLMPlayer.saveState('kept'));
  await swipeLeft(page, 350);
  await heard(page, 6);
  assert.deepEqual(await page.evaluate(() => window.heard.splice(0)), [
    'one viewappearing',
    'one viewappeared',
    'one viewdisappearing',
    'one viewdisappeared',
    'two viewappearing kept',
    'two viewappeared kept',
  ]);

  wiz.edit('slides/two/index.vue', "['two'", "['new'");
  await heard(page, 2);
  await logged(page, 'saveState("kept")');
  await page.getByRole('button', { name: 'Cancel' }).click();
  assert.deepEqual(await page.evaluate(() => window.heard), [
    'new viewappearing kept',
    'new viewappeared kept',
    'new cancelbuttonpress',
  ]);

  await swipeLeft(page, 150);
  await onSlide(page, 'dose');
  await page.evaluate(() => window.CLMPlayer.goPreviousSequence());
  await onSlide(page, 'two');
  await page.evaluate(() => window.CLMPlayer.gotoSlide(null, '02_dose.html'));
  await onSlide(page, 'dose');
  const message = JSON.stringify({
    request: 'gotoSlide',
    params: { slideName: '01_index.html', sequenceId: '000_one' },
  });
  await page.evaluate((message) => window.webkit.messageHandlers.nativeCall.postMessage(message), message);
  await onSlide(page, 'one');
  const flow = await page.evaluate(
    () =>
      new Promise((resolve) => {
        window.CLMPlayer.registerEventListener('surveyflowjsonloaded', resolve);
        window.CLMPlayer.getSurveyFlowJson({ id: 1 });
      }),
  );
  assert.deepEqual(flow, { id: 1 });
});

test('MI Touch is on the parent, at the top level and in a frame', async (t) => {
  const guarded = '<p data-prevent-left-swipe="true" style="position: fixed; inset: 100px 0 auto; height: 100px"></p>';
  const files = {
    '.ewizard/preview.json': { records: { Account: [{ ID: 'a1', FirstName: 'Olena' }] } },
    'frame.html': '<iframe src="/"></iframe>',
  };
  const wiz = await serve(t, deck({ one: slide('One', '', guarded), two: slide('Two') }, files), [
    '--target-system',
    'iqvia',
  ]);
  const page = await wiz.open();
  await swipeLeft(page, 160);
  assert.equal(await currentSlide(page), 'one');
  await page.evaluate(() => parent.addData('q1', 5));
  await logged(page, 'addData("q1", 5)');

  const outer = await wiz.blank();
  await outer.goto(`${wiz.url}/frame.html`);
  for (const view of [page, outer.frames()[1]]) {
    await view.waitForSelector('html[data-wiz-ready]', { state: 'attached' });
    const { customers, presentations } = await view.evaluate(() => parent.context);
    assert.deepEqual([customers[0].id, customers[0].firstname, customers[0].addresses.length], ['a1', 'Olena', 1]);
    await view.evaluate((name) => parent.navigateToSequence(name, 'noanimation'), presentations[0].sequences[1].name);
    await onSlide(view, 'two');
    assert.equal(await view.evaluate(() => parent.getCurrentSequence()), 1);
  }
});

test('the Enabler opens its gates in order, and logs exits, counters and timers', async (t) => {
  const banner = `<template><div><a v-open.link="'/landing.html'">Visit</a><h1>{{ gates }}</h1></div></template>
<script>
export default {
  data: () => ({ gates: '' }),
  mounted() {
    const { INIT, PAGE_LOADED, VISIBLE } = studio.events.StudioEvent;
    for (const [open, event] of [[Enabler.isInitialized(), INIT], [Enabler.isPageLoaded(), PAGE_LOADED], [Enabler.isVisible(), VISIBLE]]) {
      const later = function () { this.gates += ' later'; };
      if (open) this.gates += ' open';
      else for (let twice = 0; twice < 2; twice++) Enabler.addEventListener(event, later, false, this);
    }
  },
};
</script>`;
  const entry = (id, more) => ({
    id,
    name: id,
    template: 'banner.vue',
    size: { width: 300, height: 250, dpr: 1 },
    ...more,
  });
  const files = {
    '.ewizard/settings.json': { content: { type: 'banner' } },
    'structure.json': { banners: [entry('polite'), entry('eager', { politeLoading: false })] },
    'banner.vue': banner,
    'landing.html': 'Landed',
  };
  const wiz = await serve(t, deck({}, files), ['--target-system', 'google-studio']);
  await shows(await wiz.open('/?banner=eager'), 'h1', 'open later later');
  const page = await wiz.open();
  await shows(page, 'h1', 'open open later');

  const landing = page.context().waitForEvent('page');
  await page.getByText('Visit').click();
  await (await landing).waitForURL(/landing\.html/);
  await logged(page, /Enabler\.exit\("link", ".*landing\.html"\)/);
  await page.evaluate(({ Enabler } = window) => {
    Enabler.startTimer('view');
    for (const cumulative of [true, true, false]) Enabler.counter('tap', cumulative);
    Enabler.stopTimer('view');
    Enabler.addEventListener(window.studio.events.StudioEvent.INIT, () => {});
  });
  assert.match(await logged(page, 'counter("tap", false)'), /"count":2/);
  assert.match(await logged(page, 'stopTimer'), /"ms":\d+/);
  await problem(page, 'test Enabler.isInitialized() first');
});

test('the Enabler loads on its own, and its gates can be held', async (t) => {
  const wiz = await serve(t, deck({}, { 'ad.html': '<script src="/__wiz/enabler.js"></script>' }));
  const page = await wiz.blank();
  const gates = () => page.evaluate(() => window.simulatedStudio.calls.map(({ text }) => text));
  await page.goto(`${wiz.url}/ad.html`);
  await page.waitForFunction(() => window.Enabler.isVisible());
  assert.deepEqual(await gates(), ['event init', 'event pageLoaded', 'event visible']);

  await page.goto(`${wiz.url}/ad.html?gates=manual`);
  await page.evaluate(() => window.simulatedStudio.open('init'));
  assert.deepEqual(await gates(), ['event init']);
});
