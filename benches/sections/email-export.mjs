import { execFile } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { interleave, median } from '../measure/lab.mjs';
import { longEmail, SHAPES } from '../projects/long-email.mjs';
import { atMost, under } from '../report/goals.mjs';

const SIZES = [100_000, 1_000_000];
const TRIAL_SECTIONS = 100;

/** Milliseconds from process start to exit, on a fresh copy, and the bytes written. */
async function exportOnce(lab, shape, sections) {
  const cwd = lab.write(longEmail(shape, sections));
  const began = performance.now();
  await promisify(execFile)(lab.binary, ['export', '--out', 'exported'], { cwd });
  return { time: performance.now() - began, bytes: statSync(join(cwd, 'exported/index.html')).size };
}

export async function emailExport(lab) {
  const [rows, goals] = [[], []];
  for (const shape of Object.keys(SHAPES)) {
    const { bytes } = await exportOnce(lab, shape, TRIAL_SECTIONS);
    const sections = SIZES.map((size) => Math.ceil((size / bytes) * TRIAL_SECTIONS));
    const runs = sections.map((count) => async () => (await exportOnce(lab, shape, count)).time);
    const [short, long] = (await interleave(lab.starts, runs)).map(median);
    rows.push({ label: `Body in ${shape}`, unit: 'ms', values: [short, long] });
    goals.push(under(`100 KB, in ${shape}`, short, 200, 'ms'));
    goals.push(atMost(`1 MB against 100 KB, in ${shape}`, long / short, 12, 'times'));
  }
  return { title: 'Exporting an email', columns: ['100 KB', '1 MB'], rows, goals };
}
