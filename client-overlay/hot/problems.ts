/** What has gone wrong in the page. The server gives each problem its file and line, and sends it back. */
import { BrokenUnit } from '../modules/units';
import type { Problem } from '../runtime/content';
import { withModuleNames } from './evaluate';

/** Taken before it is watched for the project's calls, which costs a stack trace each. */
const { setTimeout } = window;

interface Entry {
  problem: Problem;
  /** How many have reported it and not yet withdrawn it. */
  holders: number;
}

export class Problems {
  private readonly entries = new Map<string, Entry>();
  private isDue = false;

  constructor(private readonly publish: (problems: Problem[]) => void) {
    addEventListener('error', ({ error, message, filename }) => {
      // Browsers tell nothing of an error in another site's script, and a late resize is none.
      if (error || (filename && !message.startsWith('ResizeObserver'))) this.reportThrown(error ?? message);
    });
    addEventListener('unhandledrejection', ({ reason }) => this.reportThrown(reason));
  }

  list(): Problem[] {
    return [...this.entries.values()].map(({ problem }) => problem);
  }

  report(problem: Problem): () => void {
    if (problem.stack?.startsWith(BrokenUnit.NAME) || problem.message.includes(BrokenUnit.NAME)) return () => undefined;
    const key = [problem.code, problem.message, problem.file, JSON.stringify(problem.clues)].join('\n');
    const stack = problem.stack && withModuleNames(problem.stack);
    const entry = this.entries.get(key) ?? { problem: { ...problem, stack }, holders: 0 };
    entry.holders++;
    if (entry.holders === 1) {
      this.entries.set(key, entry);
      this.publishSoon();
    }
    let isHeld = true;
    return () => {
      if (!isHeld) return;
      isHeld = false;
      entry.holders--;
      if (entry.holders > 0 || this.entries.get(key) !== entry) return;
      this.entries.delete(key);
      this.publishSoon();
    };
  }

  reportThrown(error: unknown, file?: string): void {
    if (error instanceof BrokenUnit) return;
    this.report({
      severity: 'error',
      code: 'uncaught-error',
      message: String(error),
      file,
      stack: (error as Error)?.stack,
    });
  }

  drop(isOver: (problem: Problem) => boolean): void {
    for (const [key, { problem }] of this.entries) {
      if (!isOver(problem)) continue;
      this.entries.delete(key);
      this.publishSoon();
    }
  }

  /** In a task of its own, so that a problem which is withdrawn and reported again does not flicker. */
  publishSoon(): void {
    if (this.isDue) return;
    this.isDue = true;
    setTimeout(() => {
      this.isDue = false;
      this.publish(this.list());
    });
  }
}
