// WebKitGTK over WebDriver, and Firefox over Marionette, which is WebDriver on a plain socket and needs no driver.
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { spawnOwned } from './processes.mjs';

const PATIENCE_MS = 60_000;

const isInstalled = (program) =>
  (process.env.PATH ?? '').split(delimiter).some((dir) => existsSync(join(dir, program)));

/** No name resolves, so the browser's own services send nothing out. */
const FIREFOX_PREFERENCES = {
  'marionette.port': 0,
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.manage-offline-status': false,
};

export const BROWSERS = [
  {
    name: 'WebKit',
    programs: ['WebKitWebDriver', 'xvfb-run', 'xauth'],
    debs: ['webkit2gtk-driver', 'xvfb', 'xauth'],
    start: startWebKit,
  },
  { name: 'Firefox', programs: ['firefox-esr'], debs: ['firefox-esr'], start: startFirefox },
].map((browser) => ({ ...browser, isInstalled: browser.programs.every(isInstalled) }));

/** WebDriver has no events, so this asks until the answer is truthy. */
async function until(ask, what) {
  let failure;
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await sleep(50)) {
    const answer = await ask().catch((error) => void (failure = error));
    if (answer) return answer;
  }
  throw new Error(`Gave up waiting for ${what}`, { cause: failure });
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

async function startWebKit(run) {
  const port = await freePort();
  run('xvfb-run', '-a', '-s', '-screen 0 1280x1024x24', 'WebKitWebDriver', '--host=127.0.0.1', `--port=${port}`);
  const send = async (route, body) => {
    const response = await fetch(
      `http://127.0.0.1:${port}${route}`,
      body && { method: 'POST', body: JSON.stringify(body) },
    );
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  await until(() => send('/status'), 'WebKitWebDriver');
  const { sessionId } = await send('/session', { capabilities: {} });
  return {
    goto: (url) => send(`/session/${sessionId}/url`, { url }),
    execute: (script, args) => send(`/session/${sessionId}/execute/sync`, { script, args }),
  };
}

async function startFirefox(run, home) {
  const preferences = Object.entries(FIREFOX_PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});`);
  writeFileSync(join(home, 'user.js'), preferences.join('\n'));
  const output = run('firefox-esr', '--headless', '--marionette', '--no-remote', '--profile', home);
  const [, port] = await until(async () => output().match(/Listening on port (\d+)\s/), 'Firefox');
  const socket = connect(Number(port), '127.0.0.1');
  const waiting = new Map();
  let unread = Buffer.alloc(0);
  // Each message is its length in bytes, a colon, and JSON.
  socket.on('data', (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    for (let colon = unread.indexOf(':'); colon > 0; colon = unread.indexOf(':')) {
      const end = colon + 1 + Number(unread.subarray(0, colon));
      if (unread.length < end) break;
      const { 1: id, 2: error, 3: result } = JSON.parse(unread.subarray(colon + 1, end));
      unread = unread.subarray(end);
      if (error) waiting.get(id).reject(new Error(`${error.error}: ${error.message}`));
      else waiting.get(id)?.resolve(result?.value);
    }
  });
  socket.on('error', (error) => waiting.forEach(({ reject }) => reject(error)));
  const send = (command, parameters) =>
    new Promise((resolve, reject) => {
      const text = JSON.stringify([0, waiting.size, `WebDriver:${command}`, parameters]);
      waiting.set(waiting.size, { resolve, reject });
      socket.write(`${Buffer.byteLength(text)}:${text}`);
    });
  await send('NewSession', {});
  return {
    goto: (url) => send('Navigate', { url }),
    execute: (script, args) => send('ExecuteScript', { script, args }),
  };
}

/** One of `BROWSERS`, with one page. `evaluate` and `waitForFunction` are called as Playwright's are. */
export async function launch({ start }) {
  const home = mkdtempSync(join(tmpdir(), 'wiz-test-'));
  let child;
  const run = (program, ...args) => {
    let output = '';
    const env = { ...process.env, HOME: home, NO_AT_BRIDGE: '1', GTK_A11Y: 'none', MOZ_CRASHREPORTER_DISABLE: '1' };
    // In a group of its own, so that its display and its browser end with it.
    child = spawnOwned(program, args, { detached: true, env });
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
    return () => output;
  };
  const close = async () => {
    if (child?.exitCode === null && child.signalCode === null) {
      process.kill(-child.pid);
      await once(child, 'exit');
    }
    for (const stream of [child?.stdout, child?.stderr]) stream?.destroy();
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  };
  const { goto, execute } = await start(run, home).catch(async (error) => {
    await close();
    throw error;
  });
  const evaluate = (code, value = null) => execute(`return (${code})(arguments[0]);`, [value]);
  const waitForFunction = (code, value) => until(() => evaluate(code, value), `${code} with ${JSON.stringify(value)}`);
  return { goto, evaluate, waitForFunction, close };
}
