import { el } from './dom';
import { chooseEditor } from './editor';
import overlayStyles from './overlay.css';
import sharedStyles from './shared.css';

/** Working our controls must not swipe, tap or page through the content under them. */
const PRIVATE_EVENTS = ['click', 'keydown', 'mousedown', 'pointerdown', 'touchstart', 'wheel'];

let root: ShadowRoot | undefined;

let isInHead = false;

/** For an email, whose rules have to match as in its export: there, `<body>` is the second child and the last. */
export function keepOverlayInHead(): void {
  isInHead = true;
}

/** Made on first use. It sits beside `<body>`, where the project's selectors and scripts do not meet it. */
export function shadow(): ShadowRoot {
  if (root) return root;
  const host = document.createElement('wiz-overlay');
  host.lang = 'en';
  root = host.attachShadow({ mode: 'open' });
  root.append(el('style', {}, sharedStyles + overlayStyles));
  for (const type of PRIVATE_EVENTS) root.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  root.addEventListener('change', chooseEditor);
  if (isInHead) document.head.style.display = 'contents';
  (isInHead ? document.head : document.documentElement).append(host);
  return root;
}
