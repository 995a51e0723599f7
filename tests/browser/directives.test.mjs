import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, serve, shows, styled } from './harness.mjs';
import { listed, STILL } from './presenting.mjs';
import { arrivesAt, box, css, currentSlide, drag, registerAll, slide, texts } from './registered.mjs';

const open = async (t, slides, files) => (await serve(t, deck(slides, { ...registerAll, ...files }))).open('/', STILL);

test('v-switch and v-toggle show and hide elements by id, however those were hidden', async (t) => {
  const markup = `
    <button id="switch" v-switch="{ show: ['inline', 'styled', 'faded'], hide: 'row' }">Switch</button>
    <button id="back" v-isg-switch="{ show: 'row' }" v-toggle="'inline'">Back</button>
    <button id="both" v-isg-toggle="{ items: ['row', 'inline'] }">Both</button>
    <button id="lost" v-toggle="['no' + 'where']">Lost</button><button id="pop" v-toggle="'note'">Pop</button>
    <p id="row" style="display: flex">row</p><p id="inline" style="display: none">inline</p>
    <p id="styled">styled</p><p id="faded">faded</p><wiz-popup id="note"><p>note</p></wiz-popup>`;
  const page = await open(t, { a: slide(markup, '', '#styled { display: none } #faded { visibility: hidden }') });
  const after = async (button) => {
    await page.click(button);
    return (await texts(page, '#app p:visible')).join();
  };
  assert.equal(await after('#switch'), 'inline,styled,faded');
  assert.equal(await after('#back'), 'row,styled,faded');
  assert.equal(await css(page, '#row', 'display'), 'flex');
  assert.equal(await after('#both'), 'inline,styled,faded');
  await page.click('#lost');
  assert.match(await listed(page, '"nowhere"'), /unknown-element/);
  await page.click('#pop');
  await page.waitForSelector('#note.opened');
});

test('a gesture modifier replaces the tap, and takes its swipe from the slide', async (t) => {
  const markup = `
    <p id="pad" style="height: 300px" v-goto.swipeleft="'c'" v-toggle.swipeup="'up'" v-toggle.hold="'held'" @click="taps++">Pad</p>
    <p id="up">Up</p><p id="held">Held</p><p id="taps">{{ taps }}</p>`;
  const page = await open(t, { a: slide(markup, 'data: () => ({ taps: 0 })'), b: slide(''), c: slide('') });
  const { y } = await box(page, '#pad');
  await page.click('#pad');
  assert.equal(await page.getAttribute('#pad', 'role'), null);
  await drag(page, [300, y + 200], [300, y + 50]);
  assert.deepEqual(await texts(page, '#up:visible, #held:visible'), ['Held']);
  await page.mouse.down();
  await page.waitForSelector('#held', { state: 'hidden' });
  await page.mouse.up();
  await shows(page, '#taps', '1');
  assert.equal(await currentSlide(page), 'a');
  await drag(page, [500, y + 100], [200, y + 100]);
  await arrivesAt(page, 'c');
});

test('directives inside a text work by mouse and by keyboard', async (t) => {
  const text = `<b id="goto" v-goto="next">Next</b> <b id="link" v-open.link.tap="'https://example.test/a'">Link</b>
    <b id="bare" v-open.link="https://example.test/b">Bare</b> <b id="toggle" v-toggle="{ items: ['note'] }">Toggle</b>
    <b id="pdf" v-open.pdf="'./a.pdf'">PDF</b>`;
  const options = `data: () => ({ next: { slide: 'b' } }),
    created() { window.opened = []; window.open = (url) => window.opened.push(url); }`;
  const markup = `<wiz-container><wiz-text :text="$t('text')"/></wiz-container><p id="note">Note</p>`;
  const page = await open(
    t,
    {
      a: `<i18n>${JSON.stringify({ eng: { text } })}</i18n>${slide(markup, options)}`,
      b: slide(''),
    },
    { 'slides/a/a.pdf': '%PDF-1.4' },
  );
  for (const id of ['#link', '#bare', '#toggle', '#pdf']) await page.click(id);
  assert.deepEqual(await page.evaluate(() => window.opened), [
    'https://example.test/a',
    'https://example.test/b',
    '/slides/a/a.pdf',
  ]);
  assert.equal(await page.isVisible('#note'), false);
  await page.keyboard.press('Tab');
  await page.press('#goto[role=link]', 'Enter');
  await arrivesAt(page, 'b');
  assert.deepEqual(page.errors, []);
});

// Vue 2.7.16 sets every style again at each render. eWizard's Vue does not, so ours is held at 2.7.15.
test('what a directive or a script did to a style outlasts a render, and an edited style is set whole', async (t) => {
  const markup = `<button v-switch="{ show: 'note' }" @click="$refs.bar.style.opacity = 1">Show</button>
    <p id="note" style="display: none">{{ taps }}</p><p id="bar" ref="bar" style="opacity: 0">{{ taps }}</p>
    <p id="box" @click="taps++" style="margin: 1px; margin-top: 5px">Box</p>`;
  const server = await serve(t, deck({ a: slide(markup, 'data: () => ({ taps: 0 })') }));
  const page = await server.open('/', STILL);
  await page.click('button');
  await page.click('#box');
  await shows(page, '#bar', '1');
  assert.deepEqual([await css(page, '#note', 'display'), await css(page, '#bar', 'opacity')], ['block', '1']);
  server.edit('slides/a/index.vue', 'margin: 1px', 'margin: 2px');
  await styled(page, '#box', 'margin', '5px 2px 2px');
});
