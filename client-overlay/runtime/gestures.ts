/** Recognizes swipes and long presses. The touched element and its ancestors get the first claim to each. */

/** Hammer.js's numbers, which projects compare `event.gesture.direction` with. */
export const LEFT = 2;
export const RIGHT = 4;
export const UP = 8;
const DOWN = 16;

/** Pixels. Further than a sloppy tap, nearer than a lazy flick. */
const SWIPE_DISTANCE = 40;

/** Dragging in these selects text or moves a thumb. */
export const FORM_FIELDS =
  'input:not([type=button],[type=submit],[type=checkbox],[type=radio]), textarea, select, [contenteditable]:not([contenteditable=false])';

const SWIPES: Record<number, string> = {
  [LEFT]: 'swipeleft',
  [RIGHT]: 'swiperight',
  [UP]: 'swipeup',
  [DOWN]: 'swipedown',
};

/** Milliseconds. */
const HOLD_TIME = 400;

/** A pointer that travels further than this, in pixels, is neither tapping nor holding. */
export const TAP_RADIUS = 10;

export const GESTURES = [...Object.values(SWIPES), 'hold'];

/** The bubbling event that offers a gesture. Whoever takes the gesture prevents its default. */
export const eventOf = (gesture: string) => `wiz-${gesture}`;

export interface Gesture {
  direction: number;
  deltaX: number;
  deltaY: number;
  touchesCount: number;
  srcEvent: Event;
}

interface Drag {
  target: Element;
  x: number;
  y: number;
  /** The first finger's identifier; undefined for a mouse or pen. */
  finger?: number;
  touchesCount: number;
}

/** Says whether it took the swipe. */
type TakeSwipe = (target: Element, gesture: Gesture) => boolean;

let isRecognizing = false;
let untakenSwipe: TakeSwipe | undefined;

export function recognizeGestures(): void {
  if (isRecognizing) return;
  isRecognizing = true;
  recognizeSwipes('#app, .wiz-viewer', (target, gesture) => {
    const isTaken = gesture.touchesCount === 1 && offer(target, SWIPES[gesture.direction]);
    return isTaken || Boolean(untakenSwipe?.(target, gesture));
  });
  recognizeHolds();
}

/** For the swipes that no element takes. */
export function onSwipe(handler: TakeSwipe): void {
  untakenSwipe = handler;
  recognizeGestures();
}

function offer(target: EventTarget, gesture: string): boolean {
  return !target.dispatchEvent(new Event(eventOf(gesture), { bubbles: true, cancelable: true }));
}

function recognizeHolds(): void {
  let press: { x: number; y: number; timer: ReturnType<typeof setTimeout> } | undefined;
  let isHeld = false;
  const cancel = () => clearTimeout(press?.timer);
  document.addEventListener('pointerdown', ({ target, button, isPrimary, clientX, clientY }) => {
    cancel();
    isHeld = false;
    if (!target || button !== 0 || !isPrimary) return;
    press = { x: clientX, y: clientY, timer: setTimeout(() => (isHeld = offer(target, 'hold')), HOLD_TIME) };
  });
  const moved = ({ clientX, clientY }: PointerEvent) => {
    if (press && Math.hypot(clientX - press.x, clientY - press.y) > TAP_RADIUS) cancel();
  };
  const released = () => {
    cancel();
    if (isHeld) swallowClick();
    isHeld = false;
  };
  window.addEventListener('pointermove', moved, true);
  window.addEventListener('pointerup', released, true);
  window.addEventListener('pointercancel', cancel, true);
  // A long touch would also open the browser's own menu.
  window.addEventListener('contextmenu', (event) => isHeld && event.preventDefault(), true);
}

/**
 * Hears the swipes that begin within `area`; with `capture`, even those whose start an element keeps to itself.
 * Touch events rather than pointer events for fingers: those go on when the browser starts to pan.
 */
export function recognizeSwipes(area: string, take: TakeSwipe, capture = false): void {
  let drag: Drag | undefined;
  const early = { capture: true, passive: true };

  const begin = (target: EventTarget | null, { clientX, clientY }: Touch | PointerEvent, finger?: number) => {
    const usable = target instanceof Element && target.closest(area) && !target.closest(FORM_FIELDS);
    drag = usable ? { target, x: clientX, y: clientY, finger, touchesCount: 1 } : undefined;
  };

  const end = (srcEvent: Event, { clientX, clientY }: Touch | PointerEvent): boolean => {
    if (!drag) return false;
    const { target, x, y, touchesCount } = drag;
    const [deltaX, deltaY] = [clientX - x, clientY - y];
    drag = undefined;
    if (Math.max(Math.abs(deltaX), Math.abs(deltaY)) < SWIPE_DISTANCE) return false;
    const direction = Math.abs(deltaX) >= Math.abs(deltaY) ? (deltaX < 0 ? LEFT : RIGHT) : deltaY < 0 ? UP : DOWN;
    return take(target, { direction, deltaX, deltaY, touchesCount, srcEvent });
  };

  document.addEventListener(
    'touchstart',
    ({ target, touches }) => {
      const first = touches[0];
      if (first && (touches.length === 1 || drag?.finger !== first.identifier)) begin(target, first, first.identifier);
      if (drag) drag.touchesCount = Math.max(drag.touchesCount, touches.length);
    },
    { capture, passive: true },
  );
  window.addEventListener(
    'touchend',
    (event) => {
      const touch = Array.from(event.changedTouches).find(({ identifier }) => identifier === drag?.finger);
      if (touch) end(event, touch);
    },
    early,
  );
  window.addEventListener('touchcancel', () => (drag = undefined), early);

  document.addEventListener(
    'pointerdown',
    (event) => {
      if (event.pointerType !== 'touch' && event.button === 0) begin(event.target, event);
    },
    capture,
  );
  window.addEventListener(
    'pointerup',
    (event) => event.pointerType !== 'touch' && end(event, event) && swallowClick(),
    early,
  );

  // A drag that scrolls a box was meant for that box.
  window.addEventListener(
    'scroll',
    ({ target }) => target instanceof Element && drag && target.contains(drag.target) && (drag = undefined),
    early,
  );
  // Pictures and links would start the browser's own drag, which takes the mouse away.
  document.addEventListener('dragstart', (event) => {
    if (drag?.target.closest('[draggable=true]')) drag = undefined;
    else if (drag) event.preventDefault();
  });
}

/** A hold, or a mouse swipe, ends in a click on whatever lay under it all the way. */
function swallowClick(): void {
  const swallow = (event: Event) => {
    event.stopPropagation();
    event.preventDefault();
  };
  const done = () => window.removeEventListener('click', swallow, true);
  window.addEventListener('click', swallow, { capture: true, once: true });
  window.addEventListener('pointerdown', done, { capture: true, once: true });
  setTimeout(done);
}
