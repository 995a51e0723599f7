import type { Code } from '../protocol/findings';
import type { Activity, Content } from '../runtime/content';
import type { CallLog } from './call-log';
import type { Deck } from './deck';
import type { Records } from './records';

/** What a simulated player works with, whether it plays a project or packages. */
export interface PlayerContext {
  deck: Deck;
  log: CallLog;
  records: Records;
  /** Whether the page's frame stands for a device's screen, as the studio's do. */
  onDevice: boolean;
  /** On a viewer's page, while the content acts on the presenter's state. Its calls are then dropped. */
  isMuted(): boolean;
  /** `needle` is text in the author's file that gives the warning its line. */
  warn(code: Code, message: string, needle?: string): void;
}

/** What a simulated target system works with in a project's preview. */
export interface HostContext extends PlayerContext {
  content: Content;
}

/** A simulated target system. Creating one puts its globals on the page. */
export interface Host {
  /** Buttons of the player itself, by label. */
  buttons?: Record<string, () => void>;
  /** What the player knows of the call, for a page's Mustache tags. */
  pageData?(): object;
  /** The first view is in the document, and the Navigator exists. */
  ready?(): void;
  /** A save was applied. */
  updated?(): void;
  /** Returns true when the system takes care of a link or PDF. */
  notify?(activity: Activity): boolean;
}
