import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, serve, shows, styled } from './harness.mjs';
import { showAll } from './presenting.mjs';
import { arrivesAt, box, css, currentSlide, drag, packages, registerAll, slide, svg, texts } from './registered.mjs';

const site = (app, files) => ({
  '.ewizard/settings.json': { content: { type: 'site' } },
  'settings.json': { name: 'Test site' },
  'App.vue': app,
  ...registerAll,
  ...files,
});

test('text, image, button, container and list render, and project CSS wins', async (t) => {
  const markup = `
    <wiz-container id="box"><wiz-text id="text" align="right" :text="'<b>Bold</b> ' + count"></wiz-text></wiz-container>
    <wiz-text id="zero" :text="0"></wiz-text><wiz-text id="slotted">From <i>slot</i></wiz-text>
    <wiz-image id="sized" src="./a.svg"></wiz-image><wiz-image id="unsized" src="./a.svg" alt="Teal"></wiz-image>
    <wiz-button id="button" class="plain" text="<i>Add</i>" @click="count++" @click.native="count += 10"></wiz-button>
    <wiz-list ordered :items="['One', { text: '<b>Two</b>' }]"></wiz-list>`;
  const style = '#sized { width: 200px; height: 50px } .plain { background: rgb(1, 2, 3) }';
  const files = { ...registerAll, 'slides/a/a.svg': svg(40, 30) };
  const page = await (await serve(t, deck({ a: slide(markup, 'data: () => ({ count: 0 })', style) }, files))).open();

  assert.equal(await page.innerHTML('.wiz-container > #text.wiz-text > div'), '<b>Bold</b> 0');
  assert.equal(await css(page, '#text', 'text-align'), 'right');
  assert.deepEqual(await texts(page, '#zero, #slotted'), ['0', 'From slot']);
  await page.waitForFunction(() => document.querySelector('#unsized img[alt=Teal]').naturalWidth);
  const size = async (selector) => Object.values(await box(page, selector)).slice(2);
  assert.deepEqual(await size('#sized.wiz-image img'), [200, 50]);
  assert.deepEqual(await size('#unsized'), [320, 320]);
  assert.deepEqual(await texts(page, 'ol.wiz-list li'), ['One', 'Two']);

  assert.equal(await css(page, '#button', 'background-color'), 'rgb(1, 2, 3)');
  await page.click('#button.wiz-button .wiz-text i');
  await page.press('#button', 'Enter');
  await page.press('#button', 'Space');
  await shows(page, '#text', 'Bold 33');
  assert.deepEqual(page.errors, []);
});

test("the built-in components have the real ones' defaults and elements", async (t) => {
  const tabs = '<wiz-accordion-tab><b slot="tab-header">Own</b></wiz-accordion-tab><wiz-accordion-tab/>';
  const markup = `
    <wiz-text id="empty" text=""/><wiz-text id="new" text="<p>Double-click to add text</p>"/>
    <wiz-image id="plain" src="./a.svg" :auto-fit-height="false" @load="heard += 'load '" @click="heard += 'click'"/>
    <wiz-accordion id="first">${tabs}</wiz-accordion>
    <wiz-accordion id="shut" :show-tabs-on-slideenter="false">${tabs}</wiz-accordion>
    <wiz-layout id="row" align="right"><p>A</p></wiz-layout><wiz-block id="block"/><wiz-column id="column"/>
    <p id="heard">{{ heard }}</p>`;
  const files = { ...registerAll, 'slides/a/a.svg': svg(40, 30) };
  const page = await (await serve(t, deck({ a: slide(markup, "data: () => ({ heard: '' })") }, files))).open();

  assert.equal(await page.locator('#empty > div:visible, #new > div:visible').count(), 0);
  await shows(page, '#heard', 'load');
  await page.click('#plain.fit-width:not(.fit-height) > img[alt=Image][draggable=false]');
  await shows(page, '#heard', 'load click');
  assert.equal((await box(page, '#plain img')).height, 240);
  assert.deepEqual(await texts(page, '#first.horizontal div.tab-header'), ['Own', 'Tab']);
  assert.deepEqual(await texts(page, '.wiz-accordion-tab.active'), ['Own']);
  const paragraph = await box(page, '#row.horizontal.right > p');
  assert.equal(Math.round(paragraph.x + paragraph.width), 1024);
  assert.equal((await box(page, '#block.empty ~ #column.empty')).height, 100);
});

