// With separate slides every move is a page load, and all around the content carries on.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, serve, shareProject } from './harness.mjs';
import { logged, slide, swipeLeft } from './preview.mjs';

const visited = `created() { window.visits = (window.visits ?? 0) + 1; }`;
const slides = Object.fromEntries(['one', 'two', 'three'].map((id) => [id, slide(id, visited)]));

/** Waits until this slide is in a page that is ready. */
async function opens(page, title) {
  await page.locator('html[data-wiz-connected][data-wiz-ready] h1', { hasText: new RegExp(`^${title}$`) }).waitFor();
}
const visits = (page) => page.evaluate(() => window.visits);
const move = (page, method, ...values) =>
  page.evaluate(([method, values]) => void window.ewizardjs.navigator[method](...values), [method, values]);

test('memory is lost, and storage, flows, the log, the records and hot updates go on', async (t) => {
  const leaving = `mounted() {
    com.veeva.clm.createRecordsOnExit = () => com.veeva.clm.formatCreateRecords(['Note__c'], [{ Text__c: 'left one' }]);
    for (const event of ['beforeleave', 'leave'])
      this.$navigator['on' + event](() => (sessionStorage.heard = (sessionStorage.heard ?? '') + event + ' '));
  }`;
  const files = deck(
    { ...slides, one: slide('one', `${visited}, ${leaving}`) },
    { '.ewizard/preview.json': { records: { Note__c: [] } } },
  );
  files['structure.json'].chapters.extra = { name: 'Extra', content: ['three', 'two'] };
  const wiz = await serve(t, files, ['--separate-slides', '--target-system', 'veeva']);
  const page = await wiz.open();
  await move(page, 'lockNext');
  assert.equal(await page.evaluate(() => window.ewizardjs.navigator.goToNextSlide()), false);
  await move(page, 'unlock');
  await swipeLeft(page, 400);
  await opens(page, 'two');
  assert.equal(await visits(page), 1);
  assert.equal(await page.evaluate(() => sessionStorage.heard), 'beforeleave leave ');
  const notes = await page.evaluate(
    () => new Promise((resolve) => window.com.veeva.clm.queryRecord('Note__c', ['Text__c'], null, null, null, resolve)),
  );
  assert.deepEqual(notes.Note__c, [{ Text__c: 'left one' }]);
  wiz.edit('slides/two/index.vue', '<h1>two', '<h1>Two');
  await opens(page, 'Two');
  assert.equal(await visits(page), 1);

  await move(page, 'goTo', { slide: 'three', chapter: 'extra' });
  await opens(page, 'three');
  await move(page, 'goToNextSlide');
  await opens(page, 'Two');
  assert.match(page.url(), /slide=two&chapter=extra/);
  await move(page, 'setFlow', [{ slide: 'three' }, { slide: 'one' }]);
  await opens(page, 'three');
  await page.evaluate(() => window.com.veeva.clm.nextSlide());
  await opens(page, 'one');
  await logged(page, 'left one');
  assert.deepEqual(page.errors, []);

  const together = await wiz.open('/?separate-slides=off');
  await move(together, 'goToNextSlide');
  await opens(together, 'Two');
  assert.equal(await visits(together), 2);
  assert.equal((await fetch(`${wiz.url}/?separate-slides=perhaps`)).status, 400);
});

test('the studio has a switch, and a room follows across the page loads', async (t) => {
  const wiz = await shareProject(t, deck(slides));
  const studio = await wiz.blank({ viewport: { width: 1400, height: 900 } });
  await studio.goto(wiz.present.replace('/?', '/__wiz/?'));
  await studio.getByLabel('Separate slides').check();
  const frame = studio.frameLocator('iframe[src*="separate-slides=on"]');
  const inFrame = (read) => frame.locator('html').evaluate(read);
  await opens(frame, 'one');
  const viewer = await wiz.open(wiz.audience);
  await viewer.waitForURL(/separate-slides=on/);

  await studio.getByRole('navigation', { name: 'Outline' }).getByRole('link', { name: 'two' }).click();
  await opens(frame, 'two');
  await opens(viewer, 'two');
  await inFrame(() => void window.ewizardjs.navigator.goToNextSlide());
  await opens(frame, 'three');
  await opens(viewer, 'three');
  await studio.waitForURL(/slide=three/);
  assert.deepEqual([await inFrame(() => window.visits), await visits(viewer)], [1, 1]);
  await studio.getByRole('link', { name: /^Call/ }).click();
  await studio.locator('.calls li', { hasText: 'main / one' }).first().waitFor();

  await viewer.getByText('Following the presenter').waitFor();
  await viewer.keyboard.press('ArrowLeft');
  await opens(viewer, 'two');
  await viewer.getByRole('button', { name: 'Rejoin' }).waitFor();
  await viewer.keyboard.press('ArrowLeft');
  await opens(viewer, 'one');
  await viewer.getByRole('button', { name: 'Rejoin' }).click();
  await opens(viewer, 'three');
  await viewer.getByText('Following the presenter').waitFor();
});
