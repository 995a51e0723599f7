/** A page's part in a shared run. */
import type { Boot } from '../../protocol/messages';
import type { Room } from '../../hot/protocol';
import { follow } from './audience';
import type { RoomMember } from './parts';
import { present } from './presenter';

/** `mute` cuts the content off from its player, or connects it again. */
export function joinRoom({ role, stage }: Boot, room: Room, mute: (isMuted: boolean) => void): RoomMember | undefined {
  if (role === 'audience') return follow(room, stage, mute);
  if (role === 'presenter') return present(room);
}
