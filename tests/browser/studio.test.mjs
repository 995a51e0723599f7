import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, email, serve } from './harness.mjs';
import { slide } from './preview.mjs';
import { cell, listed, openStudio } from './studio.mjs';

const scenarioSlide = (title) => `<i18n>{ "eng": { "title": "${title}" }, "ukr": { "title": "${title} (ukr)" } }</i18n>
<template>
  <wiz-slide>
    <h1>{{ $t('title') }}</h1>
    <p>{{ $settings.getByPath('localization.country') }}</p>
    <address>{{ $settings.getRawByPath('targetCLM.code', '') }} {{ $settings.getCurrentTheme() }}</address>
    <button @click="$navigator.goToNextSlide()">Next</button>
  </wiz-slide>
</template>`;
const files = deck(
  { one: scenarioSlide('One'), two: scenarioSlide('Two'), three: scenarioSlide('Three') },
  { 'themes/night/index.js': 'export default {};' },
);
const state = (page) => Object.fromEntries(new URL(page.url()).searchParams);
const sizes = (page) =>
  page.locator('.stage iframe').evaluateAll((frames) => frames.map((it) => `${it.offsetWidth}x${it.offsetHeight}`));

test('switchers keep the slide, work by keyboard, and leave everything in the address', async (t) => {
  const wiz = await serve(t, files, ['--target-system', 'oce']);
  const page = await wiz.blank({ viewport: { width: 1024, height: 768 } });
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(wiz.url);
  await page.getByRole('link', { name: 'Studio' }).waitFor();
  assert.deepEqual(
    requests.filter((url) => /studio|api/.test(url)),
    [],
  );
  await page.getByRole('link', { name: 'Studio' }).click();
  await page.locator('.outline [aria-current]', { hasText: 'one' }).waitFor();

  await page.keyboard.press('ArrowRight');
  await cell(page).getByRole('heading', { name: 'Two' }).waitFor();
  await page.keyboard.press('/');
  await page.keyboard.type('ua');
  await page.keyboard.press('Enter');
  await cell(page).getByText('Ukraine').waitFor();
  await page.getByLabel('Language').selectOption('ukr');
  await page.getByLabel('Target system').selectOption('veeva');
  await page.getByLabel('Theme').selectOption('night');
  await page.getByLabel('Subtype').selectOption('approved');
  await page.getByLabel('Device').selectOption('1180x820');
  await page.getByRole('link', { name: 'Dark colours' }).click();
  const expected = { country: 'Ukraine', locale: 'ukr', 'target-system': 'veeva', theme: 'night', subtype: 'approved' };
  assert.deepEqual(state(page), { ...expected, slide: 'two', chapter: 'main', device: '1180x820', scheme: 'dark' });

  const shared = await openStudio(wiz, new URL(page.url()).search, { viewport: { width: 768, height: 1024 } });
  for (const view of [page, shared]) {
    await cell(view).getByRole('heading', { name: 'Two (ukr)' }).waitFor();
    await cell(view).getByText('veeva night').waitFor();
    await view.getByRole('img', { name: /Veeva’s controls/ }).waitFor({ state: 'attached' });
    await view.getByText('Reactions').waitFor();
    assert.deepEqual(await sizes(view), ['1180x820']);
    const overflows = (it) => it.scrollWidth > it.clientWidth + 1 || it.scrollHeight > it.clientHeight + 1;
    for (const region of ['body', '.stage'])
      assert.equal(await view.locator(region).evaluate(overflows), false, region);
  }
  await page.getByLabel('Target system').selectOption('none');
  await cell(page).getByText('night', { exact: true }).waitFor();
  await page.goBack();
  await cell(page).getByText('veeva night').waitFor();
  assert.deepEqual(
    requests.filter((url) => !url.startsWith(wiz.url)),
    [],
  );
  assert.deepEqual(page.errors, []);

  await page.goto(`${wiz.url}/__wiz/?country=Côte d'Ivoire`);
  await cell(page).getByText('Ivory Coast').waitFor();
  await page.goto(`${wiz.url}/__wiz/?country=Ukrane`);
  await page.getByText('Did you mean "Ukraine"?').waitFor();
  await page.getByRole('link', { name: 'Start over' }).click();
  await cell(page).getByText('Global').waitFor();
});