test('packages.json lists exactly the packages that exist, and each imports as a component and a plugin', async (t) => {
  const imports = packages.map((name) => `'${name}': require('${name}')`).join(',');
  const extension = `
    import { wizAccordion, wizAccordionTab } from 'wiz-accordion';
    import scoped from '@edetailer/wiz-popup';
    export default (Vue) => {
      const offered = Object.keys(Vue.options.components).filter((tag) => tag.startsWith('Wiz'));
      const all = {${imports}};
      Object.values(all).forEach((exports) => Vue.use(exports.default));
      window.result = {
        empty: Object.keys(all).filter((name) => !Vue.component(name)?.options.render),
        unlisted: offered.filter((tag) => !Vue.component(tag.replace(/\\B[A-Z]/g, '-$&').toLowerCase())),
        offered: offered.length,
        named: [wizAccordion.name, wizAccordionTab.name, scoped.name],
        directive: typeof all['wiz-open-pdf'].default.bind,
      };
    };`;
  const page = await (await serve(t, deck({ a: slide('') }, { 'extensions/all.js': extension }))).open();
  assert.deepEqual(await page.evaluate(() => window.result), {
    empty: ['wiz-open-pdf'],
    unlisted: [],
    // All but the directive, plus wiz-tab and wiz-accordion-tab.
    offered: packages.length + 1,
    named: ['wiz-accordion', 'wiz-accordion-tab', 'wiz-popup'],
    directive: 'function',
  });
});

test("an unregistered tag works with a warning, and the project's own component wins in any spelling", async (t) => {
  const own = `export default (Vue) => Vue.component('wizButton', { render: (h) => h('p', { class: 'own' }, 'Own') }) && undefined;`;
  const server = await serve(
    t,
    deck({ a: slide('<wiz-text text="Hi"></wiz-text><wiz-button></wiz-button>') }, { 'extensions/own.js': own }),
  );
  const page = await server.open();
  assert.deepEqual(await texts(page, '.wiz-text, .own'), ['Hi', 'Own']);
  await server.printed(/<wiz-text> is not registered/);
  await server.printed(/slides\/a\/index\.vue:1/);
  assert.doesNotMatch(server.output(), /<wiz-button> is not/);
});

test('v-goto acts on a click or key, follows its value, and ignores drags and disabled links', async (t) => {
  const markup = `
    <wiz-container id="outer" v-goto="{ slide: 'c', chapter: 'main' }" style="padding: 40px">
      <wiz-text id="inner" text="Inner" v-goto.tap="target"></wiz-text>
    </wiz-container>
    <p id="off" v-goto="{ slide: 'c', disabled: true }">Off</p>
    <p v-if="linked" id="swap" v-goto="{ slide: 'c' }">Linked</p><p v-else id="swap">Plain</p>
    <button id="change" @click="target = { slide: 'd', animation: false }; linked = false">Change</button>`;
  const back = slide(`<p id="back" v-goto="'a'">Back</p>`);
  const options = `data: () => ({ linked: true, target: { slide: 'b', chapter: 'main' } })`;
  const page = await (
    await serve(t, deck({ a: slide(markup, options), b: back, c: back, d: back }, registerAll))
  ).open();

  await page.click('#off');
  const outer = await box(page, '#outer');
  await drag(page, [outer.x + 5, outer.y + 5], [outer.x + 20, outer.y + 5]);
  assert.equal(await currentSlide(page), 'a');

  await page.click('#inner');
  await arrivesAt(page, 'b');
  await page.press('#back', 'Enter');
  await arrivesAt(page, 'a');

  await page.click('#change');
  await page.click('#swap');
  assert.equal(await currentSlide(page), 'a');
  assert.equal(await page.getAttribute('#swap', 'tabindex'), null);
  await page.click('#inner');
  await arrivesAt(page, 'd');
  assert.deepEqual(page.errors, []);
});

test("v-open opens links, PDFs and the project's own pop-ups, and names a pop-up that is missing", async (t) => {
  const markup = `
    <p id="link" v-open.link="'https://example.test/a'">Link</p>
    <p id="pdf" v-open.pdf="pdf">PDF</p><p id="old" v-open-pdf="pdf">Old</p>
    <p id="own" v-open.popup.tap="'mine'">Own</p><p id="lost" v-open.popup="'nowhere'">Lost</p>
    <mine id="mine"></mine>`;
  const options = `
    data: () => ({ pdf: require('./a.pdf') }),
    created() { window.opened = []; window.open = (url) => window.opened.push(url); },
    components: { mine: {
      props: ['id'], data: () => ({ on: false }), methods: { activate() { this.on = true; } },
      template: '<p v-if="on" class="mine">Mine</p>',
    } }`;
  const server = await serve(t, deck({ a: slide(markup, options) }, { 'slides/a/a.pdf': '%PDF-1.4' }));
  const page = await server.open();
  for (const id of ['link', 'pdf', 'old', 'own', 'lost']) await page.click(`#${id}`);
  const [link, ...pdfs] = await page.evaluate(() => window.opened);
  assert.equal(link, 'https://example.test/a');
  assert.deepEqual(
    pdfs.map((url) => new URL(url, server.url).pathname),
    ['/slides/a/a.pdf', '/slides/a/a.pdf'],
  );
  await shows(page, '.mine', 'Mine');
  await server.printed(/no pop-up with id="nowhere"/);
  const counted = page.locator('wiz-overlay').getByText('1 problem');
  await counted.waitFor();
  server.edit('slides/a/index.vue', '<mine id="mine">', '<mine id="nowhere">');
  await counted.waitFor({ state: 'detached' });
});

