// Layouts, workspaces, demos, content types and the official address parameters.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, email, serve, shows } from './harness.mjs';
import { noProblems } from './presenting.mjs';

const showing = (expression, script = '') =>
  `<template><wiz-root><h1>${expression}</h1></wiz-root></template>${script}`;
const importing = (path) => `<script>import word from '${path}'; export default { data: () => ({ word }) };</script>`;

test("a layout's files stand in for the project's, also those that come and go", async (t) => {
  const files = email(showing('base {{ word }}', importing('@/common/word.js')), {
    'common/word.js': 'export default "one";',
    'layouts/promo/App.vue': showing('promo {{ word }} {{ $settings.getRaw().name }}', importing('@/common/word.js')),
    'layouts/promo/settings.json': { name: 'Promo' },
  });
  const server = await serve(t, files, ['--from', 'promo']);
  const page = await server.open();
  await shows(page, 'h1', 'promo one Promo');

  server.write('layouts/promo/common/word.js', 'export default "two";');
  await shows(page, 'h1', 'promo two Promo');
  server.edit('layouts/promo/App.vue', 'promo {{', 'offer {{');
  await shows(page, 'h1', 'offer two Promo');
  server.remove('layouts/promo/App.vue');
  await shows(page, 'h1', 'base two');
  server.remove('layouts/promo/common');
  await shows(page, 'h1', 'base one');

  await shows(
    await server.blank().then(async (studio) => (await studio.goto(`${server.url}/__wiz/`), studio)),
    '.origin',
    'layout promo',
  );
});

test('a workspace uses the packages and files of its repository', async (t) => {
  const script = `<script>import word from '../../../shared/word.js'; import mark from 'mark'; import own from '@/own.js';
    export default { data: () => ({ word, mark, own }) };</script>`;
  const files = {
    'package.json': { monorepo: true },
    'node_modules/mark/index.js': 'module.exports = "!";',
    'shared/word.js': 'export default "one";',
    'emails/spring/invite/App.vue': showing('{{ own }} {{ word }}{{ mark }}', script),
    'emails/spring/invite/own.js': 'export default "invite";',
    'emails/spring/invite/settings.json': {},
  };
  const server = await serve(t, files, ['--from', 'invite']);
  const page = await server.open();
  await shows(page, 'h1', 'invite one!');
  server.write('shared/word.js', 'export default "two";');
  await shows(page, 'h1', 'invite two!');
  assert.equal((await fetch(`${server.url}/__up/__up/__up/__up/x.png`)).status, 404);
});

test("a component's demo is a project of its own", async (t) => {
  const script = `<script>import card from 'my-card'; import word from '@/word.js';
    export default { components: { card }, data: () => ({ word }) };</script>`;
  const server = await serve(t, {
    '.ewizard/settings.json': { content: { type: 'component' } },
    'package.json': { name: 'my-card', main: 'index.vue' },
    'index.vue': `<template><b>{{ word }}</b></template>${importing('installed-in-demo')}`,
    'demo/node_modules/installed-in-demo/index.js': 'module.exports = "card";',
    'demo/.ewizard/settings.json': { content: { type: 'email' }, path: { rootComponent: 'Demo.vue' } },
    'demo/word.js': 'export default "demo";',
    'demo/Demo.vue': showing('{{ word }} {{ $systemSettings.get().content.type }} <card></card>', script),
  });
  const page = await server.open();
  await shows(page, 'table#app h1', 'demo email card');
  server.edit('index.vue', '<b>', '<b>new ');
  await shows(page, 'h1', 'demo email new card');
});

