// What each kind of edit does to an open page.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, serve, shows, styled } from './harness.mjs';

const counter = (name, extra = '') => `<template>
  <wiz-slide>
    <h1>{{ $t('title') }}</h1>
    <button id="count" @click="count++">{{ count }}</button>
    <p id="label">{{ label }}</p>
    <div id="box"><div style="height: 900px"></div></div>
    ${extra}
  </wiz-slide>
</template>
<script>
export default { data: () => ({ count: 0, label: '${name} label' }) };
</script>
<style scoped>
h1 { color: rgb(1, 1, 1); }
#box { height: 50px; overflow: auto; }
</style>
<i18n>{ "eng": { "title": "${name} title" } }</i18n>`;

const svg = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="5"/>`;
const TWO = 'slides/two/index.vue';

async function openMarked(wiz, address) {
  const page = await wiz.open(address);
  await page.evaluate(() => (window.sameLoad = true));
  return page;
}
const isSameLoad = (page) => page.evaluate(() => window.sameLoad === true);

test('text, template and style edits keep state; a new hook recreates the slide in place', async (t) => {
  const wiz = await serve(
    t,
    deck({ one: counter('One'), two: counter('Two', '<i v-once>once</i><b><u>still</u></b>') }),
  );
  const page = await openMarked(wiz, '/?slide=two');
  await page.click('#count');
  await page.evaluate(() => (document.getElementById('box').scrollTop = 120));

  wiz.edit(TWO, 'Two title', 'New title');
  await shows(page, 'h1', 'New title');
  wiz.edit(TWO, '>once</i><b><u>still', '>twice</i><b><u>moved');
  await shows(page, 'i', 'twice');
  await shows(page, 'u', 'moved');
  wiz.edit(TWO, 'rgb(1, 1, 1)', 'rgb(2, 2, 2)');
  await styled(page, 'h1', 'color', 'rgb(2, 2, 2)');
  assert.equal(await page.textContent('#count'), '1');
  assert.equal(await page.evaluate(() => document.getElementById('box').scrollTop), 120);

  wiz.edit(TWO, `'Two label' })`, `'New label' }), mounted() {}`);
  await shows(page, '#label', 'New label');
  assert.equal(await page.textContent('#count'), '0');
  assert.equal(await page.textContent('h1'), 'New title');
  await styled(page, 'h1', 'color', 'rgb(2, 2, 2)');
  assert.ok(await isSameLoad(page));
  assert.deepEqual(page.errors, []);
});

test('an imported module recreates only the components that use it, through a cycle too', async (t) => {
  const child = `<template><p id="child">{{ word }}</p></template>
<script>import { word } from './word'; export default { data: () => ({ word: word() }) };</script>`;
  const slide = `<template><wiz-slide><button @click="count++">{{ count }}</button><frame-box><template #default="{ n }"><child /><s>{{ n }} old</s></template></frame-box></wiz-slide></template>
<script>import Child from './child.vue';
const FrameBox = { render(h) { return h('div', this.$scopedSlots.default({ n: 7 })); } };
export default { components: { Child, FrameBox }, data: () => ({ count: 0 }) };</script>`;
  const wiz = await serve(
    t,
    deck(
      { one: slide },
      {
        'slides/one/child.vue': child,
        'slides/one/word.js': `import { end } from './end'; export const start = 'a'; export const word = () => end();`,
        'slides/one/end.js': `import { start } from './word'; export const end = () => start + 'b';`,
      },
    ),
  );
  const page = await openMarked(wiz);
  await page.click('.wiz-slide button');
  wiz.edit('slides/one/end.js', `'b'`, `'c'`);
  await shows(page, '#child', 'ac');
  wiz.edit('slides/one/index.vue', 'old</s>', 'new</s>');
  await shows(page, 's', '7 new');
  assert.equal(await page.textContent('.wiz-slide button'), '1');
  assert.ok(await isSameLoad(page));
});

test('global, functional, kept-alive and extended components all take a script edit', async (t) => {
  const labelled = (id, text) =>
    `<template><p id="${id}">{{ text }}</p></template><script>export default { data: () => ({ text: '${text}' }) };</script>`;
  const slide = `<template><wiz-slide>
  <everywhere /><plain /><derived /><keep-alive><kept v-if="on" key="k" /></keep-alive><button @click="on = !on" >toggle</button>
