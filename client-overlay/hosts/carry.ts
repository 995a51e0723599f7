/** A player outlives its pages, so where each slide is a page, the call log and the saved records go on to the next. */
import type { Call, CallLog } from './call-log';
import type { Records, Written } from './records';

const KEY = 'wiz:player';
/** How many calls are kept if the storage has no room for all. */
const FEW_CALLS = 20;

interface Carried {
  calls: Call[];
  written: Written;
  isAlone: boolean;
}

/** The frames of one tab share its storage, so each keeps its own in its element. */
const holder = frameElement as { wizCarried?: string } | null;

/**
 * Takes over from the last page, and hands on when this one goes. Meanwhile nothing is in the storage for content to
 * find or clear. Returns whether the last page's viewer left the presenter, as `leavesAlone` says of this one.
 */
export function carryOn(log: CallLog, records: Records, leavesAlone: () => boolean): boolean {
  addEventListener('pagehide', () => {
    const carried = { calls: log.calls, written: records.written(), isAlone: leavesAlone() };
    if (!put(carried)) put({ ...carried, calls: log.calls.slice(-FEW_CALLS) });
  });
  // A page that comes back from the browser's history would have kept its memory.
  addEventListener('pageshow', ({ persisted }) => {
    if (!persisted) return;
    const carried = take();
    addEventListener('pagehide', () => carried && put(carried));
    location.reload();
  });
  const carried = take();
  if (!carried) return false;
  log.calls.unshift(...carried.calls);
  records.restore(carried.written);
  return carried.isAlone;
}

function put(carried: Carried): boolean {
  try {
    if (holder) holder.wizCarried = JSON.stringify(carried);
    else sessionStorage.setItem(KEY, JSON.stringify(carried));
    return true;
  } catch {
    return false;
  }
}

function take(): Carried | undefined {
  try {
    const text = holder ? holder.wizCarried : sessionStorage.getItem(KEY);
    if (!holder) sessionStorage.removeItem(KEY);
    return text ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}
