/** Puts a simulated player around a page that knows nothing of wiz. */
import { CallLog } from '../hosts/call-log';
import { carryOn } from '../hosts/carry';
import type { PlayerContext } from '../hosts/host';
import { oce } from '../hosts/oce';
import { Records } from '../hosts/records';
import { veeva } from '../hosts/veeva';
import { watchAddresses } from '../hosts/veeva/transports';
import { Pill, type Status } from '../overlay/pill';
import type { RoomMember } from '../overlay/room/parts';
import type { PlayerBoot } from '../protocol/player';
import { navigationBar } from './controls';
import { addressOf, pathOf, PlayedDeck } from './deck';
import { listenForGestures } from './gestures';
import { offerToFrames } from './inner-frame';
import { PlayerLink } from './link';
import { joinRoom } from './room';
import { type Reporter, watchPage } from './watch';

const SYSTEMS = { veeva: { label: 'Veeva', start: veeva }, oce: { label: 'IQVIA OCE', start: oce } };

export function startPlayer(boot: PlayerBoot): void {
  const { role, online, showing, playlist, samples } = boot;
  const system = SYSTEMS[playlist.system];
  const status: Status = { label: system.label, connected: true, diagnostics: [], rawTokens: null };
  let pill: Pill | undefined;
  let isMuted = false;

  const warn: PlayerContext['warn'] = (code, message, needle) =>
    link.found({ severity: 'warning', code, message, needle });
  const mayLeave = () => room?.mayLeave?.() ?? true;
  const deck = new PlayedDeck(playlist, showing, warn, mayLeave);
  const link = new PlayerLink(boot, (message) => {
    if (message.type === 'findings') {
      status.diagnostics = message.findings.map((finding) => ({ ...finding, frame: null, blocking: false }));
      pill?.update(status);
    } else if (JSON.stringify(message.playlist) !== JSON.stringify(deck.playlist)) {
      deck.playlist = message.playlist;
      pill?.setControls(navigationBar(deck));
    }
  });
  link.onConnection((connected) => pill?.update(Object.assign(status, { connected })));

  const log = new CallLog();
  const records = new Records(() => samples);
  // A plain link leaves without asking, so `mayLeave` is asked here too.
  const startsAlone = carryOn(log, records, () => mayLeave() && (room?.isAlone?.() ?? false));
  const room: RoomMember | undefined = joinRoom(role, link, deck, { startsAlone, mute: (muted) => (isMuted = muted) });
  const here = deck.here();
  if (here) log.add('navigation', pathOf(here).replace(/\/$/, ''));
  // The pages of a sequence often read their number from the address.
  if (here && location.pathname.endsWith('/')) {
    history.replaceState(null, '', addressOf(pathOf(here)) + location.search + location.hash);
  }

  const host = system.start({ deck, log, records, warn, onDevice: window !== parent, isMuted: () => isMuted });
  if (playlist.system === 'oce') {
    // `src/play/markup.rs` writes the calls to it.
    Object.assign(window, { __wizPageData: host.pageData });
    watchAddresses((request) => {
      log.add('veeva', request, 'Nothing answers', true);
      warn('wrong-target-system', `Nothing answers ${request.split('(')[0]}(). Play it with --target-system veeva.`);
    });
  }
  const reporter: Reporter = {
    found: (problem, line) => link.found(problem, line),
    linked: (url) => log.add('link', url, online ? undefined : 'Offline; see --online', !online),
  };
  watchPage(reporter, online);
  offerToFrames(reporter);
  listenForGestures(deck);

  document.addEventListener('DOMContentLoaded', () => {
    if (role === 'audience') return;
    pill = new Pill(status, log, host.buttons ?? {}, () => undefined);
    pill.setControls(navigationBar(deck));
  });
  // After the page's own handlers, which may only now listen to the player.
  addEventListener('load', () =>
    setTimeout(() => {
      host.ready?.();
      document.documentElement.toggleAttribute('data-wiz-ready', true);
    }),
  );
}
