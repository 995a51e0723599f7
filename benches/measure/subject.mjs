import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import getPort from 'get-port';
import pidtree from 'pidtree';
import pidusage from 'pidusage';
import { calibratedClock } from './clock.mjs';
import { expectChange, probeScript, shownAt } from './probe.mjs';

/** Lets the previous save's after-effects end. Longer than the 50 ms in which chokidar drops a repeated event. */
const PAUSE_MS = 60;
/** Chromium keeps both cores busy for a while after it opens a window. */
const NEW_TAB_MS = 1000;
const PATIENCE_MS = 120_000;

/** One server on its own copy of a project, with one page. */
export class Subject {
  #child;
  #versions = new Map();
  output = '';

  constructor(browser, server, project, root) {
    Object.assign(this, { browser, server, project, root, name: server.name });
  }

  /** Starts the server alone, and resolves with the time of its start once it listens. */
  async listen() {
    const port = String(await getPort({ host: '127.0.0.1' }));
    const [program, ...args] = this.server.command(port, this.project);
    this.url = `http://127.0.0.1:${port}`;
    this.output = '';
    const began = calibratedClock()();
    this.#child = spawn(program, args, { cwd: this.root, env: { ...process.env, NO_COLOR: '1' } });
    for (const stream of [this.#child.stdout, this.#child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => (this.output += text));
    }
    await this.printed(new RegExp(`:${port}`));
    await this.within('listen', this.#accepts(port));
    return began;
  }

  /** Rsbuild prints its address a moment before it listens. */
  async #accepts(port) {
    while (this.#child.exitCode === null && !this.#child.killed) {
      const socket = connect(port, '127.0.0.1');
      try {
        return await once(socket, 'connect');
      } catch {
        await sleep(1);
      } finally {
        socket.destroy();
      }
    }
  }

  async printed(pattern) {
    while (!pattern.test(this.output)) await this.within(`print ${pattern}`, once(this.#child.stdout, 'data'));
    return this.output.match(pattern);
  }

  /** Milliseconds from process start to the first view, in a tab that is open and has an empty cache. */
  async start() {
    await this.stop();
    this.page = await this.browser.newPage({ viewport: { width: 1024, height: 768 } });
    await this.page.addInitScript(probeScript(this.server.shows ?? this.project.firstView));
    await sleep(NEW_TAB_MS);
    const began = await this.listen();
    await this.page.goto(this.url + (this.project.address ?? ''), { waitUntil: 'commit', timeout: PATIENCE_MS });
    const time = (await this.within('show the first view', shownAt(this.page))) - began;
    await this.settle();
    return time;
  }

  /** Writes the next version of one of the project's edits, and returns the time at which the write began. */
  save(kind) {
    const { file, source, change } = this.project.edits[kind];
    const version = this.#versions.get(kind) ?? 0;
    const path = join(this.root, file);
    const before = readFileSync(path, 'utf8');
    const content = change ? change(before, version + 1) : before.replace(source(version), source(version + 1));
    this.#versions.set(kind, version + 1);
    const began = calibratedClock()();
    writeFileSync(path, content);
    return began;
  }

  /** Milliseconds from the start of a file write to the changed page. */
  async edit(kind) {
    const next = (this.#versions.get(kind) ?? 0) + 1;
    await expectChange(this.page, this.server.shows ?? this.project.edits[kind].shows(next));
    // The page is asked before the write, so that no DevTools traffic falls inside the measurement.
    const [shown, began] = await Promise.all([
      this.within(`show the ${kind} edit`, shownAt(this.page)),
      sleep(PAUSE_MS).then(() => this.save(kind)),
    ]);
    await this.settle();
    return shown - began;
  }

  /** Waits for background work, so that it does not slow whoever is measured next. */
  async settle() {
    await this.within('finish its check', this.server.settle?.(this.url));
  }

  /** Resident megabytes of the server and all its child processes. */
  async memory() {
    return (await this.#usage('memory')) / 2 ** 20;
  }

  /** Milliseconds of CPU that the server and its child processes have used so far. */
  cpuTime() {
    return this.#usage('ctime');
  }

  async #usage(field) {
    const usage = await pidusage(await pidtree(this.#child.pid, { root: true }));
    pidusage.clear();
    return Object.values(usage).reduce((sum, process) => sum + (process?.[field] ?? 0), 0);
  }

  /** Fails with the server's output when it exits, or when `promise` takes unreasonably long. */
  async within(task, promise) {
    const done = new AbortController();
    const fail = (how) => () => {
      throw new Error(`${this.name} ${how} ${task}:\n${this.output.slice(-2000)}`);
    };
    try {
      return await Promise.race([
        promise,
        once(this.#child, 'close', done).then(fail('exited before it could')),
        sleep(PATIENCE_MS, null, done).then(fail('took too long to')),
      ]);
    } finally {
      done.abort();
    }
  }

  async stop() {
    await this.page?.close();
    if (this.#child?.kill()) await once(this.#child, 'close');
  }
}
