// Banner projects, their exports, and a page that runs an export from the disk against the simulated Enabler.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from '../../client-overlay/node_modules/esbuild/lib/main.js';
import { blankPage } from './harness.mjs';

export const ENABLER = 'https://s0.2mdn.net/ads/studio/Enabler.js';
export const EXIT = `v-open.link="'https://example.com/'"`;

const entry = fileURLToPath(new URL('../../client-overlay/entries/enabler.ts', import.meta.url));
const enabler = (await build({ entryPoints: [entry], bundle: true, write: false })).outputFiles[0].text;

/** The files of a project with one 300 x 250 banner for each of `sources`; `entries` adds to them in the structure. */
export function banners(sources, files = {}, entries = {}) {
  const ids = Object.keys(sources);
  const size = { width: 300, height: 250, dpr: 1 };
  return {
    '.ewizard/settings.json': { content: { type: 'banner' } },
    'settings.json': { name: 'Test banners', localization: { current: 'eng' } },
    'App.vue': '<template><wiz-root><wiz-viewer></wiz-viewer></wiz-root></template>',
    'structure.json': { banners: ids.map((id) => ({ id, size, template: `banners/${id}/index.vue`, ...entries[id] })) },
    ...Object.fromEntries(ids.map((id) => [`banners/${id}/index.vue`, sources[id]])),
    ...files,
  };
}

/** The size of each file below a folder of the project, by its path from there. */
export function sizes({ root }, folder) {
  const paths = readdirSync(join(root, folder), { recursive: true }).sort();
  const stats = paths.map((path) => [path.replaceAll(sep, '/'), statSync(join(root, folder, path))]);
  return Object.fromEntries(stats.filter(([, it]) => it.isFile()).map(([path, it]) => [path, it.size]));
}

export const bytes = ({ root }, path) => readFileSync(join(root, path));

/** The text of a banner's script that has this name before its hash. */
export function chunk(scratch, id, name) {
  const path = Object.keys(sizes(scratch, `out/${id}`)).find((it) => it.startsWith(`js/${name}.`));
  return path && scratch.read(`out/${id}/${path}`);
}

/**
 * Opens an exported banner, with its gates closed if `manual`. `page.fetched` lists what it asked for, `page.failed` what
 * it did not get, and `page.exits()` gives the calls that left it. `routes` answers other addresses.
 */
export async function openBanner(scratch, id, { manual = false, routes = {} } = {}) {
  const page = await blankPage(scratch);
  const folder = pathToFileURL(join(scratch.root, 'out', id)).href + '/';
  Object.assign(page, { fetched: [], failed: [] });
  page.on('request', (request) => page.fetched.push(request.url().replace(folder, '').replace(/\?.*/, '')));
  page.on('requestfailed', (request) => page.failed.push(request.url()));
  await page.route(ENABLER, (route) => route.fulfill({ contentType: 'text/javascript', body: enabler }));
  for (const [url, answer] of Object.entries(routes)) await page.route(url, answer);
  await page.addInitScript(() => (window.open = () => null));
  await page.goto(`${folder}index.html${manual ? '?gates=manual' : ''}`);
  page.shown = () => page.waitForSelector('#wiz-backup', { state: 'detached' });
  page.exits = () =>
    page.evaluate(() => window.simulatedStudio.calls.map((it) => it.text).filter((it) => it.includes('.exit')));
  if (!manual) await page.shown();
  return page;
}
