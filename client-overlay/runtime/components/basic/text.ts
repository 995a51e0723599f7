import { define } from '../define';
import { numeric, textAlign } from '../support';

/** What the Editor puts into a new text. Only the Editor shows it. */
const UNWRITTEN = />Double-click to add text</;

export const text = define({
  name: 'wiz-text',
  props: { text: numeric, align: String, componentName: { type: String, default: 'Text' } },
  render(h) {
    const root = { staticClass: 'wiz-text', style: textAlign(this.align) };
    if (this.text === undefined && this.$slots.default) {
      return h('div', root, [h('div', { key: 'slot' }, this.$slots.default)]);
    }
    const html = String(this.text ?? '');
    const isEmpty = !html || (UNWRITTEN.test(html) && !html.includes('<a'));
    // With a key of its own, a text that was empty keeps no trace of that.
    const hidden = isEmpty ? { key: 'empty', style: { display: 'none' } } : undefined;
    return h('div', root, [h('div', { ...hidden, domProps: { innerHTML: html } })]);
  },
});