</wiz-slide></template>
<script>
import Plain from './plain.vue'; import Kept from './kept.vue'; import Derived from './derived.vue';
export default { components: { Plain, Kept, Derived }, data: () => ({ on: true }) };
</script>`;
  const wiz = await serve(
    t,
    deck(
      { one: slide },
      {
        'extensions/all.js': `import It from '../everywhere.vue'; export default (Vue) => void Vue.component('everywhere', It);`,
        'everywhere.vue': labelled('global', 'v1'),
        'slides/one/kept.vue': labelled('kept', 'v1'),
        'slides/one/base.vue': labelled('derived', 'v1'),
        'slides/one/derived.vue': `<script>import Base from './base.vue'; export default { extends: Base };</script>`,
        'slides/one/plain.vue': `<template functional><p id="plain">t1 {{ props.text }}</p></template>
<script>export default { props: { text: { default: 'v1' } } };</script>`,
      },
    ),
  );
  const page = await openMarked(wiz);
  for (const [file, id, text] of [
    ['everywhere.vue', '#global', 'v2'],
    ['slides/one/kept.vue', '#kept', 'v2'],
    ['slides/one/base.vue', '#derived', 'v2'],
    ['slides/one/plain.vue', '#plain', 't1 v2'],
  ]) {
    wiz.edit(file, 'v1', 'v2');
    await shows(page, id, text);
  }
  wiz.edit('slides/one/plain.vue', 't1', 't2');
  await shows(page, '#plain', 't2 v2');

  await page.click('text=toggle');
  wiz.edit('slides/one/kept.vue', 'v2', 'v3');
  wiz.edit('everywhere.vue', 'v2', 'v3');
  await shows(page, '#global', 'v3');
  await page.click('text=toggle');
  await shows(page, '#kept', 'v3');
  assert.ok(await isSameLoad(page));
});

test("a file's styles change as a set, and keep their place in the cascade", async (t) => {
  const first = '<style>h1 { color: rgb(1, 1, 1); margin-top: 3px; }</style>';
  const slide = `<template><wiz-slide><h1>x</h1></wiz-slide></template>${first}<style>@import './more.css'; h1 { top: 1px; }</style>`;
  const wiz = await serve(t, deck({ one: slide }, { 'slides/one/more.css': 'h1 { color: rgb(2, 2, 2); }' }));
  const page = await openMarked(wiz);
  await styled(page, 'h1', 'color', 'rgb(2, 2, 2)');
  wiz.edit('slides/one/index.vue', 'margin-top: 3px', 'margin-top: 4px');
  await styled(page, 'h1', 'margin-top', '4px');
  await styled(page, 'h1', 'color', 'rgb(2, 2, 2)');
  wiz.edit('slides/one/index.vue', /<style>.*?<\/style>/.exec(wiz.read('slides/one/index.vue'))[0], '');
  await page.waitForFunction(() => getComputedStyle(document.querySelector('h1')).marginTop !== '4px');
  wiz.edit('slides/one/more.css', '2, 2, 2', '3, 3, 3');
  await styled(page, 'h1', 'color', 'rgb(3, 3, 3)');
  assert.ok(await isSameLoad(page));
});

test('an edited sheet means what it would as a whole, and adjusting a rule again leaves the others alone', async (t) => {
  const rules = [
    'h1 { top: 1px }',
    '/* } */ h1::after { content: "}\\"{"; background: url(data:,a}b) }',
    '@media (min-width: 1px) { h1 { left: 1px } h1 { right: 1px } }',
    '.a\\} , [title="}"] { --list: { a } b; bottom: 1px }',
    '} h1 { width: 1px }',
    'h1 { height: 1px }',
  ];
  const wiz = await serve(t, deck({ one: `<template><h1>x</h1></template><style>${rules.join('\n')}</style>` }));
  const page = await wiz.open();
  const elements = () => page.locator('style[data-file]');
  const adjust = async (from, to) => {
    wiz.edit('slides/one/index.vue', from, to);
    await page.waitForFunction((to) => document.head.textContent.includes(to), to);
    const [cut, whole] = await elements().evaluateAll((all) => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(all.map((it) => it.textContent).join(''));
      const texts = (sheets) => sheets.flatMap((it) => [...it.cssRules].map((rule) => rule.cssText));
      return [texts(all.map((it) => it.sheet)), texts([sheet])];
    });
    assert.deepEqual(cut, whole, to);
  };
  for (const name of ['top', 'left', 'right', 'bottom', 'width', 'height'])
    await adjust(`${name}: 1px }`, `${name}: 2px }`);
  await adjust('a}b', 'c}d');
  await adjust('top: 2px }', 'top: 3px } p');
  await adjust('left: 2px', 'left: 3px');

  await elements().evaluateAll((all) => all.forEach((it) => (it.sheet.isOld = true)));
  await adjust('left: 3px', 'left: 30px');
  const parsedAgain = await elements().evaluateAll((all) =>
    all.filter(({ sheet }) => !sheet.isOld).flatMap(({ sheet }) => [...sheet.cssRules].map((rule) => rule.cssText)),
  );
  assert.equal(parsedAgain.length, 1);
  assert.match(parsedAgain[0], /^@media[^]*left: 30px/);
});

test('pictures change in place: in a tag, in CSS, from data, and one that was missing', async (t) => {
  const slide = `<template><wiz-slide><img id="tag" src="./a b.svg"><img id="data" :src="path"><img id="late" src="./late.svg"><p>x</p></wiz-slide></template>
