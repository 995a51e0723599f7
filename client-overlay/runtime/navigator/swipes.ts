/** Turns drags into bubbling `slideswipe`, `chapterswipe` and `subslideswipe` events, and those into moves. */
import { LEFT, onSwipe, RIGHT, UP, type Gesture } from '../gestures';
import { EDETAILER_DEFAULTS } from '../settings/defaults';
import type { Settings } from '../settings/settings';
import type { Navigator } from './navigator';
import type { Level, Step } from './route';

const LEVELS: Level[] = ['subslide', 'slide', 'chapter'];

type SwipeEvent = Event & { gesture?: Gesture };

const stepOf = (direction: number): Step => (direction & (LEFT | UP) ? 1 : -1);

export function listenForSwipes(navigator: Navigator, settings: Settings): void {
  const answersTo = (level: Level, { direction, touchesCount }: Gesture) => {
    const setting = (name: 'enabled' | 'direction' | 'touchesCount') =>
      settings.getRawByPath(`navigation.swipe.${level}.${name}`, EDETAILER_DEFAULTS.navigation.swipe[level][name]);
    const axis = direction & (LEFT | RIGHT) ? 'horizontal' : 'vertical';
    return setting('enabled') && setting('direction') === axis && Number(setting('touchesCount')) === touchesCount;
  };

  const announce = (level: Level, target: EventTarget, gesture: Gesture) =>
    target.dispatchEvent(Object.assign(new Event(`${level}swipe`, { bubbles: true, cancelable: true }), { gesture }));

  // Whatever stops one of these on its way up to the document cancels the move.
  for (const level of LEVELS) {
    document.addEventListener(`${level}swipe`, ({ gesture, target }: SwipeEvent) => {
      if (!gesture || !target) return;
      const step = stepOf(gesture.direction);
      const shared = level !== 'subslide' && answersTo('slide', gesture) && answersTo('chapter', gesture);
      const leavesChapter = navigator.getNeighbour('slide', step)?.chapter !== navigator.getCurrentSlide().chapter;
      // One gesture for both goes slide by slide, and is a chapter swipe as well where it crosses into another.
      if (shared && level === 'slide' && leavesChapter) announce('chapter', target, gesture);
      else void navigator.step(shared ? 'slide' : level, step);
    });
  }

  onSwipe((target, gesture) => {
    const hasSubslide = navigator.getNeighbour('subslide', stepOf(gesture.direction));
    const level = LEVELS.find((level) => answersTo(level, gesture) && (level !== 'subslide' || hasSubslide));
    if (level) announce(level, target, gesture);
    return level !== undefined;
  });
}
