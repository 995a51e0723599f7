// `wiz check --layout`. Every case is far from its limit, so that it holds in any monospaced font.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wiz } from './captured.mjs';
import { deck, email, project } from './harness.mjs';

const LONG = 'lorem ipsum dolor sit amet lorem ipsum dolor sit amet lorem ipsum dolor';
const LANGUAGES = { 'settings.json': { localization: { current: 'eng', langs: ['eng', 'deu'] } } };
const STYLES = `<style>
body { font: 20px/24px monospace }
p { margin: 0 }
.box { width: 200px; height: 48px; overflow: hidden }
.at { position: absolute; left: 0; top: 0 }
.line { white-space: nowrap }
</style>`;
const APP = `<template><wiz-root><wiz-viewer></wiz-viewer></wiz-root></template>${STYLES}`;

const view = (markup, { texts, script } = {}) =>
  [
    texts && `<i18n>\n${JSON.stringify(texts, null, 2)}\n</i18n>`,
    `<template>\n<div>\n${markup}\n</div>\n</template>`,
    script && `<script>\nexport default { ${script} };\n</script>`,
  ].join('\n');

async function check(scratch, ...flags) {
  const { status, output } = await wiz(scratch, ['check', '--layout', '--format', 'json', ...flags]);
  assert.equal(status, 0, output);
  const found = JSON.parse(output).diagnostics.filter(({ code }) => /-text$|^layout-/.test(code));
  return found.map((each) => ({ ...each, source: scratch.read(each.file).split('\n')[each.line - 1].trim() }));
}

