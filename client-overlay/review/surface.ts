import { el } from '../overlay/dom';
import sharedStyles from '../overlay/shared.css';
import reviewStyles from './review.css';

const roots = new Map<Document, ShadowRoot>();

/** Where the review draws in a document: beside `<body>`, out of reach of the project's selectors and listeners. */
export function surface(page = document): ShadowRoot {
  let root = roots.get(page);
  if (root) return root;
  const host = el('div', { lang: 'en', 'data-wiz-review': true });
  root = host.attachShadow({ mode: 'open' });
  root.append(el('style', {}, sharedStyles + reviewStyles));
  for (const type of ['click', 'keydown', 'mousedown', 'pointerdown', 'touchstart']) {
    root.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  }
  page.documentElement.append(host);
  roots.set(page, root);
  // The studio outlives the pages in its frames.
  if (page !== document) addEventListener('pagehide', () => host.remove());
  return root;
}

/** An outline of a part of the window. */
export function outline({ left, top, width, height }: DOMRect, kind: string): HTMLElement {
  return el('div', {
    class: `outline ${kind}`,
    style: `left:${left}px;top:${top}px;width:${width}px;height:${height}px`,
  });
}
