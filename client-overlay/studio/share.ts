import { el } from '../overlay/dom';
import type { Share } from '../protocol/studio';

/** The button that says how many are watching, and the card that it opens. */
export function shareView({ present, audience, qr, watching }: Share): HTMLElement[] {
  return [
    el('button', { class: 'button', popovertarget: 'share' }, el('span', { class: 'on-air' }), `${watching} watching`),
    el(
      'section',
      { id: 'share', popover: true, 'aria-label': 'Sharing' },
      el('img', { src: `data:image/svg+xml,${encodeURIComponent(qr)}`, alt: 'QR code of the audience’s link' }),
      el('p', {}, el('strong', {}, 'Audience'), ' follows the presenter', el('code', {}, audience)),
      // Not spelled out, as this card may be on the room's screen.
      el('p', {}, el('a', { class: 'button', href: present }, 'Presenter’s link'), ' steers the room'),
    ),
  ];
}
