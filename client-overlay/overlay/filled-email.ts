import { nextTick } from 'vue';
import { isSameValue } from '../hot/same-value';
import type { LiveEmail } from '../protocol/messages';
import type { Samples } from '../protocol/project';
import type { Session } from '../hot/protocol';
import type { App } from '../runtime/content';
import { FilledStyles, liveStyles } from './filled-styles';
import { morphAttributes, morphChildren } from './morph';
import { reword } from './reword';
import { writtenMarkup } from './written-markup';

/** How long the first view waits for its filled copy before it shows as written. */
const LONGEST_WAIT_MS = 1000;

/**
 * Shows an email as its recipient gets it. Vue keeps rendering into the live tree, which is out of the document
 * meanwhile; the server puts that markup into `index.html` and fills it, and the copy in the document is changed to match.
 */
export class FilledEmail {
  raw = new URLSearchParams(location.search).get('tokens') === 'raw';
  /** Settles once the first view shows in the form asked for. */
  readonly ready: Promise<void>;
  /** Holds the live tree while the copy shows. */
  private parked: HTMLElement | null = null;
  /** The server's latest answer, and the styles that it was given for it. */
  private filled?: { html: string; styles: ReturnType<typeof liveStyles> };
  private fills = 0;
  private sent?: { parts: LiveEmail; samples: Samples };
  /** What the attributes of `<html>` were before their tokens were filled. */
  private readonly unfilledRoot = new Map<string, string>();
  private readonly styles = new FilledStyles();

  constructor(
    private readonly session: Session,
    private readonly app: App,
  ) {
    const veil = this.raw ? null : document.body?.animate({ visibility: ['hidden', 'hidden'] }, LONGEST_WAIT_MS);
    this.ready = app.ready
      .then(() => {
        app.onRender(() => void this.fill());
        session.onUpdate(() => this.fillUnlessRendered());
        return this.fill();
      })
      .finally(() => veil?.cancel());
  }

  toggle(): void {
    this.raw = !this.raw;
    const address = new URL(location.href);
    if (this.raw) address.searchParams.set('tokens', 'raw');
    else address.searchParams.delete('tokens');
    history.replaceState(history.state, '', address);
    this.show();
  }

  /** A save of styles or samples causes no render. Vue renders in the next tick, and says so in the one after. */
  private fillUnlessRendered(): void {
    const { fills } = this;
    nextTick(() => nextTick(() => this.fills === fills && void this.fill()));
  }

  /** Raw tokens are sent too, for their findings. */
  private async fill(): Promise<void> {
    this.fills++;
    const styles = liveStyles();
    const parts = { markup: writtenMarkup(this.app.element()), ...styles };
    const request = { parts, samples: this.session.samples() };
    if (request.samples === this.sent?.samples && isSameValue(parts, this.sent.parts)) return;
    this.sent = request;
    const html = await this.session.fill(parts);
    if (this.sent !== request) return;
    const before = this.filled;
    this.filled = { html, styles };
    const isReworded =
      this.parked && before && isSameValue(styles, before.styles) && reword(document.body, before.html, html);
    if (!isReworded) this.show();
  }

  /** The page has attributes of its own there, and a `lang` and `dir` that the copy leaves empty. */
  private fillRoot(filled?: Element): void {
    const root = document.documentElement;
    for (const [name, value] of this.unfilledRoot) root.setAttribute(name, value);
    this.unfilledRoot.clear();
    for (const { name, value } of filled?.attributes ?? []) {
      const shown = root.getAttribute(name);
      if (!value || shown === null || shown === value) continue;
      this.unfilledRoot.set(name, shown);
      root.setAttribute(name, value);
    }
  }

  private show(): void {
    const { body } = document;
    const { scrollX, scrollY } = window;
    if (this.raw || !this.filled) {
      if (!this.parked) return;
      this.styles.hide();
      this.fillRoot();
      morphAttributes(body, this.parked);
      body.replaceChildren(...this.parked.childNodes);
      this.parked = null;
    } else {
      const copy = new DOMParser().parseFromString(this.filled.html, 'text/html');
      const isFirst = !this.parked;
      if (!this.parked) {
        this.parked = body.cloneNode() as HTMLElement;
        this.parked.append(...body.childNodes);
      }
      this.styles.show(copy);
      this.fillRoot(copy.documentElement);
      morphAttributes(body, copy.body);
      morphChildren(body, copy.body);
      if (!isFirst) return;
    }
    scrollTo(scrollX, scrollY);
  }
}
