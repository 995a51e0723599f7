/** The player's navigation bar, in the pill. It works where content has switched the swipe off. */
import { el } from '../overlay/dom';
import { pathOf, type PlayedDeck, type Stop } from './deck';

const LIST_STYLE =
  'max-width: 190px; border: 0; background: none; color: var(--text); font: inherit; text-overflow: ellipsis';

export function navigationBar(deck: PlayedDeck): HTMLElement[] {
  const [stops, here] = [deck.stops(), deck.here()];
  const index = stops.findIndex((stop) => here && pathOf(stop) === pathOf(here));
  const options = stops.map((stop, at) => el('option', { style: 'background: Canvas' }, `${at + 1}. ${label(stop)}`));
  const list = el('select', { 'aria-label': 'Slide', style: LIST_STYLE }, ...options);
  list.selectedIndex = index;
  list.addEventListener('change', () => deck.open(stops[list.selectedIndex]));
  const button = (name: string, arrow: string, step: 1 | -1) =>
    el('button', { type: 'button', 'aria-label': name, onclick: () => deck.step(step) }, arrow);
  return [button('Previous slide', '←', -1), list, button('Next slide', '→', 1)];
}

function label({ slide, page }: Stop): string {
  return slide.pages.length > 1 ? `${slide.title} / ${page}` : slide.title;
}
