/** Gives each page of a site its own address: a path, or in hash mode a `#/path`. */
import type { Content, SitePage, Place } from '../content';
import type { Navigator } from './navigator';
import type { Stage } from './stage';

/**
 * If not, the address names the page with `?slide=`, as it names a slide. One that has begun so goes on, and a
 * build that runs from the disk has no other way.
 */
export function hasPageAddresses(content: Content): boolean {
  const isByQuery = new URLSearchParams(location.search).has('slide');
  const hasServer = content.manifest().assetBase === '/' || (exportedRoot() && location.protocol.startsWith('http'));
  return !isByQuery && content.structure().pages.length > 0 && Boolean(hasServer || isHashMode(content));
}

/** The path of an exported site's folder, which may be anywhere on its host. */
function exportedRoot(): string | undefined {
  const base = document.querySelector<HTMLBaseElement>('base[data-wiz-site]');
  return base ? new URL(base.href).pathname : undefined;
}

function pathnameOf({ address }: SitePage): string {
  const root = exportedRoot() ?? '/';
  // Without its slash, a page's folder would look for the site's files one level too high, unless that is the host's root.
  const end = root === '/' || /\/$|\.html?$/.test(address) ? '' : '/';
  return root + address.slice(1) + end;
}

/** A link may be written from the site's root or from the page. On Windows, one from the disk keeps the drive. */
function withinSite(pathname: string): string {
  const root = exportedRoot() ?? '/';
  const inside = pathname.startsWith(root) ? pathname.slice(root.length - 1) : pathname.replace(/^\/[a-z]:/i, '');
  return inside.replace(/\/index\.html$/, '/');
}

function isHashMode(content: Content): boolean {
  const { navigation } = content.manifest().settings as { navigation?: { router?: { mode?: string } } };
  return navigation?.router?.mode === 'hash';
}

export class PageAddresses {
  private readonly firstTitle = document.title;
  /** Whether the move under way answers the address, and so adds nothing to the history. */
  private isFollowingAddress = false;

  constructor(
    private readonly content: Content,
    private readonly navigator: Navigator,
    private readonly stage: Stage,
  ) {}

  /** Opens the page that the address names. */
  start(place: Place): Promise<boolean> {
    addEventListener('popstate', () => hasPageAddresses(this.content) && this.open(new URL(location.href)));
    addEventListener('click', (event) => this.followLink(event));
    this.content.onChange(({ kind }) => {
      if (kind !== 'structure' && kind !== 'manifest') return;
      const isAtError = this.stage.isLost.value || this.current()?.kind === 'error';
      if (isAtError && hasPageAddresses(this.content)) void this.open(new URL(location.href));
      else this.showInAddress(false);
    });
    this.stage.onArrival = () => this.showInAddress(!this.isFollowingAddress);
    if (hasPageAddresses(this.content) && !place.chapter) return this.open(new URL(location.href));
    return this.answeringAddress(() => this.navigator.start(place));
  }

  private open(url: URL): Promise<boolean> {
    const page = this.pageAt(url);
    const isHome = this.pathIn(url) === '/';
    const notFound = this.pages().find(({ id, kind }) => kind === 'error' && id === '404');
    this.stage.isLost.value = !page && !isHome && !notFound;
    if (this.stage.isLost.value) return Promise.resolve(false);
    const slide = (page ?? (isHome ? undefined : notFound))?.id ?? this.content.structure().start?.slide;
    return this.answeringAddress(() => this.navigator.goTo({ slide }, true));
  }

  private answeringAddress(move: () => Promise<boolean>): Promise<boolean> {
    this.isFollowingAddress = true;
    try {
      return move();
    } finally {
      this.isFollowingAddress = false;
    }
  }

  /** A link to another page is a move, not a page load, which would lose the scenario in the query. */
  private followLink(event: MouseEvent): void {
    const link = event.target instanceof Element ? event.target.closest('a[href]') : null;
    const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (!(link instanceof HTMLAnchorElement) || event.defaultPrevented || opensElsewhere) return;
    if (link.origin !== location.origin || !['', '_self'].includes(link.target)) return;
    const isAnchor = link.getAttribute('href')!.startsWith('#') && !link.hash.startsWith('#/');
    const isToFile =
      isHashMode(this.content) && link.pathname !== location.pathname && withinSite(link.pathname) !== '/';
    const page = isAnchor || isToFile ? undefined : this.pageAt(new URL(link.href));
    if (!page) return;
    event.preventDefault();
    const anchor = isHashMode(this.content) ? '' : link.hash;
    if (link.search && link.search !== location.search) return this.load(page, link.search, anchor);
    void this.navigator.goTo({ slide: page.id }).then(() => {
      if (!anchor || this.current() !== page) return;
      history.replaceState(history.state, '', Object.assign(new URL(location.href), { hash: anchor }));
      document.getElementById(anchor.slice(1))?.scrollIntoView();
    });
  }

  /** A link's own query, such as `?lang=`, takes a page load. It is laid over the present one. */
  private load(page: SitePage, query: string, anchor: string): void {
    const url = hasPageAddresses(this.content) ? this.urlOf(page) : new URL(location.href);
    if (!hasPageAddresses(this.content)) url.searchParams.set('slide', page.id);
    new URLSearchParams(query).forEach((value, name) => url.searchParams.set(name, value));
    if (anchor) url.hash = anchor;
    location.assign(url);
  }

  private urlOf(page: SitePage): URL {
    const place = isHashMode(this.content) ? { hash: page.address } : { pathname: pathnameOf(page), hash: '' };
    return Object.assign(new URL(location.href), place);
  }

  private showInAddress(isNewEntry: boolean): void {
    const page = this.current();
    if (!page) return;
    if (this.pages().some(({ title }) => title)) document.title = page.title || this.firstTitle;
    // The address that led to an error page stays, so that it can be corrected.
    const keepsAddress = this.pageAt(new URL(location.href)) === page || (page.kind === 'error' && !isNewEntry);
    if (!hasPageAddresses(this.content) || keepsAddress) return;
    const url = this.urlOf(page);
    // In a frame, an entry would take over the Back button of the page around it.
    if (isNewEntry && window.parent === window) history.pushState(null, '', url);
    else history.replaceState(history.state, '', url);
  }

  private current(): SitePage | undefined {
    return this.pages().find(({ id }) => id === this.stage.current.value?.location.slide);
  }

  private pageAt(url: URL): SitePage | undefined {
    const path = this.pathIn(url);
    return this.pages().find(({ address }) => address.toLowerCase() === path.toLowerCase());
  }

  private pathIn(url: URL): string {
    const inHash = url.hash.startsWith('#/') ? url.hash.slice(1).split(/[?#]/)[0] : '/';
    const path = isHashMode(this.content) ? inHash : withinSite(url.pathname);
    try {
      return decodeURIComponent(path).replace(/(.)\/+$/, '$1');
    } catch {
      return path;
    }
  }

  private pages(): SitePage[] {
    return this.content.structure().pages;
  }
}
