import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { binary, email, project, serve } from './harness.mjs';

function exportOf({ root, read }) {
  const run = spawnSync(binary, ['export', root, '--out', join(root, 'out')], { encoding: 'utf8' });
  return { said: run.stdout + run.stderr, html: run.status ? undefined : read('out/index.html') };
}

/** Runs in the page, in `dynamic.js` and in the export. */
function samples(locales) {
  const dates = [
    {},
    { dateStyle: 'full', timeStyle: 'short', timeZone: 'America/Santiago' },
    { weekday: 'short', month: 'long', day: 'numeric', timeZone: 'Asia/Kathmandu' },
    { month: 'long', year: '2-digit', timeZone: 'UTC' },
    { hour: '2-digit', minute: '2-digit', hour12: false, timeZone: 'Europe/Kyiv' },
    { day: '2-digit', month: 'short', hour: 'numeric', hour12: true, timeZone: 'Australia/Lord_Howe' },
  ];
  const numbers = [
    {},
    { style: 'percent', minimumFractionDigits: 1, signDisplay: 'exceptZero' },
    { style: 'currency', currency: 'EUR' },
    { style: 'currency', currency: 'jpy', currencyDisplay: 'code' },
    { maximumSignificantDigits: 2, useGrouping: false },
  ];
  const lines = [['b', 'B', 'a-2', 'é', 'A 10', 'f', 'e'].sort(new Intl.Collator('de').compare).join()];
  for (const locale of locales) {
    for (const date of [new Date('2031-03-29T22:00:00Z'), new Date('2031-10-05T12:07:09Z')]) {
      lines.push(date.toLocaleDateString(locale), date.toLocaleTimeString(locale));
      lines.push(...dates.map((options) => date.toLocaleString(locale, options)));
      lines.push(JSON.stringify(new Intl.DateTimeFormat(locale, dates[2]).formatToParts(date)));
    }
    for (const options of numbers) {
      lines.push([1.0005, -1234.5, 0, 99999999.995].map(Intl.NumberFormat(locale, options).format).join(' ; '));
    }
  }
  return lines;
}

test('dates and numbers are the same in the page, in dynamic.js and in the export', async (t) => {
  const call = `(${samples})(['en-US', 'en-IN', 'de-CH', 'es-ES', 'fr', 'pol', 'uk-UA', 'ar-EG', 'th', 'zh-TW'])`;
  const server = await serve(
    t,
    email(
      `<template>
        <wiz-root>
          <p v-for="line in lines">{{ line }}</p>
          <p>{{ $n(0.5, { style: 'percent' }) }} {{ $n(12345.6) }} {{ $d(new Date(2031, 1, 3)) }}</p>
          <div id="dynamic">{{ $t('dynamic.lines') }}</div>
        </wiz-root>
      </template>
      <script>export default { data: () => ({ lines: ${call} }) }</script>`,
      {
        'settings.json': { name: 'Dates', localization: { current: 'deu' } },
        'common/i18n/dynamic.js': `export default () => ({ lines: ${call}.join('¦') });`,
      },
    ),
  );
  const live = await server.open('/');
  await live.waitForSelector('#dynamic');
  const shown = await live.locator('p').allTextContents();
  assert.equal(shown.at(-1), '50\u00a0% 12.345,6 3.2.2031');
  assert.deepEqual((await live.textContent('#dynamic')).split('¦'), shown.slice(0, -1));

  const { html, said } = exportOf(server);
  assert.ok(html, said);
  const exported = await server.blank();
  await exported.setContent(html);
  assert.deepEqual(await exported.locator('p').allTextContents(), shown);
});

test('what a browser could write differently is refused at its place', (t) => {
  const { root, read, write } = project(t, email(''));
  const refusal = (files) => {
    for (const [path, text] of Object.entries(files)) write(path, text);
    const { html, said } = exportOf({ root, read });
    assert.equal(html, undefined);
    assert.match(said, /could come out differently/);
    return said;
  };
  const app = (expression, script = '') => ({
    'App.vue': `<template><wiz-root><p>Доза {{ (1).toLocaleString('de') }}</p>
      <p v-for="dose in [5]">{{ ${expression} }}</p></wiz-root></template>
      <script>export default { methods: { ${script} } }</script>`,
  });

  assert.match(refusal(app('dose.toLocaleString()')), /own locale[^]*App\.vue:2:/);
  assert.match(refusal(app("$n(dose, { notation: 'compact' })")), /notation: "compact"[^]*App\.vue:2:/);
  assert.match(refusal(app("new Date().toLocaleString('de', { timeZone: 'Mars' })")), /"Mars"[^]*App\.vue:2:/);
  assert.match(refusal(app('new Date(dose)')), /no format[^]*App\.vue:2:/);
  const caught = "list() { try { return new Intl.ListFormat('de').format([]) } catch { return '' } }";
  assert.match(refusal(app('list()', caught)), /ListFormat[^]*App\.vue:3:/);
  const dynamic = { 'common/i18n/dynamic.js': "export default () => ({\n  dose: (5).toLocaleString('fa'),\n});" };
  assert.match(refusal({ ...app('dose'), ...dynamic }), /locale "fa"[^]*dynamic\.js:2:/);
});
