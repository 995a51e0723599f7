/** `js/index.js` of an exported banner. It fetches nothing until Google Studio's gates are open. */
import { requirePart } from '../standalone/link';
import { listen, whenParsed } from '../standalone/events';

const isPolite = document.currentScript?.dataset.polite !== 'false';

function gate(isOpen: boolean, event: string): Promise<void> {
  return new Promise((resolve) => (isOpen ? resolve() : Enabler.addEventListener(event, resolve)));
}

/** The page lists its files in elements that browsers do not fetch. A live copy goes to the end of the head. */
function activate(listed: Element): Promise<unknown> {
  const copy = document.createElement(listed.localName);
  for (const { name, value } of listed.attributes) {
    if (name !== 'type' && name !== 'disabled') copy.setAttribute(name, value);
  }
  return new Promise((resolve, reject) => {
    const missing = () => reject(new Error(`Cannot load ${listed.getAttribute('src')}`));
    // A sheet also fails when only a web font's `@import` does, and the banner can do without that.
    Object.assign(copy, {
      async: false,
      onload: resolve,
      onerror: copy instanceof HTMLLinkElement ? resolve : missing,
    });
    if (listed.hasAttribute('data-wiz-first')) listed.replaceWith(copy);
    else document.head.append(copy);
  });
}

async function run(): Promise<void> {
  const { INIT, PAGE_LOADED } = studio.events.StudioEvent;
  await gate(Enabler.isInitialized(), INIT);
  if (isPolite) await gate(Enabler.isPageLoaded(), PAGE_LOADED);
  await Promise.all([...document.querySelectorAll('[data-wiz-later]')].map(activate));
  listen('wiz-ready', () => document.getElementById('wiz-backup')?.remove());
  requirePart('core.js');
}

whenParsed(run);
