/** The player's own swipe, for which the arrow keys stand too. Content that moves by itself on either goes first. */
import type { Swipe } from '../hosts/swipes';
import { FORM_FIELDS, LEFT, recognizeSwipes, RIGHT } from '../runtime/gestures';
import type { PlayedDeck } from './deck';

/** Long enough for content to hear the same gesture, and for its request to be answered. */
const CONTENTS_TURN_MS = 80;

export function listenForGestures(deck: PlayedDeck): void {
  let unloadedAt = -Infinity;
  addEventListener('beforeunload', ({ timeStamp }) => void (unloadedAt = timeStamp));

  const take = (swipe: Swipe, isMeant: () => boolean = () => true): boolean => {
    if (!deck.takesSwipe(swipe)) return false;
    const move = (): void => {
      const isContentMoving = deck.isLeaving || performance.now() - unloadedAt < 2000;
      if (!isContentMoving && isMeant()) deck.step(swipe.direction === 'left' ? 1 : -1);
    };
    setTimeout(move, CONTENTS_TURN_MS);
    return true;
  };

  let start = { x: 0, y: 0 };
  addEventListener('pointerdown', ({ clientX, clientY }) => (start = { x: clientX, y: clientY }), true);
  // The player lies outside the page, so no handler of the page can keep a swipe from it.
  recognizeSwipes(
    'html',
    (target, { direction, touchesCount }) => {
      if (touchesCount > 1 || !(direction & (LEFT | RIGHT)) || target.localName === 'wiz-overlay') return false;
      return take({ ...start, target, direction: direction === LEFT ? 'left' : 'right' });
    },
    true,
  );

  addEventListener('keydown', (event) => {
    const { key, target, altKey, ctrlKey, metaKey, shiftKey } = event;
    if (!['ArrowLeft', 'ArrowRight'].includes(key) || altKey || ctrlKey || metaKey || shiftKey) return;
    if (!(target instanceof Element) || target.closest(`${FORM_FIELDS}, [type=radio], video, audio`)) return;
    const direction = key === 'ArrowRight' ? 'left' : 'right';
    take({ x: innerWidth / 2, y: innerHeight / 2, target, direction }, () => !event.defaultPrevented);
  });
}
