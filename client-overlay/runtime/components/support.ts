import type Vue from 'vue';
import type { CreateElement, VNode } from 'vue';
import type { CSSProperties } from 'vue/types/jsx';

/** A prop that authors write both ways: `width="40"` and `:width="40"`. */
export const numeric = [Number, String];

export const onByDefault = { type: Boolean, default: true };

/** A CSS length from a prop; a bare number is in `unit`. */
export function length(value: number | string | undefined, unit = 'px'): string | undefined {
  if (value === undefined || value === null || value === '') return undefined;
  return Number.isNaN(Number(value)) ? String(value) : `${value}${unit}`;
}

export function textAlign(align: string | undefined): CSSProperties | undefined {
  return align ? ({ textAlign: align } as CSSProperties) : undefined;
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** The default slot without the white space and comments between its elements. */
export function slotItems(vm: Vue): VNode[] {
  return (vm.$slots.default ?? []).filter((node) => node.tag || (!node.isComment && node.text?.trim()));
}

/** Attributes of an anchor. Web addresses open beside the content, which keeps its place. */
export function anchor(link: string | undefined): Record<string, string | undefined> {
  return link && /^(https?:)?\/\//i.test(link) ? { href: link, target: '_blank', rel: 'noopener' } : { href: link };
}

const shapes = {
  close: 'M6 6l12 12M18 6L6 18',
  flip: 'M4 12a8 8 0 0 1 14-5l2 2M20 4v5h-5M20 12a8 8 0 0 1-14 5l-2-2M4 20v-5h5',
  previous: 'M15 5l-7 7 7 7',
  next: 'M9 5l7 7-7 7',
  home: 'M3 11l9-8 9 8M6 9v11h12V9',
  document: 'M6 3h8l4 4v14H6zM9 12h6M9 16h6',
  sitemap: 'M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z',
  references: 'M12 6c-2-2-6-2-9-1v14c3-1 7-1 9 1 2-2 6-2 9-1V5c-3-1-7-1-9 1v14',
  footnotes: 'M12 4v16M5 8l14 8M19 8L5 16',
};
export type Shape = keyof typeof shapes;

/** The author's picture, else our line drawing in the colour of the text. */
export function icon(h: CreateElement, shape: Shape, src?: string): VNode {
  if (src) return h('img', { staticClass: 'icon wiz-icon', attrs: { src, alt: '' } });
  return h('svg', { staticClass: 'icon wiz-icon', attrs: { viewBox: '0 0 24 24', 'aria-hidden': 'true' } }, [
    h('path', { attrs: { d: shapes[shape] } }),
  ]);
}

interface Control {
  class: unknown;
  /** The accessible name of a button that has no text. */
  label?: string;
  attrs?: Record<string, unknown>;
  click(): void;
}

/** A real button, without the browser's look. */
export function control(h: CreateElement, options: Control, children?: (VNode | string | undefined)[]): VNode {
  const attrs = { type: 'button', 'aria-label': options.label, ...options.attrs };
  const on = { click: () => options.click() };
  return h('button', { staticClass: 'wiz-control', class: options.class, attrs, on }, children);
}

/** Lets Enter and Space press an element that is not a button. */
export function pressByKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.target !== event.currentTarget) return;
  if (event.key !== 'Enter' && event.key !== ' ') return;
  event.preventDefault();
  (event.target as HTMLElement).click();
}

/** The answer to the screenshoter's `nextState`: not done as long as the call showed something new. */
export function stateResult(changed: boolean): IteratorResult<undefined> {
  return changed ? { done: false, value: undefined } : { done: true, value: undefined };
}
