/** The server's JSON routes. */
import type { FindingList } from '../protocol/findings';
import type { Badge, Coverage, Explanations, Project, Save, Share } from '../protocol/studio';

export interface Routes {
  project: Project;
  /** Ids of the slides that no swipe and no link leads to. */
  unreachable: string[];
  filters: Explanations;
  coverage: Coverage;
  findings: FindingList;
  badges: Badge[];
  changes: Save[];
  share: Share;
}

export interface Answer<Value> {
  /** The latest good answer, which stays while a newer one is on its way. */
  value?: Value;
  /** What `value` is the answer to. */
  query?: string;
  error?: string;
}

interface Entry extends Answer<unknown> {
  asked: string;
  isPending?: boolean;
}

/** Fetches what a view asks for, and calls back when there is something new to draw. */
export class Api {
  private readonly entries = new Map<string, Entry>();
  private readonly ages = { saves: 0, clock: 0 };

  constructor(private readonly changed: () => void) {}

  get<Route extends keyof Routes>(route: Route, query = ''): Answer<Routes[Route]> {
    const entry = this.entries.get(route) ?? { asked: '' };
    this.entries.set(route, entry);
    // A run that is not shared stays so, and is asked once.
    if (route === 'share' && entry.error && !entry.value) return {};
    const polled = route === 'changes' || route === 'share';
    const asked = [query, polled ? this.ages.clock : this.ages.saves].join();
    if (entry.asked !== asked) void this.fetch(route, query, Object.assign(entry, { asked }));
    return entry as Answer<Routes[Route]>;
  }

  /** After a save, any answer may be out of date. */
  expire(): void {
    this.ages.saves += 1;
    this.changed();
  }

  /** A save that concerns no open page is pushed to nobody, so the list of saves is asked for. */
  poll(): void {
    // Asking again would outdate the answer that a busy server is about to give.
    if (this.entries.get('changes')?.isPending) return;
    this.ages.clock += 1;
    this.get('changes');
    this.get('share');
  }

  private async fetch(route: string, query: string, entry: Entry): Promise<void> {
    const { asked } = entry;
    entry.isPending = true;
    const answer = await request(`/__wiz/api/${route}${query && `?${query}`}`);
    entry.isPending = false;
    const fresh = {
      value: answer.value ?? entry.value,
      query: answer.value ? query : entry.query,
      error: answer.error,
    };
    const same =
      JSON.stringify([fresh.value, fresh.query, fresh.error]) ===
      JSON.stringify([entry.value, entry.query, entry.error]);
    if (entry.asked !== asked || same) return;
    // Even the first list may hold a save that came after the other answers.
    const saved = route === 'changes' && (fresh.value as Save[] | undefined)?.length;
    Object.assign(entry, fresh);
    if (saved) this.expire();
    else this.changed();
  }
}

async function request(url: string): Promise<Answer<unknown>> {
  try {
    const response = await fetch(url);
    return response.ok ? { value: await response.json() } : { error: await response.text() };
  } catch {
    return { error: 'The server does not answer. Is wiz serve still running?' };
  }
}