<script>export default { data: () => ({ path: './common/b' + '.svg' }) };</script><style>p { background: url("./a b.svg"); }</style>`;
  const wiz = await serve(t, deck({ one: slide }, { 'slides/one/a b.svg': svg(10), 'common/b.svg': svg(10) }));
  const page = await openMarked(wiz);
  const isWide = (id, width) =>
    page.waitForFunction(([id, width]) => document.getElementById(id).naturalWidth === width, [id, width]);
  await isWide('data', 10);
  await page.getByRole('button', { name: '1 problem' }).waitFor();
  assert.equal(await page.getByRole('alert').count(), 0);

  wiz.write('slides/one/a b.svg', svg(20));
  await isWide('tag', 20);
  assert.match(await page.$eval('p', (it) => getComputedStyle(it).backgroundImage), /a%20b\.svg\?wiz=\d+/);
  wiz.write('common/b.svg', svg(30));
  await isWide('data', 30);
  wiz.write('slides/one/late.svg', svg(40));
  await isWide('late', 40);
  await page.getByRole('button', { name: '1 problem' }).waitFor({ state: 'hidden' });
  assert.ok(await isSameLoad(page));
});

test('an extension or index.html reloads onto the same slide', async (t) => {
  const extension = `export default (Vue) => void (Vue.prototype.$word = 'old');`;
  const wiz = await serve(
    t,
    deck({ one: counter('One'), two: counter('Two', '<i>{{ $word }}</i>') }, { 'extensions/a.js': extension }),
  );
  const page = await wiz.open();
  await page.evaluate(() => window.ewizardjs.navigator.goTo({ slide: 'two' }));
  wiz.edit('extensions/a.js', 'old', 'new');
  await shows(page, 'i', 'new');
  await page.waitForSelector('html[data-wiz-connected]', { state: 'attached' });
  wiz.write('index.html', '<title>Own page</title><div id="app"></div>');
  await page.waitForFunction(() => document.title === 'Own page');
  await shows(page, 'h1', 'Two title');
});

test('a page that reconnects catches up, and keeps its slide and state', async (t) => {
  const wiz = await serve(t, deck({ one: counter('One'), two: counter('Two') }));
  const page = await openMarked(wiz, '/?slide=two');
  await page.click('#count');
  await wiz.stop();
  await page.getByText('Reconnecting').waitFor();
  wiz.edit(TWO, 'Two title', 'Edited while away');
  await wiz.restart();
  await shows(page, 'h1', 'Edited while away');
  wiz.edit(TWO, 'Edited while away', 'Hot again');
  await shows(page, 'h1', 'Hot again');
  assert.equal(await page.textContent('#count'), '1');
  assert.ok(await isSameLoad(page));
});

test('a page whose socket cannot open works, and does not reload', async (t) => {
  const wiz = await serve(t, deck({ one: counter('One') }));
  const page = await wiz.blank();
  let loads = 0;
  page.on('load', () => loads++);
  let tries = 0;
  let triedThrice;
  const thirdTry = new Promise((resolve) => (triedThrice = resolve));
  await page.routeWebSocket(/__wiz\/socket/, (socket) => (socket.close(), ++tries === 3 && triedThrice()));
  await page.goto(wiz.url);
  await thirdTry;
  await shows(page, 'h1', 'One title');
  assert.equal(loads, 1);
});
