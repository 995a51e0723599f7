/** `start.js` of an exported e-Detailer, survey or site. */
import { whenParsed } from '../standalone/events';
import { requirePart } from '../standalone/link';

// A relative base could follow the address as that changes.
const base = document.querySelector<HTMLBaseElement>('base[data-wiz-site]');
base?.setAttribute('href', base.href);

whenParsed(() => requirePart('core.js'));
