/** Shows a changed picture, font or video in place, by giving its URL a query that the browser has not cached. */
import type { Styles } from '../modules/styles';

const ATTRIBUTES = ['src', 'srcset', 'poster', 'data', 'background', 'style', 'href'];
const SELECTOR = ATTRIBUTES.map((name) => (name === 'href' ? 'link, image, use' : `[${name}]`)).join();
const URL_IN_CSS = /(url\(\s*(["']?))(.*?)(\2\s*\))/g;

export class Assets {
  /** Every path that the browser has fetched. */
  readonly fetched = new Set<string>();
  private readonly versions = new Map<string, number>();

  constructor(onFetched: (urls: string[]) => void) {
    new PerformanceObserver((list) => {
      const urls = list.getEntries().map(({ name }) => new URL(name, location.href));
      const paths = urls.filter(({ origin }) => origin === location.origin).map(({ pathname }) => pathname);
      const fresh = paths.filter((path) => !path.startsWith('/__wiz/') && !this.fetched.has(path));
      for (const path of fresh) this.fetched.add(path);
      if (fresh.length) onFetched(fresh);
    }).observe({ type: 'resource', buffered: true });
  }

  refresh(urls: string[], styles: Styles): void {
    if (!urls.length) return;
    if (!this.versions.size) this.followPage();
    for (const url of urls) this.versions.set(decodeURIComponent(url), Date.now());
    styles.refresh(({ css }) => urls.some((url) => css.includes(url)));
    this.rewriteTree(document.documentElement);
  }

  rewriteCss(css: string): string {
    if (!this.versions.size) return css;
    return css.replace(URL_IN_CSS, (_whole, open, _quote, url, close) => open + this.versioned(url) + close);
  }

  /** Vue may put a plain URL back at any time, in a new element or an old one. */
  private followPage(): void {
    const observer = new MutationObserver((records) => {
      for (const { target, addedNodes, type } of records) {
        const nodes = type === 'attributes' ? [target] : addedNodes;
        for (const node of nodes) if (node instanceof Element) this.rewriteTree(node);
      }
    });
    observer.observe(document, { subtree: true, childList: true, attributeFilter: ATTRIBUTES });
  }

  private rewriteTree(root: Element): void {
    for (const element of [root, ...root.querySelectorAll(SELECTOR)]) {
      if (element instanceof HTMLAnchorElement || element instanceof HTMLScriptElement) continue;
      for (const name of ATTRIBUTES) {
        const value = element.getAttribute(name);
        const next = value && this.rewriteAttribute(name, value);
        if (!next || next === value) continue;
        element.setAttribute(name, next);
        if (element.parentElement instanceof HTMLMediaElement) element.parentElement.load();
      }
    }
  }

  private rewriteAttribute(name: string, value: string): string {
    if (name === 'style') return this.rewriteCss(value);
    return name === 'srcset' ? value.replace(/[^\s,]+/g, (url) => this.versioned(url)) : this.versioned(value);
  }

  versioned(written: string): string {
    try {
      const url = new URL(written, location.href);
      const version = this.versions.get(decodeURIComponent(url.pathname));
      if (url.origin !== location.origin || !version) return written;
      url.searchParams.set('wiz', String(version));
      return url.pathname + url.search + url.hash;
    } catch {
      return written;
    }
  }
}
