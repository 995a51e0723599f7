import type { PropType } from 'vue';
import { define } from '../define';
import { stateResult } from '../support';

type Distance = number | string;
interface PanelOptions {
  scrollingX: boolean;
  scrollingY: boolean;
  initialScrollX?: Distance | false;
  initialScrollY?: Distance | false;
}
interface TrackOptions {
  background: string;
  opacity: number;
  gutterOfEnds?: Distance;
  keepShow?: boolean;
  disable?: boolean;
}

/** The Editor saves an options object as an array of one. */
const options = <T>() => [Array, Object] as PropType<Partial<T> | Partial<T>[]>;
const first = <T>(given: T | T[] | undefined) => (Array.isArray(given) ? given[0] : given);

/** Pixels, from a number, `10px`, or a percentage of `whole`. */
function pixels(distance: Distance | false | undefined, whole: number): number {
  const amount = parseFloat(String(distance)) || 0;
  return String(distance).endsWith('%') ? (amount * whole) / 100 : amount;
}

/** Opacity is written both from 0 to 1 and from 0 to 100. */
function colour({ background, opacity }: TrackOptions): string {
  const mixed = `color-mix(in srgb, ${background} ${opacity > 1 ? opacity : opacity * 100}%, transparent)`;
  if (typeof CSS === 'undefined' || CSS.supports('color', mixed)) return mixed;
  return opacity > 0 ? background : 'transparent';
}

const range = (panel: Element) => ({
  x: panel.scrollWidth - panel.clientWidth,
  y: panel.scrollHeight - panel.clientHeight,
});

/** Where the screenshoter found each scroller. */
const starts = new WeakMap<object, { x: number; y: number }>();

export const scroller = define({
  name: 'wiz-scroller',
  props: {
    scrollpanelopts: options<PanelOptions>(),
    railopts: options<TrackOptions>(),
    baropts: options<TrackOptions>(),
  },
  computed: {
    ops(): { scrollPanel: PanelOptions; rail: TrackOptions; bar: TrackOptions } {
      return {
        scrollPanel: { scrollingX: true, scrollingY: true, ...first(this.scrollpanelopts) },
        rail: { background: '#d0d7de', opacity: 0, ...first(this.railopts) },
        bar: { background: '#8c959f', opacity: 1, keepShow: true, ...first(this.baropts) },
      };
    },
  },
  mounted() {
    const { initialScrollX: x, initialScrollY: y } = this.ops.scrollPanel;
    if (!x && !y) return;
    // Inside a closed pop-up there is nothing to scroll until it opens.
    const observer = new ResizeObserver(() => {
      if (!this.panel().clientHeight) return;
      observer.disconnect();
      this.scrollTo({ x: x || 0, y: y || 0 });
    });
    observer.observe(this.panel());
    this.$once('hook:beforeDestroy', () => observer.disconnect());
  },
  methods: {
    panel(): Element {
      return this.$refs.panel as Element;
    },
    scrollTo({ x, y }: { x?: Distance; y?: Distance }) {
      const panel = this.panel();
      if (x !== undefined) panel.scrollLeft = pixels(x, range(panel).x);
      if (y !== undefined) panel.scrollTop = pixels(y, range(panel).y);
    },
    scrollBy({ dx, dy }: { dx?: Distance; dy?: Distance }) {
      const panel = this.panel();
      panel.scrollBy(pixels(dx, range(panel).x), pixels(dy, range(panel).y));
    },
    /** How far each direction is scrolled, from 0 to 1. */
    getScrollProcess(): { v: number; h: number } {
      const panel = this.panel();
      const share = (at: number, whole: number) => whole && (whole - at < 1 ? 1 : at / whole);
      return { v: share(panel.scrollTop, range(panel).y), h: share(Math.abs(panel.scrollLeft), range(panel).x) };
    },
    scrolls(axis: 'x' | 'y'): boolean {
      const { scrollingX, scrollingY } = this.ops.scrollPanel;
      return (axis === 'x' ? scrollingX : scrollingY) && range(this.panel())[axis] > 1;
    },
    /** A swipe or an arrow key that scrolls must not turn the slide as well. */
    claim(event: Event & { gesture?: { direction: number }; key?: string }) {
      const way = event.gesture?.direction ?? event.key;
      const sideways = way === 2 || way === 4 || way === 'ArrowLeft' || way === 'ArrowRight';
      const upright = way === 8 || way === 16 || way === 'ArrowUp' || way === 'ArrowDown';
      if ((sideways && this.scrolls('x')) || (upright && this.scrolls('y'))) event.stopPropagation();
    },
    /** Shows the content a screen at a time, row by row, from its beginning. */
    nextState() {
      const panel = this.panel();
      const { v, h } = this.getScrollProcess();
      const begun = starts.has(this);
      if (!begun) starts.set(this, { x: panel.scrollLeft, y: panel.scrollTop });
      const forward = getComputedStyle(panel).direction === 'rtl' ? -1 : 1;
      if (!panel.clientHeight || !panel.clientWidth) return stateResult(false);
      if (!begun && (v || h)) this.scrollTo({ x: 0, y: 0 });
      else if (this.scrolls('x') && h < 1) this.scrollBy({ dx: forward * panel.clientWidth });
      else if (this.scrolls('y') && v < 1) this.scrollTo({ x: 0, y: panel.scrollTop + panel.clientHeight });
      else return stateResult(false);
      return stateResult(true);
    },
    deactivate() {
      this.scrollTo(starts.get(this) ?? {});
      starts.delete(this);
    },
  },
  render(h) {
    const { scrollPanel, rail, bar } = this.ops;
    const style = {
      overflowX: scrollPanel.scrollingX ? 'auto' : 'hidden',
      overflowY: scrollPanel.scrollingY ? 'auto' : 'hidden',
      '--wiz-bar': colour(bar),
      '--wiz-rail': colour(rail),
      '--wiz-gutter': `${pixels(rail.gutterOfEnds, 0)}px`,
    } as const;
    const panel = {
      ref: 'panel',
      staticClass: '__panel',
      class: { 'bar-on-hover': !bar.keepShow, 'no-bar': bar.disable },
      style,
      attrs: { tabindex: 0 },
      on: {
        slideswipe: this.claim,
        chapterswipe: this.claim,
        keydown: this.claim,
        scroll: () => this.$emit('scroll', this.getScrollProcess()),
      },
    };
    return h('div', { staticClass: 'wiz-scroller' }, [h('div', panel, this.$slots.default)]);
  },
});
