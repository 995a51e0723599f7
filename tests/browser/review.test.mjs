// The layout check of the open page, Alt+click, and links into the editor.
import assert from 'node:assert/strict';
import { realpathSync } from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { deck, email, judgeLayoutInPages, serve, shareProject } from './harness.mjs';
import { problem } from './preview.mjs';
import { cell, openPanel, openStudio } from './studio.mjs';

judgeLayoutInPages();

const LONG = 'lorem ipsum dolor sit amet lorem ipsum dolor sit amet lorem ipsum dolor';
const SETTINGS = { 'settings.json': { localization: { current: 'eng', langs: ['eng', 'deu'] } } };

const GROWING = `<i18n>{
  "eng": { "boxed": "Short", "free": "Short", "stamped": "Short" },
  "deu": {
    "boxed": "Kurz",
    "free": "Kurz",
    "stamped": "Kurz"
  }
}</i18n>
<template>
  <wiz-slide style="font: 20px/24px monospace">
    <p id="boxed" style="height: 48px; overflow: hidden">{{ $t('boxed') }}</p>
    <p style="top: 100px">{{ $t('free') }}</p>
    <p style="top: 148px">Neighbour</p>
    <p style="top: 400px">{{ $t('stamped') }}</p>
    <p style="top: 400px">Draft</p>
  </wiz-slide>
</template>
<style scoped>p { position: absolute; width: 200px; margin: 0 }</style>`;

const pathOf = (wiz, file) => `${pathToFileURL(realpathSync(wiz.root)).pathname}/${file}`;

