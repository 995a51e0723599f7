// Runs `wiz export`, and reads what it wrote with nothing of wiz's own.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inflateRawSync } from 'node:zlib';
import { wiz } from './captured.mjs';
import { blankPage } from './harness.mjs';

/** Exports into `out/` of the project, which must succeed. Resolves with what was printed. */
export async function exported(scratch, flags = [], env = {}) {
  const { status, output } = await wiz(scratch, ['export', '--out', 'out', ...flags], env);
  assert.equal(status, 0, output);
  return output;
}

/** The bytes of each file below a folder of the project, by its path from there. */
export function filesBelow({ root }, folder) {
  const paths = readdirSync(join(root, folder), { recursive: true }).sort();
  const files = paths.filter((path) => statSync(join(root, folder, path)).isFile());
  return Object.fromEntries(files.map((path) => [path.replaceAll(sep, '/'), readFileSync(join(root, folder, path))]));
}

/** The bytes of each entry of a zip, by its name. */
export function unzip(zip) {
  const end = zip.length - 22;
  const entries = {};
  for (let at = zip.readUInt32LE(end + 16); at < end;) {
    const [nameLength, ...others] = [28, 30, 32].map((field) => zip.readUInt16LE(at + field));
    const header = zip.readUInt32LE(at + 42);
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const data = zip.subarray(start, start + zip.readUInt32LE(at + 20));
    entries[zip.toString('utf8', at + 46, at + 46 + nameLength)] = zip.readUInt16LE(at + 10)
      ? inflateRawSync(data)
      : data;
    at += 46 + nameLength + others[0] + others[1];
  }
  return entries;
}

/** Each zip of `out/` by its name without `.zip`. They are also unpacked into `unpacked/`, as a player would. */
export function unpack(scratch) {
  const packages = {};
  for (const [file, bytes] of Object.entries(filesBelow(scratch, 'out'))) {
    if (!file.endsWith('.zip')) continue;
    const name = file.replace(/^shared-.*/, 'shared').replace(/\.zip$/, '');
    packages[name] = unzip(bytes);
    for (const [path, content] of Object.entries(packages[name])) scratch.write(`unpacked/${name}/${path}`, content);
  }
  return packages;
}

/** Rows as objects by the titles of their columns. */
export function readCsv(text) {
  const rows = [[]];
  for (const [, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^,"\r\n]*))(,|\r\n)/gy)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    if (end !== ',') rows.push([]);
  }
  const [titles, ...rest] = rows.slice(0, -1);
  return rest.map((row) => Object.fromEntries(titles.map((title, index) => [title, row[index]])));
}

/** Opens a file of the project from the disk. `page.failed` lists what it asked for and did not get. */
export async function openFile(scratch, path, { before, ...options } = {}) {
  const page = await blankPage(scratch, options);
  page.failed = [];
  page.on('requestfailed', (request) => page.failed.push(request.url()));
  if (before) await page.addInitScript(before);
  await page.goto(pathToFileURL(join(scratch.root, path)).href);
  await page.waitForSelector('html[data-wiz-ready]', { state: 'attached' });
  return page;
}

/** Waits until this slide is on the page, whether or not a page load brings it. */
export function arrives(page, slide) {
  return page.waitForFunction((slide) => {
    const frames = document.querySelectorAll('html[data-wiz-ready] .wiz-frame');
    let component = frames.length === 1 && frames[0].firstElementChild?.__vue__;
    while (component && component.$options.slideId !== slide) component = component.$parent;
    return Boolean(component);
  }, slide);
}

/** The window without the status pill, once its pictures have loaded. */
export async function picture(page) {
  await page.mouse.move(0, 0);
  await page.evaluate(() => Promise.all([...document.images].map((image) => image.decode())));
  await page.evaluate(() => document.querySelector('wiz-overlay')?.remove());
  return page.screenshot({ animations: 'disabled' });
}
