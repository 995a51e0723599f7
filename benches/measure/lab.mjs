import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { Subject } from './subject.mjs';

/** The first saves of each kind run code that is still cold, in every server. */
const UNTIMED_EDITS = 2;

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** The smallest of the values that this share of them does not exceed. */
export function percentile(values, percent) {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1];
}

/**
 * Takes `count` samples of each task in turn, so that a slow moment of the machine hits all alike.
 * Returns each task's samples.
 */
export async function interleave(count, tasks) {
  const samples = tasks.map(() => []);
  for (let round = 0; round < count; round++) {
    for (const [index, task] of tasks.entries()) samples[index].push(await task());
  }
  return samples;
}

/** What one section measures with. Closing it stops the section's servers and removes its files. */
export class Lab {
  #folder = realpathSync(mkdtempSync(join(tmpdir(), 'wiz-bench-')));
  #subjects = [];

  constructor({ browser, binary, edits, starts }) {
    Object.assign(this, { browser, binary, edits, starts });
  }

  /** Writes files into a new folder, over a copy of `original` if there is one, and returns its path. */
  write(files, original) {
    const root = mkdtempSync(join(this.#folder, 'project-'));
    if (original) cpSync(original, root, { recursive: true, filter: (path) => basename(path) !== '.git' });
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
    }
    return root;
  }

  subject(server, project) {
    const root = this.write(
      server.prepare ? { ...project.files, ...project.peerFiles } : project.files,
      project.folder,
    );
    server.prepare?.(root);
    this.#subjects.push(new Subject(this.browser, server, project, root));
    return this.#subjects.at(-1);
  }

  /** Starts each subject untimed. This fills a peer's dependency cache and the system's file cache. */
  async warmUp(subjects) {
    for (const subject of subjects) await subject.start();
  }

  /** Each subject's median start time and memory. They are left running. */
  async timeStarts(subjects) {
    await this.warmUp(subjects);
    const tasks = subjects.map((subject) => async () => [await subject.start(), await subject.memory()]);
    const samples = await interleave(this.starts, tasks);
    const medians = (index) => samples.map((pairs) => median(pairs.map((pair) => pair[index])));
    return { start: medians(0), memory: medians(1) };
  }

  /** The median time of each `[subject, kind of edit]`. */
  async timeEdits(cases) {
    return (await this.sampleEdits(cases)).map(median);
  }

  /** All the times of each. */
  async sampleEdits(cases) {
    const tasks = cases.map(
      ([subject, kind]) =>
        () =>
          subject.edit(kind),
    );
    const samples = await interleave(UNTIMED_EDITS + this.edits, tasks);
    return samples.map((times) => times.slice(UNTIMED_EDITS));
  }

  async close() {
    for (const subject of this.#subjects) await subject.stop();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
