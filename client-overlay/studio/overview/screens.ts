/** The overview's live pages. Only the cells in sight have one, and a page that scrolls out goes on to another slide. */
import { framework } from '../../hosts/slides';
import type { CellFrame, CellPage } from '../../overlay/cell';
import { el } from '../../overlay/dom';
import type { PageDiagnostic } from '../../protocol/findings';
import { apply } from '../address';
import { type Row, scaleOf, type Size } from './rows';

/** Pages share the studio's thread, so that more at once would make scrolling stutter. */
const MOST_LOADING = 2;
/** A page keeps every slide that it has shown, and each save walks them. */
const MOST_SLIDES = 40;
/** In milliseconds: how long a page may hold up the others, and how long it takes to check a new slide's layout. */
const PATIENCE = 5000;
const SETTLING = 1200;

export interface Cell {
  key: string;
  row: Row;
  /** The query of its column's scenario. */
  scenario: string;
  left: number;
  top: number;
}

interface ScreenEvents {
  /** A page is ready for, or has arrived at, its cell. */
  changed(): void;
  saved(): void;
  found(cell: Cell, diagnostics: PageDiagnostic[]): void;
}

class Screen {
  readonly element: HTMLElement;
  isLoading = true;
  private readonly iframe: CellFrame;
  private page?: CellPage;
  private shown = 1;
  private diagnostics: PageDiagnostic[] = [];
  /** Until it runs out, the page's findings may be those of the slide before. */
  private settling?: ReturnType<typeof setTimeout>;

  constructor(
    public cell: Cell,
    private readonly events: ScreenEvents,
  ) {
    // A picture only: it opens no dialog or window, plays no sound and takes no focus.
    this.iframe = el('iframe', {
      src: `/?${apply(new URLSearchParams(cell.scenario), { ...cell.row.place, 'separate-slides': 'off' })}`,
      sandbox: 'allow-scripts allow-same-origin',
      allow: "autoplay 'none'",
      scrolling: 'no',
      tabindex: -1,
    });
    this.iframe.onwizpage = (page) => this.connect(page);
    this.element = el('div', { class: 'miniature', inert: true, 'aria-hidden': 'true' }, this.iframe);
    setTimeout(() => this.isLoading && this.loaded(), PATIENCE);
  }

  /** A site's moves would go into the studio's history, and a banner has none. An error's overlay would stay. */
  canShow({ scenario }: Cell): boolean {
    const isFit = this.shown < MOST_SLIDES && !this.diagnostics.some(({ blocking }) => blocking);
    return isFit && scenario === this.cell.scenario && this.page?.content.manifest().runsAs === 'edetailer';
  }

  show(cell: Cell): void {
    this.cell = cell;
    this.shown += 1;
    this.element.classList.remove('ready');
    clearTimeout(this.settling);
    this.settling = setTimeout(() => {
      this.settling = undefined;
      this.report();
    }, SETTLING);
    const { slide, chapter } = cell.row.place as { slide: string; chapter: string | null };
    void this.page?.content
      .load(cell.row.template)
      .catch(() => {})
      .then(() => {
        if (this.cell.key !== cell.key) return;
        this.navigator?.goTo({ slide, chapter, animation: false }, true);
        requestAnimationFrame(() => this.cell.key === cell.key && this.reveal());
      });
  }

  place(cell: Cell, size: Size): void {
    this.cell = cell;
    const { row, left, top } = cell;
    const scale = scaleOf(row, size);
    const [x, y] = [left + (size.width - row.width * scale) / 2, top + (size.height - row.height * scale) / 2];
    const values = { '--width': row.width, '--height': row.height, '--scale': scale, '--x': x, '--y': y };
    for (const [name, value] of Object.entries(values)) this.element.style.setProperty(name, String(value));
    this.element.dataset.cell = cell.key;
  }

  /** Larger than the frame if the project's styles fix it so. */
  get contentSize(): Size | undefined {
    const app = this.page && this.iframe.contentDocument?.getElementById('app');
    return app ? { width: app.offsetWidth, height: app.offsetHeight } : undefined;
  }

  private get navigator() {
    return this.iframe.contentWindow ? framework(this.iframe.contentWindow).navigator : undefined;
  }

  /** Again after every reload. */
  private connect(page: CellPage): void {
    this.page = page;
    page.session.onUpdate(this.events.saved);
    page.session.onDiagnostics((diagnostics) => {
      this.diagnostics = diagnostics;
      this.report();
    });
    page.log.onChange(() => this.markStraying());
    this.reveal();
    this.loaded();
  }

  private reveal(): void {
    this.element.classList.add('ready');
    this.markStraying();
  }

  /** A slide may go on to another by itself, which must not pass for it. */
  private markStraying(): void {
    const here = this.navigator?.getCurrentSlide()?.slide;
    if (here && this.cell.row.place.slide && here !== this.cell.row.id)
      this.element.dataset.note = `Goes on to ${here}`;
    else delete this.element.dataset.note;
  }

  private loaded(): void {
    this.isLoading = false;
    this.events.changed();
  }

  private report(): void {
    if (!this.settling && this.element.isConnected && !this.element.dataset.note)
      this.events.found(this.cell, this.diagnostics);
  }
}

export class Screens {
  readonly element = el('div', { class: 'miniatures' });
  private all: Screen[] = [];

  constructor(private readonly events: ScreenEvents) {}

  get contentSize(): Size | undefined {
    return this.all[0]?.contentSize;
  }

  /** Keeps each page on its cell, where the list or the sizes have changed. `cellAt` knows every cell. */
  place(cellAt: (key: string) => Cell | undefined, size: Size): void {
    for (const screen of this.all) {
      const cell = cellAt(screen.cell.key);
      if (cell) screen.place(cell, size);
      else this.remove(screen);
    }
  }

  /** Gives one of the cells that lack a page its own, and says whether there may be more to do at once. */
  fillOne(cells: Cell[], size: Size): boolean {
    const wanted = new Set(cells.map(({ key }) => key));
    const spare = this.all.filter(({ cell }) => !wanted.has(cell.key));
    const bare = cells.filter(({ key }) => this.all.every(({ cell }) => cell.key !== key));
    for (const cell of bare) {
      const screen = spare.find((candidate) => candidate.canShow(cell));
      if (!screen) continue;
      screen.place(cell, size);
      screen.show(cell);
      return true;
    }
    if (bare.length === 0 || this.all.filter(({ isLoading }) => isLoading).length >= MOST_LOADING) return false;
    if (spare.length > 0) this.remove(spare[0]);
    const screen = new Screen(bare[0], this.events);
    screen.place(bare[0], size);
    this.all.push(screen);
    this.element.append(screen.element);
    return true;
  }

  clear(): void {
    for (const screen of this.all) this.remove(screen);
  }

  private remove(screen: Screen): void {
    screen.element.remove();
    this.all = this.all.filter((other) => other !== screen);
  }
}
