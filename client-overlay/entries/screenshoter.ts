/** Runs in a captured page before its own scripts. `src/export/capture/` is the other half. */
import type Vue from 'vue';
import { addStyles, areaOf, freezeViewportUnits } from '../capture/page';
import { settle } from '../capture/settle';
import { Tour } from '../capture/states';
import { currentSlide } from '../hosts/slides';
import { findFaults } from '../layout/faults';
import type { ReviewedPage } from '../overlay/review-link';
import type { LayoutFault, Problem } from '../protocol/findings';
import { findComponent } from '../runtime/components/tree';
import type { Navigator } from '../runtime/navigator/navigator';

let page: ReviewedPage | undefined;
let tour: Tour | undefined;
let states: AsyncGenerator<void> | undefined;
const warnings: string[] = [];
/** Our status pill and error overlay, kept out of the document so that no picture shows them. */
let overlay: Element | null = null;

function root(): Vue | undefined {
  return (document.getElementById('app') as { __vue__?: Vue } | null)?.__vue__?.$root;
}

const screenshoter = {
  /** Resolves once the dev server's page has shown its first view. */
  ready() {
    return new Promise<void>((resolve) => {
      const check = () => document.documentElement.hasAttribute('data-wiz-ready') && resolve();
      new MutationObserver(check).observe(document.documentElement, { attributes: true });
      check();
    });
  },

  async goTo(slide: string, chapter: string | null) {
    const { navigator } = (window as unknown as { ewizardjs: { navigator: Navigator } }).ewizardjs;
    await navigator.goTo({ slide, chapter, animation: false }, true);
    scrollTo(0, 0);
    const shown = navigator.getCurrentSlide().slide;
    if (shown !== slide) warnings.push(`It went on to "${shown}" by itself, so that is what the picture shows.`);
  },

  /** Begins with what the page shows now. `nextState` then steps through the slide and, if asked, what is around it. */
  async begin(withCommonLayout: boolean) {
    const app = root();
    if (!app) return;
    const current = (tour = new Tour(app, (message) => warnings.push(message)));
    await current.prepare();
    states = (async function* () {
      const frame = findComponent(app, (vm) => vm.$options.name === 'wiz-frame');
      if (frame) yield* current.states(frame);
      if (withCommonLayout) yield* current.states(app);
    })();
  },

  async nextState() {
    if (!states || (await states.next()).done) return false;
    await tour?.prepare();
    return true;
  },

  async layoutFaults(overlaps: boolean): Promise<LayoutFault[]> {
    const faults = page ? await findFaults(page, { overlaps }) : [];
    return faults.map(({ problem, amount, subject, pair }) => ({ problem, amount, subject, pair }));
  },

  /** Why the page shows something other than the slide, page or banner that it was asked for. */
  departure(slide: string | null): Problem | null {
    const because = (message: string): Problem => ({ severity: 'warning', code: 'layout-not-checked', message });
    if (!page) return because('The project did not start.');
    const notice = document.querySelector('.wiz-notice')?.textContent;
    if (notice) return page.session.error() ?? because(notice);
    return slide && currentSlide() !== slide ? because(`It went on to "${currentSlide()}" by itself.`) : null;
  },

  error: () => page?.session.error() ?? null,
  hasErrors: () => !!overlay?.shadowRoot?.querySelector('[role=alert]'),
  takeWarnings: () => warnings.splice(0),
  addStyles,
  areaOf,
  freezeViewportUnits,
  settle,
};

if (window === top || window.name === 'wiz-draft') {
  customElements.define(
    'wiz-overlay',
    class extends HTMLElement {
      connectedCallback() {
        overlay = this.parentNode!.removeChild(this);
      }
    },
  );
  addStyles('* { caret-color: transparent !important; scroll-behavior: auto !important }');
  window.__wizCapture = (started) => (page = started);
  Object.assign(window, { wizScreenshoter: screenshoter });
}
// Nobody is there to answer, and an open dialog stops the page.
Object.assign(window, { alert() {}, print() {}, confirm: () => false, prompt: () => null });