test('compared columns move in step, stay hot, and mark the texts that differ', async (t) => {
  const wiz = await serve(t, files);
  const page = await openStudio(wiz, '?compare=country&column=Ukraine&column=Germany');
  await page.getByLabel('Add a column').fill('franc');
  await page.getByRole('option', { name: /^France/ }).click();
  await listed(
    page,
    'figcaption',
    ['Ukraine', 'Germany', 'France'].map((name) => `${name} 1 difference`),
  );
  const marked = (index) =>
    cell(page, index)
      .locator('body')
      .evaluate(() => [...CSS.highlights.get('wiz-differs')].map(String));
  assert.deepEqual([await marked(0), await marked(2)], [['Ukraine'], ['France']]);

  const everyCell = (name) =>
    Promise.all([0, 1, 2].map((at) => cell(page, at).getByRole('heading', { name }).waitFor()));
  await cell(page, 1).getByRole('button', { name: 'Next' }).click();
  await everyCell('Two');
  await page.getByRole('link', { name: 'three' }).click();
  await everyCell('Three');
  await page.locator('.stage iframe').evaluateAll((frames) => frames.forEach((it) => (it.contentWindow.kept = true)));
  wiz.edit('slides/three/index.vue', '"Three"', '"Edited"');
  await everyCell('Edited');

  await page.getByRole('link', { name: 'Remove Germany' }).click();
  await listed(page, 'figcaption > a:first-child', ['Ukraine', 'France']);
  const kept = await page.locator('.stage iframe').evaluateAll((frames) => frames.map((it) => it.contentWindow.kept));
  assert.deepEqual(kept, [true, true]);
  await page.getByLabel('Mark differences').uncheck();
  await listed(page, '.differences', []);
  assert.deepEqual(await marked(0), []);

  await page.getByLabel('Compare').selectOption('locale');
  await cell(page, 1).getByRole('heading', { name: 'Three (ukr)' }).waitFor();
  assert.deepEqual(page.errors, []);
});

test('the outline marks hidden and unreachable slides, and follows the files', async (t) => {
  const link = (id) => slide('Link', '', `<a v-goto="{ slide: '${id}' }">Go</a>`);
  const slides = {
    one: link('linked'),
    secret: slide(''),
    linked: slide(''),
    next: link('far'),
    far: slide(''),
    lost: link('secret'),
  };
  const project = deck(slides);
  Object.assign(project['structure.json'], {
    structureFileVersion: 2,
    chapters: {
      main: { name: 'Main', content: [{ slide: 'one' }, { slide: 'secret', hidden: true }] },
      extra: { name: '<b>Extra', content: [{ slide: 'linked' }, { slide: 'next' }] },
    },
    storyboard: [{ chapter: 'main' }],
  });
  const wiz = await serve(t, project);
  const page = await openStudio(wiz);
  const rest = ['<b>Extra not in storyboard', 'linked', 'next', 'In no chapter', 'far'];
  await listed(page, '.outline :is(h2, a)', ['Main', 'one', 'secret hidden unreachable', ...rest, 'lost unreachable']);
  wiz.write('slides/far/index.vue', link('lost'));
  await listed(page, '.outline :is(h2, a)', ['Main', 'one', 'secret hidden', ...rest, 'lost']);
});

test('banners show in all sizes, and an email at two widths that scroll together', async (t) => {
  const banners = await openStudio(await serve(t, 'banner'));
  await banners.getByRole('link', { name: 'All sizes' }).waitFor();
  assert.deepEqual((await sizes(banners)).sort(), ['160x600', '300x250', '728x90']);
  await banners.getByRole('link', { name: /728 × 90/ }).click();
  await banners.locator('.stage iframe').nth(1).waitFor({ state: 'detached' });
  assert.deepEqual(await sizes(banners), ['728x90']);

  const wiz = await serve(
    t,
    email('<template><p style="height: 3000px">Dear *|FNAME|*</p></template>', {
      '.ewizard/preview.json': { tokens: { FNAME: 'Olena' } },
    }),
  );
  const page = await openStudio(wiz, '?target-system=mailchimp&device=both');
  await cell(page, 1).getByText('Dear Olena').waitFor();
  assert.deepEqual(
    (await sizes(page)).map((size) => parseInt(size)),
    [760, 375],
  );
  await page.waitForFunction(() => frames[1].document.readyState === 'complete');
  await page.evaluate(() => frames[1].scrollTo(0, 500));
  await page.waitForFunction(() => frames[0].scrollY === 500);
  await page.getByLabel('Raw tokens').check();
  await cell(page, 1).getByText('Dear *|FNAME|*').waitFor();

  await page.goto(`${wiz.url}/__wiz/?target-system=mailchimp`);
  await page.getByLabel('Static export').check();
  const exported = page.getByTitle('Static export').contentFrame();
  await exported.getByText('Dear Olena').waitFor();
  wiz.edit('App.vue', 'Dear', 'Hello');
  await exported.getByText('Hello Olena').waitFor();
});

