/** Every way by which a request leaves a page. */
import { onAssignedLocation } from '../../hot/assigned-location';
import { addMessageHandler, onParentMessage } from '../bridges';
import { SCHEME } from './request';

export interface Route {
  /** A framed page gets its result as a message. */
  reply?: (data: string) => void;
  /** Set for `location`, which holds one request at a time. */
  byLocation?: boolean;
}

export type Receive = (request: string, route?: Route) => void;

export function openTransports(receive: Receive): void {
  addMessageHandler('veeva', (body) => receive(String((body as { message?: unknown } | null)?.message ?? body)));
  Object.assign(window, { external: { notify: (request: unknown) => receive(String(request)) } });
  onParentMessage((message, reply) => {
    if (!SCHEME.test(message)) return false;
    receive(message, { reply });
    return true;
  });
  watchAddresses(receive);
  watchFrames(receive);
}

/** Links, and assignments to `location`. */
export function watchAddresses(receive: Receive): void {
  addEventListener('click', (event) => {
    const link = event.target instanceof Element ? event.target.closest('a, area') : null;
    const address = link?.getAttribute('href') ?? '';
    if (event.defaultPrevented || !SCHEME.test(address)) return;
    event.preventDefault();
    receive(decodeAddress(address));
  });
  onAssignedLocation((url) => {
    if (!SCHEME.test(url)) return false;
    receive(decodeAddress(url), { byLocation: true });
    return true;
  });
}

/** Hidden frames, which content often removes again at once. */
function watchFrames(receive: Receive): void {
  new MutationObserver((mutations) => {
    const frames = new Set<Element>();
    for (const { type, target, addedNodes } of mutations) {
      for (const node of type === 'attributes' ? [target] : addedNodes) {
        if (node instanceof HTMLIFrameElement) frames.add(node);
        else if (node instanceof Element) for (const frame of node.getElementsByTagName('iframe')) frames.add(frame);
      }
    }
    for (const frame of frames) {
      const address = frame.getAttribute('src') ?? '';
      if (SCHEME.test(address)) receive(decodeAddress(address));
    }
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['src'] });
}

/** An address may be encoded wholly, in part or not at all, so a stray `%` stays as it is. */
export function decodeAddress(address: string): string {
  return address.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}