test('each content type runs as its kind, and keeps its subtype', async (t) => {
  const app = showing('{{ $systemSettings.get().content.type }} {{ $systemSettings.get().content.subtype }}');
  const server = await serve(t, email(app));
  const kinds = [
    [{ type: 'brief', subtype: 'edetailer' }, 'edetailer', 'edetailer edetailer'],
    [{ type: 'social' }, 'edetailer', 'social'],
    [{ type: 'printed' }, 'banner', 'printed'],
    [{ type: 'messenger_ad' }, 'site', 'messenger_ad'],
    [{ type: 'site', subtype: 'landing' }, 'site', 'site landing'],
    [{ type: 'module', subtype: 'site' }, 'site', 'module site'],
    [{ type: 'journey' }, 'site', 'journey'],
  ];
  const page = await server.open();
  for (const [content, runsAs, text] of kinds) {
    server.write('.ewizard/settings.json', { content });
    await shows(page, `.wiz-root-${runsAs} h1`, text);
  }
  assert.doesNotMatch(server.output(), /unknown-setting/);
});

test('?lang, ?clm and ?scheme choose as they do in eWizard, and every target code chooses its branch', async (t) => {
  const slide = `<i18n>{ "eng": { "a": "yes" }, "ukr": { "a": "так" } }</i18n>
    <template><h1>{{ $t('a') }} {{ $theme.system }} {{ $theme.isOce }} {{ $settings.getCurrentScheme() }}</h1></template>`;
  const theme = `import { DynamicFilter, TargetSystem } from 'ewizardjs';
    const dynamic = [TargetSystem.OCE, 'viseven', 'eloqua', 'unisender'].map((value) => ({ filter: { targetSystem: value }, value }));
    export default ({ settings, systemSettings }) => ({
      system: new DynamicFilter(settings, systemSettings).resolve({ defaultValue: 'other', dynamic }),
      isOce: settings.getRaw().targetCLM.code === TargetSystem.OCE,
    });`;
  const settings = { theme: { current: 't', scheme: 'light' }, targetCLM: { name: 'OCE', code: 'oce-sales' } };
  const server = await serve(t, deck({ a: slide }, { 'settings.json': settings, 'themes/t/index.js': theme }));
  await shows(await server.open(), 'h1', 'yes oce-sales true light');
  await shows(await server.open('/?lang=ukr&clm=eloqua&scheme=dark'), 'h1', 'так eloqua false dark');
  await shows(await server.open('/?clm=viseven&target-system=unisender'), 'h1', 'yes unisender false light');
});

test("default blocks may be lists by name or purpose, with a theme's own version of a block, and no wrapper", async (t) => {
  const block = (text) => `<template><p>${text}</p></template>`;
  const app = `<template><wiz-root><div id="a"><loader name="footer"></loader></div><div id="b"><loader></loader></div></wiz-root></template>
    <script>import { DynamicBlocksLoader as loader } from 'ewizardjs'; export default { components: { loader } };</script>`;
  const defaultBlocks = {
    footer: ['legal', { id: 'local', countries: ['Ukraine'] }],
    invitation: [{ id: 'hero', path: '^/themes/t/hero' }],
    reminder: ['legal'],
  };
  const server = await serve(
    t,
    email(app, {
      'settings.json': { theme: 't', metadata: { purpose: { default: 'invitation' } } },
      'themes/t/hero/index.vue': block('themed'),
      'common/blocks-library/blocks.json': { components: [{ id: 'hero' }, { id: 'legal' }, { id: 'local' }] },
      'common/blocks-library/blocks-themes.json': { themes: { t: { defaultBlocks } } },
      ...Object.fromEntries(
        ['hero', 'legal', 'local'].map((id) => [`common/blocks-library/${id}/index.vue`, block(id)]),
      ),
    }),
  );
  const page = await server.open();
  await shows(page, '#a', 'legal');
  await shows(page, '#b > p', 'themed');
  server.remove('themes/t/hero');
  await shows(page, '#b > p', 'hero');
  await noProblems(page);
  server.edit('settings.json', '"default"', '"current": "reminder", "default"');
  await shows(page, '#b > p', 'legal');
  await shows(await server.open('/?country=Ukraine'), '#a', 'legallocal');
});
