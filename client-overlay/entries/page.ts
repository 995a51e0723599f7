/** The page at `/`. It runs first in the head, so that a target system's globals exist for the project's own scripts. */
import { followInAddress } from '../hot/address';
import type { Boot } from '../protocol/messages';
import { LiveSession } from '../hot/session';
import { startPreview } from '../overlay';
import { joinRoom } from '../overlay/room';
import type { RoomMember } from '../overlay/room/parts';
import { startApp } from '../runtime/app';
import type { Activity } from '../runtime/content';
import { hasPageAddresses } from '../runtime/navigator/addresses';

function openPage(): void {
  const boot: Boot = JSON.parse(document.getElementById('wiz-boot')?.textContent ?? '');
  if (boot.role === 'audience') history.replaceState(null, '', `/${boot.query && '?'}${boot.query}`);
  const session = new LiveSession(boot);
  const preview = startPreview(session.content, session);
  const separate = window.__wizSeparate?.(boot, session.content, preview, () => room);
  const room: RoomMember | undefined = joinRoom(boot, session, preview.mute, separate?.startsAlone);

  function notify(activity: Activity): boolean {
    if (activity.kind === 'navigation') {
      session.arrivedAt(activity.slide);
      // Nobody sees a captured page's address, and each change of it keeps the browser busy.
      if (!hasPageAddresses(session.content) && !window.__wizCapture) followInAddress(activity.slide, activity.chapter);
      room?.arrived(activity);
    }
    return preview.surroundings.notify(activity);
  }

  async function start(): Promise<void> {
    // A frame that is removed while it loads never gets one.
    if (!document.body) return;
    document.title ||= String(session.content.manifest().settings.name ?? '');
    try {
      const app = startApp(session.content, boot.place, { notify, handOver: separate?.handOver });
      if (room) app.onRender(room.rendered);
      await preview.attach(app);
    } finally {
      document.documentElement.toggleAttribute('data-wiz-ready', true);
    }
  }

  document.addEventListener('readystatechange', start, { once: true });
}

// To name a frame of a stack trace, Chrome parses its function again, which for the top level is the whole bundle.
// It takes a trace for every socket, among others, so the page opens with no top level on the stack.
queueMicrotask(openPage);
