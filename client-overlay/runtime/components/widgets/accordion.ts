import type Vue from 'vue';
import { define } from '../define';
import { text } from '../basic/text';
import { numeric, onByDefault, pressByKey } from '../support';
import { pager } from './pager';

interface Accordion {
  tabs: Vue[];
  index: number;
  select(index: number): void;
}

export const accordion = define({
  name: 'wiz-accordion',
  extends: pager,
  props: {
    currentIndex: { type: numeric, default: 1 },
    showTabsOnSlideenter: onByDefault,
    orientation: { type: String, default: 'horizontal' },
  },
  provide() {
    return { wizAccordion: this };
  },
  data: () => ({ tabs: [] as unknown[] }),
  methods: {
    firstNumber: () => 1,
    count(): number {
      return this.tabs.length;
    },
  },
  created() {
    if (!this.showTabsOnSlideenter) this.index = -1;
  },
  updated() {
    // Tabs sign up as they are created, which is not their order after a `v-if` or a sorted `v-for`.
    const tabs = this.tabs as Vue[];
    const follows = (a: Vue, b: Vue) => a.$el.compareDocumentPosition(b.$el) & Node.DOCUMENT_POSITION_FOLLOWING;
    const sorted = [...tabs].sort((a, b) => (follows(a, b) ? -1 : 1));
    if (sorted.some((tab, index) => tab !== tabs[index])) this.tabs = sorted;
  },
  render(h) {
    return h('div', { staticClass: 'wiz-accordion', class: this.orientation }, this.$slots.default);
  },
});

export const accordionTab = define({
  name: 'wiz-accordion-tab',
  props: { tabTitle: { type: String, default: 'Tab' }, data: { type: Object, default: () => ({}) } },
  inject: { wizAccordion: { default: undefined } },
  data(): { group: Accordion } {
    // Outside an accordion, a tab opens and closes by itself.
    const alone: Accordion = { tabs: [], index: -1, select: (index) => (alone.index = index) };
    return { group: (this as unknown as { wizAccordion?: Accordion }).wizAccordion ?? alone };
  },
  computed: {
    position(): number {
      return (this.group as Accordion).tabs.indexOf(this);
    },
  },
  created() {
    (this.group as Accordion).tabs.push(this);
  },
  beforeDestroy() {
    this.group.tabs.splice(this.position, 1);
  },
  render(h) {
    const active = this.position === this.group.index;
    const click = () => this.group.select(active ? -1 : this.position);
    const title = h(text, { staticClass: 'tab-title', props: { text: this.tabTitle } }, this.$slots['tab-title']);
    const header = {
      staticClass: 'tab-header wiz-control',
      attrs: { role: 'button', tabindex: 0, 'aria-expanded': String(active) },
      on: { click, keydown: pressByKey },
    };
    return h('div', { staticClass: 'wiz-accordion-tab', class: { active } }, [
      h('div', header, this.$slots['tab-header'] ?? [title]),
      h('div', { staticClass: 'tab-body', directives: [{ name: 'show', value: active }] }, [
        this.$slots['tab-body'],
        this.$slots.default,
      ]),
    ]);
  },
});
