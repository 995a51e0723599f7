import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { findChromium } from '../../tests/browser/chromium.mjs';
import { interleave, median } from '../measure/lab.mjs';
import { deck, slideFile } from '../projects/deck.mjs';
import { under } from '../report/goals.mjs';

const SLIDES = 50;

/** One text of the last slide runs off its edge, so that a check that looked at nothing cannot pass. */
function deckWithAFault() {
  const { files } = deck(SLIDES);
  const last = slideFile(SLIDES - 1);
  return { ...files, [last]: `${files[last]}<style>#slide${SLIDES - 1}-text27 { margin-left: -100px }</style>\n` };
}

/** Milliseconds from process start to exit, the static check and the browser's start included. */
async function time(lab) {
  const options = { cwd: lab.write(deckWithAFault()), env: { ...process.env, WIZ_CHROME: findChromium() } };
  const began = performance.now();
  const { stdout } = await promisify(execFile)(lab.binary, ['check', '--layout', '--format', 'json'], options);
  const elapsed = performance.now() - began;
  const { diagnostics } = JSON.parse(stdout);
  const clipped = diagnostics.filter(({ code, file }) => code === 'clipped-text' && file === slideFile(SLIDES - 1));
  if (clipped.length !== 3 || diagnostics.some(({ code }) => code === 'layout-not-checked')) {
    throw new Error(`The check did not find the clipped text in each language:\n${stdout.slice(0, 2000)}`);
  }
  return elapsed;
}

export async function layoutCheck(lab) {
  const [samples] = await interleave(lab.starts, [() => time(lab)]);
  return {
    title: 'Layout check',
    goals: [under(`\`wiz check --layout\`, ${SLIDES} slides in three languages`, median(samples), 20_000, 'ms')],
  };
}
