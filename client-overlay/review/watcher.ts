/** Checks the layout of the open page when it is idle, in slices that give way to a save. */
import { findFaults, type Fault } from '../layout/faults';
import { IDLE_AFTER, type ReviewedPage } from '../overlay/review-link';
import { Original } from './original';
import { Outlines } from './outlines';

/** In milliseconds: the longest stretch of work, and the longest that renders alone can put a check off. */
const SLICE = 3;
const LONGEST_DELAY = 3000;
/** The server takes a hundred problems from a page, and errors must be among them. */
const MOST_REPORTED = 40;

class Interrupted extends Error {}

export class LayoutWatcher {
  private readonly original: Original;
  private readonly outlines = new Outlines();
  private reported = { summary: '[]', withdrawals: [] as (() => void)[] };
  private readonly last = { change: 0, save: 0, check: 0 };
  private isDue = false;

  constructor(private readonly page: ReviewedPage) {
    this.original = new Original(page);
  }

  watch(): void {
    const changed = () => this.changed();
    this.page.session.onUpdate(() => {
      this.last.save = performance.now();
      changed();
    });
    this.page.app.onRender(changed);
    for (const type of ['load', 'click']) document.addEventListener(type, changed, true);
    document.fonts.addEventListener('loadingdone', changed);
    addEventListener('resize', changed);
    this.isDue = true;
    void this.checkWhenIdle();
  }

  async find(pause?: () => Promise<void> | undefined): Promise<Fault[]> {
    await document.fonts.ready;
    const language = await this.original.otherLanguage();
    const faults = await findFaults(this.page, { overlaps: language !== undefined, pause });
    if (!language || faults.every(({ pair }) => pair === null)) return faults;
    const asOriginal = await this.original.overlaps(language);
    return faults.filter(({ pair }) => pair === null || (asOriginal && !asOriginal.includes(pair)));
  }

  /** Runs between a save and its paint, so it only takes note. */
  private changed(): void {
    this.last.change = performance.now();
    if (this.isDue) return;
    this.isDue = true;
    void this.checkWhenIdle();
  }

  private async checkWhenIdle(): Promise<void> {
    const { last } = this;
    const waitingSince = performance.now();
    const dueAt = () =>
      Math.max(last.save + IDLE_AFTER, Math.min(last.change + IDLE_AFTER, waitingSince + LONGEST_DELAY));
    while (performance.now() < dueAt()) await wait(dueAt() - performance.now());

    const began = performance.now();
    let sliceBegan = began;
    const pause = () => {
      if (last.save > began) throw new Interrupted();
      if (performance.now() < sliceBegan + SLICE) return undefined;
      return wait(0).then(() => void (sliceBegan = performance.now()));
    };
    try {
      const faults = await this.find(pause);
      if (last.save < began) this.report(faults, last.save > last.check);
    } catch (error) {
      // Thrown on, it would count as the project's.
      if (!(error instanceof Interrupted)) console.warn('wiz could not check the layout.', error);
    }
    this.isDue = last.change >= began;
    if (this.isDue) return this.checkWhenIdle();
    for (const animation of document.getAnimations()) {
      const ends = Number.isFinite(animation.effect?.getComputedTiming().endTime);
      if (ends && animation.playState === 'running')
        animation.addEventListener('finish', () => this.changed(), { once: true });
    }
  }

  /** After a save the same fault may stand on another line. */
  private report(faults: Fault[], isAfterSave: boolean): void {
    this.last.check = performance.now();
    this.outlines.show(faults);
    const problems = faults.slice(0, MOST_REPORTED).map(({ problem }) => problem);
    const summary = JSON.stringify(problems);
    if (summary === this.reported.summary && !isAfterSave) return;
    for (const withdraw of this.reported.withdrawals) withdraw();
    this.reported = { summary, withdrawals: problems.map((problem) => this.page.content.report(problem)) };
  }
}

function wait(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
