/** A page's part in a shared run. */
import type { Boot } from '../../protocol/messages';
import type { Room } from '../../hot/protocol';
import { follow } from './audience';
import type { Stop } from './parts';
import { present } from './presenter';

/** Returns what to call on each arrival at a slide, after the address has changed. */
export function joinRoom({ role, stage }: Boot, room: Room): ((stop: Stop) => void) | undefined {
  if (role === 'audience') return follow(room, stage);
  if (role === 'presenter') return present(room);
}
