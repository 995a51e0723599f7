// A project as its author has it: thin, on a master template, with components of its own in node_modules.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wiz } from './captured.mjs';
import { project, serve, shows, styled } from './harness.mjs';

const fixture = (folder) => new URL(`../fixtures/installed/${folder}`, import.meta.url);
const FILES = { '.': fixture('project'), node_modules: fixture('packages') };
const SLIDE = 'slides/start/index.vue';
const MASTER = 'node_modules/sample-master';

const loaded = (page, selector) =>
  page.waitForFunction((selector) => document.querySelector(selector)?.naturalWidth > 0, selector);

test('an installed project runs on its master, in a country and a target system, and every edit is hot', async (t) => {
  const server = await serve(t, FILES, ['--country', 'Ukraine', '--target-system', 'veeva']);
  const page = await server.open();
  await shows(page, '.title.installed[data-mode=view]', 'Sample product');
  await shows(page, '.notice', 'Sample notice');
  await shows(page, '.contact', 'Sample contact in Ukraine');
  await styled(page, '.title', 'color', 'rgb(0, 102, 102)');
  await styled(page, '.title', 'padding', '8px');
  await styled(page, 'footer', 'color', 'rgb(17, 17, 17)');
  await loaded(page, '.chart[data-built-for=edetailer] img');
  await loaded(page, '.logo img');
  const sensitivity = () => window.ewizardjs.settings.getClmSettings('irep').swipeSensitivity;
  assert.equal(await page.evaluate(sensitivity), 250);
  await page.evaluate(() => (window.isFirstLoad = true));

  server.edit(SLIDE, '</b> product', '</b> medicine');
  await shows(page, '.title', 'Sample medicine');
  server.edit(SLIDE, '{{ count }}', 'Count {{ count }}');
  await shows(page, '.count', 'Count 0');
  server.edit(SLIDE, 'count: 0', 'count: 5');
  await shows(page, '.count', 'Count 5');
  server.edit(SLIDE, '@include card;', '@include card; margin: 3px;');
  await styled(page, '.title', 'margin', '3px');

  server.edit(`${MASTER}/App.vue`, 'Sample notice', 'Newer notice');
  await shows(page, '.notice', 'Newer notice');
  server.edit(`${MASTER}/App.vue`, '<footer>', '<footer><i class="mark">Draft</i>');
  await shows(page, '.mark', 'Draft');
  server.edit(`${MASTER}/themes/teal/theme.json`, '#006666', '#000066');
  await styled(page, '.title', 'color', 'rgb(0, 0, 102)');
  server.write('common/styles/_card.scss', '@mixin card { padding: 5px; }');
  await styled(page, '.title', 'padding', '5px');

  await page.evaluate(() => window.ewizardjs.navigator.goTo({ slide: 'leaflet' }));
  await loaded(page, '.sample-links img');
  await shows(page, '.sample-links', 'chart.svg');
  assert.equal(await page.evaluate(() => window.isFirstLoad), true);
  assert.deepEqual(page.errors, []);

  await shows(await server.open('/?lang=ukr'), '.notice', 'Зразок примітки');
});

test('wiz check finds nothing in it', async (t) => {
  const { status, output } = await wiz(project(t, FILES), ['check', '--deny-warnings']);
  assert.equal(status, 0, output);
});
