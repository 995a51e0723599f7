// The studio's overview: slides as rows, compared values as columns, findings as badges.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, judgeLayoutInPages, serve } from './harness.mjs';
import { cell, listed, openStudio } from './studio.mjs';

judgeLayoutInPages();

const slide = (eng, deu) => `<i18n>${JSON.stringify({ eng: { title: eng }, deu: { title: deu } })}</i18n>
<template><wiz-slide><h1 style="width: 400px; height: 40px; overflow: hidden; font: 30px/40px sans-serif">{{ $t('title') }}</h1></wiz-slide></template>`;

/** Waits until the page that lies over a cell has this title. */
function pictures(page, name, title) {
  return page.waitForFunction(
    ([name, title]) => {
      const place = document.querySelector(`.opener[aria-label="${name}"]`)?.getBoundingClientRect();
      return [...document.querySelectorAll('.miniature.ready iframe')].some((frame) => {
        const { left, top } = frame.getBoundingClientRect();
        const isOver = place && Math.abs(left - place.left) < 2 && Math.abs(top - place.top) < 2;
        return isOver && frame.contentDocument.querySelector('h1')?.textContent === title;
      });
    },
    [name, title],
  );
}

const badgesOf = (name) => `.opener[aria-label="${name}"] + .badges .tag`;

test('the overview of 500 slides draws what is in sight, with badges, and follows saves', async (t) => {
  const slides = Array.from({ length: 500 }, (_, index) => [`s${index}`, slide(`Slide ${index}`, `Folie ${index}`)]);
  const wiz = await serve(
    t,
    deck({ ...Object.fromEntries(slides), s1: '<template><p>{{ ( }}</p></template>', s498: slide('Slide 498', '') }),
  );
  const page = await openStudio(wiz, '', { viewport: { width: 1100, height: 640 } });
  await page.getByRole('link', { name: 'Overview' }).click();
  await listed(page, '[role=columnheader] strong', ['English (eng)', 'German (deu)']);
  await pictures(page, 's0, German (deu)', 'Folie 0');
  await listed(page, badgesOf('s1, English (eng)'), ['invalid-expression']);

  wiz.edit('slides/s0/index.vue', 'Folie 0', 'Eine Folie, deren Titel viel zu lang für den Kasten ist');
  await listed(page, badgesOf('s0, German (deu)'), ['clipped-text']);
  await listed(page, badgesOf('s0, English (eng)'), []);

  await page.locator('.overview').evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await pictures(page, 's499, German (deu)', 'Folie 499');
  await pictures(page, 's498, English (eng)', 'Slide 498');
  await listed(page, badgesOf('s498, German (deu)'), ['missing-translation']);
  await listed(page, badgesOf('s498, English (eng)'), []);
  await listed(page, badgesOf('s499, German (deu)'), []);
  assert.ok((await page.locator('iframe').count()) <= 6 && (await page.getByRole('row').count()) <= 8);

  await page.getByRole('link', { name: 's499, German (deu)' }).click();
  await cell(page).getByText('Folie 499').waitFor();
  assert.equal(await page.locator('iframe').count(), 1);
  await page.goBack();
  await pictures(page, 's499, English (eng)', 'Slide 499');

  await page.getByLabel('Only with findings').check();
  await listed(page, '[role=rowheader] strong', ['1 s0', '2 s1', '499 s498']);
  wiz.write('slides/s1/index.vue', slide('One', 'Eins'));
  wiz.write('slides/s0/index.vue', slide('Zero', 'Null'));
  await listed(page, '[role=rowheader] strong', ['499 s498']);
  assert.deepEqual(page.errors, []);
});

test('banners are rows too, and a click opens that size', async (t) => {
  const page = await openStudio(await serve(t, 'banner'), '?view=overview&locale=deu');
  await listed(page, '[role=rowheader] small', ['300 × 250', '728 × 90', '160 × 600']);
  await page.locator('.miniature.ready').first().waitFor();
  await page.locator('.opener').nth(1).click();
  await page.locator('.frame-label', { hasText: '728 × 90' }).waitFor();
  assert.match(page.url(), /\?banner=leaderboard&locale=deu$/);
});
