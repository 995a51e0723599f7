import type Vue from 'vue';
import type { CreateElement, VNode, VNodeChildren } from 'vue';
import { context } from '../../context';
import { define } from '../define';
import { dialog } from '../widgets/dialog';
import { scroller } from '../widgets/scroller';
import { control } from '../support';

/** A titled pop-up around a list, which is rendered only while it is open. */
function panel(name: string, title: string, list: (h: CreateElement, vm: Vue & { close(): void }) => VNodeChildren) {
  return define({
    name,
    extends: dialog,
    props: { title: { type: String, default: title } },
    render(h) {
      const content = this.opened && [
        h('div', { staticClass: 'wiz-panel-title', domProps: { innerHTML: this.title } }),
        h(scroller, [list(h, this), this.$slots.default]),
      ];
      return this.frame(h, `${name} wiz-panel`, content, this.title);
    },
  });
}

export interface Note {
  marker: string;
  html: string;
}

export function references(vm: Vue): Note[] {
  return vm.$references.getCurrentReferences().map(({ number, name }) => ({ marker: `${number}.`, html: name }));
}

export function footnotes(vm: Vue): Note[] {
  return vm.$footnotes
    .getCurrentFootnotes()
    .map(({ mark, symbol, text }) => ({ marker: mark || symbol.mark, html: text }));
}

function noteList(h: CreateElement, notes: Note[]): VNode {
  const items = notes.map(({ marker, html }) =>
    h('li', { staticClass: 'ref-list-item' }, [
      h('span', { staticClass: 'ref-marker' }, marker),
      h('div', { staticClass: 'ref-name', domProps: { innerHTML: html } }),
    ]),
  );
  return h('ul', { staticClass: 'ref-list' }, items);
}

/** The list in the page itself, as at the foot of a site. */
export const referencesList = define({
  name: 'wiz-references',
  render(h) {
    return h('div', { staticClass: 'wiz-references' }, [this.$slots.default, noteList(h, references(this))]);
  },
});

function notesPanel(name: string, title: string, notes: (vm: Vue) => Note[]) {
  return define({
    name,
    extends: panel(name, title, (h, vm) => [noteList(h, notes(vm))]),
    methods: {
      /** An empty list is not worth a page of a PDF. */
      activate() {
        if (notes(this).length) this.open();
      },
    },
  });
}

export const referencesPopup = notesPanel('wiz-references-popup', 'References', references);
export const footnotesPopup = notesPanel('wiz-footnotes-popup', 'Footnotes', footnotes);

export const sitemap = panel('wiz-sitemap', 'Sitemap', (h, vm) => {
  const current = vm.$navigator.getCurrentSlide();
  const chapters = vm.$structure.getVisibleChapters().map((chapter) => {
    const slides = vm.$structure.getChapterSlides(chapter.id, { visible: true }).map((slide) => {
      const active = slide.id === current.slide && chapter.id === current.chapter;
      const click = () => {
        vm.close();
        vm.$navigator.goTo({ slide: slide.id, chapter: chapter.id });
      };
      // A background, so that a slide without a thumbnail shows a plain tile and no broken picture.
      const picture = vm.$systemSettings.getByPath('path.slide.thumbnail');
      const url = `${context().content.manifest().assetBase}${slide.template.replace(/[^/]*$/, '')}${picture}`;
      const style = { backgroundImage: `url(${JSON.stringify(url)})` };
      return control(h, { class: ['slide-item', { active }], attrs: { 'aria-current': active && 'page' }, click }, [
        h('span', { staticClass: 'slide-thumbnail', style }),
        h('span', { staticClass: 'slide-title' }, slide.name),
      ]);
    });
    return h('section', { staticClass: 'chapter' }, [
      h('div', { staticClass: 'chapter-title' }, chapter.name),
      h('div', { staticClass: 'chapter-slides' }, slides),
    ]);
  });
  return [h('div', { staticClass: 'chapters' }, chapters)];
});
