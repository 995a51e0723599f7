import { cpSync, existsSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** wiz needs only the project. `settle` waits for its whole-project check, which must find no error in a generated one. */
export const wiz = (binary, flags = [], { mayFindErrors = false } = {}) => ({
  name: 'wiz',
  command: (port) => [binary, 'serve', '--port', port, ...flags],
  async settle(url) {
    const response = await fetch(`${url}/__wiz/api/findings`);
    const findings = await response.text();
    const isBroken = !mayFindErrors && /"severity":\s*"error"/.test(findings);
    if (!response.ok || isBroken) throw new Error(`wiz found: ${findings.slice(0, 500)}`);
  },
});

/** A peer also needs its packages, its configuration and something in the place of eWizard's runtime. */
const peer = (name, script, ...args) => ({
  name,
  command: (port) => [process.execPath, here(`node_modules/${script}`), ...args, '--host', '127.0.0.1', '--port', port],
  prepare(root) {
    cpSync(here('peers/app'), root, { recursive: true });
    // A project's own packages are found one folder up.
    if (existsSync(join(root, 'node_modules'))) renameSync(join(root, 'node_modules'), join(root, '../node_modules'));
    symlinkSync(here('node_modules'), join(root, 'node_modules'), 'junction');
  },
});

export const vite = peer(
  'Vite',
  'vite/bin/vite.js',
  '--config',
  here('peers/vite.config.mjs'),
  '--configLoader',
  'native',
);
export const rsbuild = peer(
  'Rsbuild',
  '@rsbuild/core/bin/rsbuild.js',
  'dev',
  '--config',
  here('peers/rsbuild.config.mjs'),
  '--config-loader',
  'native',
);

export const floor = {
  name: 'Floor',
  command: (port, project) => [process.execPath, here('peers/floor.mjs'), port, project.edits.text.file],
  /** It compiles nothing, so its page can only show that something happened. */
  shows: { selector: '#saves' },
};