/** By name: the markup, whose `@` is a long text that begins with the name, and the side that cuts it, if any does. */
const CLIPPING = {
  low: ['<div class="box">@</div>', 'bottom'],
  narrow: ['<div class="box line">@</div>', 'right'],
  rtl: ['<div class="box line" dir="rtl">@</div>', 'left'],
  arabic: [`<div class="box line" dir="rtl">arabic ${'مرحبا بالعالم '.repeat(9)}</div>`, 'left'],
  outer: ['<div class="box"><div class="box" style="height: 400px">@</div></div>', 'bottom'],
  stage: ['<div class="at" style="top: 740px; width: 200px">@</div>', 'bottom'],
  moved: ['<div class="at" style="width: 200px; transform: translate(-60px, 300px)">@</div>', 'left'],
  enlarged: ['<div class="box"><p style="transform: scale(3); transform-origin: 0 0">enlarged</p></div>', '\\w+'],
  turned: ['<div class="at box" style="top: 300px; left: 300px; transform: rotate(90deg)">@</div>', 'left'],
  upright: ['<div class="box line" style="writing-mode: vertical-rl">@</div>', 'bottom'],
  tails: ['<div class="box" style="font: 60px/60px monospace; height: 47px; width: 900px">tails gypq</div>', 'bottom'],
  paragraphs: [`<wiz-text class="box" text="<p>paragraphs</p><p>two</p><p>three</p>"></wiz-text>`, 'bottom'],
  flexed: ['<div class="box line" style="display: flex; text-overflow: ellipsis">@</div>', 'right'],
  wrapped: ['<div class="box" style="text-overflow: ellipsis">@</div>', 'bottom'],
  underclamp: [
    '<div class="box" style="display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 4">@</div>',
    'bottom',
  ],
  sideways: ['<div class="box line" style="overflow: hidden auto">@<br>b<br>c<br>d</div>', 'right'],
  roomy: ['<div class="at" style="top: 740px; width: 200px; overflow: auto">@</div>', 'bottom'],
  path: ['<div style="width: 200px; clip-path: inset(0 0 50% 0)">@</div>', 'bottom'],
  round: ['<div class="box" style="height: 200px; border-radius: 50%">round</div>', '\\w+'],
  contained: ['<div style="width: 200px; height: 48px; contain: paint">@</div>', 'bottom'],
  drawn: ['<svg width="200" height="48"><text y="24">@</text></svg>', 'right'],
  otherwise: ['<div class="box" data-wiz-allow="overlapping-text">@</div>', 'bottom'],
  popup: ['<wiz-popup><div class="box">@</div></wiz-popup>', 'bottom'],
  carousel: ['<wiz-carousel><p>first</p><div class="box">@</div></wiz-carousel>', 'bottom'],
  back: ['<wiz-flip><p slot="front">front</p><div slot="back" class="box">@</div></wiz-flip>', 'bottom'],

  fits: ['<div class="box">fits</div>'],
  leading: ['<div class="box" style="line-height: 80px; height: 60px">leading</div>'],
  capitals: [
    '<div class="box" style="font: 60px/60px monospace; height: 54px; width: 900px; text-transform: uppercase">capitals gyp</div>',
  ],
  spaces: [`<div class="box" style="white-space: pre">spaces${'&nbsp;'.repeat(40)}</div>`],
  italic: ['<div class="box" style="font: italic 30px/48px serif">jiffy</div>'],
  spills: ['<div class="box" style="overflow: visible">@</div>'],
  shrunk: ['<div class="box"><p style="width: 900px; transform: scale(0.2); transform-origin: 0 0">@</p></div>'],
  slanted: [
    '<div class="at box" style="top: 300px; left: 300px; height: 24px; transform: rotate(40deg)">slanted words</div>',
  ],
  escapes: ['<div class="box"><p class="at" style="top: 300px">@</p></div>'],
  scrolls: ['<div class="box" style="overflow: auto">@</div>'],
  within: ['<div class="box"><div style="height: 40px; overflow: auto">@</div></div>'],
  scroller: ['<wiz-scroller style="width: 200px; height: 48px">@</wiz-scroller>'],
  ellipsis: [
    '<div class="box"><div class="line" style="overflow: hidden; text-overflow: ellipsis"><b>@</b></div></div>',
  ],
  clamp: [
    '<div class="box" style="display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2"><p>@</p></div>',
  ],
  gone: ['<div class="box" style="display: none">@</div>'],
  invisible: ['<div class="box" style="visibility: hidden">@</div>'],
  faded: ['<div style="opacity: 0"><div class="box">@</div></div>'],
  clear: ['<div class="box" style="color: transparent">@</div>'],
  shut: ['<div class="box" style="height: 0">@</div>'],
  away: ['<div class="at" style="left: -9999px">@</div>'],
  reader: ['<div class="at box" style="width: 1px; height: 1px">@</div>'],
  details: ['<details><summary>more</summary><div class="box">@</div></details>'],
  reversed: ['<div class="box" style="backface-visibility: hidden; transform: rotateY(180deg)">@</div>'],
  ticker: ['<div class="box"><p class="line" style="animation: run 9s infinite">@</p></div>'],
  allowed: ['<div data-wiz-allow="clipped-text"><div class="box">@</div></div>'],
  all: ['<wiz-text class="box" data-wiz-allow text="@"></wiz-text>'],
};

test('letters are judged, under any transform and clip and in every state', async (t) => {
  const slides = Object.entries(CLIPPING).map(([name, [markup]]) => [
    name,
    view(markup.replace('@', `${name} ${LONG}`)),
  ]);
  const app = `${APP}<style>@keyframes run { to { transform: translateX(-900px) } }</style>`;
  const found = await check(project(t, deck(Object.fromEntries(slides), { 'App.vue': app })));

  const clipped = Object.entries(CLIPPING).filter(([, [, side]]) => side);
  assert.deepEqual(
    found.map(({ file }) => file.split('/')[1]),
    clipped.map(([name]) => name).sort(),
  );
  for (const [name, [, side]] of clipped) {
    const { code, severity, message, line } = found.find(({ file }) => file === `slides/${name}/index.vue`);
    assert.deepEqual([code, severity, line], ['clipped-text', 'warning', 4], name);
    assert.match(message, new RegExp(`^On slide "${name}", "${name}.* is cut off by \\d+ px at the ${side} of`));
  }
  const amount = Number(/by (\d+) px/.exec(found.find(({ file }) => file.includes('paragraphs')).message)[1]);
  assert.ok(amount > 14 && amount <= 24, `the third line of 24 px is lost, not ${amount} px`);
});