test('on a site, placeholders are flex rows and pictures are aligned by their root', async (t) => {
  const app = `<template><wiz-root><wiz-block-v2 style="width: 840px">
    <wiz-placeholder id="row">
      <wiz-column id="narrow" :width="25"><wiz-image src="./a.svg" align="right" :width="80" :height="60" link="/more"/></wiz-column>
      <wiz-column id="wide" :width="75" content-align="bottom"><wiz-button text="Go" link="https://example.test" align="center" :width="100" :height="40"/></wiz-column>
    </wiz-placeholder>
    <wiz-placeholder><wiz-column id="empty"></wiz-column></wiz-placeholder>
    <wiz-layout type="horizontal" :css="{ color: 'rgb(1, 2, 3)' }" :grid="[{ paddingLeft: '7px' }]"><p>A</p> <p>B</p></wiz-layout>
  </wiz-block-v2></wiz-root></template>`;
  const page = await (await serve(t, site(app, { 'a.svg': svg(40, 30) }))).open();
  const narrow = await box(page, 'div.wiz-block > .wiz-layout.wiz-placeholder.horizontal > #narrow.wiz-column-wrapper');
  const wide = await box(page, '#wide');
  assert.deepEqual([narrow.width, wide.width, wide.y], [200, 600, narrow.y]);
  assert.deepEqual(await box(page, '.wiz-image a[href="/more"] img'), {
    x: wide.x - 80,
    y: wide.y,
    width: 80,
    height: 60,
  });
  assert.deepEqual(await box(page, 'a.wiz-button[target=_blank]'), {
    x: wide.x + 250,
    y: wide.y + 20,
    width: 100,
    height: 40,
  });
  assert.equal(await page.locator('#empty > .wiz-column__fallback-content').count(), 1);
  assert.deepEqual(await texts(page, '.wiz-layout-cell'), ['A', 'B']);
  assert.equal(await css(page, '.wiz-layout-cell', 'padding-left'), '7px');
  assert.equal(await css(page, '.wiz-layout-cell', 'color'), 'rgb(1, 2, 3)');
});

test("on a site, a button's padding is room around it, an icon sits beside its label, and references are listed", async (t) => {
  const app = `<template><wiz-root>
    <wiz-button text="Go" :width="100" :height="40" style="padding: 30px 0 10px" @click="more = true"/>
    <wiz-utility-button text="<div>Get</div>" icon-src="./a.svg"/>
    <wiz-text v-if="more" text="<sup refs='b'></sup>"/><wiz-text text="<sup refs='a'></sup>"/>
    <wiz-references/>
  </wiz-root></template>
  <script>export default { data: () => ({ more: false }) };</script>
  <style>.wiz-utility-button-image { width: 22px }</style>`;
  const references = { eng: { a: { name: 'First study' }, b: { name: 'Second study' } } };
  const server = await serve(t, site(app, { 'a.svg': svg(40, 40), 'common/resources/references.json': references }));
  const page = await server.open();
  await showAll(page, '.wiz-references li', ['1.First study']);
  await page.click('.wiz-button');
  await showAll(page, '.wiz-references li', ['1.Second study', '2.First study']);
  assert.deepEqual(await box(page, '.wiz-button'), { x: 0, y: 30, width: 100, height: 40 });
  assert.equal((await box(page, '.wiz-utility-button')).y, 80);
  const [icon, label] = [await box(page, '.wiz-utility-button img'), await box(page, '.wiz-utility-button a')];
  assert.deepEqual([icon.width, label.x - icon.x], [22, 30]);
  server.edit('App.vue', '30px 0 10px', '5px');
  await styled(page, '.wiz-button', 'margin', '5px 0px');
});

test('wiz-video plays files, embeds YouTube, and shows a picture that stands in for a video', async (t) => {
  const app = `<template><wiz-root>
    <wiz-video id="file" src="./a.mp4" poster="./a.svg" loop muted/>
    <wiz-video id="bare" src="./a.mp4" poster="./a.svg" :show-poster="false"/>
    <wiz-video id="picture" src="./a.svg" :show-poster="false"/>
    <wiz-video id="hosted" src="https://www.youtube.com/watch?t=1&v=abc-123"/>
  </wiz-root></template>`;
  const server = await serve(t, site(app, { 'a.svg': svg(40, 30), 'a.mp4': '' }));
  const page = await server.blank();
  await page.route(/youtube/, (route) => route.abort());
  await page.goto(server.url);
  assert.equal(await page.getAttribute('#hosted iframe', 'src'), 'https://www.youtube.com/embed/abc-123');
  const players = await page.$$eval('video', (all) =>
    all.map(({ src, poster, loop, muted, controls }) => [
      /a\.mp4/.test(src),
      /a\.svg/.test(poster),
      loop,
      muted,
      controls,
    ]),
  );
  assert.deepEqual(players, [
    [true, true, true, true, true],
    [true, false, false, false, true],
    [false, true, false, false, false],
  ]);
});
