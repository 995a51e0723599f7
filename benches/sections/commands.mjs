import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { findChromium } from '../../tests/browser/chromium.mjs';
import { interleave, median } from '../measure/lab.mjs';
import { deck } from '../projects/deck.mjs';
import { email } from '../projects/email.mjs';
import { under } from '../report/goals.mjs';

const COMMANDS = [
  { label: '`wiz check`, 500 slides in three languages', project: () => deck(500), args: ['check'], limit: 2000 },
  {
    label: '`wiz thumbs`, 50 slides',
    project: () => deck(50),
    args: ['thumbs'],
    writes: 'slides/slide49/media/images/thumb.jpg',
    limit: 10_000,
  },
  {
    label: '`wiz export`, an email',
    project: () => email({ filled: false }),
    args: ['export', '--out', 'exported'],
    writes: 'exported/index.html',
    limit: 1000,
  },
];

/** Milliseconds from process start to exit, on a fresh copy, so that no earlier output can be reused. */
export async function time(lab, { label, project, args, writes }) {
  const cwd = lab.write(project().files);
  const began = performance.now();
  await promisify(execFile)(lab.binary, args, { cwd, env: { ...process.env, WIZ_CHROME: findChromium() } });
  const elapsed = performance.now() - began;
  if (writes && !existsSync(join(cwd, writes))) throw new Error(`${label} did not write ${writes}`);
  return elapsed;
}

export async function commands(lab) {
  const samples = await interleave(
    lab.starts,
    COMMANDS.map((command) => () => time(lab, command)),
  );
  const times = samples.map(median);
  return {
    title: 'Commands',
    goals: COMMANDS.map(({ label, limit }, index) => under(label, times[index], limit, 'ms')),
  };
}
