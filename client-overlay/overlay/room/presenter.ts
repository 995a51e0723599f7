/** Tells the room where this page is, what happens in it and where its pointer is, and shows how many are watching. */
import type { Point } from '../../protocol/messages';
import type { Room } from '../../hot/protocol';
import { LEAD_EVENT, leadsRoom } from '../cell';
import { el } from '../dom';
import { contentBox, scrollRange, showBadge, type RoomMember } from './parts';

const POINTER_INTERVAL_MS = 40;

/** `place` gives the query that tells the audience where this page is. */
export function present(room: Room, place: () => string): RoomMember {
  // Only a move is sent, not a reconnection, which would pull the room away from another presenter.
  let isUntold = true;
  let query = '';
  const leftOut = el('span', { class: 'left-out', hidden: true });
  const mirror = window.__wizMirror.present(
    (parts, acted) => !isUntold && leadsRoom() && room.send({ type: 'mirror', query, parts, acted }),
    (names) => {
      leftOut.hidden = names.length === 0;
      leftOut.textContent = `Too large to mirror: ${[...new Set(names)].slice(0, 3).join(', ')}`;
    },
  );
  const tell = () => {
    if (isUntold && leadsRoom()) {
      query = place();
      isUntold = !room.send({ type: 'present', query });
    }
    mirror.resend();
  };

  const resend = sendPointer(room);
  const watching = el('span', { role: 'status' });
  room.onRoomMessage((message) => {
    if (message.type !== 'watching') return;
    tell();
    // For a viewer who has just joined.
    if (scrollY > 0) resend();
    watching.textContent = `${message.count} watching`;
    if (!watching.isConnected && window === parent) showBadge(el('span', { class: 'live' }), watching, leftOut);
  });
  const retell = () => {
    isUntold = true;
    tell();
  };
  addEventListener(LEAD_EVENT, retell);
  return { arrived: retell, rendered: mirror.rendered };
}

/** Returns a function that sends it again. */
function sendPointer(room: Room): () => void {
  let latest: PointerEvent | null = null;
  let timer: number | undefined;
  const send = () => {
    timer = undefined;
    const { left, top, width, height } = contentBox();
    const at: Point | null = latest && [(latest.clientX - left) / width, (latest.clientY - top) / height];
    const range = scrollRange();
    if (leadsRoom()) room.send({ type: 'point', at, scroll: range > 0 ? scrollY / range : null });
  };
  const moveTo = (event: PointerEvent | null) => {
    latest = event;
    timer ??= setTimeout(send, POINTER_INTERVAL_MS);
  };
  addEventListener('pointermove', moveTo, { capture: true, passive: true });
  addEventListener('pointerdown', moveTo, { capture: true, passive: true });
  const resend = () => moveTo(latest);
  addEventListener('scroll', resend, { passive: true });
  document.documentElement.addEventListener('pointerleave', () => moveTo(null));
  return resend;
}
