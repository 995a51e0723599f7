/** A project's page in a shared run. */
import type { Boot } from '../../protocol/messages';
import type { Room } from '../../hot/protocol';
import type { Navigator } from '../../runtime/navigator/navigator';
import { follow, type Lead, type Viewer } from './audience';
import { fitToScreen } from './fit';
import type { RoomMember } from './parts';
import { present } from './presenter';

export function joinRoom(
  { role, stage }: Boot,
  room: Room,
  mute: Viewer['mute'],
  startsAlone = false,
): RoomMember | undefined {
  if (role === 'presenter') return present(room, () => location.search.slice(1));
  if (role !== 'audience') return undefined;

  const goTo = (lead: Lead) => {
    // The server gives an audience page the presenter's scenario.
    if (lead.stage !== stage) return void location.reload();
    const navigator = (window as { ewizardjs?: { navigator: Navigator } }).ewizardjs?.navigator;
    return lead.slide ? navigator?.goTo({ slide: lead.slide, chapter: lead.chapter }, true) : undefined;
  };
  const viewer = follow(room, { stage, startsAlone, mute, goTo });
  const refit = fitToScreen();
  return {
    ...viewer,
    arrived(stop) {
      refit();
      viewer.arrived(stop);
    },
  };
}
