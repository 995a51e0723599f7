/** Numbers the footnote and reference marks of rendered markup, where there is no DOM to do it in. */
import type { Marks } from '../runtime/marks/marks';
import { markTags, withMarkTexts } from '../runtime/marks/markup';
import { withGlobals } from './globals';

class Unobserved {
  observe() {}
  takeRecords() {}
}

function element(tag: string) {
  return {
    textContent: '',
    closest: () => null,
    getAttribute(name: string) {
      const value = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, 'i').exec(tag);
      return value && (value[1] ?? value[2] ?? value[3]);
    },
  };
}

/** Undefined when the markup has no marks. */
export function numbered(html: string, marks: Marks): string | undefined {
  const elements = markTags(html).map(element);
  if (!elements.length) return undefined;
  const page = { querySelectorAll: () => elements } as unknown as Element;
  withGlobals({ document: {}, MutationObserver: Unobserved }, () => marks.attach(() => page, Object));
  marks.pageChanged();
  return withMarkTexts(
    html,
    elements.map(({ textContent }) => textContent),
  );
}
