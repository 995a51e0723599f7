// Runs the real binary on a scratch project, and opens it in a real Chromium.
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after } from 'node:test';
import { fileURLToPath } from 'node:url';
import { launchChromium } from './chromium.mjs';
import { spawnOwned } from './processes.mjs';

const repository = fileURLToPath(new URL('../..', import.meta.url));
export const binary =
  process.env.WIZ_BIN ?? join(repository, 'target/debug', process.platform === 'win32' ? 'wiz.exe' : 'wiz');

/** How long a test waits for a line of the terminal before it fails. Playwright's own waits have limits too. */
const PATIENCE_MS = 120_000;

let browser;
after(async () => (await browser)?.close());

/** A scratch project. `files` maps paths to text, bytes, JSON values or URLs to copy, or names a folder of examples/. */
export function project(t, files) {
  const root = mkdtempSync(join(tmpdir(), 'wiz-test-'));
  const write = (path, content) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    if (content instanceof URL) return cpSync(content, join(root, path), { recursive: true });
    const raw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(join(root, path), raw ? content : JSON.stringify(content, null, 2));
  };
  const read = (path) => readFileSync(join(root, path), 'utf8');
  const edit = (path, from, to) => {
    if (!read(path).includes(from)) throw new Error(`${path} does not contain ${from}`);
    write(
      path,
      read(path).replace(from, () => to),
    );
  };
  if (typeof files === 'string') cpSync(join(repository, 'examples', files), root, { recursive: true });
  else for (const [path, content] of Object.entries(files)) write(path, content);
  const cleanups = [];
  t.after(async () => {
    for (const cleanup of cleanups.reverse()) await cleanup();
    rmSync(root, { recursive: true, force: true });
  });
  return { root, write, read, edit, remove: (path) => rmSync(join(root, path), { recursive: true }), cleanups };
}

let judgesLayout = false;

/**
 * A page reports clipped text whenever it gets to be idle, which no test of something else can wait for or rule out.
 * So pages allow it, unless their test file calls this.
 */
export function judgeLayoutInPages() {
  judgesLayout = true;
}

function allowAnyLayout() {
  addEventListener('DOMContentLoaded', () => document.documentElement?.setAttribute('data-wiz-allow', ''));
}

/** An empty page that closes with the project's test. Its uncaught errors are collected in `page.errors`. */
export async function blankPage({ cleanups }, options = {}) {
  browser ??= launchChromium();
  const context = await (await browser).newContext({ viewport: { width: 1024, height: 768 }, ...options });
  cleanups.push(() => context.close());
  if (!judgesLayout) await context.addInitScript(allowAnyLayout);
  const page = await context.newPage();
  page.errors = [];
  page.on('pageerror', (error) => page.errors.push(error.message));
  return page;
}

/** Starts `wiz serve`, or `wiz play`, on a scratch folder; everything is stopped and removed when the test ends. */
export async function serve(t, files, flags = [], command = 'serve') {
  const scratch = project(t, files);
  let child;
  let output = '';
  let waiting = [];

  /** Resolves with the match once the terminal output, from `from` on, matches. */
  const printed = (pattern, from = 0) =>
    new Promise((resolve, reject) => {
      const check = () => {
        const match = output.slice(from).match(pattern);
        if (match) resolve(match);
        else if (child.exitCode !== null) reject(new Error(`wiz exited:\n${output}`));
        else waiting.push(check);
      };
      check();
      setTimeout(() => reject(new Error(`wiz did not print ${pattern}:\n${output}`)), PATIENCE_MS).unref();
    });

  const start = async (port) => {
    const from = output.length;
    child = spawnOwned(binary, [command, scratch.root, '--port', port, ...flags]);
    const heard = (chunk) => {
      output += chunk;
      const checks = waiting;
      waiting = [];
      for (const check of checks) check();
    };
    child.stdout.setEncoding('utf8').on('data', heard);
    child.stderr.setEncoding('utf8').on('data', heard);
    child.on('close', () => heard(''));
    return (await printed(/http:\/\/127\.0\.0\.1:\d+/, from))[0];
  };
  const stop = async () => {
    if (child.exitCode !== null || child.signalCode !== null) return;
    child.kill();
    await once(child, 'close');
  };

  scratch.cleanups.push(stop);
  const url = await start('0');

  /** Opens a page, and waits until it shows and is connected. */
  const open = async (address = '/', options = {}) => {
    const page = await blank(options);
    await page.goto(new URL(address, url).href);
    await page.waitForSelector('html[data-wiz-connected][data-wiz-ready]', { state: 'attached' });
    return page;
  };
  const blank = (options) => blankPage(scratch, options);

  return {
    ...scratch,
    url,
    open,
    blank,
    printed,
    output: () => output,
    stop,
    restart: () => start(new URL(url).port),
    /** Resolves once the whole-project check has ended. */
    checked: async () => void (await (await fetch(`${url}/__wiz/api/findings`)).text()),
    changes: async () => (await fetch(`${url}/__wiz/api/changes`)).json(),
  };
}

/** Serves with `--share`, and adds the two links. */
export async function shareProject(t, files, flags = [], command = 'serve') {
  const wiz = await serve(t, files, ['--share', '--host', '127.0.0.1', ...flags], command);
  const [, present, audience] = await wiz.printed(/^Present: (\S+)\nAudience: (\S+)\n[^]*█/m);
  return { ...wiz, present, audience };
}

/** The files of an e-Detailer with one chapter, `main`. `slides` maps ids to `.vue` sources. */
export function deck(slides, files = {}) {
  const ids = Object.keys(slides);
  return {
    '.ewizard/settings.json': { content: { type: 'edetailer' } },
    'settings.json': { name: 'Test deck', localization: { current: 'eng' } },
    'App.vue': '<template><wiz-root><wiz-viewer></wiz-viewer></wiz-root></template>',
    'structure.json': {
      slides: Object.fromEntries(ids.map((id) => [id, { name: id, template: `slides/${id}/index.vue` }])),
      chapters: { main: { name: 'Main', content: ids } },
      storyboard: ['main'],
    },
    ...Object.fromEntries(ids.map((id) => [`slides/${id}/index.vue`, slides[id]])),
    ...files,
  };
}

/** The files of an email whose `App.vue` is `app`. */
export function email(app, files = {}) {
  return {
    '.ewizard/settings.json': { content: { type: 'email' } },
    'settings.json': { name: 'Test email', localization: { current: 'eng' } },
    'App.vue': app,
    ...files,
  };
}

/** Waits until the first element that matches has exactly this text. */
export function shows(page, selector, text) {
  return page.waitForFunction(
    ([selector, text]) => document.querySelector(selector)?.textContent.trim() === text,
    [selector, text],
  );
}

/** Waits until the first element that matches has this computed style. */
export function styled(page, selector, property, value) {
  return page.waitForFunction(
    ([selector, property, value]) => {
      const element = document.querySelector(selector);
      return element && getComputedStyle(element).getPropertyValue(property) === value;
    },
    [selector, property, value],
  );
}
