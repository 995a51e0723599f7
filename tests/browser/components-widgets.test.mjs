import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, serve, shows, styled } from './harness.mjs';
import { arrivesAt, box, call, css, currentSlide, drag, registerAll, slide, texts } from './registered.mjs';

/** A slide with neighbours on both sides, so that a key or swipe that leaks shows as a navigation. */
async function openSlide(t, ...parts) {
  const server = await serve(t, deck({ before: slide(''), a: slide(...parts), after: slide('') }, registerAll));
  return { server, page: await server.open('/?slide=a') };
}

const focused = (page, selector) => page.waitForSelector(`${selector}:focus`, { state: 'attached' });

test('a pop-up opens, keeps focus, closes three ways, and survives a hot update', async (t) => {
  const { server, page } = await openSlide(
    t,
    `<wiz-button id="open" text="Open" v-open.popup="'first'"/><p id="log">{{ log.join() }} {{ on }}</p>
     <wiz-popup id="first" :is-opened.sync="on" @open="log.push('open')" @close="log.push('close')">
       <wiz-text text="Inside"/><a id="link" href="#">Link</a>
     </wiz-popup>`,
    'data: () => ({ log: [], on: false })',
  );
  assert.equal(await page.isVisible('#first'), false);
  await page.press('#open', 'Enter');
  await shows(page, '#log', 'open true');
  const [popup, stage] = [await box(page, '#first.wiz-popup'), await box(page, '.wiz-slide')];
  assert.equal(popup.x + popup.width / 2, stage.x + stage.width / 2);
  for (const next of ['#link', '.close-button', '#link']) {
    await page.keyboard.press('Tab');
    await focused(page, next);
  }
  server.edit('slides/a/index.vue', 'Inside', 'Edited');
  await page.waitForSelector('#first :text("Edited")');
  assert.equal(await page.locator('.wiz-popup-overlay').count(), 1);
  await page.keyboard.press('Escape');
  await focused(page, '#open');

  await page.click('#open');
  await page.click('#first .wiz-text');
  await page.click('.close-button');
  await page.click('#open');
  await page.waitForSelector('.wiz-popup-overlay');
  await page.mouse.click(5, 400);
  await shows(page, '#log', 'open,close,open,close,open,close false');
  assert.equal(await page.locator('.wiz-popup-overlay').count(), 0);
  assert.deepEqual(page.errors, []);
});

test('a pop-up can show on enter, stay on outside taps, go without an overlay, and be placed by CSS', async (t) => {
  const { page } = await openSlide(
    t,
    `<wiz-popup id="moved" show-on-enter :close-on-outside-tap="false" :show-overlay="false" :show-close-button="false"/>
     <wiz-popup id="inset"/>`,
    '',
    '#moved { transform: matrix(1, 0, 0, 1, 30, 40); display: block } #inset { right: 0; bottom: 0 }',
  );
  await page.mouse.click(5, 700);
  const stage = await box(page, '.wiz-slide');
  const moved = await box(page, '#moved');
  assert.deepEqual([moved.x - stage.x, moved.y - stage.y], [30, 40]);
  assert.equal(await page.locator('.wiz-popup-overlay, #moved .close-button').count(), 0);
  await call(page, '#moved', 'deactivate');
  assert.equal(await page.isVisible('#moved'), false);
  await call(page, '#inset', 'activate');
  const inset = await box(page, '#inset');
  assert.deepEqual([inset.x + inset.width, inset.y + inset.height], [stage.x + stage.width, stage.y + stage.height]);
  await page.evaluate(() => window.ewizardjs.navigator.goToNextSlide());
  await arrivesAt(page, 'after');
  assert.equal(await page.locator('.wiz-popup-overlay').count(), 0);
});

/** What `selector` shows after each `nextState`, then after `deactivate`. */
async function tour(page, root, read) {
  const seen = [];
  while (!(await call(page, root, 'nextState')).done) seen.push(await read());
  await call(page, root, 'deactivate');
  return [...seen, await read()];
}

