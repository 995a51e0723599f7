// One slide in an open page, for tests of what a save does to it.
import assert from 'node:assert/strict';
import { deck, serve, shows, styled } from './harness.mjs';

export const component = (template, script = 'export default {};', rest = '') =>
  `<template>${template}</template>\n<script>\n${script}\n</script>\n${rest}`;

export const slide = (body, script, rest) => component(`<wiz-slide>${body}</wiz-slide>`, script, rest);

/** `files` are named from the slide's folder, or from the project's root after a `/`. */
export async function openSlide(t, source, files = {}) {
  const pathOf = (name) => (name.startsWith('/') ? name.slice(1) : `slides/one/${name}`);
  const entries = Object.entries(files).map(([name, content]) => [pathOf(name), content]);
  const wiz = await serve(t, deck({ one: source }, Object.fromEntries(entries)));
  const page = await wiz.open();
  await page.evaluate(() => (window.isSameLoad = true));
  return {
    wiz,
    page,
    edit: (from, to, name = 'index.vue') => wiz.edit(pathOf(name), from, to),
    shows: (selector, text) => shows(page, selector, text),
    styled: (selector, property, value) => styled(page, selector, property, value),
    async assertUndisturbed() {
      assert.ok(await page.evaluate(() => window.isSameLoad), 'the page was reloaded');
      assert.deepEqual(page.errors, []);
    },
  };
}
