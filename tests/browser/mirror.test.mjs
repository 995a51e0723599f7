// What happens inside the presenter's slide, as the audience sees it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, serve, shareProject, shows } from './harness.mjs';
import { showAll, STILL } from './presenting.mjs';
import { registerAll, slide } from './registered.mjs';

/** A presenter and a viewer on the first of two slides. */
async function room(t, first, files = {}, flags = []) {
  const wiz = await shareProject(
    t,
    deck({ one: first, two: slide('<h1>Two</h1>') }, { ...registerAll, ...files }),
    flags,
  );
  const join = () => wiz.open(wiz.audience, STILL);
  return { wiz, join, presenter: await wiz.open(wiz.present, STILL), viewer: await join() };
}

const has = (page, selector, property, value) =>
  page.waitForFunction(
    ([selector, property, value]) => document.querySelector(selector)?.[property] === value,
    [selector, property, value],
  );

const CALCULATOR = slide(
  `<input id="weight" v-model.number="patient.weight"><p id="dose">{{ patient.weight * chosen.perKg }} mg</p>
  <button v-for="drug in drugs" :class="{ chosen: drug === chosen }" @click="chosen = drug">{{ drug.name }}</button>
  <button id="note" @click="notes.push({ at: new Date(0), drug: chosen })">Note</button>
  <i v-for="note in notes">{{ note.drug.name }} {{ note.at.getUTCFullYear() }}</i>`,
  `data() {
    const drugs = [{ name: 'A', perKg: 1 }, { name: 'B', perKg: 2 }];
    return { chosen: drugs[0], drugs, patient: { weight: 10 }, notes: [] };
  }`,
);

test('widgets, fields and scrolled boxes reach a viewer and a late joiner', async (t) => {
  const { presenter, viewer, join } = await room(
    t,
    slide(`<wiz-tab-group><wiz-tab title="First">1</wiz-tab><wiz-tab title="Second">2</wiz-tab></wiz-tab-group>
      <wiz-accordion><wiz-accordion-tab tab-title="Upper"/><wiz-accordion-tab tab-title="Lower"/></wiz-accordion>
      <wiz-slider style="width: 200px"/>
      <div id="box" style="height: 50px; overflow: auto"><div style="height: 250px"/></div>
      <textarea/><input type="checkbox"><select><option>a</option><option>b</option></select>
      <details><summary>More</summary>Text</details>
      <button v-open.popup="'safety'">Safety</button><wiz-popup id="safety">Risks</wiz-popup>`),
  );
  for (const text of ['Second', 'Lower', 'More']) await presenter.getByText(text).click();
  await presenter.locator('.wiz-slider-input').fill('70');
  await presenter.$eval('#box', (box) => (box.scrollTop = 120));
  await presenter.fill('textarea', 'Typed');
  await presenter.check('[type=checkbox]');
  await presenter.selectOption('select', 'b');
  await presenter.getByText('Safety').click();

  for (const page of [viewer, await join()]) {
    await page.getByText('Risks').waitFor();
    await shows(page, '.tab-button.active', 'Second');
    await shows(page, '.wiz-accordion-tab.active', 'Lower');
    await has(page, '.wiz-slider-input', 'value', '70');
    await has(page, '#box', 'scrollTop', 120);
    await has(page, 'textarea', 'value', 'Typed');
    await has(page, '[type=checkbox]', 'checked', true);
    await has(page, 'select', 'value', 'b');
    await has(page, 'details', 'open', true);
    assert.deepEqual(page.errors, []);
  }
  await presenter.keyboard.press('Escape');
  await viewer.getByText('Risks').waitFor({ state: 'hidden' });
});

test("an author's own data keeps its objects' identity, through saves too", async (t) => {
  const { wiz, presenter, viewer, join } = await room(t, CALCULATOR);
  await presenter.fill('#weight', '70');
  await presenter.getByText('B', { exact: true }).click();
  await presenter.click('#note');
  const late = await join();
  for (const page of [viewer, late]) {
    await shows(page, '#dose', '140 mg');
    await showAll(page, '.wiz-slide button', ['A', 'B', 'Note']);
    await showAll(page, '.chosen', ['B']);
    await showAll(page, 'i', ['B 1970']);
  }

  wiz.edit('slides/one/index.vue', ' mg', ' units');
  await shows(viewer, '#dose', '140 units');
  wiz.edit('slides/one/index.vue', 'data() {', 'created() { this.patient.weight = 3; }, data() {');
  await has(presenter, '#weight', 'value', '3');
  await presenter.getByText('B', { exact: true }).click();
  for (const page of [viewer, late]) await shows(page, '#dose', '6 units');
  await showAll(viewer, '.chosen', ['B']);
});

