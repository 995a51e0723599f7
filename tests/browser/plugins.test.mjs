import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, serve, shows, styled } from './harness.mjs';
import { go, listed, showAll, STILL, threeChapters, use } from './presenting.mjs';
import { slide, texts } from './registered.mjs';

test('$monitoring stores values, and visits that last long enough', async (t) => {
  const page = await (
    await serve(t, threeChapters({}, { 'settings.json': { id: 'deck', kpi: { startTime: 3600 } } }))
  ).open('/', STILL);
  await use(page, '$monitoring', 'submit', 'dose', 20);
  await go(page, 'goToNextSlide');
  await use(page, '$settings', 'setSettings', { kpi: { startTime: 0 } });
  await go(page, 'goToNextSlide');
  const { slides, values } = JSON.parse(await page.evaluate(() => sessionStorage.deck_KPI));
  assert.deepEqual([Object.keys(slides), values], [['a2'], { dose: 20 }]);
});

test('a theme object brings its styles, exports and scheme, and is hot', async (t) => {
  const markup =
    '<p>{{ $theme.accent }}</p><p>{{ $theme.scheme.ink }}</p><p>{{ $theme.colors.textColors.main }}</p><input>';
  const server = await serve(
    t,
    deck(
      { one: slide(markup) },
      {
        'settings.json': { theme: { current: 'day', scheme: 'cool' } },
        'themes/day/variables.scss': '$accent: #008080;\n:export { accent: $accent; }',
        'themes/day/index.scss': "@import './variables.scss';\np { color: $accent; }",
        'themes/day/index.js': "import variables from './variables.scss';\nexport default { ...variables };",
        'themes/day/theme.js': `export const schemes = { warm: { ink: 'red' }, cool: { ink: 'blue' } };
          export const colors = (scheme) => ({ textColors: { main: scheme.ink } });`,
        'extensions/plugins.js': `import { ThemePlugin, DynamicThemePlugin } from 'ewizardjs';
          import { Settings } from 'ewizardjs/settings';
          import file from '../settings.json';
          export default (Vue) => {
            const settings = new Settings(file);
            window.scheme = settings.getCurrentScheme();
            Vue.use(ThemePlugin);
            Vue.use(DynamicThemePlugin, { settings });
          };`,
      },
    ),
  );
  const page = await server.open();
  assert.deepEqual(await texts(page, '#app p'), ['#008080', 'blue', 'blue']);
  assert.equal(await page.evaluate(() => window.scheme), 'cool');
  await page.fill('#app input', 'typed');
  server.edit('themes/day/variables.scss', '#008080', '#102030');
  await shows(page, '#app p', '#102030');
  await styled(page, '#app p', 'color', 'rgb(16, 32, 48)');
  server.edit('themes/day/theme.js', 'blue', 'navy');
  await showAll(page, '#app p', ['#102030', 'navy', 'navy']);
  assert.equal(await page.inputValue('#app input'), 'typed');
});

test('a theme function chooses values with DynamicFilter', async (t) => {
  const theme = `import { Channel, ContentType, DynamicFilter, DynamicFilterKey as Key, EmailSubtype, TargetSystem } from 'ewizardjs';
    export default ({ settings, systemSettings }) => {
      const filter = new DynamicFilter(settings, systemSettings);
      const pick = (...filters) => filter.resolve({ defaultValue: '-', dynamic: filters.map((filter, value) => ({ filter, value })) });
      return {
        country: pick({ [Key.Country]: 'Global' }, { [Key.Country]: ['France', 'ukraine'] }),
        code: pick({ [Key.Country]: 'UA' }),
        system: pick({ [Key.TargetSystem]: TargetSystem.Veeva }, { [Key.TargetSystem]: TargetSystem.OCE }),
        kind: pick({ [Key.Channel]: Channel.EDETAILER, [Key.Type]: ContentType.EDETAILER }, { [Key.Channel]: Channel.EMAIL }),
        subtype: pick({ [Key.Subtype]: EmailSubtype.Approved }),
        specific: pick({ [Key.Locale]: 'eng', [Key.Custom]: true }, { [Key.Locale]: 'eng' }),
        last: pick({ [Key.Custom]: true }, { [Key.Locale]: 'eng' }, { [Key.Custom]: false }),
        inapplicable: pick({ [Key.Theme]: 'day' }),
      };
    };`;
  const files = { 'settings.json': { theme: 'day' }, 'themes/day/index.js': theme };
  const server = await serve(t, deck({ one: slide('<p>{{ Object.values($theme).join("") }}</p>') }, files));
  assert.equal(await (await server.open()).textContent('#app p'), '0--0-01-');
  const page = await server.open('/?country=Ukraine&target-system=veeva&subtype=approved');
  assert.equal(await page.textContent('#app p'), '1000001-');
  assert.match(await listed(page, '"theme"'), /themes\/day\/index\.js.*inapplicable-filter-key/);
});

test('triggeredEmail starts from its file, which is hot and may be moved, and keeps changes', async (t) => {
  const file = 'common/metadata/triggeredEmail.json';
  const server = await serve(
    t,
    threeChapters({}, { [file]: { emails: { e1: { name: 'One' }, e2: {} }, fragments: { f1: {} } } }),
  );
  const page = await server.open();
  const ask = (method, ...values) =>
    page.evaluate(([method, values]) => window.ewizardjs.triggeredEmail[method](...values), [method, values]);
  assert.deepEqual(await ask('getEmailById', 'e1'), { name: 'One' });
  assert.equal(await ask('getEmailById', 'toString'), undefined);
  await ask('addEmail', 'e3');
  await ask('addFragment', 'f2', { name: 'Two' });
  await ask('removeEmail', 'e2');
  await ask('removeFragment', 'f1');
  assert.deepEqual(await ask('getFragmentById', 'f2'), { name: 'Two' });
  assert.deepEqual(await ask('getEmailsJson'), {
    emails: { e1: { name: 'One' }, e3: {} },
    fragments: { f2: { name: 'Two' } },
  });

  server.write('mail.json', { emails: { moved: {} } });
  server.write('.ewizard/settings.json', { content: { type: 'edetailer' }, path: { emailsManifest: 'mail.json' } });
  await page.waitForFunction(() => window.ewizardjs.triggeredEmail.getEmailById('moved'));
  assert.deepEqual((await ask('getEmailsJson')).emails, { moved: {}, e3: {} });
});
