/** In a zip, each move to another slide is a call to the player. */
import type { PlayerSettings } from '../../protocol/export';
import type { Surroundings } from '../../runtime/content';
import { LEFT, RIGHT } from '../../runtime/gestures';
import { send, transport, type VeevaPage } from './veeva-transport';

const OCE_PAGE = '01_index.html';

/** The player supplies it, or the content's own bridge script. */
declare const CLMPlayer: Record<string, (...values: unknown[]) => void> | undefined;

/** False where there is no player. */
function callOce(method: string, params: Record<string, unknown>): boolean {
  const { webkit } = window as { webkit?: { messageHandlers?: { nativeCall?: { postMessage(text: string): void } } } };
  const bridge = webkit?.messageHandlers?.nativeCall;
  if (typeof CLMPlayer !== 'undefined' && CLMPlayer[method]) CLMPlayer[method](...Object.values(params));
  else if (bridge) bridge.postMessage(JSON.stringify({ request: method, params }));
  else return false;
  return true;
}

function moveInOce(name: string): void {
  if (callOce('gotoSlide', { sequenceId: name, slideName: OCE_PAGE })) return;
  location.assign(`../${encodeURIComponent(name)}/${OCE_PAGE}`);
}

/** `step` is given where the player's own order decides. */
function moveInVeeva(name: string, step?: 1 | -1): void {
  const library = (window as VeevaPage).com?.veeva?.clm;
  const method = step && (step > 0 ? 'nextSlide' : 'prevSlide');
  if (method && library?.[method]) library[method]();
  else if (method && transport()) send(`veeva:${method}()`);
  else if (library?.gotoSlide) library.gotoSlide(`${name}.zip`, '');
  else send(`veeva:gotoSlide(${name}.zip)`);
}

/** The player's swipe goes sideways. The slide's own listeners still hear it, but the Navigator, on the document, does not. */
function leaveSwipesToPlayer(): void {
  const stop = (event: Event & { gesture?: { direction: number } }) => {
    if ((event.gesture?.direction ?? 0) & (LEFT | RIGHT)) event.stopPropagation();
  };
  for (const type of ['slideswipe', 'chapterswipe', 'subslideswipe'])
    document.documentElement.addEventListener(type, stop);
}

/** Veeva is told in `vault.csv`. */
function keepSwipesFromOce(): void {
  const side = Math.max(screen.width, screen.height, innerWidth, innerHeight);
  callOce('defineNoSwipeRegion', { regionId: 'wiz', x: 0, y: 0, width: side, height: side });
}

export function joinPlayer({ system, packages, customSwipe, playerOrder }: PlayerSettings): Surroundings {
  if (!customSwipe) leaveSwipesToPlayer();
  else if (system === 'oce') keepSwipesFromOce();
  return {
    notify(activity) {
      if (activity.kind !== 'link' || !/^(veeva|vaultcrm):/i.test(activity.url) || system !== 'veeva') return false;
      send(activity.url);
      return true;
    },
    handOver({ slide }, stride) {
      if (system === 'oce') moveInOce(packages[slide]);
      else moveInVeeva(packages[slide], playerOrder && stride?.level === 'slide' ? stride.step : undefined);
    },
  };
}
