// Puts the binary in the launcher's place, so that `wiz` starts without Node.
const { linkSync, renameSync } = require('node:fs');
const { join } = require('node:path');
const { findBinary } = require('./binary.cjs');

const binary = findBinary();
const launcher = join(__dirname, 'wiz');

// Only npm, outside Windows, runs the launcher through a plain link. The others write a command that gives it to Node.
if (binary && process.platform !== 'win32' && process.env.npm_config_user_agent?.startsWith('npm/')) {
  try {
    linkSync(binary, `${launcher}.new`);
    renameSync(`${launcher}.new`, launcher);
  } catch {
    // The file system has no hard links, or is read-only. The launcher still works.
  }
}