test('a finding stands at the text in its language, and an overlap counts only if it is new', async (t) => {
  const grows = { eng: { text: 'Short' }, deu: { text: `Lang ${LONG}` } };
  const above = `<p class="at" style="width: 200px">{{ $t('text') }}</p>`;
  const below = (style = '') => `<p class="at" style="top: 48px; width: 200px; ${style}">Neighbour</p>`;
  const slides = {
    own: view(`<wiz-text class="box" :text="$t('a.twin')"></wiz-text>`, {
      texts: { eng: { a: { twin: 'Short' } }, deu: { other: LONG, a: { twin: LONG } } },
    }),
    fallback: view(`<div class="box" v-html="$t('text')"></div>`, { texts: { eng: { text: `Only ${LONG}` } } }),
    copied: view('<p v-for="item in items" class="box">{{ item }}</p>', {
      texts: { eng: { one: 'One', two: 'Two' }, deu: { one: 'Eins', two: `Zwei {n} ${LONG}` } },
      script: `data() { return { items: [this.$t('one'), this.$t('two', { n: 2 })] }; }`,
    }),
    yaml: `<i18n lang="yaml">\neng:\n  text: Short\ndeu:\n  group:\n    text: Nein\n  text: Yaml ${LONG}\n</i18n>
      <template><p class="box">{{ $t('text') }}</p></template>`,
    first: view(`<p class="box">{{ $t('common.legal') }}</p>`),
    second: view(`<p class="box">{{ $t('common.legal') }}</p>`),
    collides: view(above + below(), { texts: grows }),
    flows: view(`<p style="width: 200px; height: 24px">{{ $t('text') }}</p><p style="background: #eee">Neighbour</p>`, {
      texts: grows,
    }),
    always: view(`${above}<p class="at">Watermark</p>`, { texts: grows }),
    between: view(
      `${above}<div class="at" style="top: 40px; width: 300px; height: 300px; background: #fff"></div>${below()}`,
      { texts: grows },
    ),
    boxes: view(`<p class="at" style="width: 900px; height: 200px">{{ $t('text') }}</p>${below('top: 100px')}`, {
      texts: grows,
    }),
    meant: view(`<div data-wiz-allow="overlapping-text">${above}</div>${below()}`, { texts: grows }),
  };
  const common = { eng: { legal: 'Short' }, deu: { legal: `Recht ${LONG}` } };
  const scratch = project(t, deck(slides, { 'App.vue': APP, 'common/i18n/common.json': common, ...LANGUAGES }));
  const brief = (found) =>
    found.map(({ code, file, source, scenarios }) => [code, file, source.slice(0, 13), ...scenarios]);

  const found = await check(scratch);
  const overlap = ['overlapping-text', 'slides/collides/index.vue', '"text": "Lang'];
  assert.deepEqual(brief(found), [
    ['clipped-text', 'common/i18n/common.json', '"legal": "Rec', 'locale deu'],
    [...overlap, 'locale deu'],
    ['clipped-text', 'slides/copied/index.vue', '"two": "Zwei ', 'locale deu'],
    ['clipped-text', 'slides/fallback/index.vue', '"text": "Only'],
    ['overlapping-text', 'slides/flows/index.vue', '"text": "Lang', 'locale deu'],
    ['clipped-text', 'slides/own/index.vue', '"twin": "lore', 'locale deu'],
    ['clipped-text', 'slides/yaml/index.vue', 'text: Yaml lo', 'locale deu'],
  ]);
  assert.match(found[0].message, /^On slide "first" \(and 1 more\), "Recht/);
  assert.match(found[1].message, /"Lang lorem.*" overlaps "Neighbour" by \d+ px/);

  scratch.write('slides/flows/index.vue', view(''));
  const overlaps = (found) => brief(found).filter(([code]) => code === 'overlapping-text');
  assert.deepEqual(overlaps(await check(scratch, '--locale', 'de')), [overlap]);
  scratch.write(
    'slides/collides/index.vue',
    view(above + below('top: 24px'), { texts: { eng: { text: 'Fits this line' } } }),
  );
  assert.deepEqual(overlaps(await check(scratch, '--locale', 'pseudo')), [[...overlap.slice(0, 2), '"text": "Fits']]);
});

test('a slide that throws, leaves or hangs costs only itself', async (t) => {
  const clipped = `<div class="box">${LONG}</div>`;
  const slides = {
    hangs: view('', { script: 'mounted() { for (;;); }' }),
    throws: view(clipped, { script: `mounted() {\nthrow new Error('No chart'); }` }),
    leaves: view('', { script: `mounted() { this.$navigator.goTo({ slide: 'last' }); }` }),
    last: view(clipped),
    originalLeaves: view(`<p style="position: absolute">${LONG}</p><p style="position: absolute">${LONG}</p>`, {
      script: `mounted() { if (this.$i18n.locale === 'eng') this.$navigator.goTo({ slide: 'last' }); }`,
    }),
  };
  const found = await check(project(t, deck(slides, { 'App.vue': APP, ...LANGUAGES })));
  assert.deepEqual(
    found.map(({ file, code, scenarios }) => [file.split('/')[1], code, ...scenarios]),
    [
      ['hangs', 'layout-not-checked'],
      ['last', 'clipped-text'],
      ['leaves', 'layout-not-checked'],
      ['originalLeaves', 'layout-not-checked'],
      ['throws', 'clipped-text'],
      ['throws', 'layout-not-checked'],
    ],
  );
  assert.match(found[0].message, /does not answer/);
  assert.match(found[2].message, /went on to "last"/);
  assert.match(found[5].message, /No chart/);
  assert.match(found[5].source, /^throw/);
});

test('each banner is judged by its own edges, and an email at each width', async (t) => {
  const sizes = { wide: { width: 970, height: 90 }, small: { width: 320, height: 50 } };
  const banners = Object.entries(sizes).map(([id, size]) => [id, { name: id, template: 'banner.vue', size }]);
  const inBanners = await check(
    project(t, {
      '.ewizard/settings.json': { content: { type: 'banner' } },
      'settings.json': {},
      'structure.json': { banners: Object.fromEntries(banners) },
      'App.vue': APP,
      'banner.vue': view(`<p>${LONG}</p>`),
    }),
  );
  assert.equal(inBanners.length, 1);
  assert.match(inBanners[0].message, /^On banner "small", .* at the bottom of the banner/);

  const app = `<template><wiz-root>
    <div style="height: 48px; overflow: hidden"><wiz-text :text="$t('dynamic.claim')"></wiz-text></div>
    <p style="height: 2000px">${LONG}</p>
  </wiz-root></template>${STYLES}`;
  const inEmail = await check(
    project(
      t,
      email(app, {
        'common/i18n/dynamic.js': `export default () => ({ claim: { defaultValue: 'Short', dynamic: [
        { filter: { country: 'Germany' }, value: '#:legal.long' }] } });`,
        'common/i18n/dynamic/legal.json': { eng: { short: 'Short', long: `{{accFname}} ${LONG}` } },
      }),
    ),
    ...['--country', 'DE', '--target-system', 'veeva'],
  );
  assert.deepEqual(
    inEmail.map(({ file, line }) => [file, line]),
    [['common/i18n/dynamic/legal.json', 4]],
  );
  assert.match(inEmail[0].message, /^In the email at 3\d\d px \(and 1 more\), "\w+ lorem/);
});
