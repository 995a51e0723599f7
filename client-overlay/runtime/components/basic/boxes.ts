import { define } from '../define';

export const container = define({
  name: 'wiz-container',
  render(h) {
    return h('div', { staticClass: 'wiz-container' }, this.$slots.default);
  },
});

export const block = define({
  name: 'wiz-block',
  render(h) {
    return h('div', { staticClass: 'wiz-block', class: { empty: !this.$slots.default } }, this.$slots.default);
  },
});
