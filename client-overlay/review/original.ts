/** Which texts overlap in the original language too. A hidden frame shows the same place in it, for a moment. */
import type { CellFrame } from '../overlay/cell';
import type { ReviewedPage } from '../overlay/review-link';
import { surface } from './surface';

/** In milliseconds. */
const PATIENCE = 30_000;

/** Marks the hidden frame, whose page checks nothing by itself. */
export const ASIDE = 'data-wiz-aside';

export class Original {
  private language?: Promise<string | undefined>;
  private known?: { view: string; pairs: Promise<string[] | undefined> };
  private abandon?: () => void;

  constructor(private readonly page: ReviewedPage) {
    page.content.onChange(({ kind }) => kind === 'manifest' && (this.language = undefined));
    page.session.onUpdate(() => {
      this.known = undefined;
      this.abandon?.();
    });
  }

  /** Undefined if the page is in it. */
  async otherLanguage(): Promise<string | undefined> {
    this.language ??= fetch(`${location.origin}/__wiz/api/original`).then(
      (answer) => (answer.ok ? answer.json() : undefined),
      () => (this.language = undefined),
    );
    const language = await this.language;
    return language === this.page.content.manifest().scenario.locale ? undefined : language;
  }

  /** Undefined if they could not be told. */
  overlaps(language: string): Promise<string[] | undefined> {
    const address = new URL(location.href);
    address.searchParams.set('locale', language);
    const view = `${address} ${innerWidth} ${innerHeight}`;
    if (this.known?.view !== view) this.known = { view, pairs: this.look(address) };
    return this.known.pairs;
  }

  private look(address: URL): Promise<string[] | undefined> {
    this.abandon?.();
    const frame: CellFrame = Object.assign(document.createElement('iframe'), {
      src: address.href,
      className: 'original',
    });
    // It may open no dialog or window, play no sound and take no focus.
    frame.sandbox.add('allow-scripts', 'allow-same-origin');
    frame.allow = "autoplay 'none'";
    frame.toggleAttribute('inert', true);
    // Storage of its own, where the browser has that. A presenter's frame needs the cookie with the key.
    frame.toggleAttribute('credentialless', this.page.session.role === 'author');
    frame.toggleAttribute(ASIDE, true);
    const pairs = new Promise<string[] | undefined>((resolve) => {
      this.abandon = () => resolve(undefined);
      setTimeout(this.abandon, PATIENCE);
      frame.onwizpage = async ({ review }) => {
        resolve(await (await review()).overlapsInEveryState().catch(() => undefined));
      };
    });
    surface().append(frame);
    return pairs.finally(() => frame.remove());
  }
}
