import type { Samples } from '../protocol/project';
import type { Session } from '../hot/protocol';
import type { App } from '../runtime/content';
import { morphChildren } from './morph';

/** How long the first view waits for its filled copy before it shows as written. */
const LONGEST_WAIT_MS = 1000;
/** They have run, and are no part of the email. A script for the target system, such as AMPscript, is. */
const PAGE_SCRIPTS = 'head > script:not([runat]), body > script:not([runat])';

/**
 * Shows an email as its recipient gets it. Vue keeps rendering into the live tree, which is out of the document
 * meanwhile; the server fills that markup, and the copy in the document is changed to match.
 */
export class FilledEmail {
  raw = new URLSearchParams(location.search).get('tokens') === 'raw';
  /** Settles once the first view shows in the form asked for. */
  readonly ready: Promise<void>;
  /** Holds the live tree while the copy shows. */
  private parked: HTMLElement | null = null;
  private filled: string | null = null;
  private sent?: { html: string; samples: Samples };

  constructor(
    private readonly session: Session,
    app: App,
  ) {
    const veil = this.raw ? null : document.body?.animate({ visibility: ['hidden', 'hidden'] }, LONGEST_WAIT_MS);
    this.ready = app.ready
      .then(() => {
        for (const script of document.querySelectorAll(PAGE_SCRIPTS)) script.remove();
        const refill = (): void => void this.fill();
        app.onRender(refill);
        // After the render that the save causes, if it causes one.
        session.onUpdate(() => queueMicrotask(refill));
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

  /** Raw tokens are sent too, for their findings. */
  private async fill(): Promise<void> {
    const request = { html: this.markup(), samples: this.session.samples() };
    if (request.html === this.sent?.html && request.samples === this.sent.samples) return;
    this.sent = request;
    const filled = await this.session.fill(request.html);
    if (this.sent !== request) return;
    this.filled = filled;
    this.show();
  }

  private markup(): string {
    const head = [...document.head.childNodes].map((node) => {
      if (node instanceof Comment) return `\n<!--${node.data}-->`;
      if (node instanceof HTMLStyleElement)
        return `<style>${node.textContent?.replace(/\/\*# source.*?\*\//g, '')}</style>`;
      return node instanceof Element ? node.outerHTML : '';
    });
    const body = this.parked ?? document.body;
    return `<!DOCTYPE html><html><head>${head.join('')}</head><body>${body.innerHTML}</body></html>`;
  }

  private show(): void {
    const { body } = document;
    const { scrollX, scrollY } = window;
    if (this.raw || this.filled === null) {
      if (!this.parked) return;
      body.replaceChildren(...this.parked.childNodes);
      this.parked = null;
    } else {
      const copy = new DOMParser().parseFromString(this.filled, 'text/html').body;
      if (this.parked) return morphChildren(body, copy);
      this.parked = document.createElement('body');
      this.parked.append(...body.childNodes);
      body.append(...copy.childNodes);
    }
    scrollTo(scrollX, scrollY);
  }
}
