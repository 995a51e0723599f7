// The fallbacks for Safari 15, in a Chromium that is made not to know the newer CSS.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, serve, shows } from './harness.mjs';
import { box, css, slide } from './registered.mjs';

test('without :has() and light-dark(), a slide fills the screen and an error can be read', async (t) => {
  const app = '<template><wiz-root><div><wiz-viewer/></div></wiz-root></template>';
  const wiz = await serve(t, deck({ one: slide('<h1>One</h1>') }, { 'App.vue': app }));
  const page = await wiz.blank();
  await page.route('**/page.js*', async (route) => {
    const script = await (await route.fetch()).text();
    const body = script.replace(/\b(?:light-dark|color-mix)\(/g, 'unknown(').replaceAll(':has(', ':unknown(');
    await route.fulfill({ body, contentType: 'text/javascript' });
  });
  await page.goto(wiz.url);
  await shows(page, 'h1', 'One');
  assert.deepEqual(await box(page, '.wiz-slide'), { x: 0, y: 0, width: 1024, height: 768 });

  wiz.edit('slides/one/index.vue', 'One', '{{ a b }}');
  await page.getByRole('alert').waitFor();
  assert.equal(await css(page, '.faulty', 'color'), 'rgb(232, 233, 240)');
  const grounds = await page.$$eval('[role=alert], [role=alert] *', (all) =>
    all.map((one) => getComputedStyle(one).backgroundColor),
  );
  assert.ok(grounds.includes('rgb(25, 27, 35)'), grounds.join());
});
