/** Hears of addresses that the project's code assigns to `location`, as calls to Veeva do. */

/** Returns whether it has taken the address, so that the page stays. */
type Listener = (url: string) => boolean;

interface NavigateEvent extends Event {
  destination: { url: string };
}

/** Only Chromium's Navigation API tells of an address that is not the web's. */
const navigation = navigator.userAgent.includes('Chrome/')
  ? (window as { navigation?: EventTarget }).navigation
  : undefined;

/** If not, only modules are heard, and no script that `index.html` loads. */
export const hearsEveryAssignment = navigation !== undefined;

const WHOLE = /(^|[^\w$.])((?:window|document|window\.document)\.location)(?=\s*=[^=])/g;
const MEMBER = /(^|[^\w$.])((?:window\.|document\.|self\.)*location)(?=\.(?:href\s*=[^=]|assign\(|replace\())/g;

const listeners: Listener[] = [];

export function onAssignedLocation(listener: Listener): void {
  listeners.push(listener);
  navigation?.addEventListener('navigate', (event) => {
    if (listener((event as NavigateEvent).destination.url)) event.preventDefault();
  });
}

/** Nothing about `location` can be replaced, so elsewhere a module's code is made to ask for a stand-in. */
export function withHeardLocation(code: string): string {
  if (hearsEveryAssignment) return code;
  return code.replace(MEMBER, '$1__wizLocation($2)').replace(WHOLE, '$1__wizLocation($2).href');
}

function standInFor(target: unknown): unknown {
  if (target !== location) return target;
  const go = (method: 'assign' | 'replace') => (url: unknown) => {
    if (!listeners.some((listener) => listener(String(url)))) location[method](String(url));
  };
  return Object.defineProperty({ assign: go('assign'), replace: go('replace') }, 'href', { set: go('assign') });
}

if (!hearsEveryAssignment) Object.assign(window, { __wizLocation: standInFor });
