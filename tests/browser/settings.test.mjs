import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { banners } from './banners.mjs';
import { wiz } from './captured.mjs';
import { blankPage, deck, email, project, serve, shows } from './harness.mjs';
import { go, STILL, threeChapters, use } from './presenting.mjs';
import { css, slide } from './registered.mjs';

/** Runs a function of the app's root component in the page. */
const inApp = (page, run) => page.evaluate(`(${run})(document.querySelector('#app').__vue__)`);

test('$settings fills defaults, expands placeholders and reports the scenario', async (t) => {
  const irep = {
    code: 'X',
    file: '{settings.clms.irep.code}-{structure.slide.id}',
    title: '{settings.clms.irep.file} {structure.slide.title} {structure.chapter.name}',
  };
  const settings = { id: 'deck', loop: 'a{settings.loop}', clms: { irep }, theme: { current: 'day', scheme: 'warm' } };
  const files = threeChapters({}, { 'settings.json': settings, 'themes/day/index.js': 'export default {};' });
  files['structure.json'].slides.a1.title = 'Welcome';
  const page = await (await serve(t, files)).open('/?country=ua&target-system=sfmc', STILL);
  const ask = (method, ...values) => use(page, '$settings', method, ...values);

  assert.equal((await ask('getRaw')).kpi.storageKey, '{settings.id}_KPI');
  assert.equal((await ask('get')).kpi.storageKey, 'deck_KPI');
  assert.equal(await ask('getByPath', 'clms.irep.title'), 'X-a1 Welcome A');
  assert.equal(await ask('getByPath', 'clms.irep.file', { slide: { id: 'other' } }), 'X-other');
  assert.equal(await ask('getByPath', 'no.such', null, 'default'), 'default');
  assert.equal(await ask('getByPath', 'loop'), 'a{settings.loop}');
  assert.equal(await ask('getRawByPath', 'clms.irep.file'), irep.file);
  assert.equal(await ask('getRawByPath', 'no.such', 7), 7);
  assert.equal(await ask('getByPath', 'localization.country'), 'Ukraine');
  assert.equal(await ask('getByPath', 'targetCLM.code'), 'sfmc');
  assert.deepEqual([await ask('getCurrentTheme'), await ask('getCurrentScheme')], ['day', 'warm']);
  await go(page, 'goToNextSlide');
  await ask('setSettings', { clms: { irep: { code: 'Y' } } });
  assert.equal((await ask('getClmSettings', 'irep')).file, 'Y-a2');
});

test('placeholders are expressions, and one with no value stays as written', async (t) => {
  const settings = {
    name: 'Deck',
    file: '{settings.name}_{structure.slide.id}',
    loud: "{settings.file.toUpperCase()} {settings.none || 'else'}",
    absent: "{settings.none} {settings.none.deeper} {{accFname}} {'key': 1}",
    title: '{structure.slide.name} {structure.slide.template} {structure.chapter.name}',
    skip: '/^draft/i',
  };
  const page = await (await serve(t, threeChapters({}, { 'settings.json': settings }))).open();
  const ask = (method, ...values) => use(page, '$settings', method, ...values);
  assert.equal(await ask('getByPath', 'loud'), 'DECK_A1 else');
  assert.equal(await ask('getByPath', 'absent'), settings.absent);
  const subject = { slide: { id: 'b2', name: 'Ignored' }, chapter: { id: 'b' } };
  assert.equal(await ask('getByPath', 'title', subject), 'b2 slides/b2/index.vue B');
  assert.deepEqual((await ask('get')).skip, /^draft/i);
  for (const method of ['getByPath', 'getRawByPath', 'getClmSettings']) assert.deepEqual(await ask(method, 'none'), {});
  assert.deepEqual(await ask('getCurrentScheme'), {});
  assert.equal((await ask('getClmSettings', 'irep')).vault.keyMessage.name__v, 'a1');
});

