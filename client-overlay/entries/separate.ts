/** Makes each move a page load, as it is in Veeva and OCE. Only a page with separate slides loads this. */
import { carryOn } from '../hosts/carry';
import type { CellFrame } from '../overlay/cell';
import type { SeparateSlides } from '../overlay/separate-link';

// Read now: the page's bundle gives a viewer the presenter's address.
const asked = new URLSearchParams(location.search);

window.__wizSeparate = (boot, content, { log, records }, room): SeparateSlides | undefined => {
  if (content.manifest().runsAs !== 'edetailer' || boot.place.block) return undefined;
  const startsAlone = carryOn(log, records, () => room()?.isAlone?.() ?? false);
  const slide = asked.get('slide');
  if (startsAlone && slide) boot.place = { slide, chapter: asked.get('chapter') ?? undefined };
  return {
    startsAlone,
    handOver(to) {
      if (room()?.mayLeave?.() === false) return;
      const url = new URL(location.href);
      url.hash = '';
      url.searchParams.set('slide', to.slide);
      if (to.chapter) url.searchParams.set('chapter', to.chapter);
      else url.searchParams.delete('chapter');
      (frameElement as CellFrame | null)?.onwizleave?.(to);
      location.replace(url);
    },
  };
};
