/** What the page's bundle knows of the one for separate slides. */
import type { CallLog } from '../hosts/call-log';
import type { Records } from '../hosts/records';
import type { Boot } from '../protocol/messages';
import type { Content, Surroundings } from '../runtime/content';
import type { RoomMember } from './room/parts';

export interface SeparateSlides {
  /** Whether this is the page of a viewer who has left the presenter. */
  startsAlone: boolean;
  handOver: Surroundings['handOver'];
}

declare global {
  interface Window {
    /** It may change `boot.place`. Gives nothing for content that has no slides. */
    __wizSeparate?(
      boot: Boot,
      content: Content,
      player: { log: CallLog; records: Records },
      room: () => RoomMember | undefined,
    ): SeparateSlides | undefined;
  }
}
