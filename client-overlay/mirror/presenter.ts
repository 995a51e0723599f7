/** Reads the state of the presenter's page whenever it may have changed. The server passes on what differs. */
import { onAction } from './actions';
import { PageData } from './data';
import { listElements, watchScrolling } from './elements';
import type { Parts, PresenterMirror, SendParts } from './link';
import { TooLarge, Values } from './values';

const INTERVAL_MS = 40;
/** For data that no render and no event tells of. */
const POLL_MS = 500;
const ACTION_MS = 300;

const MAX_PART_BYTES = 64 << 10;
/** `src/engine/mirror.rs` refuses more. */
const MAX_BYTES = 256 << 10;

const ELEMENT_EVENTS = ['change', 'toggle', 'scroll', 'play', 'pause', 'seeking', 'ratechange', 'timeupdate'];

export function present(send: SendParts, onLeftOut: (names: string[]) => void): PresenterMirror {
  const values = new Values();
  const data = new PageData(values);
  const scrolled = watchScrolling();
  let sent = '';
  let leftOut = '';
  let lastRead = -Infinity;
  let lastAction = -Infinity;
  let timer: number | undefined;

  const readParts = (): Map<string, string | undefined> => {
    const parts = new Map<string, string | undefined>();
    for (const { name, owner, key } of data.list()) {
      try {
        parts.set(name, JSON.stringify(values.encode(owner[key])));
      } catch (error) {
        if (error instanceof TooLarge) parts.set(name, undefined);
      }
    }
    for (const { name, element, aspect } of listElements(data.roots, (element) => scrolled.has(element))) {
      parts.set(name, JSON.stringify(aspect.read(element)));
    }
    return parts;
  };
  const read = (): void => {
    timer = undefined;
    lastRead = performance.now();
    const { parts, tooLarge } = withinLimits(readParts());
    if (tooLarge.join() !== leftOut) onLeftOut(tooLarge);
    leftOut = tooLarge.join();
    const text = JSON.stringify(parts);
    if (text !== sent && send(parts, lastRead - lastAction < ACTION_MS)) sent = text;
  };
  const readSoon = (): void => {
    timer ??= setTimeout(read, lastRead + INTERVAL_MS - performance.now());
  };

  for (const type of ELEMENT_EVENTS) addEventListener(type, readSoon, { capture: true, passive: true });
  onAction(() => {
    lastAction = performance.now();
    readSoon();
  });
  setInterval(readSoon, POLL_MS);
  return {
    rendered() {
      // At once, so that a new component's objects are named where they start, as on the viewers' pages.
      data.list();
      readSoon();
    },
    resend() {
      sent = '';
      readSoon();
    },
  };
}

/** The largest parts give way first. */
function withinLimits(all: Map<string, string | undefined>): { parts: Parts; tooLarge: string[] } {
  const encoder = new TextEncoder();
  const sized = Array.from(all, ([name, json]) => ({
    name,
    json,
    bytes: json === undefined ? Infinity : encoder.encode(name + json).length,
  }));
  const parts: Parts = {};
  const tooLarge: string[] = [];
  let total = 0;
  for (const { name, json, bytes } of sized.sort((a, b) => a.bytes - b.bytes)) {
    total += bytes;
    if (json !== undefined && bytes <= MAX_PART_BYTES && total <= MAX_BYTES) parts[name] = json;
    else tooLarge.push(name.slice(name.indexOf(' ') + 1));
  }
  return { parts, tooLarge };
}
