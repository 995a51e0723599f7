// A short tour in WebKit and Firefox, of what differs between browsers.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { deck, serve, shareProject, shows, styled } from './harness.mjs';
import { registerAll, slide } from './registered.mjs';
import { BROWSERS, launch } from './webdriver.mjs';

const EDITED = `<template><wiz-slide><h1>{{ $t('title') }}</h1><p>markup 1</p><b>{{ word() }}</b></wiz-slide></template>
<i18n>{ "eng": { "title": "text 1" } }</i18n>
<style>h1 { order: 1 }</style>
<script>
export default {
  methods: { word: () => 'script 1' },
  mounted() {
    window.fail = () => setTimeout(() => { throw new Error('late'); });
  },
};
</script>`;

/** Each sends the request in its own way. */
const TRANSPORTS = `{
  library: (request) => com.veeva.clm.runAPIRequest(request),
  handler: (request) => window.webkit.messageHandlers.veeva.postMessage({ message: request }),
  external: (request) => window.external.notify(request),
  parent: (request) => window.parent.postMessage(request, '*'),
  link: (href) => document.body.appendChild(Object.assign(document.createElement('a'), { href })).click(),
  frame: (src) => document.body.appendChild(Object.assign(document.createElement('iframe'), { src })).remove(),
  location: (request) => { document.location = request; },
  href: (request) => { window.location.href = request; },
  assign: (request) => location.assign(request),
}`;

