/** Tells the room where this page is and where its pointer is, and shows how many are watching. */
import type { Point } from '../../protocol/messages';
import type { Room } from '../../hot/protocol';
import { LEAD_EVENT, leadsRoom } from '../cell';
import { el } from '../dom';
import { contentBox, scrollRange, showBadge } from './parts';

const POINTER_INTERVAL_MS = 40;

export function present(room: Room): () => void {
  // Only a move is sent, not a reconnection, which would pull the room away from another presenter.
  let isUntold = true;
  const tell = () =>
    void (isUntold &&= !leadsRoom() || !room.send({ type: 'present', query: location.search.slice(1) }));

  const resend = sendPointer(room);
  const watching = el('span', { role: 'status' });
  room.onRoomMessage((message) => {
    if (message.type !== 'watching') return;
    tell();
    // For a viewer who has just joined.
    if (scrollY > 0) resend();
    watching.textContent = `${message.count} watching`;
    if (!watching.isConnected && window === parent) showBadge(el('span', { class: 'live' }), watching);
  });
  const retell = () => {
    isUntold = true;
    tell();
  };
  addEventListener(LEAD_EVENT, retell);
  return retell;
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
