#!/usr/bin/env node
// Runs the binary. It is packed with no extension, since under npm install.cjs puts the binary in its place.
const { spawn } = require('node:child_process');
const { constants } = require('node:os');
const { findBinary, platform } = require('./binary.cjs');

function fail(message) {
  console.error(message);
  process.exit(1);
}

const binary =
  findBinary() ??
  fail(
    `No wiz binary is installed for ${platform}.\n` +
      'Install again without --omit=optional. If there is no package for this platform, build wiz with cargo.',
  );

const child = spawn(binary, process.argv.slice(2), { stdio: 'inherit' });
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
child.on('error', (error) => fail(`Could not run ${binary}: ${error.message}`));
child.on('exit', (status, signal) => process.exit(status ?? 128 + constants.signals[signal]));
