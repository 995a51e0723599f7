// `wiz export` for Veeva and OCE.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readPictures, wiz } from './captured.mjs';
import { arrives, exported, filesBelow, openFile, picture, readCsv, unpack } from './exported.mjs';
import { deck, project, serve, shows } from './harness.mjs';
import { logged, slide, swipeLeft } from './preview.mjs';

const VEEVA = ['--target-system', 'veeva'];
const EXAMPLE = ['welcome', 'agenda', 'need', 'results', 'tolerability', 'routine', 'summary'];
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

const goTo = (page, id) => page.evaluate((id) => void window.ewizardjs.navigator.goTo({ slide: id }), id);
const media = (files) => Object.keys(files).filter((path) => !/^(wiz\/|(01_)?(index\.html|thumb))/.test(path));

for (const system of ['veeva', 'oce']) {
  test(`the example plays in ${system} as in the preview, by swipe and by link`, async (t) => {
    const preview = await serve(t, 'edetailer', ['--target-system', system]);
    const output = await exported(preview, ['--target-system', system]);
    assert.match(output, /^Package +Scripts .* Zipped\n.*_welcome\.zip .* \d+ KB$/m);
    assert.doesNotMatch(output, /warning/);
    const player = await serve(t, filesBelow(preview, 'out'), [], 'play');
    const [page, original] = [await player.open(), await preview.open('/?separate-slides=on')];
    for (const id of EXAMPLE) {
      for (const each of [page, original]) {
        await arrives(each, id);
        if (id === 'welcome' && system === 'veeva') await each.locator('.greeting', { hasText: ',' }).waitFor();
      }
      assert.match(decodeURI(page.url()), new RegExp(`/(00${EXAMPLE.indexOf(id)}_)?Samplora e-Detailer_${id}/`));
      assert.ok((await picture(page)).equals(await picture(original)), `${id} looks different`);
      if (id !== 'summary') for (const each of [page, original]) await swipeLeft(each, 40);
    }

    await page.getByText('Start again').click();
    await arrives(page, 'welcome');
    await page.locator('.wiz-slide .wiz-button').click();
    await arrives(page, 'agenda');
    await page.click('#short');
    await arrives(page, 'results');
    await swipeLeft(page, 40);
    await arrives(page, 'summary');
    assert.match(await logged(page, /gotoSlide.*_summary/), new RegExp(system));
    assert.deepEqual(page.errors, []);
    assert.doesNotMatch(player.output(), /warning|error/);

    const packages = unpack(preview);
    const code = Object.values(packages).flatMap(Object.values).join();
    assert.doesNotMatch(code, /wiz-overlay|WebSocket|Not simulated|knows no such request|<wiz-slide/);
    const name =
      system === 'oce' ? '000_Samplora e-Detailer_welcome/01_thumbnail.jpg' : 'Samplora e-Detailer_welcome/thumb.png';
    const [thumbnail] = await readPictures(preview, [`unpacked/${name}`]);
    assert.match(thumbnail, system === 'oce' ? /^328x232 #(?!fff)/ : /^1024x768 #(?!fff)/);
  });
}

/** A deck with a subslide, a hidden slide and one in no chapter, which find their files in every way. */
function mixedDeck(irep = {}) {
  const both = '<img src="../../common/größe.svg"><part></part>';
  const imports = `components: { part: () => import('../../common/part.vue') }`;
  const files = deck(
    {
      hidden: slide('Hidden', '', '<iframe src="common/frame/index.html"></iframe>'),
      one: slide('One', imports, `${both}<img src="./own.svg"><wiz-flip></wiz-flip><!-- a reviewer’s note -->`),
      below: slide('Below', `data: () => ({ step: 0 })`, `<img v-if="step" :src="'common/steps/' + step + '.svg'">`),
      two: slide('Two', imports, `${both}<img :src="['common', 'computed.svg'].join('/')">`),
      loose: slide(
        'Loose',
        `mounted() { com.veeva.clm.getDataForCurrentObject('Account', 'Name', (it) => (document.title = it.Account.Name)) }`,
      ),
    },
    {
      'settings.json': {
        name: 'Deck',
        id: 'd1',
        clms: { irep: { assetFileNameTemplate: '{structure.slide.id}', ...irep } },
      },
      'common/part.vue': '<template><p class="part">In two slides</p></template>',
      'common/frame/index.html': '<link rel="stylesheet" href="frame.css">',
      'common/frame/frame.css': 'p:hover { background: url(later.svg) }',
      'common/steps/notes.png': 'not a step',
    },
  );
  for (const path of ['größe', 'computed', 'unused', 'steps/1', 'frame/later']) files[`common/${path}.svg`] = SVG;
  files['slides/one/own.svg'] = SVG;
  files['structure.json'].slides.one.name = 'Dose, "high"\nand low';
  files['structure.json'].slides.two.name = '=1+1';
  files['structure.json'].chapters.main.content = ['!hidden', { id: 'one', subslides: ['below'] }, 'two'];
  return files;
}

/** An iPad's bridge, which keeps the requests and answers one kind. */
function veevaApp() {
  window.requests = [];
  const postMessage = ({ message }) => {
    window.requests.push(message);
    setTimeout(() =>
      window[/,(\w+)\(result\)$/.exec(message)?.[1]]?.({ success: true, Account: { Name: 'Answered' } }),
    );
  };
  window.webkit = { messageHandlers: { veeva: { postMessage } } };
}

test('every slide gets a zip with what it uses, and the loader a row for each', async (t) => {
  const vault = {
    keyMessage: { product__v: '{settings.name}, {structure.chapter.name}', external_id__v: 'km-{structure.slide.id}' },
  };
  const scratch = project(t, mixedDeck({ vault, irepDisplayOrder: true }));
  const output = await exported(scratch, VEEVA);
  assert.match(output, /package-field.*keyMessage\.name__v is "=1\+1" for the slide "two".*formula/);
  assert.match(output, /package-field.*product__v .* "loose": a placeholder has no value/);

  const rows = readCsv(scratch.read('out/vault.csv'));
  assert.deepEqual(
    rows.map((row) => `${row.Type} ${row.external_id__v} ${row['slide.filename']}`),
    ['Presentation d1_presentation ', 'Shared d1_shared_resource shared-resources_d1.zip'].concat(
      ['one', 'below', 'two', 'hidden', 'loose'].map((id) => `Slide km-${id} ${id}.zip`),
    ),
  );
  const columns = [
    'name__v',
    'Presentation Link',
    'slide.related_shared_resource__v',
    'slide.product__v',
    'slide.crm_disable_actions__v',
  ];
  assert.deepEqual(
    columns.map((column) => rows[2][column]),
    ['Dose, "high"\nand low', 'd1_presentation', 'd1_shared_resource', 'Deck, Main', 'Swipe'],
  );

  const packages = unpack(scratch);
  assert.deepEqual(Object.values(packages).map(media), [
    ['common/steps/1.svg'],
    ['common/frame/frame.css', 'common/frame/index.html', 'common/frame/later.svg'],
    [],
    ['slides/one/own.svg'],
    ['common/56edbd3c-gr__e.svg'],
    ['common/computed.svg'],
  ]);
  const holders = (text) => Object.keys(packages).filter((name) => Object.values(packages[name]).join().includes(text));
  assert.deepEqual(['In two slides', '"Below"', 'reviewer', 'name:"wiz-carousel"'].map(holders), [
    ['shared'],
    ['below'],
    [],
    [],
  ]);

  // From the disk: with no player, and then as on an iPad.
  const page = await openFile(scratch, 'unpacked/one/index.html');
  await goTo(page, 'two');
  await shows(page, '.part', 'In two slides');
  await arrives(page, 'two');
  await page.waitForFunction(
    () => document.images.length === 2 && [...document.images].every((image) => image.naturalWidth),
  );
  assert.deepEqual([page.errors, page.failed], [[], []]);
  const onPad = await openFile(scratch, 'unpacked/loose/index.html', { before: veevaApp });
  await onPad.waitForFunction(() => document.title === 'Answered');
  await goTo(onPad, 'hidden');
  assert.equal(await onPad.evaluate('requests[1]'), 'veeva:gotoSlide(hidden.zip)');
  await onPad.goto(onPad.url().replace('loose', 'one'));
  await arrives(onPad, 'one');
  await swipeLeft(onPad, 600);
  await onPad.waitForFunction('requests[0] === "veeva:nextSlide()"');

  const before = [scratch.read('out/vault.csv'), filesBelow(scratch, 'out')['shared-resources_d1.zip']];
  const elsewhere = project(t, mixedDeck({ vault, irepDisplayOrder: true }));
  await exported(elsewhere, VEEVA);
  assert.deepEqual([elsewhere.read('out/vault.csv'), filesBelow(elsewhere, 'out')['shared-resources_d1.zip']], before);
  for (const [name, files] of Object.entries(unpack(elsewhere))) {
    assert.deepEqual({ ...files, 'thumb.png': 0 }, { ...packages[name], 'thumb.png': 0 });
  }
});

test('--no-shared makes each zip whole, and the player may keep its own swipe', async (t) => {
  const scratch = project(t, mixedDeck({ customSwipe: false }));
  scratch.write('out/.wiz-export.json', '{"files":["shared-resources_d1.zip"]}');
  scratch.write('out/shared-resources_d1.zip', 'of an earlier export');
  const large = '#app { width: 2000px; height: 1000px; background: #00f }';
  scratch.write('slides/below/index.vue', `${scratch.read('slides/below/index.vue')}<style>${large}</style>`);
  await exported(scratch, [...VEEVA, '--no-shared']);
  const packages = unpack(scratch);
  assert.deepEqual(await readPictures(scratch, ['unpacked/below/thumb.png']), ['1024x512 #00f #00f']);
  assert.deepEqual(Object.keys(packages), ['below', 'hidden', 'loose', 'one', 'two']);
  assert.doesNotMatch(scratch.read('out/vault.csv'), /shared|Swipe/i);
  const holders = (text) => Object.keys(packages).filter((name) => Object.values(packages[name]).join().includes(text));
  assert.deepEqual(['In two slides', 'name:"wiz-flip"'].map(holders), [['one', 'two'], ['one']]);

  const page = await openFile(scratch, 'unpacked/one/index.html', { before: veevaApp });
  await shows(page, '.part', 'In two slides');
  await page.waitForFunction(() => [...document.images].every((image) => image.naturalWidth));
  await swipeLeft(page, 600);
  await goTo(page, 'loose');
  assert.deepEqual([await page.evaluate('requests'), page.failed], [['veeva:gotoSlide(loose.zip)'], []]);
});

test('a file that only a tap asks for is packed, however it is named, and the zips play', async (t) => {
  const inText = ['SmPC (2024).pdf', "d'emploi.pdf", 'R&D.pdf', 'one.png', 'two.png', 'bare.png', 'back (1).png'];
  const inCode = ['doses (EU).xls', 'late.js', 'late.css', 'of-script.png', 'of-sheet.png'];
  const text = `<a href="docs/SmPC (2024).pdf#page=2"></a><a href="docs/d'emploi.pdf"></a><a href='docs/R&amp;D.pdf'></a>
    <img srcset="docs/one.png 1x, docs/two.png 2x"><img src=docs/bare.png><p style="background: url('docs/back (1).png')">`;
  const paths = JSON.stringify(inCode.slice(0, 3).map((name) => `docs/${name}`));
  const summed = ['charts/a-1.json', 'tables/a.xlsx'];
  const methods = `methods: { urls: (id, step) => ['docs/charts/' + id + '-' + step + '.json', 'docs/tables/' + id] }`;
  const menu = `methods: { menu() { return this.$structure.getSlide('one').thumbnail } }`;
  const one = slide(
    'One',
    `data: () => ({ paths: ${paths} }), ${methods}`,
    `<p :is="$settings.getByPath('widget')"></p>`,
  );
  const files = deck(
    { one: `${one}<i18n>${JSON.stringify({ eng: { text } })}</i18n>`, two: slide('Two', menu), old: slide('Old') },
    { 'settings.json': { name: "R&D (EU) 100% #1's", widget: 'wiz-flip' } },
  );
  for (const name of [...inText, ...inCode, ...summed, 'unused.xls', 'tables/source.json']) files[`docs/${name}`] = '';
  files['slides/one/media/images/thumb.jpg'] = '';
  files['docs/late.js'] = `new Image().src = 'docs/of-script.png'`;
  files['docs/late.css'] = 'p { background: url(of-sheet.png) }';
  files['structure.json'].chapters.main.content = ['one', 'two'];
  files['structure.json'].archivedSlides = ['old'];
  const scratch = project(t, files);
  assert.match(await exported(scratch, VEEVA), /warning\[archived-slide\] The slide "old".*\n.*structure\.json:\d+/);
  const packages = unpack(scratch);
  const [packed, ofMenu] = ['one', 'two'].map((id) => media(packages[`R&D (EU) 100% #1's_${id}`]));
  assert.deepEqual(packed, [...inText, ...inCode, ...summed].map((name) => `docs/${name}`).sort());

  const player = await serve(t, filesBelow(scratch, 'out'), [], 'play');
  const page = await player.open();
  await page.waitForSelector('.wiz-flip', { state: 'attached' });
  await goTo(page, 'two');
  await arrives(page, 'two');
  assert.deepEqual(ofMenu, [await page.evaluate(() => window.ewizardjs.structure.getSlide('one').thumbnail)]);
});

test('what cannot be carried refuses the export, and names its place', async (t) => {
  const scratch = project(t, deck({ one: slide('One'), two: slide('Two') }));
  const refused = async (files, pattern, flags = VEEVA, expected = 1) => {
    for (const [path, content] of Object.entries(files)) scratch.write(path, content);
    const { status, output } = await wiz(scratch, ['export', '--out', 'out', ...flags]);
    assert.equal(status, expected, output);
    assert.match(output, pattern);
  };
  const settings = (irep, name = 'Deck') => ({ 'settings.json': { name, clms: { irep } } });
  const twice =
    /package-name.*clms\.irep\.assetFileNameTemplate gives the slide "two" .* which the slide "one" has too[^]*settings\.json:5/;
  await refused(settings({ assetFileNameTemplate: '{structure.chapter.id}' }), twice);
  await refused(settings({ sharedResourceName: 'deck_ONE' }), /sharedResourceName .* which the slide "one" has too/);
  await refused(settings({}, 'Größe'), /clms\.irep\.assetFileNameTemplate .* "Größe_one", which is not ASCII/);
  await refused({}, /clms\.iqvia\.assetFileNameTemplate .* not ASCII/, ['--target-system', 'oce']);
  await refused(
    settings({ assetFileNameTemplate: '../{structure.slide.id}' }),
    /"\.\.\/one", but a file's name cannot hold/,
  );
  await refused(
    settings({ vault: { keyMessage: { external_id__v: 'same' } } }),
    /external_id__v .* Vault would take them for one/,
  );
  await refused(settings({}), /--no-shared is for/, ['--no-shared'], 2);
  await refused(
    { 'slides/two/index.vue': slide('Two', `extends: require('absent')`) },
    /error\[stand-in\][^]*two\/index\.vue:5/,
  );
  await refused(
    {
      'slides/one/index.vue': slide('One', '', '<img src="/common/a.svg">'),
      'slides/two/index.vue': slide('Two', 'mounted() { this.no.such() }'),
      'common/a.svg': SVG,
    },
    /error\[path-from-root\].*\n.*one\/index\.vue[^]*'such'.*\n.*two\/index\.vue/,
  );
  assert.equal(existsSync(join(scratch.root, 'out')), false);
});