test('the open page finds what a save has clipped or made overlap, and outlines it', async (t) => {
  const wiz = await serve(t, deck({ a: GROWING }, SETTINGS));
  const page = await wiz.open('/?locale=deu');
  const file = 'slides/a/index.vue';

  wiz.edit(file, '"boxed": "Kurz"', `"boxed": "${LONG}"`);
  assert.match(await problem(page, 'clipped-text'), /index\.vue:4:5[^]*at the bottom of #boxed/);
  await wiz.printed(/warning\[clipped-text\]/);
  await page.getByRole('switch', { name: 'Outline 1 text' }).click();
  const [outline, box] = await Promise.all(['.outline.text', '#boxed'].map((name) => page.locator(name).boundingBox()));
  assert.ok(Math.abs(outline.y - box.y) < 4 && outline.height > 2 * box.height, JSON.stringify(outline));

  wiz.edit(file, '"free": "Kurz"', `\n"free": "Frei ${LONG}"`);
  assert.match(await problem(page, 'overlapping-text'), /index\.vue:6:1[^]*"Frei .*" overlaps "Neighbour"/);
  assert.equal(await page.locator('wiz-overlay .diagnostic', { hasText: 'overlapping-text' }).count(), 1);
  assert.equal(page.frames().length, 1);

  const link = page.locator('wiz-overlay .diagnostic a', { hasText: ':4:5' });
  assert.equal(await link.getAttribute('href'), `vscode://file${pathOf(wiz, file)}:4:5`);
  await page.getByRole('combobox', { name: 'Editor' }).selectOption('Zed');
  assert.equal(await link.getAttribute('href'), `zed://file${pathOf(wiz, file)}:4:5`);

  await page.goto(`${wiz.url}/__wiz/?locale=deu`);
  const inStudio = (await openPanel(page, 'Findings')).getByRole('link', { name: `${file}:4:5` });
  assert.equal(await inStudio.getAttribute('href'), `zed://file${pathOf(wiz, file)}:4:5`);

  await page.goto(`${wiz.url}/?locale=deu`);
  await page.getByRole('switch', { name: 'Outline 2 texts' }).click();
  wiz.write(file, GROWING);
  await page.getByRole('switch', { name: /Outline/ }).waitFor({ state: 'detached' });
  await page.getByRole('button', { name: /problem/ }).waitFor({ state: 'hidden' });
  assert.equal(await page.locator('.outline').count(), 0);
  assert.deepEqual(page.errors, []);
});

/** Alt+clicks, and gives the rows of the card. No editor is started: the link that would open is kept in `opened`. */
async function sources(page, target) {
  await page.evaluate(() => {
    window.opened = undefined;
    HTMLAnchorElement.prototype.click = function () {
      window.opened = this.href;
    };
  });
  await target.click({ modifiers: ['Alt'], force: true });
  const card = page.getByRole('dialog', { name: 'Source' });
  await card.waitFor();
  return (await card.getByRole('listitem').allInnerTexts()).map((row) => row.replace(/\s+/g, ' ').replace(/:\d+$/, ''));
}

const TRACED = `<i18n>{
  "eng": {
    "one": "Same",
    "two": "Same",
    "linked": "@:common.brand",
    "slotted": "In a slot"
  },
  "deu": { "one": "Same" }
}</i18n>
<template>
  <wiz-slide>
    <p v-if="taps > 5">Never</p>
    <p v-for="key in ['one', 'two']" :class="key"><span>{{ $t(key) }}</span></p>
    <button @click="taps++">Plain {{ taps }}</button>
    <wiz-text style="height: 90px" :text="$t('linked')"></wiz-text>
    <card :title="$t('common.title')">
      <template #default="{ n }">
        <i>{{ $t('slotted') }} {{ n }}</i>
      </template>
    </card>
    <p><b>Literal</b></p>
    <div id="picture" style="height: 40px; background: teal"></div>
    <div style="position: absolute; inset: 0"></div>
  </wiz-slide>
</template>
<script>
import card from '../../card.vue';
export default { components: { card }, data: () => ({ taps: 0 }) };
</script>`;

test('Alt+click names the key in the language that supplied it and the tag, and opens the chosen editor', async (t) => {
  const file = 'slides/a/index.vue';
  const wiz = await serve(
    t,
    deck(
      { a: TRACED },
      {
        ...SETTINGS,
        'card.vue': `<template>\n<div>\n<h2>{{ title }}</h2>\n<slot :n="7"></slot></div></template>\n<script>export default { props: ['title'] }</script>`,
        'common/i18n/common.json': { eng: { brand: 'Brand', title: 'Title' }, deu: { title: 'Titel' } },
      },
    ),
  );
  const page = await wiz.open('/?locale=deu');
  const at = async (selector) => {
    await page.keyboard.press('Escape');
    await page.getByRole('dialog', { name: 'Source' }).waitFor({ state: 'detached' });
    return sources(page, page.locator(`#app ${selector}`));
  };

  assert.deepEqual(await at('.one span'), [`Text "one" in deu ${file}:8`, `Component <span> ${file}:13`]);
  assert.deepEqual(await at('.two span'), [`Text "two" in eng ${file}:4`, `Component <span> ${file}:13`]);
  assert.deepEqual(await at('.wiz-text'), [
    'Text "brand" in eng common/i18n/common.json:3',
    `Text "linked" in eng ${file}:5`,
    `Component <wiz-text> ${file}:15`,
  ]);
  assert.deepEqual(await at('h2'), [
    'Text "title" in deu common/i18n/common.json:7',
    'Component <h2> card.vue:3',
    `Used in <card> ${file}:16`,
  ]);
  assert.deepEqual(await at('i'), [`Text "slotted" in eng ${file}:6`, `Component <i> ${file}:18`]);
  assert.deepEqual(await at('b'), [`Text Written in the component ${file}:21`, `Component <b> ${file}:21`]);
  assert.deepEqual(await at('#picture'), [`Component <div> ${file}:22`]);
  assert.equal(await page.evaluate(() => window.opened), undefined);

  await page.getByRole('combobox', { name: 'Editor' }).selectOption('JetBrains WebStorm');
  wiz.edit(file, '    <div style="position: absolute; inset: 0"></div>\n', '');
  wiz.edit(file, '    <button', '\n\n    <button id="moved"');
  assert.deepEqual(await at('#moved'), [`Component <button> ${file}:16`]);
  assert.equal(await page.evaluate(() => window.opened), `webstorm://open?file=${pathOf(wiz, file)}&line=16&column=5`);
  assert.equal(await page.locator('#moved').innerText(), 'Plain 0');
  assert.deepEqual(page.errors, []);
});

test('in a filled email in the studio, Alt+click also names the filter', async (t) => {
  const app = `<template><wiz-root>
    <wiz-text id="claim" :text="$t('dynamic.claim')"></wiz-text>
    <wiz-text id="legal" :text="$t('dynamic.legal')"></wiz-text>
  </wiz-root></template>`;
  const wiz = await serve(
    t,
    email(app, {
      'common/i18n/dynamic.js': `export default () => ({
      claim: { defaultValue: 'For all', dynamic: [
        { filter: { country: 'Ukraine' }, value: 'Dear {{accFname}}' },
        { filter: { country: 'Germany' }, value: 'Dear {{accFname}}' },
      ] },
      legal: {
        defaultValue: '#:legal.global',
        dynamic: [{ filter: { country: 'Ukraine' }, value: 'Other' }] },
    });`,
      'common/i18n/dynamic/legal.json': { eng: { global: 'Read the label' } },
    }),
  );
  const page = await openStudio(wiz, '?country=DE&target-system=veeva');
  await cell(page)
    .getByText(/Dear \w/)
    .waitFor();
  await cell(page).locator('html[data-wiz-ready]').waitFor();
  assert.deepEqual(await sources(page, cell(page).locator('#claim')), [
    'Text "dynamic.claim" common/i18n/dynamic.js:4',
    'Filter country: Germany common/i18n/dynamic.js:4',
    'Component <wiz-text> App.vue:2',
  ]);
  await page.keyboard.press('Escape');
  assert.deepEqual(await sources(page, cell(page).locator('#legal')), [
    'Text "global" in eng common/i18n/dynamic/legal.json:3',
    'Filter None matches, so the default common/i18n/dynamic.js:7',
    'Component <wiz-text> App.vue:3',
  ]);
});

test('an audience gets none of it', async (t) => {
  const wiz = await shareProject(
    t,
    deck(
      { a: TRACED.replace(/<card[^]*<\/card>|<div style="position.*/g, '') },
      { 'card.vue': '<template><p></p></template>' },
    ),
  );
  const page = await wiz.open(wiz.audience);
  const isHeard = await page.evaluate(() => {
    let isHeard = false;
    addEventListener('mouseup', () => (isHeard = true), true);
    document.querySelector('#app b').dispatchEvent(new MouseEvent('mouseup', { altKey: true, bubbles: true }));
    return isHeard;
  });
  assert.ok(isHeard);
  assert.equal(await page.evaluate(() => JSON.parse(document.getElementById('wiz-boot').textContent).folder), null);
  for (const route of ['review.js', 'api/source?clues={"tags":[]}', 'api/original']) {
    assert.equal(await page.evaluate(async (route) => (await fetch(`/__wiz/${route}`)).status, route), 403, route);
  }
});
