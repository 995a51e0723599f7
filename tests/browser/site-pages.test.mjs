import assert from 'node:assert/strict';
import { test } from 'node:test';
import { serve, shows } from './harness.mjs';

const view = (text) => `<template><h1>${text}</h1></template>`;
const LINKS = `<a id="dosing" href="/about-us/dosing">Dosing</a><a id="team" href="#/about-us">Team</a>
  <a id="anchor" href="/about-us#team">Anchor</a><a id="language" href="/about-us/dosing?lang=ukr">Language</a>
  <a id="file" href="common/terms.html">Terms</a>`;

const PAGES = {
  root: { id: 'home', seo: { meta: { title: 'Start here' } } },
  pages: [{ id: 'about', slug: 'about-us', children: [{ id: 'dosing' }, { id: 'home', slug: 'офіс' }] }],
};

function site(files = {}, subtype = 'multipage') {
  return {
    '.ewizard/settings.json': { content: { type: 'site', subtype } },
    'settings.json': { name: 'Test site', localization: { langs: ['eng', 'ukr'] } },
    'App.vue': `<template><wiz-root>${LINKS}<wiz-viewer></wiz-viewer></wiz-root></template>`,
    'pages.json': PAGES,
    'common/terms.html': '<h1>terms</h1>',
    'pages/home/index.vue': view('home'),
    'pages/about/index.vue': view('about'),
    'pages/about/dosing/index.vue': view('dosing'),
    'pages/about/home/index.vue': view('office'),
    ...files,
  };
}

const addressOf = (page) => page.url().replace(/^http:\/\/[^/]+/, '');

test('each page opens at its address, and links and the Back button move between them', async (t) => {
  const index = '<!DOCTYPE html><script src="./common/early.js"></script><div id="app"></div>';
  const server = await serve(t, site({ 'index.html': index, 'common/early.js': 'window.early = true;' }));
  const nested = await server.open('/about-us/офіс');
  await shows(nested, 'h1', 'office');
  assert.equal(await nested.evaluate(() => window.early), true);

  const page = await server.open('/?country=Ukraine');
  await shows(page, 'h1', 'home');
  assert.equal(await page.title(), 'Start here');
  await page.evaluate(() => (window.isFirstLoad = true));
  await page.click('#dosing');
  await shows(page, 'h1', 'dosing');
  assert.deepEqual([addressOf(page), await page.title()], ['/about-us/dosing?country=Ukraine', 'Test site']);

  const linked = await server.open('/?country=Ukraine');
  await linked.click('#anchor');
  await linked.waitForURL('**/about-us?country=Ukraine#team');
  await linked.click('#language');
  await linked.waitForURL('**/about-us/dosing?country=Ukraine&lang=ukr');
  await linked.waitForSelector('html[lang=uk]');

  server.edit('pages.json', 'about-us', 'company');
  await page.waitForURL('**/company/dosing?country=Ukraine');
  await page.goBack();
  await shows(page, 'h1', 'home');
  assert.equal(await page.evaluate(() => window.isFirstLoad), true);

  const byQuery = await server.open('/?slide=about');
  await shows(byQuery, 'h1', 'about');
  assert.match(addressOf(byQuery), /^\/\?slide=about/);
});

test('an unknown address shows the error page, or a notice, until a page has it', async (t) => {
  const server = await serve(t, site());
  const page = await server.open('/news');
  await shows(page, '.wiz-notice', '404: no page has this address.');
  assert.equal((await fetch(`${server.url}/news.png`)).status, 404);

  server.write('pages/404/index.vue', view('lost'));
  server.write('pages.json', { ...PAGES, errors: [{ id: '404' }] });
  await shows(page, 'h1', 'lost');
  assert.equal(addressOf(page), '/news');

  server.write('pages/news/index.vue', view('news'));
  server.write('pages.json', { ...PAGES, pages: [{ id: 'news' }], errors: [{ id: '404' }] });
  await shows(page, 'h1', 'news');
});

test('in hash mode the address is after the #, and a landing page has only its root', async (t) => {
  const server = await serve(t, site({ 'settings.json': { navigation: { router: { mode: 'hash' } } } }));
  const page = await server.open('/#/about-us/dosing');
  await shows(page, 'h1', 'dosing');
  await page.click('#team');
  await shows(page, 'h1', 'about');
  assert.equal(addressOf(page), '/#/about-us');
  assert.equal((await fetch(`${server.url}/about-us`)).status, 404);
  await page.click('#file');
  await page.waitForURL('**/common/terms.html');

  const landing = await serve(t, site({}, 'landing'));
  await shows(await landing.open('/'), 'h1', 'home');
  await shows(await landing.open('/about-us'), '.wiz-notice', '404: no page has this address.');
});
