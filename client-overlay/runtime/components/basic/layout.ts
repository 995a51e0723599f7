import type { PropType, VNode } from 'vue';
import type { StyleValue } from 'vue/types/jsx';
import { define } from '../define';
import { length, numeric, slotItems, textAlign } from '../support';

export const layoutProps = {
  type: { type: String, default: 'vertical' },
  align: String,
  width: numeric,
  css: [Object, String] as PropType<Record<string, string> | string>,
  grid: [Array, String] as PropType<StyleValue[] | string>,
};

/** Item n of `grid` styles cell n; a string styles every cell. */
export function cellStyle(grid: StyleValue[] | string | undefined, index: number): StyleValue | undefined {
  return Array.isArray(grid) ? grid[index] : grid;
}

const flexSides: Record<string, string> = {
  left: 'flex-start',
  top: 'flex-start',
  right: 'flex-end',
  bottom: 'flex-end',
  middle: 'center',
};

function flexSide(align: string | undefined): string | undefined {
  return align && (flexSides[align] ?? align);
}

/** Outside emails the layouts are flex boxes. Only `grid` puts cells around the children. */
export const layout = define({
  name: 'wiz-layout',
  props: { ...layoutProps, type: { type: String, default: 'horizontal' } },
  render(h) {
    const cell = (item: VNode, index: number) =>
      h('div', { key: item.key as string, staticClass: 'wiz-layout-cell', style: cellStyle(this.grid, index) }, [item]);
    const style = [{ width: length(this.width) }, this.css ?? {}];
    const children = this.grid ? slotItems(this).map(cell) : this.$slots.default;
    return h('div', { staticClass: 'wiz-layout', class: [this.type, this.align], style }, children);
  },
});

export const placeholder = define({
  name: 'wiz-placeholder',
  props: { align: String },
  render(h) {
    const root = { staticClass: 'wiz-layout wiz-placeholder horizontal', class: this.align };
    return h('div', root, this.$slots.default);
  },
});

/** What a column is in every channel. */
export const columnBase = define({
  name: 'wiz-column',
  props: { width: numeric, label: { type: String, default: 'Column' }, contentAlign: String },
  watch: {
    width(width: number | string) {
      this.$emit('resize', width);
    },
  },
});

export const column = define({
  extends: columnBase,
  props: { align: String },
  render(h) {
    const style = {
      width: length(this.width, '%'),
      justifyContent: flexSide(this.contentAlign),
      ...textAlign(this.align),
    };
    const content = this.$slots.default ?? [h('div', { staticClass: 'wiz-column__fallback-content view' })];
    const staticClass = 'wiz-layout wiz-column wiz-column-wrapper vertical';
    return h('div', { staticClass, class: { empty: !this.$slots.default }, style }, content);
  },
});