test('a shared studio shows the links and who watches, and its active column leads the room', async (t) => {
  const wiz = await serve(t, files, ['--share', '--host', '127.0.0.1']);
  const [, present, audience] = await wiz.printed(/^Present: (\S+)\nAudience: (\S+)\n/m);
  const page = await wiz.open(present);
  await page.goto(`${wiz.url}/__wiz/?compare=country&column=Ukraine&column=Germany`);
  const viewer = await wiz.open(audience, { reducedMotion: 'reduce' });
  await page.getByRole('link', { name: 'two' }).click();
  await viewer.getByRole('heading', { name: 'Two' }).waitFor();
  await viewer.getByText('Ukraine').waitFor();
  await page.getByLabel('Language').selectOption('ukr');
  await viewer.getByRole('heading', { name: 'Two (ukr)' }).waitFor();
  await page.getByRole('link', { name: 'Germany', exact: true }).click();
  await viewer.getByText('Germany').waitFor();
  await page.getByRole('link', { name: 'three' }).click();
  await viewer.getByRole('heading', { name: 'Three (ukr)' }).waitFor();

  await page.getByRole('button', { name: '1 watching' }).click();
  await page.getByText(audience).waitFor();
  assert.ok(await page.getByRole('img', { name: /QR code/ }).evaluate((it) => it.decode().then(() => it.naturalWidth)));
});

test('the outline is one stop for Tab, digits open the panels, and both make room', async (t) => {
  const page = await openStudio(await serve(t, files));
  await page.locator('.outline [aria-current]').waitFor();
  await page.getByRole('link', { name: 'Open page' }).focus();
  for (const key of ['Tab', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await listed(page, '.outline [aria-current]', ['two']);
  await page.keyboard.press('Tab');
  assert.equal(await page.evaluate(() => document.activeElement.id), 'device');

  await page.getByRole('link', { name: 'Show or hide the outline' }).press('Enter');
  await page.getByRole('navigation', { name: 'Outline' }).waitFor({ state: 'hidden' });
  await page.keyboard.press('4');
  const panel = page.getByRole('region', { name: 'Call log' });
  const { height } = await panel.boundingBox();
  await page.getByRole('link', { name: 'Taller panel' }).press('Enter');
  await page.getByRole('link', { name: 'Shorter panel' }).waitFor();
  assert.ok((await panel.boundingBox()).height > height * 1.5);
  await page.keyboard.press('Escape');
  await panel.waitFor({ state: 'hidden' });
});

test('a presentation opens on an iPad that holds it, and an email compares its own systems', async (t) => {
  const app =
    '<template><wiz-root><wiz-viewer /></wiz-root></template><style>#app { width: 1194px; height: 834px }</style>';
  const page = await openStudio(await serve(t, { ...files, 'App.vue': app }));
  await page.waitForFunction(() => document.querySelector('.stage iframe')?.offsetWidth === 1194);
  assert.equal(state(page).device, '1194x834');

  const branches = ['sfmc', 'adobe'].map((targetSystem) => ({ filter: { targetSystem }, value: targetSystem }));
  const dynamic = `export default () => ({ name: { defaultValue: '', dynamic: ${JSON.stringify(branches)} } });`;
  const wiz = await serve(t, email('<template><p>Text</p></template>', { 'common/i18n/dynamic.js': dynamic }));
  const compared = await openStudio(wiz, '?compare=target-system');
  await listed(compared, 'figcaption > a:first-child', ['Salesforce Marketing Cloud', 'Adobe Campaign']);
  assert.equal(await compared.getByLabel('Target system').inputValue(), 'sfmc');
});
