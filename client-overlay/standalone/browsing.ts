/** A build that shows all its slides in one page, with no server: `wiz dev`, and the static folder. */
import Vue from 'vue';
import { followInAddress } from '../hot/address';
import type { Activity, Place } from '../runtime/content';
import { context } from '../runtime/context';
import { hasPageAddresses } from '../runtime/navigator/addresses';

export function placeInAddress(): Place {
  const query = new URLSearchParams(location.search);
  const [slide, chapter, banner] = ['slide', 'chapter', 'banner'].map((name) => query.get(name) ?? undefined);
  return { slide, chapter, banner };
}

const isSite = () => context().content.manifest().runsAs === 'site';

/** Keeps the address on the slide. A site gets an entry in the history for each page. */
export function notify(activity: Activity): boolean {
  if (activity.kind !== 'navigation' || hasPageAddresses(context().content)) return false;
  const { slide } = placeInAddress();
  if (isSite() && slide && slide !== activity.slide) history.pushState(null, '', location.href.split('#')[0]);
  followInAddress(activity.slide, activity.chapter);
  return false;
}

export function watchAddress(): void {
  addEventListener('popstate', () => {
    const { slide } = placeInAddress();
    if (slide && isSite()) Vue.prototype.$navigator.goTo({ slide }, true);
  });
  // Under a `<base>`, a link within the page would lead to another.
  addEventListener('click', (event) => {
    const link = event.target instanceof Element ? event.target.closest<HTMLAnchorElement>('a[href^="#"]') : null;
    if (!link || event.defaultPrevented || !document.querySelector('base')) return;
    event.preventDefault();
    location.assign(new URL(link.hash || '#', location.href).href);
  });
}
