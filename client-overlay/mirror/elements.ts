/** The state that elements keep by themselves: what is typed, chosen, unfolded, scrolled and playing. */
import type { PageData } from './data';
import { shortName } from './values';

/** One kind of state. `read` gives JSON. */
interface Aspect<Kind extends Element, State> {
  name: string;
  read(element: Kind): State;
  /** Changes only what differs. `isNews` is false when this element was given this state before. */
  write(element: Kind, state: State, isNews: boolean): void;
}

export interface ElementState {
  name: string;
  element: Element;
  aspect: Aspect<Element, unknown>;
}

/** A viewer's video may be this far from the presenter's before it jumps. */
const PLAYING_DRIFT_SECONDS = 1;
const PAUSED_DRIFT_SECONDS = 0.05;

/** A field that shows a component's data has its value by now, so these reach only code that reads the field itself. */
function announce(field: Element): void {
  for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }));
}

const text: Aspect<HTMLInputElement | HTMLTextAreaElement, string> = {
  name: 'text',
  read: (field) => field.value,
  write(field, value) {
    if (field.value === value) return;
    field.value = value;
    announce(field);
  },
};

const tick: Aspect<HTMLInputElement, boolean> = {
  name: 'tick',
  read: (box) => box.checked,
  write(box, isChecked) {
    if (box.checked === isChecked) return;
    box.checked = isChecked;
    if (isChecked || box.type === 'checkbox') announce(box);
  },
};

const choice: Aspect<HTMLSelectElement, number[]> = {
  name: 'choice',
  read: (select) => Array.from(select.selectedOptions, ({ index }) => index),
  write(select, chosen) {
    if (choice.read(select).join() === chosen.join()) return;
    select.selectedIndex = -1;
    for (const option of select.options) if (chosen.includes(option.index)) option.selected = true;
    announce(select);
  },
};

const fold: Aspect<HTMLDetailsElement, boolean> = {
  name: 'fold',
  read: (details) => details.open,
  write: (details, isOpen) => void details.toggleAttribute('open', isOpen),
};

const playback: Aspect<HTMLMediaElement, { isPaused: boolean; time: number; rate: number }> = {
  name: 'playback',
  read: ({ paused, currentTime, playbackRate }) => ({
    isPaused: paused,
    // In steps, so that a video which plays is news only twice a second.
    time: paused ? currentTime : Math.round(currentTime * 2) / 2,
    rate: playbackRate,
  }),
  write(media, { isPaused, time, rate }, isNews) {
    if (!isNews && !isPaused) return;
    if (media.playbackRate !== rate) media.playbackRate = rate;
    const drift = isPaused ? PAUSED_DRIFT_SECONDS : PLAYING_DRIFT_SECONDS * rate;
    if (Math.abs(media.currentTime - Math.min(time, media.duration || time)) > drift) media.currentTime = time;
    if (isPaused && !media.paused) media.pause();
    if (!isPaused && media.paused && !media.ended) void play(media);
  },
};

/** A browser plays sound only after its user has touched the page. */
async function play(media: HTMLMediaElement): Promise<void> {
  try {
    await media.play();
  } catch (error) {
    if ((error as Error).name !== 'NotAllowedError' || media.muted) return;
    media.muted = true;
    await play(media);
  }
}

const rangeOf = (box: Element) => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight];

/** As fractions, since text takes a different height on each device. */
const scrolling: Aspect<Element, number[]> = {
  name: 'scroll',
  read(box) {
    const [width, height] = rangeOf(box);
    return [width && box.scrollLeft / width, height && box.scrollTop / height];
  },
  write(box, [across, down]) {
    const [width, height] = rangeOf(box);
    const [left, top] = [across * width, down * height];
    if (Math.abs(box.scrollLeft - left) + Math.abs(box.scrollTop - top) < 1) return;
    box.scrollTo({ left, top, behavior: 'instant' });
  },
};

const UNMIRRORED_INPUTS = ['password', 'file', 'hidden', 'button', 'submit', 'reset', 'image'];

function aspectOf(element: Element): ElementState['aspect'] | undefined {
  if (element instanceof HTMLInputElement) {
    if (UNMIRRORED_INPUTS.includes(element.type)) return undefined;
    return element.type === 'checkbox' || element.type === 'radio' ? tick : text;
  }
  if (element instanceof HTMLTextAreaElement) return text;
  if (element instanceof HTMLSelectElement) return choice;
  if (element instanceof HTMLDetailsElement) return fold;
  return element instanceof HTMLMediaElement ? playback : undefined;
}

/**
 * Named by the way down from the body, and not by ids, which libraries make up afresh on each page.
 * `scrolls` says which to list as boxes that scroll; asking each would cost a layout.
 */
export function listElements(
  roots: PageData['roots'],
  scrolls: (element: Element, name: string) => boolean,
): ElementState[] {
  const states: ElementState[] = [];
  const visit = (parent: Element, parentName: string): void => {
    const counts = new Map<string, number>();
    for (let element = parent.firstElementChild; element; element = element.nextElementSibling) {
      const file = roots.get(element);
      if (file === null || element.classList.contains('wiz-leaving')) continue;
      const kind = file ?? element.localName;
      const count = counts.get(kind) ?? 0;
      counts.set(kind, count + 1);
      const name = shortName(`${parentName}/${kind}/${count}`);
      const aspect = aspectOf(element);
      if (aspect) states.push({ name: `${name} ${aspect.name}`, element, aspect });
      const boxName = `${name} ${scrolling.name}`;
      if (scrolls(element, boxName)) states.push({ name: boxName, element, aspect: scrolling });
      if (!(element instanceof SVGElement)) visit(element, name);
    }
  };
  if (document.body) visit(document.body, 'body');
  return states;
}

/** The elements that have scrolled from now on. */
export function watchScrolling(): WeakSet<EventTarget> {
  const scrolled = new WeakSet<EventTarget>();
  addEventListener('scroll', ({ target }) => target && scrolled.add(target), { capture: true, passive: true });
  return scrolled;
}
