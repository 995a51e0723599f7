/** A page of the package in a frame of another. It has no player of its own, and reaches that of the page above. */
import { watchAddresses } from '../hosts/veeva/transports';
import type { PlayerBoot } from '../protocol/player';
import { type Reporter, watchPage } from './watch';

interface Above {
  __wizPlayer?: Reporter;
  __wizPageData?: unknown;
  CLMPlayer?: unknown;
  webkit?: { messageHandlers: { veeva?: { postMessage(message: string): void } } };
}

export function offerToFrames(reporter: Reporter): void {
  Object.defineProperty(window, '__wizPlayer', { value: reporter });
}

/** False if this is the player's own page. */
export function joinPlayerAbove({ online }: PlayerBoot): boolean {
  const above = frameElement?.ownerDocument.defaultView as Above | null | undefined;
  if (!above?.__wizPlayer) return false;
  const { __wizPlayer: reporter, __wizPageData, webkit, CLMPlayer } = above;
  Object.assign(window, { webkit }, CLMPlayer ? { CLMPlayer, __wizPageData } : {});
  watchAddresses((request) => webkit?.messageHandlers.veeva?.postMessage(request));
  watchPage(reporter, online);
  offerToFrames(reporter);
  return true;
}
