// `npm run fuzz -- [TARGET|all] [SECONDS]`: runs the tests named `fuzz_…` under libFuzzer. With no target, lists them.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const [wanted, seconds = '60'] = process.argv.slice(2);

/** Only wiz's own code reports its coverage, so the other crates need no second build. */
const COVERAGE = ['level=4', 'inline-8bit-counters', 'pc-table', 'trace-compares'];

function buildTests() {
  const flags = ['-Cpasses=sancov-module', ...COVERAGE.map((flag) => `-Cllvm-args=-sanitizer-coverage-${flag}`)];
  const command = 'rustc --lib --profile test --features fuzz --message-format json-render-diagnostics --'.split(' ');
  const options = { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: Infinity };
  const lines = execFileSync('cargo', [...command, ...flags], options)
    .trim()
    .split('\n');
  return lines.map((line) => JSON.parse(line)).findLast(({ executable }) => executable).executable;
}

const binary = buildTests();
const listing = execFileSync(binary, ['--list'], { encoding: 'utf8' });
const targets = [...listing.matchAll(/^(\S+::fuzz_(\w+)): test/gm)].map(([, test, name]) => ({ test, name }));
const chosen = targets.filter(({ name }) => wanted === 'all' || name === wanted);
if (!chosen.length) {
  console.log(`Name a target, or all: ${targets.map(({ name }) => name).join(', ')}.`);
  process.exit(wanted ? 2 : 0);
}

for (const { test, name } of chosen) {
  const cwd = `target/fuzz/${name}`;
  mkdirSync(cwd, { recursive: true });
  const WIZ_FUZZ_FLAGS = `-max_total_time=${seconds} -max_len=600 -timeout=20 -verbosity=0 -print_final_stats=1`;
  // The parsers' nesting limits assume the stack of the thread that runs queries.
  const env = { ...process.env, WIZ_FUZZ_FLAGS, RUST_MIN_STACK: String(256 << 20) };
  const { status } = spawnSync(binary, ['--exact', test, '--nocapture'], { cwd, env, stdio: 'inherit' });
  console.log(status === 0 ? `${name}: no failure` : `${name}: FAILED; the input is in ${cwd}`);
  if (status !== 0) process.exitCode = 1;
}