test("the defaults are the installed engine's, else those of the content type", async (t) => {
  const server = await serve(t, threeChapters());
  const page = await server.open('/', STILL);
  assert.equal(await use(page, '$settings', 'getByPath', 'screenshoter.delay'), 0);
  server.write('node_modules/ewizardjs/assets/settings/edetailer.json', { brand: 'Engine', name: 'Unnamed' });
  await page.waitForFunction(() => window.ewizardjs.settings.getRaw().brand === 'Engine');
  const { name, screenshoter } = await use(page, '$settings', 'getRaw');
  assert.deepEqual([name, screenshoter], ['Test deck', undefined]);

  const mailServer = await serve(t, email('<template><wiz-root/></template>'));
  const mail = await mailServer.open();
  const { targetCLM, content, navigation } = await use(mail, '$settings', 'getRaw');
  assert.deepEqual([targetCLM, content, navigation], [{ name: '', code: '' }, { automaticLink: false }, undefined]);

  mailServer.write('.ewizard/settings.json', { content: { type: 'module', subtype: 'edetailer' } });
  mailServer.write('settings.json', { targetCLM: { code: 'in-house' } });
  const module = await mailServer.open();
  await module.waitForFunction(() => window.ewizardjs?.settings.getRaw().targetCLM.code === 'in-house');
  assert.deepEqual(await use(module, '$settings', 'getRawByPath', 'content'), { automaticLink: false });
});

test('setSettings tells its handlers, the address outweighs it, and a new Settings reads the file', async (t) => {
  const extension = `import { Settings } from 'ewizardjs/settings';
    import file from '../settings.json';
    export default () => {
      const made = [new Settings(), new Settings({ name: 'Other' }), new Settings({ ...file, name: file.name, id: file.id })];
      window.made = made.map(({ getRaw }) => getRaw().name + ' ' + getRaw().localization.country);
    };`;
  const server = await serve(t, deck({ one: slide('') }, { 'extensions/settings.js': extension }));
  const page = await server.open('/?country=ua&scheme=dark');
  assert.deepEqual(await page.evaluate(() => window.made), ['Test deck Ukraine', 'Other Ukraine', 'Test deck Ukraine']);
  const heard = await inApp(page, ({ $settings }) => {
    const changes = [];
    $settings.setSettings({ a: { b: 1 } });
    $settings.onchange((change) => changes.push(change));
    $settings.setSettings({ a: { c: 2 }, theme: { scheme: 'light' } });
    return [changes, $settings.getCurrentScheme()];
  });
  const change = { settings: { a: { b: 1, c: 2 }, theme: { scheme: 'light' } }, oldSettings: { a: { b: 1 } } };
  assert.deepEqual(heard, [[change], 'dark']);
  const linked = await server.open('/?scheme={6*7}');
  assert.deepEqual(await use(linked, '$settings', 'getByPath', 'scheme'), {});
});

test('setCurrentLocalization switches to the original or a fallback, and to no other language', async (t) => {
  const texts = '<i18n>{ "deu": { "yes": "Ja" }, "ukr": { "yes": "Так" }, "pol": { "yes": "Tak" } }</i18n>';
  const files = { 'settings.json': { localization: { current: 'deu', fallbacks: ['ukr'] } } };
  const page = await (await serve(t, deck({ one: texts + slide("<p>{{ $t('yes') }}</p>") }, files))).open();
  await use(page, '$settings', 'setCurrentLocalization', 'ukr');
  await use(page, '$settings', 'setCurrentLocalization', 'pol');
  await shows(page, '#app p', 'Так');
  const { current, original, fallbacks } = await use(page, '$settings', 'getByPath', 'localization');
  assert.deepEqual([current, original, fallbacks], ['ukr', 'deu', ['deu', 'eng']]);
});

const THEMES = {
  'settings.json': { theme: 'day' },
  ...Object.fromEntries(
    Object.entries({ day: 'color: rgb(1, 2, 3)', night: 'opacity: 0.5' }).flatMap(([id, declaration]) => [
      [`themes/${id}/index.js`, `export default { name: '${id}' };`],
      [`themes/${id}/index.scss`, `p { ${declaration}; }`],
    ]),
  ),
};