test('tabs, accordion and carousel switch by mouse and keys, sync, and show every part to the screenshoter', async (t) => {
  const { page } = await openSlide(
    t,
    `<wiz-tab-group :current-index.sync="tab">
       <wiz-tab v-for="n in 3" :key="n" :tab-title="'Tab ' + n">Panel {{ n }}</wiz-tab>
     </wiz-tab-group>
     <wiz-accordion :current-index="0" orientation="vertical" @change="fold = $event">
       <wiz-accordion-tab v-if="tab === 1" key="late" tab-title="Late"><p slot="tab-body">Late body</p></wiz-accordion-tab>
       <wiz-accordion-tab v-for="n in 2" :key="n" :tab-title="'Fold ' + n"><p slot="tab-body">Body {{ n }}</p></wiz-accordion-tab>
     </wiz-accordion>
     <wiz-carousel><p v-for="n in 3" :key="n" style="height: 80px">Item {{ n }}</p></wiz-carousel>
     <p id="state">{{ tab }} {{ fold }}</p>`,
    'data: () => ({ tab: 0, fold: null })',
  );
  const visible = (selector) => async () => (await texts(page, `${selector}:visible`)).join();
  assert.deepEqual(await texts(page, '.tab-button'), ['Tab 1', 'Tab 2', 'Tab 3']);
  await page.click('.tab-button:nth-child(3)');
  await page.keyboard.press('ArrowLeft');
  await focused(page, '.tab-button.active:nth-child(2)');
  await shows(page, '#state', '1');

  await page.press('.tab-header:has-text("Late")', 'Enter');
  await shows(page, '#state', '1 1');
  assert.deepEqual(await tour(page, '.wiz-accordion.vertical', visible('.tab-body')), [
    'Body 1',
    'Body 2',
    'Late body',
  ]);
  await page.click('.wiz-accordion-tab.active .tab-title');
  await shows(page, '#state', '1 0');
  assert.deepEqual(await tour(page, '.wiz-tab-group', visible('.wiz-tab')), ['Panel 1', 'Panel 3', 'Panel 2']);

  await page.click('.carousel-arrow.previous');
  await shows(page, '.carousel-item.active', 'Item 3');
  await page.keyboard.press('ArrowRight');
  await shows(page, '.carousel-item.active', 'Item 1');
  const { y } = await box(page, '.carousel-item.active p');
  await drag(page, [700, y + 40], [300, y + 40]);
  await shows(page, '.carousel-item.active', 'Item 2');
  await page.click('.wiz-dot >> nth=0');
  assert.deepEqual(await tour(page, '.wiz-carousel', visible('.carousel-item')), ['Item 2', 'Item 3', 'Item 1']);
  assert.equal(await currentSlide(page), 'a');
  assert.deepEqual(page.errors, []);
});

test('a card flips and a slider slides, by mouse, keys, props and the screenshoter', async (t) => {
  const { page } = await openSlide(
    t,
    `<wiz-flip id="card" :is-flipped.sync="flipped" type="vertical" style="height: 90px"><p slot="front">Front</p><p slot="back">Back</p></wiz-flip>
     <wiz-flip id="whole" :is-flipped="flipped" :show-flip-button="false"><p slot="front">Heads</p><p slot="back">Tails</p></wiz-flip>
     <div @slideswipe.stop @chapterswipe.stop>
       <wiz-slider id="dose" :value.sync="dose" :min-value="10" :max-value="50" :step="5" @change="changed = $event" style="width: 422px"/>
       <wiz-slider id="upright" type="vertical" v-model="height" :max="10" style="height: 200px"/>
     </div>
     <p id="state">{{ flipped }} {{ dose }} {{ changed }} {{ height }}</p>`,
    'data: () => ({ flipped: false, dose: 20, changed: 0, height: 0 })',
  );
  await page.click('#card .flip-button');
  await styled(page, '#card .side.front', 'visibility', 'hidden');
  await shows(page, '#whole .side.active', 'Tails');
  await page.press('#whole', 'Space');
  await shows(page, '#whole .side.active', 'Heads');
  await call(page, '#card', 'activate');
  await shows(page, '#state', 'false 20 0 0');
  await call(page, '#card', 'deactivate');

  assert.equal((await box(page, '#dose .vue-slider-process')).width, 100);
  const { x, y } = await box(page, '#dose');
  await drag(page, [x + 111, y + 16], [x + 311, y + 16]);
  await shows(page, '#state', 'true 40 40 0');
  await page.press('#dose input', 'ArrowLeft');
  await page.click('#upright', { position: { x: 16, y: 3 } });
  await shows(page, '#state', 'true 35 35 10');
  assert.deepEqual(await tour(page, '#dose', () => page.inputValue('#dose input')), ['50', '35']);
  assert.equal(await currentSlide(page), 'a');
});

