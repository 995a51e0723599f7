/** The packages of the folder. Each move is a page load. */
import type { DeadEnd, Deck, DeckEvent } from '../hosts/deck';
import type { PlayerContext } from '../hosts/host';
import type { Swipe } from '../hosts/swipes';
import type { PlayedSlide, Playlist, Showing } from '../protocol/player';

/** One page of one package. */
export interface Stop {
  slide: PlayedSlide;
  page: string | undefined;
}

/** From the server's root, and not yet escaped. A sequence of several pages has them in its addresses. */
export function pathOf({ slide, page }: Stop): string {
  const isOnlyPage = slide.pages.length < 2 && page === slide.pages[0];
  return `${slide.name}/${isOnlyPage ? '' : (page ?? '')}`;
}

export function addressOf(path: string): string {
  return `/${path
    .split('/')
    .filter((part, index) => part || index > 0)
    .map(encodeURIComponent)
    .join('/')}`;
}

export class PlayedDeck implements Deck {
  /** Whether a move has begun. */
  isLeaving = false;
  private readonly handlers: [DeckEvent, () => void][] = [];
  private readonly swipeBlocks: ((swipe: Swipe) => boolean)[] = [];

  constructor(
    public playlist: Playlist,
    private readonly showing: Showing,
    private readonly warn: PlayerContext['warn'],
    /** A viewer who follows the presenter may not. */
    private readonly mayLeave: () => boolean,
  ) {}

  presentation() {
    const { ids, name } = this.playlist;
    return { id: ids[0] ?? name, name };
  }

  slides() {
    return this.playlist.slides.map(({ name, title }) => ({ id: name, name: title, fileName: () => name }));
  }

  current(): string | undefined {
    return this.showing.slide ?? undefined;
  }

  here(): Stop | undefined {
    const slide = this.playlist.slides.find(({ name }) => name === this.showing.slide);
    return slide && { slide, page: this.showing.page ?? undefined };
  }

  /** All that can play, in order. */
  stops(): Stop[] {
    return this.playlist.slides.flatMap((slide) => slide.pages.map((page) => ({ slide, page })));
  }

  openKeyMessage(file: string, presentation?: string): DeadEnd | undefined {
    const { slides, ids } = this.playlist;
    const slide = this.named(file) ?? slides.find(({ externalId }) => file && externalId === file);
    if (!slide) return deadEnd(file);
    if (presentation && ids.length > 0 && !ids.includes(presentation)) {
      const message = `A link to ${file} names the presentation ${presentation}, and the CSV calls this one ${ids[0]}.`;
      this.warn('loader-csv', `${message} A device would look for it elsewhere.`);
    }
    this.open({ slide, page: slide.pages[0] });
  }

  openSequence(sequence: string | undefined, page: string | undefined): DeadEnd | undefined {
    const unnumbered = (name: string) => name.replace(/^\d+_/, '');
    const slide = sequence
      ? (this.named(sequence) ?? this.playlist.slides.find(({ name }) => unnumbered(name) === sequence))
      : this.here()?.slide;
    if (!slide) return deadEnd(sequence ?? page ?? '');
    const found = page ? slide.pages.find((file) => file === page || file === `${page}.html`) : slide.pages[0];
    if (!found && slide.pages.length > 0) return deadEnd(`${slide.name}/${page}`);
    this.open({ slide, page: found });
  }

  next(): void {
    this.open(this.neighbour(1));
  }

  previous(): void {
    this.open(this.neighbour(-1));
  }

  /** As a swipe moves: through the pages of a sequence, then to the next. */
  step(step: 1 | -1): void {
    const here = this.here();
    const index = here?.slide.pages.indexOf(here.page ?? '') ?? -1;
    const page = index < 0 ? undefined : here?.slide.pages[index + step];
    this.open(here && page ? { ...here, page } : this.neighbour(step));
  }

  open(stop: Stop | undefined): void {
    if (stop && this.mayLeave()) this.load(pathOf(stop));
  }

  load(path: string): void {
    const wasLeaving = this.isLeaving;
    this.isLeaving = true;
    // First, so that a handler which goes somewhere else has the last word.
    location.assign(addressOf(path));
    if (wasLeaving) return;
    for (const event of ['beforeleave', 'leave']) {
      for (const [heard, handler] of this.handlers) if (heard === event) handler();
    }
  }

  on(event: DeckEvent, handler: () => void): void {
    this.handlers.push([event, handler]);
  }

  blockSwipes(blocks: (swipe: Swipe) => boolean): void {
    this.swipeBlocks.push(blocks);
  }

  takesSwipe(swipe: Swipe): boolean {
    return this.here()?.slide.swipes !== false && !this.swipeBlocks.some((blocks) => blocks(swipe));
  }

  callerLifetime(): undefined {
    return undefined;
  }

  private named(file: string): PlayedSlide | undefined {
    const wanted = file.replace(/\.zip$/i, '').normalize();
    return this.playlist.slides.find(({ name }) => name === wanted);
  }

  /** The first page of the nearest package that can play. */
  private neighbour(step: 1 | -1): Stop | undefined {
    const { slides } = this.playlist;
    const index = slides.findIndex(({ name }) => name === this.showing.slide);
    const ahead = step > 0 ? slides.slice(index + 1) : slides.slice(0, Math.max(index, 0)).reverse();
    const slide = ahead.find(({ pages }) => pages.length > 0);
    return slide && { slide, page: slide.pages[0] };
  }
}

function deadEnd(name: string): DeadEnd {
  return { code: 'unknown-key-message', message: `${name} is not in this folder.`, needle: name };
}