test('a viewer steers nobody, is left alone while browsing, and gets the state on rejoining', async (t) => {
  const { presenter, viewer, join } = await room(t, CALCULATOR);
  const witness = await join();
  await viewer.getByRole('button', { name: 'Browse alone' }).click();
  await viewer.getByText('B', { exact: true }).click();
  await presenter.fill('#weight', '70');
  for (const page of [presenter, witness]) await shows(page, '#dose', '70 mg');
  assert.equal(await viewer.textContent('#dose'), '20 mg');
  await viewer.getByRole('button', { name: 'Rejoin' }).click();
  await shows(viewer, '#dose', '70 mg');

  await viewer.click('#dose');
  await viewer.keyboard.press('ArrowRight');
  await shows(viewer, 'h1', 'Two');
  await presenter.fill('#weight', '80');
  await viewer.getByRole('button', { name: 'Rejoin' }).click();
  await shows(viewer, '#dose', '80 mg');

  for (const slide of ['two', 'one'])
    await presenter.evaluate((slide) => window.ewizardjs.navigator.goTo({ slide }), slide);
  await shows(viewer, '#dose', '10 mg');
});

test("a watcher runs on a viewer's page, but its calls do not reach the target system", async (t) => {
  const { presenter, viewer } = await room(
    t,
    slide(
      '<button id="count" @click="count++">{{ count }}</button>',
      `data: () => ({ count: 0 }), watch: { count(count) { setTimeout(() => {
        com.veeva.clm.createRecord('Call_Clickstream_vod__c', {}, () => (window.answers ??= []).push(count));
        setTimeout(() => (document.title = 'called ' + count));
      }); } }`,
    ),
    {},
    ['--target-system', 'veeva'],
  );
  const answersAfter = async (page, count) => {
    await page.waitForFunction((title) => document.title === title, `called ${count}`);
    return page.evaluate(() => window.answers ?? []);
  };
  await presenter.click('#count');
  assert.deepEqual([await answersAfter(presenter, 1), await answersAfter(viewer, 1)], [[1], []]);
  await viewer.click('#count');
  assert.deepEqual(await answersAfter(viewer, 2), [2]);
});

/** A minute of silence. */
function wave() {
  const samples = 8000 * 60;
  const file = Buffer.alloc(44 + samples, 128);
  file.write('RIFF....WAVEfmt ');
  file.write('data', 36);
  const fields = { 4: 36 + samples, 16: 16, 20: 0x10001, 24: 8000, 28: 8000, 32: 0x80001, 40: samples };
  for (const [at, value] of Object.entries(fields)) file.writeUInt32LE(value, Number(at));
  return file;
}

test('a video plays, pauses and seeks with the presenter', async (t) => {
  const markup = '<wiz-video src="./talk.wav"/>';
  const { presenter, viewer, join } = await room(t, slide(markup), { 'slides/one/talk.wav': wave() });
  await presenter.$eval('video', (video) => Object.assign(video, { currentTime: 20 }).play());
  const late = await join();
  for (const page of [viewer, late]) {
    await page.waitForFunction(
      () => !document.querySelector('video').paused && document.querySelector('video').currentTime >= 20,
    );
  }
  await presenter.$eval('video', (video) => (video.pause(), (video.currentTime = 5)));
  for (const page of [viewer, late]) {
    await has(page, 'video', 'paused', true);
    await has(page, 'video', 'currentTime', 5);
  }
});

test('a store and setup state are mirrored; passwords, timers, large data and those that opt out are not', async (t) => {
  const source = `<template><wiz-slide><input type="password" v-model="secret"><own/>
    <button id="go" @click="go">{{ $store.state.count }} {{ taps }}</button></wiz-slide></template>
    <script>import Vue, { ref } from 'vue'; import Vuex from 'vuex'; Vue.use(Vuex);
    export default {
      store: new Vuex.Store({ strict: true, state: { count: 0 }, mutations: { add: (state) => state.count++ } }),
      components: { own: { wizMirror: false, data: () => ({ text: '' }), template: '<input id="own" v-model="text">' } },
      setup: () => ({ taps: ref(0) }),
      data: () => ({ secret: '', timer: null, table: '' }),
      created() { window.slide = this; },
      methods: { go() {
        this.timer = setTimeout(() => {}, 0);
        this.table = 'x'.repeat(70000);
        this.$store.commit('add');
        this.taps += 2;
      } },
    };</script>`;
  const { presenter, viewer } = await room(t, source);
  await presenter.fill('[type=password]', 'hunter2');
  await presenter.fill('#own', 'mine');
  await presenter.click('#go');
  await shows(viewer, '#go', '1 2');
  assert.deepEqual(await viewer.evaluate(() => ({ ...window.slide.$data })), { secret: '', timer: null, table: '' });
  assert.deepEqual(await viewer.$$eval('input', (inputs) => inputs.map(({ value }) => value)), ['', '']);
  await presenter.getByText('Too large to mirror: table').waitFor();
});

test('a page that is not shared does not load the mirror', async (t) => {
  const page = await (await serve(t, deck({ one: CALCULATOR }))).open();
  assert.equal(await page.evaluate(() => typeof window.__wizMirror), 'undefined');
});
