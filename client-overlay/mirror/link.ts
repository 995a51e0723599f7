/** What the page's bundle knows of the mirror's, which only shared pages load. */

/** The state inside a slide: JSON texts by name. */
export type Parts = Record<string, string>;

/** Sends the whole state. `acted` says that the presenter's own action led to it. False if it could not be sent. */
export type SendParts = (parts: Parts, acted: boolean) => boolean;

export interface PresenterMirror {
  rendered(): void;
  /** Sends the state even if it has not changed. */
  resend(): void;
}

export interface ViewerMirror {
  rendered(): void;
  /** The presenter has come to a slide, with this state. `setFollowing` says whether it is for this page. */
  replace(parts: Parts): void;
  /** Null stands for a part that is gone. */
  change(parts: Record<string, string | null>): void;
  /** Starts or stops following. To start again undoes what the viewer has done meanwhile. */
  setFollowing(isFollowing: boolean): void;
}

export interface Mirror {
  /** `onLeftOut` hears which parts are over the limits, whenever that changes. */
  present(send: SendParts, onLeftOut: (names: string[]) => void): PresenterMirror;
  /** `mute` is told whether what the content does from now on comes from mirroring. */
  view(mute: (isMuted: boolean) => void): ViewerMirror;
}

declare global {
  interface Window {
    __wizMirror: Mirror;
  }
}
