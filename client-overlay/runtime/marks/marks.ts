/** Keeps the text of every `<sup footnotes>` and `<sup refs>` in step with the page and with the notes. */
import { computed, nextTick, watch } from 'vue';
import type { Content } from '../content';
import type { Translations } from '../i18n/translations';
import { isObject } from '../json';
import { Citations } from './citations';
import { Footnotes } from './footnotes';
import { References } from './references';

export class Marks {
  readonly footnotes: Footnotes;
  readonly references: References;
  private readonly citations = new Citations();
  private observer?: MutationObserver;
  /** A renumbering is on its way, whether or not the page is observed. */
  private due = false;

  constructor(
    content: Content,
    private readonly translations: Translations,
  ) {
    // Each note is taken from the first language that has it.
    const notes = <Note>(name: string) => {
      const merged = computed(() => {
        void translations.commonChanges.value;
        const languages = translations
          .chain()
          .map((locale) => content.commonMessages(locale)[name])
          .filter(isObject);
        return Object.assign({}, languages[0], ...languages.reverse()) as Record<string, Note>;
      });
      return () => merged.value;
    };
    this.footnotes = new Footnotes(notes('footnotes'), this.citations, () => this.renumber());
    this.references = new References(notes('references'), this.citations);
  }

  /** `page` gives the app's element, and `view` reads whatever stands for the slide shown. */
  attach(page: () => Element, view: () => unknown): void {
    this.citations.attach(page);
    this.observer = new MutationObserver((records) => this.pageChanged(records));
    this.observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['footnotes', 'refs'] });
    watch([view, this.translations.commonChanges, () => this.translations.chain()], () => this.renumber());
    this.renumber();
  }

  /** Vue is changing the page; `pageChanged` follows when it is done. */
  pageChanging(): void {
    if (this.citations.observing || this.due) this.citations.invalidate();
  }

  pageChanged(records = this.observer?.takeRecords() ?? []): void {
    if (!this.due && !(this.citations.observing && records.some(mayConcernMarks))) return;
    this.due = false;
    this.citations.invalidate();
    this.citations.write({ footnotes: this.footnotes, refs: this.references });
    this.observer?.takeRecords();
  }

  private renumber(): void {
    this.due = true;
    nextTick(() => this.due && this.pageChanged());
  }
}

/** Most renders change only some text, and spare the search of the page. */
function mayConcernMarks({ target, addedNodes, removedNodes }: MutationRecord): boolean {
  return target.nodeName === 'SUP' || [...addedNodes, ...removedNodes].some((node) => node instanceof Element);
}
