// `npm test`: installs what is missing, then runs every check. The first failure ends it.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function run(command, ...args) {
  console.log(`\n> ${command} ${args.join(' ')}`);
  // On Windows npm and npx are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && command.startsWith('np');
  const { status, error } = spawnSync(command, args, { stdio: 'inherit', shell });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

const works = (command, ...args) => spawnSync(command, args, { stdio: 'ignore' }).status === 0;

async function installPrograms() {
  const { findChromium } = await import('./browser/chromium.mjs');
  const chromium = findChromium() ? [] : ['chromium', 'fonts-liberation'];
  const missing = [...chromium, ...(works('ffmpeg', '-version') ? [] : ['ffmpeg'])];
  if (!missing.length) return;
  if (!works('apt-get', '--version')) {
    // Without ffmpeg, one test is skipped and says so.
    if (!chromium.length) return;
    console.error('The tests need Chrome, Chromium or Edge. Install one, or set WIZ_CHROME to its path.');
    process.exit(1);
  }
  const apt = [
    ...(process.getuid?.() === 0 ? [] : ['sudo']),
    'env',
    'DEBIAN_FRONTEND=noninteractive',
    'apt-get',
    '-qq',
  ];
  run(...apt, 'update');
  run(...apt, 'install', '-y', '--no-install-recommends', ...missing);
}

for (const folder of ['.', 'client-overlay']) run('npm', 'ci', '--prefix', folder, '--no-audit', '--no-fund');
if (!works('cargo', 'fmt', '--version') || !works('cargo', 'clippy', '--version')) {
  run('rustup', 'component', 'add', 'rustfmt', 'clippy');
}
await installPrograms();

run('cargo', 'fmt', '--check');
run('cargo', 'clippy', '--locked', '--all-targets', '--', '--deny', 'warnings');
run('npx', 'prettier', '--check', '.');
run('npx', 'eslint', '--max-warnings', '0', '.');
run('npx', 'tsc', '--project', 'client-overlay');
run('cargo', 'test', '--locked');

const testsIn = (folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith('.test.mjs') ? [`${folder}/${name}`] : []));
const options = ['--test', '--test-concurrency=2', '--test-timeout=900000', '--test-reporter=spec'];
run(process.execPath, ...options, ...testsIn('tests/unit'), ...testsIn('tests/browser'));
