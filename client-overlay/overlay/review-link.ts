/** The page's way to the layout check and to Alt+click, which are a bundle of their own. */
import type { Session } from '../hot/protocol';
import type { Problem } from '../protocol/findings';
import type { App, Content } from '../runtime/content';

export interface ReviewedPage {
  content: Content;
  session: Session;
  app: App;
}

export interface Review {
  /** From now on, checks the layout whenever the page has changed and is idle. */
  watchLayout(): void;
  /** What is wrong with the layout now. */
  checkLayout(): Promise<Problem[]>;
  /** The pairs of texts that overlap in any state of the components. It steps the page through them. */
  overlapsInEveryState(): Promise<string[]>;
  showSource(click: MouseEvent): Promise<void>;
}

declare global {
  interface Window {
    __wizReview?: (page: ReviewedPage) => Review;
    /** Set where a command drives the page, and does the checking itself. */
    __wizCapture?: (page: ReviewedPage) => void;
  }
}

/** How long a page must be left alone to count as idle, in milliseconds. */
export const IDLE_AFTER = 500;

/** Returns what loads the bundle. */
export function offerReview(page: ReviewedPage): () => Promise<Review> {
  let loading: Promise<Review> | undefined;
  const load = () =>
    (loading ??= new Promise((resolve) => {
      const script = Object.assign(document.createElement('script'), { src: `${location.origin}/__wiz/review.js` });
      script.onload = () => resolve(window.__wizReview!(page));
      script.onerror = () => (loading = undefined);
      document.documentElement.appendChild(script).remove();
    }));
  if (window.__wizCapture) window.__wizCapture(page);
  else if (page.session.role !== 'audience') {
    setTimeout(async () => (await load()).watchLayout(), IDLE_AFTER);
    const intercept = (event: Event) => {
      const { altKey, target } = event as MouseEvent;
      if (!altKey || !(target instanceof Node && document.body.contains(target))) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      if (event.type === 'click') void load().then((review) => review.showSource(event as MouseEvent));
    };
    for (const type of ['pointerdown', 'mousedown', 'mouseup', 'click']) addEventListener(type, intercept, true);
  }
  return load;
}
