// The projects in examples/ run cleanly, and do what examples/README.md says.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { judgeLayoutInPages, serve, shows, styled } from './harness.mjs';

judgeLayoutInPages();

/** No uncaught error, nothing for the status pill to count, and every picture loads. */
async function assertClean(page) {
  const broken = await page.evaluate(async () => {
    await Promise.allSettled([...document.images].map((image) => image.decode()));
    return [...document.images].filter((image) => !image.naturalWidth).map((image) => image.src);
  });
  assert.deepEqual(broken, []);
  assert.deepEqual(page.errors, []);
  assert.equal(await page.locator('.pill .count').textContent(), '0 problems', page.url());
}

const onSlide = (page, id) =>
  page.waitForFunction((id) => {
    const settled = document.querySelectorAll('.wiz-slide').length === 1;
    return settled && window.ewizardjs.navigator.getCurrentSlide().slide === id;
  }, id);

const textOf = async (page, selector) => (await page.locator(`${selector}:visible`).innerText()).trim();

async function callLog(page) {
  await page.getByRole('button', { name: 'Call log' }).click();
  return page.locator('.dock .panel');
}

test('every slide of the e-Detailer fits, in the language and colours of each country', async (t) => {
  const wiz = await serve(t, 'edetailer');
  const slides = Object.keys(JSON.parse(wiz.read('structure.json')).slides);
  const countries = [
    ['/', 'Start', 'rgb(29, 34, 96)'],
    ['/?country=Ukraine&locale=ukr', 'Почати', 'rgb(6, 51, 107)'],
    ['/?country=Germany&locale=deu', 'Starten', 'rgb(11, 59, 60)'],
  ];
  for (const [address, start, night] of countries) {
    const page = await wiz.open(address);
    await shows(page, '.wiz-button', start);
    await styled(page, '.chapter.current', 'background-color', night);
    for (const slide of slides) {
      await page.evaluate((slide) => window.ewizardjs.navigator.goTo({ slide, animation: false }), slide);
      await onSlide(page, slide);
      const lowest = await page.$$eval('.wiz-slide .wiz-text', (texts) =>
        Math.max(...texts.map((text) => text.getBoundingClientRect().bottom)),
      );
      assert.ok(lowest < (await page.locator('.chapter-bar').boundingBox()).y, `${slide} at ${address} overflows`);
      await assertClean(page);
    }
    await page.close();
  }
});

test('the short flow passes the results, with their notes and pop-up, and ends on the summary', async (t) => {
  const wiz = await serve(t, 'edetailer');
  const page = await wiz.open('/?slide=agenda');
  await page.click('#short');
  await onSlide(page, 'results');
  await shows(page, '.headline sup', '1,2');
  await shows(page, '.lead sup', '*,†');

  await page.click('.wiz-footnotes-button');
  await page.getByText('The control group kept its usual evening habits.').waitFor();
  await page.keyboard.press('Escape');
  await page.click('.takeaway .wiz-button');
  await page.getByText('An imaginary study').waitFor();
  await page.keyboard.press('Escape');

  await page.keyboard.press('ArrowRight');
  await onSlide(page, 'summary');
  await page.getByText('By email').click();
  await shows(page, '.question .wiz-button:not(.outline)', 'By email');
  assert.equal(await page.locator('.saved').count(), 0, 'nothing is saved outside Veeva');

  await page.click('.again');
  await onSlide(page, 'welcome');
  await shows(page, '.greeting', 'Welcome');
  await assertClean(page);
});

test('under Veeva the e-Detailer greets the account and records the answer', async (t) => {
  const wiz = await serve(t, 'edetailer', ['--target-system', 'veeva']);
  const page = await wiz.open();
  await page.getByText(/^Welcome, \S/).waitFor();
  wiz.write('.ewizard/preview.json', { records: { Account: [{ ID: 'a1', Name: '<b>Sample</b> & Co' }] } });
  await wiz.printed(/preview\.json/);
  await page.reload();
  await shows(page, '.greeting', 'Welcome, <b>Sample</b> & Co');

  await page.evaluate(() => window.ewizardjs.navigator.goTo({ slide: 'summary', animation: false }));
  await page.getByText('Another visit').click();
  await shows(page, '.saved', 'Saved to the call report');
  const { Call_Clickstream_vod__c: records } = await page.evaluate(
    () =>
      new Promise((resolve) =>
        window.com.veeva.clm.queryRecord('Call_Clickstream_vod__c', ['Answer_vod__c'], null, null, null, resolve),
      ),
  );
  assert.equal(records.at(-1).Answer_vod__c, 'visit');
  await assertClean(page);
});

test('the email is valid under each system that it names, and changes by country and recipient', async (t) => {
  const wiz = await serve(t, 'email');
  const openings = { veeva: /^Thank you/, sfmc: /^For your/, mailchimp: /^For your/, adobe: /^For your/ };
  for (const [system, opening] of Object.entries(openings)) {
    const page = await wiz.open(`/?target-system=${system}`);
    await page.locator('.greeting:visible', { hasText: /Hello \p{L}+ \p{L}+,/u }).waitFor();
    assert.match(await textOf(page, '.opening'), opening);
    assert.doesNotMatch(await page.locator('.email:visible').innerHTML(), /\{\{|%%|\*\||<%|&lt;%|@:/);
    assert.equal(await page.locator('.invitation').count(), 0);
    await assertClean(page);
    await page.close();
  }

  const german = await wiz.open('/?country=Germany&locale=deu&target-system=veeva');
  assert.equal(await textOf(german, '.place'), 'Berlin und online');
  assert.match(await textOf(german, '.audience'), /Deutschland\. Sie haben/);

  const ukrainian = await wiz.open('/?country=Ukraine&locale=ukr&target-system=sfmc');
  await ukrainian.locator('.opening:visible', { hasText: /^Для вашої/ }).waitFor();
  wiz.edit('.ewizard/preview.json', '"Specialty": "Neurology"', '"Specialty": "Cardiology"');
  await ukrainian.locator('.opening:visible', { hasText: /^Ось результати/ }).waitFor();
  await assertClean(ukrainian);
});

test('each banner fills its size and has its exits', async (t) => {
  const wiz = await serve(t, 'banner', ['--target-system', 'google-studio']);
  for (const { id, size } of JSON.parse(wiz.read('structure.json')).banners) {
    const page = await wiz.open(`/?banner=${id}`);
    const { width, height } = await page.locator('.night-ad').boundingBox();
    assert.deepEqual([width, height], [size.width, size.height]);
    await page.click('.action');
    await page.click('.notice a');
    const log = await callLog(page);
    await log
      .getByText(/example\.com\/samplora(?!\/)/)
      .first()
      .waitFor();
    await log
      .getByText(/example\.com\/samplora\/about/)
      .first()
      .waitFor();
    await assertClean(page);
    await page.close();
  }
});

test('the site fits a phone and keeps the head of its index.html', async (t) => {
  const wiz = await serve(t, 'site');
  const page = await wiz.open('/?locale=deu', { viewport: { width: 360, height: 740 } });
  assert.equal(await page.title(), 'Samplora');
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  await page.getByText('Wie lange dauert eine Einheit?').click();
  await page.getByText('Etwa eine halbe Stunde.').waitFor();
  await assertClean(page);
});
