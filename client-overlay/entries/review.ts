/** The layout check of the open page, and Alt+click. An author's page loads this once it is idle. */
import { settle } from '../capture/settle';
import { Tour } from '../capture/states';
import { findFaults } from '../layout/faults';
import { setProjectFolder } from '../overlay/editor';
import type { ReviewedPage } from '../overlay/review-link';
import { ASIDE } from '../review/original';
import { showSource } from '../review/source-card';
import { LayoutWatcher } from '../review/watcher';
import { rootOf } from '../trace/tracer';

async function overlapsInEveryState(page: ReviewedPage): Promise<string[]> {
  const pairs: string[] = [];
  const look = async () => {
    await settle(false);
    for (const { pair } of await findFaults(page, { overlaps: true })) if (pair) pairs.push(pair);
  };
  await look();
  const root = rootOf(page);
  const states = root && new Tour(root, () => undefined).states(root);
  while (states && !(await states.next()).done) await look();
  return pairs;
}

window.__wizReview = (page) => {
  setProjectFolder(page.session.folder);
  const watcher = new LayoutWatcher(page);
  return {
    watchLayout: () => void (frameElement?.hasAttribute(ASIDE) || watcher.watch()),
    checkLayout: async () => (await watcher.find()).map(({ problem }) => problem),
    overlapsInEveryState: () => overlapsInEveryState(page),
    showSource: (click) => showSource(page, click),
  };
};
