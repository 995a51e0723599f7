import { define } from '../define';
import { numeric, stateResult } from '../support';

/** The screenshoter's way through a component's parts. */
const tours = new WeakMap<object, { start: number; left: number[] }>();

/** A component that shows one of several parts at a time. It supplies `count()`. */
export const pager = define({
  props: { currentIndex: { type: numeric, default: 0 } },
  data() {
    return { index: Number(this.currentIndex) - (this as unknown as { firstNumber(): number }).firstNumber() };
  },
  watch: {
    currentIndex(index: number | string) {
      this.index = Number(index) - this.firstNumber();
    },
  },
  methods: {
    /** What `currentIndex` and the events call the first part. */
    firstNumber(): number {
      return 0;
    },
    count(): number {
      return 0;
    },
    select(index: number) {
      if (index === this.index) return;
      this.index = index;
      this.$emit('update:currentIndex', index + this.firstNumber());
      this.$emit('change', index + this.firstNumber());
    },
    /** Moves by the arrow keys along `axis`, Home and End, and keeps those keys from turning the slide. */
    selectByKey(event: KeyboardEvent, axis: 'horizontal' | 'vertical') {
      const mirrored = axis === 'horizontal' && getComputedStyle(this.$el).direction === 'rtl';
      const [back, forward] = axis === 'vertical' ? ['ArrowUp', 'ArrowDown'] : ['ArrowLeft', 'ArrowRight'];
      const step = mirrored ? -1 : 1;
      const target = { [back]: this.index - step, [forward]: this.index + step, Home: 0, End: -1 }[event.key];
      if (target === undefined || !this.count()) return false;
      event.preventDefault();
      event.stopPropagation();
      this.select((target + this.count()) % this.count());
      return true;
    },
    nextState() {
      const start = this.index;
      const tour = tours.get(this) ?? { start, left: [...Array(this.count()).keys()].filter((part) => part !== start) };
      tours.set(this, tour);
      const next = tour.left.shift();
      if (next !== undefined) this.select(next);
      return stateResult(next !== undefined);
    },
    deactivate() {
      this.select(tours.get(this)?.start ?? this.index);
      tours.delete(this);
    },
  },
});
