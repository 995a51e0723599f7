import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { launchChromium } from '../tests/browser/chromium.mjs';
import { Lab } from './measure/lab.mjs';
import { chart } from './report/chart.mjs';
import { heading, section } from './report/markdown.mjs';
import { commands } from './sections/commands.mjs';
import { againstPeers } from './sections/deck.mjs';
import { againstEarlier } from './sections/earlier.mjs';
import { emailEdit } from './sections/email.mjs';
import { emailExport } from './sections/email-export.mjs';
import { besideBootstrap, besideLibrary, manyScenarios } from './sections/heavy.mjs';
import { layoutCheck } from './sections/layout.mjs';
import { packages } from './sections/packages.mjs';
import { scale } from './sections/scale.mjs';
import { sharedEdits } from './sections/shared.mjs';
import { sharing } from './sections/sharing.mjs';
import { ownSlideEdits } from './sections/slide-edits.mjs';

const SECTIONS = {
  deck50: (lab) => againstPeers(lab, 50),
  deck500: (lab) => againstPeers(lab, 500),
  scale,
  shared: sharedEdits,
  email: emailEdit,
  export: emailExport,
  library: besideLibrary,
  scenarios: manyScenarios,
  bootstrap: besideBootstrap,
  sharing,
  commands,
  layout: layoutCheck,
  packages,
};

const USAGE = `Usage: npm run bench -- [--only NAME,...] [--edits N] [--starts N] [--chart FILE]
       npm run bench -- --project DIR --slide ID [--edits N]
       npm run bench -- --earlier BINARY [--edits N] [--starts N]

  --only    Sections to run: ${Object.keys(SECTIONS).join(', ')} (default: all)
  --edits   Timed saves of each kind, per server (default: 31)
  --starts  Timed starts of each server and runs of each command (default: 5)
  --chart   Write the deck50 section as an SVG chart
  --project Time the edits of one slide of this e-Detailer instead, in a copy
  --slide   That slide's id
  --earlier Time the start and the edits against this other wiz instead

WIZ_BIN names the binary to measure; without it, the release binary is built.`;

function refuse(message) {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function readOptions() {
  let values;
  try {
    ({ values } = parseArgs({
      options: {
        only: { type: 'string', default: Object.keys(SECTIONS).join() },
        edits: { type: 'string', default: '31' },
        starts: { type: 'string', default: '5' },
        chart: { type: 'string' },
        project: { type: 'string' },
        slide: { type: 'string' },
        earlier: { type: 'string' },
        help: { type: 'boolean', short: 'h' },
      },
    }));
  } catch (error) {
    refuse(error.message);
  }
  if (values.help) {
    console.log(USAGE);
    process.exit(0);
  }
  const count = (name) =>
    /^[1-9]\d*$/.test(values[name]) ? Number(values[name]) : refuse(`--${name} takes a whole number above 0.`);
  const only = values.only.split(',');
  for (const name of only) if (!Object.hasOwn(SECTIONS, name)) refuse(`There is no section "${name}".`);
  if (values.chart && !only.includes('deck50')) refuse('--chart draws the deck50 section; add it to --only.');
  const { project, slide, earlier } = values;
  if (!project !== !slide) refuse('--project and --slide go together.');
  if (project && earlier) refuse('--project and --earlier each make a run of their own.');
  if ((project || earlier) && values.chart) refuse('--chart draws the deck50 section, which this run leaves out.');
  // npm runs a script in the repository, wherever it was called.
  const fromCaller = (path) => resolve(process.env.INIT_CWD ?? '', path);
  let sections = only.map((name) => [name, SECTIONS[name]]);
  if (project) sections = [[slide, (lab) => ownSlideEdits(lab, fromCaller(project), slide)]];
  if (earlier) sections = [['earlier', (lab) => againstEarlier(lab, fromCaller(earlier))]];
  return { sections, edits: count('edits'), starts: count('starts'), chartFile: values.chart };
}

function releaseBinary() {
  const inRepository = { cwd: fileURLToPath(new URL('..', import.meta.url)) };
  execFileSync('cargo', ['build', '--release', '--locked'], { ...inRepository, stdio: ['ignore', 2, 2] });
  const metadata = JSON.parse(execFileSync('cargo', ['metadata', '--no-deps', '--format-version=1'], inRepository));
  return join(metadata.target_directory, 'release', process.platform === 'win32' ? 'wiz.exe' : 'wiz');
}

const { sections, edits, starts, chartFile } = readOptions();
const binary = process.env.WIZ_BIN ? resolve(process.env.WIZ_BIN) : releaseBinary();
const browser = await launchChromium();
console.log(heading({ chromium: browser.version(), edits, starts }));

for (const [name, measure] of sections) {
  const lab = new Lab({ browser, binary, edits, starts });
  const began = performance.now();
  try {
    const result = await measure(lab);
    console.log(section(result));
    if (name === 'deck50' && chartFile) writeFileSync(chartFile, chart(result));
  } catch (error) {
    console.log(`### ${name}\n\nFailed: ${error.message}\n`);
    process.exitCode = 1;
  } finally {
    await lab.close();
  }
  console.error(`(${name} took ${Math.round((performance.now() - began) / 1000)} s)\n`);
}
await browser.close();
