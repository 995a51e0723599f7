import { framework, type Position } from '../hosts/slides';
import type { PageDiagnostic } from '../protocol/findings';
import { type CellFrame, type CellPage, LEAD_EVENT } from '../overlay/cell';
import { el } from '../overlay/dom';
import { param, pick } from './address';
import type { Fit, FramePlan } from './plan';

export interface FrameEvents {
  /** Something that the studio shows of the page has changed. */
  changed(): void;
  saved(): void;
  moved(position: Position): void;
  scrolled(frame: Frame): void;
}

/** Where Veeva's own controls lie over content, in points. */
const VEEVA_CONTROLS = [
  { name: 'Veeva', style: 'left: 0; top: 0; width: 60px; height: 176px' },
  { name: 'Reactions', style: 'left: 0; top: 0; width: 160px; height: 37px' },
  { name: 'Veeva', style: 'left: 0; bottom: 0; width: 51px; height: 60px' },
];

/** One page in a device's screen. */
export class Frame {
  readonly element: HTMLElement;
  page?: CellPage;
  diagnostics: PageDiagnostic[] = [];
  private readonly iframe: CellFrame;
  private readonly label = el('span', { class: 'frame-label' });
  private readonly controls = el(
    'div',
    { class: 'native', role: 'img', 'aria-label': 'Areas that Veeva’s controls cover' },
    ...VEEVA_CONTROLS.map(({ name, style }) => el('span', { style }, name)),
  );
  private position = '';
  /** Where the studio last scrolled the page to, so that this is not taken for the user's doing. */
  private scrolledTo?: number;
  /** With separate slides, from a move until the next page has connected. */
  private isLeaving = false;

  constructor(
    readonly plan: FramePlan,
    private readonly events: FrameEvents,
  ) {
    const place = plan.live ? pick(['slide', 'chapter']) : '';
    this.iframe = el('iframe', { src: place ? `${plan.address}&${place}` : plan.address });
    if (plan.live) this.iframe.onwizpage = (page) => this.connect(page);
    else this.iframe.sandbox.add('allow-same-origin');
    this.iframe.onwizleave = (to) => {
      this.isLeaving = true;
      events.moved(to);
      events.changed();
    };
    this.iframe.addEventListener('load', () => this.watchScrolling());
    const screen = el('div', { class: 'screen' }, el('div', { class: 'scaled' }, this.iframe, this.controls));
    this.element = el('div', { class: 'frame' }, this.label, screen);
  }

  get document(): Document | null {
    return this.page ? this.iframe.contentDocument : null;
  }

  /** Larger than the frame if the project's styles fix it so. */
  get contentSize(): { width: number; height: number } | undefined {
    const app = this.document?.getElementById('app');
    return app ? { width: app.offsetWidth, height: app.offsetHeight } : undefined;
  }

  get navigator() {
    return this.page && this.iframe.contentWindow ? framework(this.iframe.contentWindow).navigator : undefined;
  }

  show({ width, height, label }: FramePlan, { scale, height: room }: Fit, title: string, controls: boolean): void {
    const sizes = { '--width': width, '--height': height ?? room / scale, '--scale': scale };
    for (const [name, size] of Object.entries(sizes)) this.element.style.setProperty(name, String(size));
    this.iframe.title = [title, label].filter(Boolean).join(', ');
    this.label.textContent = label;
    this.controls.hidden = !controls || this.page?.content.manifest().scenario.targetSystem !== 'veeva';
  }

  setLeads(leads: boolean): void {
    const takesOver = leads && !this.iframe.leads;
    this.iframe.leads = leads;
    if (takesOver) this.iframe.contentWindow?.dispatchEvent(new Event(LEAD_EVENT));
  }

  /** Takes the page to a slide, if it has that slide. */
  follow(slide: string, chapter: string | null): void {
    const here = this.navigator?.getCurrentSlide();
    if (this.isLeaving || !here?.slide || (here.slide === slide && (!chapter || here.chapter === chapter))) return;
    if (!this.page?.content.structure().slides.some(({ id }) => id === slide)) return;
    this.navigator?.goTo({ slide, chapter, animation: false }, true);
  }

  /** Scrolls as far through this page as `leader` is through its own. */
  scrollWith(leader: Frame): void {
    const [from, to] = [leader, this].map(({ iframe }) => iframe.contentDocument?.scrollingElement);
    if (!from || !to || leader === this) return;
    const range = (page: Element): number => page.scrollHeight - page.clientHeight;
    to.scrollTo({ top: (from.scrollTop / (range(from) || 1)) * range(to), behavior: 'instant' });
    this.scrolledTo = to.scrollTop;
  }

  /** Live pages update themselves. */
  refresh(): void {
    if (!this.plan.live) this.iframe.contentWindow?.location.reload();
  }

  private watchScrolling(): void {
    const page = this.iframe.contentDocument;
    page?.addEventListener('scroll', () => {
      if (page.scrollingElement?.scrollTop === this.scrolledTo) return;
      this.scrolledTo = undefined;
      this.events.scrolled(this);
    });
  }

  /** Again after every reload. */
  private connect(page: CellPage): void {
    const { changed, saved, moved } = this.events;
    this.page = page;
    this.isLeaving = false;
    const first = this.navigator?.getCurrentSlide();
    this.position = JSON.stringify(first);
    if (first?.slide && !page.content.structure().slides.some(({ id }) => id === param('slide'))) moved(first);
    page.log.onChange(() => {
      const position = this.navigator?.getCurrentSlide();
      const before = this.position;
      this.position = JSON.stringify(position);
      if (position?.slide && this.position !== before) moved(position);
      changed();
    });
    page.session.onUpdate(saved);
    page.session.onDiagnostics((diagnostics) => {
      this.diagnostics = diagnostics;
      changed();
    });
    const body = this.document?.body;
    // For the marks on texts that differ.
    const mark = () => this.element.closest('.comparing') && changed();
    if (body) new MutationObserver(mark).observe(body, { subtree: true, childList: true, characterData: true });
    for (const type of ['click', 'transitionend', 'animationend']) body?.addEventListener(type, mark, true);
    changed();
  }
}