test('a scroller takes its options, scrolls by method, and shows every screenful to the screenshoter', async (t) => {
  const { page } = await openSlide(
    t,
    `<wiz-popup id="popup"><wiz-scroller style="height: 100px"
       :scrollpanelopts="[{ __label: 'options', initialScrollY: '50%', scrollingX: false, scrollingY: true }]"
       :railopts="[{ background: '#00ff00', opacity: 0, gutterOfEnds: 10 }]"
       :baropts="[{ background: '#ff0000', opacity: 50, keepShow: true, disable: true }]">
       <div style="width: 2000px; height: 340px"></div>
     </wiz-scroller></wiz-popup>`,
  );
  const top = () => page.$eval('.__panel', (panel) => panel.scrollTop);
  await call(page, '#popup', 'open');
  await page.waitForFunction(() => document.querySelector('.__panel').scrollTop === 120);
  assert.deepEqual(await call(page, '.wiz-scroller', 'getScrollProcess'), { v: 0.5, h: 0 });
  assert.equal(await css(page, '.__panel', 'overflow-x'), 'hidden');
  assert.equal(await css(page, '.__panel', 'scrollbar-width'), 'none');
  assert.match(await css(page, '.__panel', '--wiz-bar'), /#ff0000 50%/);
  assert.deepEqual(await tour(page, '.wiz-scroller', top), [0, 100, 200, 240, 120]);
  await call(page, '.wiz-scroller', 'scrollBy', { dy: '-20' });
  assert.equal(await top(), 100);
  await page.press('.__panel', 'ArrowDown');
  await page.waitForFunction(() => document.querySelector('.__panel').scrollTop > 100);
  assert.equal(await currentSlide(page), 'a');
});

test('the menu, sitemap and indicators navigate, and the lists follow the slide and its files', async (t) => {
  const marked = (text) => slide(`<wiz-text text='${text}'/>`);
  const files = deck(
    {
      a: marked('A<sup refs="second first"></sup><sup footnotes="note short"></sup>'),
      b: marked('B<sup refs="first"></sup>'),
      secret: slide(''),
      c: slide(''),
    },
    {
      ...registerAll,
      'App.vue': `<template><wiz-root><wiz-viewer>
        <wiz-menu><wiz-indicators/><wiz-footnotes-button text="Notes"/></wiz-menu><wiz-footnotes-popup title="Small print"/>
      </wiz-viewer></wiz-root></template>`,
      'common/resources/references.json': {
        eng: { first: { name: '<i>Study</i> one' }, second: { name: 'Study two' } },
      },
      'common/i18n/footnotes.json': {
        eng: {
          note: { symbol: { type: 'symbols', mark: '' }, text: '<p>A note</p>' },
          short: { symbol: { type: 'input', mark: 'FYI' }, text: 'An abbreviation' },
        },
      },
    },
  );
  files['structure.json'].chapters = {
    main: { name: 'Main', content: ['a', 'b', '!secret'] },
    end: { name: 'End', content: ['c'] },
  };
  files['structure.json'].storyboard = ['main', 'end'];
  const server = await serve(t, files);
  const page = await server.open();
  const entries = (popup) => texts(page, `${popup} .ref-list-item > :is(.ref-marker, .ref-name)`);

  await page.click('.wiz-footnotes-button');
  await shows(page, '.wiz-panel-title', 'Small print');
  assert.deepEqual(await entries('.wiz-footnotes-popup'), ['*', 'A note', 'FYI', 'An abbreviation']);
  server.edit('common/i18n/footnotes.json', 'A note', 'Reworded');
  await shows(page, '.ref-name', 'Reworded');
  await page.keyboard.press('Escape');

  await page.click('.wiz-references-button.mode-icon .icon');
  await page.waitForSelector('.wiz-references-button.active');
  assert.deepEqual(await entries('.wiz-references-popup .wiz-scroller'), ['1.', 'Study two', '2.', 'Study one']);
  await page.click('.wiz-references-popup .close-button');
  assert.equal(await page.locator('.wiz-indicators .wiz-dot').count(), 2);
  await page.click('.wiz-dot:not(.active)');
  await arrivesAt(page, 'b');
  await page.click('.wiz-references-button:not(.active)');
  assert.deepEqual(await entries('.wiz-references-popup'), ['1.', 'Study one']);
  await page.keyboard.press('Escape');

  await page.click('.menu-item:text("End")');
  await arrivesAt(page, 'c');
  await page.waitForSelector('.wiz-references-button.empty');
  await page.click('.sitemap-button');
  assert.deepEqual(await texts(page, '.wiz-sitemap :is(.chapter-title, .slide-item)'), ['Main', 'a', 'b', 'End', 'c']);
  await page.click('.slide-item:has-text("b")');
  await arrivesAt(page, 'b');
  await page.click('.home-button');
  await arrivesAt(page, 'a');
  assert.deepEqual(page.errors, []);
});
