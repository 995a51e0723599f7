import type { Code } from '../protocol/findings';
import type { Json } from '../protocol/json';
import type { Alive } from './lifetime';
import type { Swipe } from './swipes';

/** The slides that a player moves between: those of a project, or packages. */
export interface Deck {
  presentation(): { id: Json; name: Json };
  slides(): DeckSlide[];
  /** The id of the open slide. */
  current(): string | undefined;
  /** By its zip's name. */
  openKeyMessage(file: string, presentation?: string): DeadEnd | undefined;
  /** Without a sequence, the page is the open one's. */
  openSequence(sequence: string | undefined, page: string | undefined, animation: boolean): DeadEnd | undefined;
  next(): void;
  previous(): void;
  /** Only once the host is ready. */
  on(event: DeckEvent, handler: () => void): void;
  /** Keeps the swipes that `blocks` picks from changing the slide. */
  blockSwipes(blocks: (swipe: Swipe) => boolean): void;
  /** Of the component that is calling the player; undefined when what it registers lasts as long as the page. */
  callerLifetime(): Alive | undefined;
}

export type DeckEvent = 'beforeleave' | 'leave' | 'enter';

export interface DeckSlide {
  id: string;
  name: string;
  /** Of its zip, without the extension. */
  fileName(): string;
}

/** Why a link leads nowhere. */
export interface DeadEnd {
  code: Code;
  message: string;
  needle: string;
}
