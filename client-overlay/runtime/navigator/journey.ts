/** What the Navigator of one page tells that of the next, where each slide is a page of its own. */
import type { Location, Stop } from './route';

const KEY = 'wiz:journey';

export interface Journey {
  to: Location;
  /** Of `to` in its route. */
  index: number;
  flows: Stop[][];
}

/** Without a journey, it forgets the last. */
export function keepJourney(journey?: Journey): void {
  try {
    if (journey) sessionStorage.setItem(KEY, JSON.stringify(journey));
    else sessionStorage.removeItem(KEY);
  } catch {
    // Storage may be full or forbidden. The next page then starts in its slide's first chapter.
  }
}

/** Undefined if the player, and not the Navigator, has chosen this slide. */
export function journeyTo(slide: string | undefined): Journey | undefined {
  try {
    const journey: Journey = JSON.parse(sessionStorage.getItem(KEY) ?? '');
    if (journey.to.slide === slide) return journey;
    keepJourney();
  } catch {
    // There was none.
  }
}
