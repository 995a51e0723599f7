/** Follows the presenter, until the viewer moves alone. */
import type { Point } from '../../protocol/messages';
import type { Room, RoomMessage } from '../../hot/protocol';
import { el } from '../dom';
import { shadow } from '../shadow';
import { contentBox, scrollRange, showBadge, type RoomMember, type Stop } from './parts';

export type Lead = Extract<RoomMessage, { type: 'follow' }>;

const POINTER_REST_MS = 4000;

export interface Viewer {
  /** All that only a page load can change. */
  stage: string;
  startsAlone: boolean;
  /** Cuts the content off from its player, or connects it again. */
  mute(isMuted: boolean): void;
  /** Takes the page to the presenter's place, and settles once it is there. */
  goTo(lead: Lead): Promise<unknown> | undefined;
}

export function follow(room: Room, { stage, startsAlone, mute, goTo }: Viewer): RoomMember {
  let lead: Lead | undefined;
  let here: Stop | undefined;
  let leadScroll: number | null = null;
  let isAlone = startsAlone;
  let isConnected = true;
  /** Moves that we started and that have not ended. An arrival outside them is the viewer's own. */
  let steering = 0;

  const status = el('span', { role: 'status' });
  const button = el('button', { type: 'button', onclick: () => setAlone(!isAlone) });
  const pointer = pointerMark();
  const isAtLead = () => lead?.stage === stage && lead.slide === here?.slide;
  const mirror = window.__wizMirror.view(mute);
  const mirrorIfAtLead = () => mirror.setFollowing(!isAlone && lead?.stage === stage && (!lead.slide || isAtLead()));

  const draw = () => {
    const following = lead ? 'Following the presenter' : 'Waiting for the presenter';
    status.textContent = !isConnected ? 'Reconnecting…' : isAlone ? 'Browsing alone' : following;
    button.textContent = isAlone ? 'Rejoin' : 'Browse alone';
    button.hidden = !lead;
    if (!status.isConnected) showBadge(status, button);
  };
  const scrollAlong = () => {
    if (!isAlone && leadScroll !== null) scrollTo({ top: leadScroll * scrollRange(), behavior: 'instant' });
  };
  const catchUp = async () => {
    if (!lead || isAlone) return;
    steering++;
    try {
      await goTo(lead);
    } finally {
      steering--;
    }
  };
  const setAlone = (alone: boolean) => {
    isAlone = alone;
    pointer(null);
    mirrorIfAtLead();
    scrollAlong();
    draw();
    void catchUp();
  };

  room.onConnection((connected) => {
    isConnected = connected;
    setTimeout(draw);
  });
  room.onRoomMessage((message) => {
    if (message.type === 'pointer') {
      // Only when the presenter scrolls, so that a viewer can look back meanwhile.
      const hasScrolled = message.scroll !== leadScroll;
      leadScroll = message.scroll;
      if (hasScrolled) scrollAlong();
      if (!isAlone) pointer(message.at);
    }
    if (message.type === 'mirrored') mirror.change(message.parts);
    if (message.type !== 'follow') return;
    lead = message;
    mirror.replace(message.parts);
    mirrorIfAtLead();
    void catchUp();
    draw();
  });
  // A page that is still loading is too short to scroll.
  new ResizeObserver(scrollAlong).observe(document.documentElement);
  let lastInput = -Infinity;
  for (const type of ['pointerup', 'touchend', 'keydown']) addEventListener(type, () => (lastInput = Date.now()), true);
  // A slide may also move on by itself, as it then does for the presenter.
  const isByViewer = () => !steering && Date.now() - lastInput < 2000;

  const arrived = (stop: Stop) => {
    const isFirst = !here;
    here = stop;
    mute(false);
    mirrorIfAtLead();
    if (isFirst) return void setTimeout(catchUp);
    if (isByViewer() && lead && !isAtLead()) setAlone(true);
  };
  const mayLeave = () => {
    if (isByViewer() && lead) setAlone(true);
    return isAlone || steering > 0 || !lead;
  };
  return { arrived, rendered: mirror.rendered, mayLeave, isAlone: () => isAlone };
}

function pointerMark(): (at: Point | null) => void {
  const mark = el('div', { class: 'pointer', hidden: true });
  let rest: number | undefined;
  return (at) => {
    clearTimeout(rest);
    mark.hidden = !at;
    if (!at) return;
    const { left, top, width, height } = contentBox();
    mark.style.transform = `translate(${left + at[0] * width}px, ${top + at[1] * height}px)`;
    if (!mark.isConnected) shadow().append(mark);
    rest = setTimeout(() => (mark.hidden = true), POINTER_REST_MS);
  };
}