for (const browser of BROWSERS) {
  describe(browser.name, { skip: !browser.isInstalled && `needs ${browser.programs.join(', ')}` }, () => {
    let page;
    before(async () => (page = await launch(browser)));
    after(() => page?.close());

    const open = async (url) => {
      await page.goto(url);
      await page.waitForFunction(() => !!document.querySelector('html[data-wiz-connected][data-wiz-ready]'));
    };
    const overlayText = (pattern) =>
      page.waitForFunction(
        (pattern) =>
          document
            .querySelector('wiz-overlay')
            ?.shadowRoot.querySelector('[role=alert]')
            ?.textContent.match(pattern)?.[0],
        pattern,
      );

    test('the examples show, with no problem', async (t) => {
      for (const name of ['edetailer', 'email', 'banner', 'site']) {
        await open((await serve(t, name)).url);
        await page.waitForFunction(() => !!document.querySelector('wiz-overlay')?.shadowRoot.querySelector('.pill'));
        assert.match(await page.evaluate(() => document.querySelector('#app').textContent), /\w{4}/, name);
        const pill = await page.evaluate(
          () => document.querySelector('wiz-overlay').shadowRoot.querySelector('.pill').textContent,
        );
        assert.match(pill, /\D0 problems/, name);
      }
    });

    test('each kind of edit shows without a reload, and errors have their line', async (t) => {
      const file = 'slides/one/index.vue';
      const wiz = await serve(t, deck({ one: EDITED }));
      await open(wiz.url);
      await page.evaluate(() => (document.body.dataset.load = 'first'));
      for (const [selector, kind] of Object.entries({ h1: 'text', p: 'markup', b: 'script' })) {
        wiz.edit(file, `${kind} 1`, `${kind} 2`);
        await shows(page, `.wiz-slide ${selector}`, `${kind} 2`);
      }
      wiz.edit(file, 'order: 1', 'order: 2');
      await styled(page, 'h1', 'order', '2');
      assert.equal(await page.evaluate(() => document.body.dataset.load), 'first');

      await page.evaluate(() => window.fail());
      assert.equal(await overlayText(`${file}:\\d+`), `${file}:8`);
      wiz.edit(file, '"text 2"', '');
      await overlayText(`${file}:2`);
    });

    test("Veeva hears every transport, and a project's own library", async (t) => {
      const one = slide(
        '<h1>{{ heard.join() }}</h1>',
        `data: () => ({ heard: [] }), async mounted() {
          for (const [name, send] of Object.entries(${TRANSPORTS})) {
            await new Promise((answered) => {
              window.answered = answered;
              send('veeva:getDataForObjectV2(Account),fieldName(Name),answered(result)');
            });
            this.heard.push(name);
          }
        }`,
      );
      const files = {
        'index.html': '<!DOCTYPE html><script src="library.js"></script><div id="app"></div>',
        'library.js': 'var com = { veeva: { clm: { runAPIRequest(request) { document.location = request; } } } };',
      };
      await open((await serve(t, deck({ one }, files), ['--target-system', 'veeva'])).url);
      await shows(page, 'h1', 'library,handler,external,parent,link,frame,location,href,assign');
    });

    test('the studio marks the texts that differ', async (t) => {
      const one = `${slide(`<h1>{{ $t('a') }}</h1>`)}<i18n>{ "eng": { "a": "One" }, "ukr": { "a": "Один" } }</i18n>`;
      await page.goto(`${(await serve(t, deck({ one }))).url}/__wiz/?compare=locale`);
      await page.waitForFunction(
        () =>
          [...document.querySelectorAll('iframe')]
            .map((frame) => frame.contentWindow.CSS.highlights.get('wiz-differs')?.size)
            .join() === '1,1',
      );
      // WebKit draws no highlight on text that cannot be selected.
      if (browser.name !== 'WebKit') return;
      const selectable = await page.evaluate(
        () => getComputedStyle(frames[0].document.querySelector('h1')).webkitUserSelect,
      );
      assert.equal(selectable, 'text');
    });

    test('played packages move by Veeva’s calls, keep their log, and are offline', async (t) => {
      // The same server under its other name is another host to the page.
      const files = {
        'a/index.html': '<h1>One</h1>',
        'b/index.html': `<h1>Two</h1><script>new Image().src = 'http://localhost:' + location.port + '/b.png'</script>`,
      };
      const wiz = await serve(t, files, [], 'play');
      await open(wiz.url);
      await page.evaluate(() => void window.com.veeva.clm.gotoSlide('b.zip', ''));
      await wiz.printed(/b asks the internet/);
      await page.waitForFunction(() => {
        const pill = document.querySelector('wiz-overlay')?.shadowRoot;
        [...pill.querySelectorAll('[aria-expanded=false]')].find((each) => each.textContent === 'Call log')?.click();
        return location.pathname === '/b/' && pill.querySelector('.calls').textContent.includes('gotoSlide(b.zip)');
      });
    });

    test('a viewer follows the slide and what happens in it', async (t) => {
      const two = slide('<button @click="count++">{{ count }}</button><input>', 'data: () => ({ count: 0 })');
      const wiz = await shareProject(t, deck({ one: slide('<h1>One</h1>'), two }, registerAll));
      const presenter = await wiz.open(wiz.present);
      await open(wiz.audience);
      await presenter.evaluate(() => window.ewizardjs.navigator.goTo({ slide: 'two' }));
      await presenter.click('.wiz-slide button');
      await presenter.fill('input', 'Typed');
      await shows(page, '.wiz-slide button', '1');
      await page.waitForFunction(() => document.querySelector('input').value === 'Typed');
    });

    test('the page finds clipped and overlapping letters, and Alt+click finds the key', async (t) => {
      const growing = `<i18n>{ "eng": { "text": "Short" },
        "deu": { "text": "lorem ipsum dolor sit amet lorem ipsum dolor sit amet" } }</i18n>
        <template><wiz-slide>
          <p id="low" style="height: 48px; overflow: hidden">{{ $t('text') }}</p>
          <p style="left: 300px">{{ $t('text') }}</p>
          <p style="left: 300px; top: 48px">Neighbour</p>
          <p style="left: 600px; height: 60px; line-height: 80px; overflow: hidden">leading</p>
        </wiz-slide></template>
        <style scoped>p { position: absolute; width: 200px; margin: 0; font: 20px/24px monospace }</style>`;
      const wiz = await serve(t, deck({ a: growing }));
      await open(`${wiz.url}/?locale=deu`);
      await wiz.printed(/warning\[clipped-text\] "lorem.* at the bottom of #low/);
      await wiz.printed(/warning\[overlapping-text\] "lorem.*"Neighbour"/);
      assert.doesNotMatch(wiz.output(), /"leading"/);

      await page.evaluate(() => {
        const text = document.getElementById('low');
        const { left, top } = text.getBoundingClientRect();
        text.dispatchEvent(new MouseEvent('click', { altKey: true, clientX: left + 9, clientY: top + 9 }));
      });
      await page.waitForFunction(() =>
        document.querySelector('[data-wiz-review]')?.shadowRoot.querySelector('a')?.href.includes('index.vue:2:'),
      );
    });
  });
}
