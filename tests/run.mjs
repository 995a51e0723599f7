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
  const { BROWSERS } = await import('./browser/webdriver.mjs');
  const others = BROWSERS.flatMap(({ isInstalled, debs }) => (isInstalled ? [] : debs));
  if (!missing.length && !others.length) return;
  if (!works('apt-get', '--version')) {
    // Without ffmpeg, WebKitGTK or Firefox, their tests are skipped and say so.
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
  // Not every distribution has these under Debian's names.
  const offered = others.filter((name) => works(...apt, 'install', '--simulate', name));
  run(...apt, 'install', '-y', '--no-install-recommends', ...missing, ...offered);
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
const options = ['--test', '--test-concurrency=2', '--test-timeout=600000', '--test-reporter=spec'];
run(process.execPath, ...options, ...testsIn('tests/unit'), ...testsIn('tests/browser'));