test("setCurrentTheme exchanges the theme's values and styles, which stay hot", async (t) => {
  const server = await serve(t, deck({ one: slide('<p>{{ $theme.name }}</p>') }, THEMES));
  const page = await server.open();
  await use(page, '$settings', 'setCurrentTheme', 'night');
  await use(page, '$settings', 'setCurrentTheme', 'dusk');
  assert.equal(await use(page, '$settings', 'getCurrentTheme'), 'night');
  await shows(page, '#app p', 'night');
  assert.deepEqual([await css(page, '#app p', 'color'), await css(page, '#app p', 'opacity')], ['rgb(0, 0, 0)', '0.5']);
  server.edit('themes/night/index.js', 'night', 'late');
  await shows(page, '#app p', 'late');
  await use(page, '$settings', 'setCurrentTheme', 'day');
  await shows(page, '#app p', 'day');
  assert.deepEqual([await css(page, '#app p', 'color'), await css(page, '#app p', 'opacity')], ['rgb(1, 2, 3)', '1']);
});

test('a wiz dev build takes lang, clm and theme from its address; an email that switches theme is not exported', async (t) => {
  const facts = "{{ $t('yes') }} {{ $theme.name }} {{ $settings.getByPath('targetCLM.code') }}";
  const scratch = project(
    t,
    deck({ one: `<i18n>{ "ara": { "yes": "نعم" } }</i18n>${slide(`<p>${facts}</p>`)}` }, THEMES),
  );
  await wiz(scratch, ['dev']);
  const page = await blankPage(scratch);
  await page.goto(`${pathToFileURL(join(scratch.root, 'build/dev/index.html'))}?lang=ara&clm=veeva&theme=night`);
  await shows(page, '#app p', 'نعم night veeva');
  assert.deepEqual([await page.getAttribute('html', 'dir'), await css(page, '#app p', 'opacity')], ['rtl', '0.5']);

  const app =
    "<template><p/></template><script>export default { created() { this.$settings.setCurrentTheme('night'); } };</script>";
  const { status, output } = await wiz(project(t, email(app, THEMES)), ['export', '--out', 'out']);
  assert.equal(status, 1);
  assert.match(output, /cannot switch to "night"/);
});

test('the previous chapter opens at its last slide when the settings say so', async (t) => {
  const navigation = { swipe: { chapter: { getPrevChapterFirstSlide: false } } };
  const page = await (await serve(t, threeChapters({}, { 'settings.json': { navigation } }))).open('/?slide=b1', STILL);
  assert.equal(await go(page, 'goToPrevChapter'), 'a2');
});

test('a banner knows its size', async (t) => {
  const source =
    '<template><p>{{ $settings.getCurrentBanner().size.height }} {{ $navigator.currentBanner.id }}</p></template>';
  const server = await serve(t, banners({ tall: source }, {}, { tall: { size: { width: 160, height: 600 } } }));
  await shows(await server.open(), '#app p', '600 tall');
});

test("$systemSettings gives the type and channel, and a module's channel can be set", async (t) => {
  const app = '<template><p>{{ $systemSettings.getType() }} {{ $systemSettings.getChannel() }}</p></template>';
  const server = await serve(
    t,
    email(app, { '.ewizard/settings.json': { content: { type: 'module', channel: 'email' } } }),
  );
  const page = await server.open();
  await shows(page, '#app', 'module email');
  await use(page, '$systemSettings', 'setChannel', 'site');
  await use(page, '$systemSettings', 'setChannel', 'radio');
  await shows(page, '#app', 'module site');
  server.write('.ewizard/settings.json', { content: { type: 'email' } });
  await shows(page, '#app', 'email email');
  await use(page, '$systemSettings', 'setChannel', 'site');
  assert.equal(await use(page, '$systemSettings', 'getChannel'), 'email');
});
