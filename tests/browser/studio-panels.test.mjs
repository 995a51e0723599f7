import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, email, serve } from './harness.mjs';
import { slide } from './preview.mjs';
import { cell, listed, openPanel, openStudio } from './studio.mjs';

const DYNAMIC = `import shared from '../../shared';
export default () => ({
  legal: {
    defaultValue: 'default',
    dynamic: [
      { filter: { country: 'Ukraine' }, value: 'broad' },
      { filter: { country: 'Ukraine', targetSystem: 'veeva' }, value: '#:texts.exact' },
      { filter: { country: 'Ukraine', targetSystem: 'sfmc' }, value: 'other' },
      ...shared,
    ],
  },
  constant: 'always',
});`;
const THEME = `import { DynamicFilter } from 'ewizardjs';
export default ({ settings, systemSettings }) =>
  new DynamicFilter(settings, systemSettings).resolve({
    defaultValue: { ink: 'black' },
    dynamic: [{ filter: { country: 'Germany' }, value: { ink: 'red' } }],
  });`;

test('each filter says whether it won or on which key it lost, and where it is', async (t) => {
  const files = email('<template><p>{{ $t("dynamic.legal") }}</p></template>', {
    'common/i18n/dynamic.js': DYNAMIC,
    'common/i18n/dynamic/texts.json': { eng: { exact: '<i>Exact' } },
    'shared.js': "\nexport default [{ value: 'never', filter: { locale: 'eng' } }];",
    'themes/ink/index.js': THEME,
  });
  const wiz = await serve(t, files, ['--theme', 'ink']);
  const page = await openStudio(wiz, '?country=UA&target-system=veeva&panel=filters');
  const outcomes = (first) => [
    `matched, fewer keys country: Ukraine broad common/i18n/dynamic.js:${first}`,
    `wins country: Ukraine targetSystem: veeva #:texts.exact common/i18n/dynamic.js:${first + 1}`,
    `lost on targetSystem country: Ukraine targetSystem: sfmc other common/i18n/dynamic.js:${first + 2}`,
    'locale does not apply locale: eng never shared.js:2',
    'lost on country country: Germany { "ink": "red" } themes/ink/index.js:5',
  ];
  await listed(page, '.decisions li', outcomes(6));
  const results = [
    'dynamic.legal #:texts.exact <i>Exact',
    'theme default { "ink": "black" }',
    'dynamic.constant always',
  ];
  await listed(page, '.decisions header', results);

  wiz.edit('common/i18n/dynamic.js', 'export', '\n\nexport');
  await listed(page, '.decisions li', outcomes(8));
  await (await openPanel(page, 'Saves')).getByRole('row', { name: /common\/i18n\/dynamic\.js/ }).waitFor();
  wiz.edit('common/i18n/dynamic.js', "'#:texts.exact'", "'new'");
  await listed(page, '.panel tbody tr:first-child td:nth-child(4)', ['legal']);

  wiz.edit('common/i18n/dynamic.js', 'constant:', 'constant');
  await (await openPanel(page, 'Why this value')).getByText('common/i18n/dynamic.js:14').waitFor();
  assert.deepEqual(page.errors, []);
});

test('the gallery offers what the scenario offers, and opens a block', async (t) => {
  const page = await openStudio(await serve(t, 'email'), '?panel=blocks');
  const letter = page.getByRole('link', { name: /Personal letter/ });
  assert.match(await letter.innerText(), /default[^]*Opening: One sentence/);
  await page.waitForFunction(() => document.querySelector('.gallery img').naturalWidth > 0);
  const card = (name) => page.getByRole('link', { name }).innerText();
  assert.match(await card(/^Study note/), /module[^]*Editable: color\s+After: key-figures/);
  assert.match(await card(/^Key figures/), /Editable: text, background\s+Needs: study-note/);
  assert.match(await card(/brand-header/), /required[^]*Place: first/);
  await letter.click();
  await cell(page).locator('[data-block-id=personal-letter]').waitFor();
  assert.equal(await cell(page).locator('[data-block-id]').count(), 1);

  const library = email('<template><p></p></template>', {
    'common/blocks-library/blocks.json': {
      components: [{ id: 'all' }, { id: 'local', countries: { include: ['Ukraine'] } }],
    },
    'common/blocks-library/modules.json': { components: [{ id: 'claim' }] },
  });
  const other = await openStudio(await serve(t, library), '?panel=blocks');
  await listed(other, '.gallery code', ['all', 'claim']);
  await other.getByRole('combobox', { name: 'Country' }).fill('Ukraine');
  await other.keyboard.press('Enter');
  await listed(other, '.gallery code', ['all', 'local', 'claim']);
});

test('translations, calls, records and findings describe the page beside them', async (t) => {
  const texts = (messages) => `<i18n>${JSON.stringify(messages)}</i18n>\n`;
  const saves = "mounted() { com.veeva.clm.createRecord('Note__c', { Name: '<b>Saved' }, () => {}); }";
  const slides = {
    one:
      texts({ eng: { a: 'A', b: { c: 'C' } }, ukr: { a: 'А', b: { c: '' } } }) +
      slide('One', saves, '<img src="./gone.png">'),
    two: texts({ eng: { a: 'A' } }) + slide('Two'),
    far: slide('Far'),
  };
  const wiz = await serve(
    t,
    deck(slides, { 'slides/two/parts/note.vue': texts({ eng: { n: 'N' }, ukr: { n: 'Н' } }) }),
  );
  const page = await openStudio(wiz, '?target-system=veeva&panel=translations');
  await listed(page, '.panel tr', ['Texts of eng · 100% ukr · 50%', 'one 2/2 1/2 lacks b.c', 'two 2/2 1/2 lacks a']);

  await (await openPanel(page, 'Call log')).getByText('"objectId":"saved-1"').waitFor();
  await page.getByRole('button', { name: 'Clear' }).click();
  await listed(page, '.calls li', []);
  await (await openPanel(page, 'Sample records')).getByRole('link', { name: 'Note__c' }).click();
  await listed(page, '.panel tr', ['ID Name', 'saved-1 <b>Saved']);
  await (await openPanel(page, 'Findings')).getByText('slides/one/index.vue:3').waitFor();

  wiz.write('slides/far/index.vue', slide('Far', '', '<img src="./absent.png">'));
  await page.locator('.diagnostic', { hasText: 'absent.png' }).getByText('slides/far/index.vue:2').waitFor();

  await openPanel(page, 'Translations');
  wiz.write('slides/far/index.vue', texts({ ukr: { z: 'З' } }) + slide('Far'));
  await page.getByRole('row', { name: /^far/ }).getByRole('link', { name: '1/1' }).click();
  await cell(page).getByRole('heading', { name: 'Far' }).waitFor();
  assert.equal(await page.getByLabel('Language').inputValue(), 'ukr');
  assert.deepEqual(page.errors, []);
});

test('many warnings of one kind fold into a line', async (t) => {
  const imports = ['a', 'b', 'c', 'd'].map((name) => `import ${name} from 'wiz-private-${name}';`).join('\n');
  const one = slide('One', 'components: { a, b, c, d }').replace('<script>', `<script>\n${imports}`);
  const page = await openStudio(await serve(t, deck({ one })), '?panel=findings');
  const line = page.getByRole('link', { name: /4 warnings stand-in/ });
  const last = page.locator('.diagnostic p', { hasText: 'wiz-private-d' });
  await line.waitFor();
  assert.equal(await last.count(), 0);
  await line.click();
  await last.waitFor();
});
