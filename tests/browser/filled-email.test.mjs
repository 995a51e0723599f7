import assert from 'node:assert/strict';
import { test } from 'node:test';
import { email, serve, shows, styled } from './harness.mjs';
import { problem } from './preview.mjs';

const app = (messages) => `<i18n>${JSON.stringify({ eng: messages })}</i18n>
<template comments>
  <wiz-root>
    <h1 v-html="$t('greeting')"></h1>
    <!--[if mso]>Outlook<![endif]-->
    <div style="height: 3000px"></div>
    <p v-html="$t('note')"></p>
  </wiz-root>
</template>
<style>h1 { color: rgb(1, 2, 3); }</style>
<script>export default { name: 'first' };</script>`;

test('the filled copy follows every kind of edit, and keeps scroll and input', async (t) => {
  const files = email(app({ greeting: 'Dear {{accLname}}', note: '{{customText}}' }), {
    '.ewizard/preview.json': { tokens: { accLname: '<b>&"' } },
  });
  const wiz = await serve(t, files, ['--target-system', 'veeva']);
  const page = await wiz.blank();
  await page.addInitScript(() => {
    const watch = () => {
      const heading = document.querySelector('h1');
      if (heading?.checkVisibility({ visibilityProperty: true }))
        (window.painted ??= new Set()).add(heading.textContent);
      requestAnimationFrame(watch);
    };
    watch();
  });
  await page.goto(wiz.url);
  await shows(page, 'h1', 'Dear <b>&"');
  assert.equal(await page.locator('h1').count(), 1);
  assert.match(await page.evaluate(() => document.body.innerHTML), /<!--\[if mso\]>Outlook/);

  const input = page.locator('p').getByRole('textbox');
  await input.fill('typed');
  const scrolled = await page.evaluate(() => scrollY);
  assert.ok(scrolled > 2000);
  wiz.edit('App.vue', 'Dear', 'Hello');
  await shows(page, 'h1', 'Hello <b>&"');
  wiz.write('.ewizard/preview.json', { tokens: { accLname: 'Koval' } });
  await shows(page, 'h1', 'Hello Koval');
  wiz.edit('App.vue', 'rgb(1, 2, 3)', 'rgb(4, 5, 6)');
  await styled(page, 'h1', 'color', 'rgb(4, 5, 6)');
  wiz.write('App.vue', wiz.read('App.vue').replace('first', 'second').replace('Hello', 'Hi'));
  await shows(page, 'h1', 'Hi Koval');

  assert.equal(await input.inputValue(), 'typed');
  assert.equal(await page.evaluate(() => scrollY), scrolled);
  assert.deepEqual(await page.evaluate(() => [...window.painted].filter((text) => text.includes('{{'))), []);
  assert.deepEqual(page.errors, []);
});

test('raw tokens come from the address or the switch, and still get findings', async (t) => {
  const files = email(app({ greeting: 'Dear *|FNAME|*', note: '{{accLname}}' }), {
    '.ewizard/preview.json': { tokens: { FNAME: 'Olena' } },
  });
  const wiz = await serve(t, files);
  const page = await wiz.open('/?target-system=mailchimp&tokens=raw');
  assert.match(await problem(page, '{{accLname}}'), /App\.vue:1/);
  await shows(page, 'h1', 'Dear *|FNAME|*');

  const raw = page.getByRole('switch', { name: 'Raw tokens' });
  await raw.click();
  await shows(page, 'h1', 'Dear Olena');
  assert.doesNotMatch(page.url(), /tokens=/);
  wiz.edit('App.vue', 'Dear', 'Hello');
  await shows(page, 'h1', 'Hello Olena');
  await raw.click();
  await shows(page, 'h1', 'Hello *|FNAME|*');
  assert.match(page.url(), /tokens=raw/);

  const plain = await wiz.open('/');
  await plain.getByRole('link', { name: 'Studio' }).waitFor();
  assert.equal(await plain.getByRole('switch').count(), 0);
  await shows(plain, 'h1', 'Hello *|FNAME|*');
});

test('styles count towards the size, and logic keeps its angle brackets', async (t) => {
  const greeting = '<% if (2 > 1 && 1 < 2) { %>Yes<% } else { %>No<% } %>';
  const wiz = await serve(t, email(app({ greeting, note: '' })), ['--target-system', 'adobe']);
  const page = await wiz.open();
  await shows(page, 'h1', 'Yes');
  wiz.edit('App.vue', '</style>', `${'.filler { color: red; }'.repeat(5000)}</style>`);
  await problem(page, 'Gmail clips');
});

test('edited words change their own text, and no other that reads the same', async (t) => {
  const body = '<p id="a">Same</p><p id="b">Same</p><p id="c" title="Other">Other</p><p id="d">Alone</p>';
  const wiz = await serve(t, email(`<template><div>${body}</div></template>`), ['--target-system', 'veeva']);
  const page = await wiz.open();
  for (const [from, to, id, text] of [
    ['"b">Same', '"b">Second', '#b', 'Second'],
    ['Alone', 'Alone no more', '#d', 'Alone no more'],
    ['no more', '&amp; <b>bold</b>', '#d b', 'bold'],
  ]) {
    wiz.edit('App.vue', from, to);
    await shows(page, id, text);
  }
  wiz.edit('App.vue', 'title="Other"', 'title="Changed"');
  await page.waitForSelector('[title=Changed]');
  assert.deepEqual(await page.locator('p').allTextContents(), ['Same', 'Second', 'Other', 'Alone & bold']);
});
