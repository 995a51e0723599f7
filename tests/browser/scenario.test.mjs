// The five values by flag, settings and query, and what dynamic.js makes of them.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { binary, email, project, serve, shows } from './harness.mjs';

const app = (...keys) =>
  `<template><wiz-root>${keys.map((key) => `<p id="${key}">{{ $t('dynamic.${key}') }}</p>`).join('')}</wiz-root></template>`;

const reporting = (settings = {}) =>
  email(app('all'), {
    'settings.json': { name: 'Test', localization: { current: 'eng', langs: ['ukr', 'ara'] }, ...settings },
    'themes/light/index.js': `export default { tone: 'pale' };`,
    'themes/dark/index.js': `export default ({ settings }) => ({ tone: 'deep ' + settings.getByPath('localization.country') });`,
    'common/i18n/dynamic.js': `export default ({ settings, systemSettings, theme }) => ({
  all: [...['localization.country', 'targetCLM.code', 'localization.current'].map((it) => settings.getByPath(it)),
    theme.tone, systemSettings.getByPath('content.subtype')].join('/'),
  region: { defaultValue: '', dynamic: [{ filter: { country: 'EMEA' }, value: '' }] },
});`,
  });

test('a query wins over a flag, and a flag over the settings', async (t) => {
  const settings = {
    localization: { country: 'france', langs: ['ukr', 'ara'] },
    theme: 'Light',
    templateType: 'RTE',
    targetCLM: { code: 'irep' },
  };
  const wiz = await serve(t, reporting(settings), ['--country', 'UKR', '--target-system', 'SFMC']);
  await wiz.printed(/--locale ukr/);
  for (const [query, expected] of [
    ['', 'Ukraine/sfmc/eng/pale/approved'],
    [
      'country=de&target-system=irep&locale=uk&theme=DARK&subtype=broadcast',
      'Germany/veeva/ukr/deep Germany/broadcast',
    ],
    ['country=emea&target-system=none&theme=none&subtype=none', 'EMEA//eng//'],
  ]) {
    await shows(await wiz.open(`/?tokens=raw&${query}`), '#all', expected);
  }
  const arabic = await wiz.open('/?locale=ar');
  assert.deepEqual(await arabic.evaluate(() => [document.documentElement.lang, document.dir]), ['ar', 'rtl']);
});

test('the settings choose by default, hot, with a warning for a value that means nothing', async (t) => {
  const wiz = await serve(t, reporting());
  const page = await wiz.open();
  await shows(page, '#all', 'Global//eng//');
  wiz.write('settings.json', {
    localization: { current: 'ukr', country: 'ua' },
    theme: { current: 'dark' },
    targetCLM: { code: 'veva' },
  });
  await shows(page, '#all', 'Ukraine/veva/ukr/deep Ukraine/');
  await wiz.printed(/Unknown target system "veva".*"veeva".*\n.*settings\.json:\d+/);
});

test('an unknown value is refused, naming the nearest', async (t) => {
  const wiz = await serve(t, reporting());
  const { root } = project(t, reporting());
  for (const [name, wrong, right] of [
    ['country', 'Ukrane', 'Ukraine'],
    ['target-system', 'mailchip', 'mailchimp'],
    ['locale', 'ukx', 'ukr'],
    ['theme', 'drak', 'dark'],
    ['subtype', 'aproved', 'approved'],
  ]) {
    const response = await fetch(`${wiz.url}/?${name}=${wrong}`);
    const { status, stderr } = spawnSync(binary, ['serve', root, '--port', '0', `--${name}`, wrong], {
      encoding: 'utf8',
    });
    assert.deepEqual([response.status, status], [400, 2]);
    for (const text of [await response.text(), stderr]) assert.ok(text.includes(`Did you mean "${right}"?`), text);
  }
});

test('dynamic.js: imports, references, links, specificity and keys that do not apply', async (t) => {
  const dynamic = `import { DynamicFilterKey as Key, EmailSubtype, TargetSystem } from 'ewizardjs';
import { isOpen } from './rules';
import { site } from '../site.json';
const choose = (...filters) => ({ defaultValue: 'default', dynamic: filters.map((filter, index) => ({ filter, value: 'f' + index })) });
export default () => ({
  site,
  linked: '#:texts.linked',
  english: '#:texts.onlyEnglish',
  most: choose({ [Key.Country]: ['Poland', 'Ukraine'], [Key.Subtype]: EmailSubtype.Approved }, { [Key.TargetSystem]: TargetSystem.OCE }),
  last: choose({ [Key.Country]: 'Ukraine' }, { [Key.Custom]: isOpen() }),
  never: choose({ [Key.Custom]: false }, { [Key.Locale]: 'ukr' }, { [Key.Country]: 'Global' }),
});`;
  const files = email(app('linked', 'english', 'most', 'last', 'never'), {
    'common/i18n/dynamic.js': dynamic,
    'common/i18n/rules.js': 'export const isOpen = () => true;',
    'common/site.json': { site: 'example.org' },
    'common/i18n/localization.json': { ukr: { bye: 'Бувайте' } },
    'common/i18n/dynamic/texts.json': {
      eng: { onlyEnglish: 'English' },
      ukr: { linked: 'Див. @:dynamic.site @:localization.bye' },
    },
  });
  const wiz = await serve(t, files, [
    '--country',
    'UA',
    '--locale',
    'ukr',
    '--target-system',
    'oce',
    '--subtype',
    'approved',
  ]);
  const page = await wiz.open();
  assert.deepEqual(await page.locator('p[id]').allTextContents(), [
    'Див. example.org Бувайте',
    'English',
    'f0',
    'f1',
    'default',
  ]);

  wiz.edit('common/i18n/rules.js', 'true', 'false');
  await shows(page, '#last', 'f0');
  wiz.edit('common/i18n/dynamic/texts.json', '"English"', '"Edited"');
  await shows(page, '#english', 'Edited');

  wiz.edit('common/i18n/rules.js', '() => false', '() =>\n  undefinedName');
  await page.getByRole('alert').filter({ hasText: 'common/i18n/rules.js:2:' }).waitFor();
  assert.equal(await page.textContent('#last'), 'f0');
});
