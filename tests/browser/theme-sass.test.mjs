import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, serve, shows, styled } from './harness.mjs';

const themed = (slide, files) => deck({ a: slide }, { 'settings.json': { theme: { current: 'sea' } }, ...files });

test('theme.scss and then theme.json come before every Sass source, and both are hot', async (t) => {
  const slide = `<template><div><h1>a</h1><p>b</p></div></template>
    <script>import './more.scss'; export default {};</script>
    <style lang="scss">h1 { color: $ink; margin: get-value($card, gap, 1px); padding: get-value($card, none, 2px) }</style>`;
  const server = await serve(
    t,
    themed(slide, {
      'slides/a/more.scss': 'p { color: $link; font-family: $fonts; }',
      'themes/sea/theme.scss': '$ink: red; $link: rgb(0, 0, 9);',
      'themes/sea/theme.json': { ink: '#010203', card: { gap: '7px' }, fonts: ['Arial', 'serif'] },
      'themes/sea/variables.scss': '$link: red;',
    }),
  );
  const page = await server.open();
  await styled(page, 'h1', 'color', 'rgb(1, 2, 3)');
  await styled(page, 'h1', 'margin', '7px');
  await styled(page, 'h1', 'padding', '2px');
  await styled(page, 'p', 'color', 'rgb(0, 0, 9)');
  await styled(page, 'p', 'font-family', 'Arial, serif');

  server.edit('themes/sea/theme.json', '7px', '9px');
  await styled(page, 'h1', 'margin', '9px');
  server.edit('themes/sea/theme.scss', '0, 0, 9', '0, 9, 0');
  await styled(page, 'p', 'color', 'rgb(0, 9, 0)');
  server.edit('themes/sea/theme.json', '9px', '9px +');
  await server.printed(/error\[sass\].*\n.*themes\/sea\/theme\.json:3/);
});

test('<style theme> gives its variables to $options.theme', async (t) => {
  const slide = `<template><h1>{{ JSON.stringify($options.theme) }}</h1></template>
    <style lang="scss" theme>
      // $not: 1;
      $pad: $unit * 2;
      $sizes: (small: 1px);
      h1 { $inner: 1; padding: $pad }
      $text-font: 12px serif !default;
    </style>`;
  const server = await serve(t, themed(slide, { 'themes/sea/theme.scss': '$unit: 2px;' }));
  const page = await server.open();
  await shows(page, 'h1', '{"pad":"4px","text-font":"12px serif"}');
  server.write('themes/sea/theme.scss', '$unit: 3px;');
  await shows(page, 'h1', '{"pad":"6px","text-font":"12px serif"}');
  await styled(page, 'h1', 'padding', '6px');
});

test('a ?dynamicTheme sheet gets no variables, and applies between use() and unuse()', async (t) => {
  const slide = `<template><h1>a</h1></template>
    <script>import sheet from './night.scss?dynamicTheme'; window.sheet = sheet; export default {};
    window.sheetNamed = (name) => require('./'.concat(name, '.scss?dynamicTheme'));</script>`;
  const server = await serve(
    t,
    themed(slide, {
      'slides/a/night.scss': '$ink: rgb(1, 2, 3) !default; h1 { color: $ink }',
      'themes/sea/theme.scss': '$ink: red;',
    }),
  );
  const page = await server.open();
  const colourAfter = (call) =>
    page.evaluate((call) => (call && window.sheet[call](), getComputedStyle(document.querySelector('h1')).color), call);
  assert.equal(await colourAfter(), 'rgb(0, 0, 0)');
  assert.equal(await page.evaluate(() => window.sheetNamed('night') === window.sheet), true);
  assert.equal(await colourAfter('use'), 'rgb(1, 2, 3)');
  server.edit('slides/a/night.scss', '1, 2, 3', '4, 5, 6');
  await styled(page, 'h1', 'color', 'rgb(4, 5, 6)');
  await colourAfter('use');
  assert.equal(await colourAfter('unuse'), 'rgb(4, 5, 6)');
  assert.equal(await colourAfter('unuse'), 'rgb(0, 0, 0)');
});
