// The npm package's install script, under each package manager's name.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';

const BINARY = '#!/bin/sh\necho "ran $1"\n';

function installedBy(t, agent) {
  const folder = mkdtempSync(join(tmpdir(), 'wiz-launcher-'));
  t.after(() => rmSync(folder, { recursive: true }));
  cpSync(new URL('../../packaging/npm', import.meta.url), folder, { recursive: true });
  renameSync(join(folder, 'wiz.cjs'), join(folder, 'wiz'));
  writeFileSync(join(folder, 'package.json'), '{ "name": "server" }');
  const platformPackage = join(folder, `node_modules/server-${process.platform}-${process.arch}`);
  mkdirSync(platformPackage, { recursive: true });
  writeFileSync(join(platformPackage, 'wiz'), BINARY, { mode: 0o755 });
  execFileSync(process.execPath, ['install.cjs'], { cwd: folder, env: { npm_config_user_agent: agent } });
  return join(folder, 'wiz');
}

test(
  'only npm, which links to the launcher, gets the binary in its place',
  { skip: process.platform === 'win32' },
  (t) => {
    assert.equal(readFileSync(installedBy(t, 'npm/10.9.0 node/v22.0.0'), 'utf8'), BINARY);
    for (const agent of ['pnpm/9.15.0 npm/? node/v22.0.0', 'yarn/1.22.22 npm/? node/v22.0.0']) {
      assert.equal(
        execFileSync(process.execPath, [installedBy(t, agent), 'check'], { encoding: 'utf8' }),
        'ran check\n',
      );
    }
  },
);
