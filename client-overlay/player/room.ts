/** A played page's part in a shared run. Each page is a stage of its own, named by its path. */
import type { Room } from '../hot/protocol';
import { follow } from '../overlay/room/audience';
import type { RoomMember } from '../overlay/room/parts';
import { present } from '../overlay/room/presenter';
import type { Role } from '../protocol/messages';
import { pathOf, type PlayedDeck } from './deck';

export function joinRoom(
  role: Role,
  room: Room,
  deck: PlayedDeck,
  viewer: { mute(isMuted: boolean): void; startsAlone: boolean },
): RoomMember | undefined {
  const here = deck.here();
  if (role === 'author' || (role === 'presenter' && !here)) return undefined;
  const stage = new URLSearchParams({ page: here ? pathOf(here) : '' }).toString();
  const goTo = (lead: { stage: string }) => {
    if (lead.stage === stage) return undefined;
    deck.load(new URLSearchParams(lead.stage).get('page') ?? '');
    return new Promise(() => undefined);
  };
  const member = role === 'presenter' ? present(room, () => stage) : follow(room, { ...viewer, stage, goTo });
  member.arrived({ slide: null, chapter: null });
  new MutationObserver(member.rendered).observe(document, { subtree: true, childList: true });
  return member;
}
