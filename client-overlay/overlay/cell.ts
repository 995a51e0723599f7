/** How a page in one of the studio's frames hands itself to the studio. */
import type { CallLog } from '../hosts/call-log';
import type { Records } from '../hosts/records';
import type { Session } from '../hot/protocol';
import type { App, Content } from '../runtime/content';
import type { Review } from './review-link';

export interface CellPage {
  content: Content;
  session: Session;
  app: App;
  log: CallLog;
  records: Records;
  /** The simulated player's own buttons, by label. */
  buttons: Record<string, () => void>;
  /** Loads the layout check and Alt+click. */
  review(): Promise<Review>;
  checkLayout: Review['checkLayout'];
}

export interface CellFrame extends HTMLIFrameElement {
  onwizpage?: (page: CellPage) => void;
  /** With separate slides, its page is about to give way to that of another slide. */
  onwizleave?: (to: { slide: string; chapter: string | null }) => void;
  /** In a shared run, whether the audience follows this page. The studio sets it for one frame. */
  leads?: boolean;
}

/** Fired on a page's window when its frame takes the lead. */
export const LEAD_EVENT = 'wizlead';

export function leadsRoom(): boolean {
  return window === parent || (frameElement as CellFrame | null)?.leads === true;
}

/** Undefined unless the studio holds this page. */
export function studioListener(): CellFrame['onwizpage'] {
  return (frameElement as CellFrame | null)?.onwizpage;
}
