/** `window.ewizardjs.triggeredEmail`: the project's `triggeredEmail.json`, under the changes that content has made. */
import { isObject } from './json';

type Kind = 'emails' | 'fragments';
type Entries = Record<string, unknown>;

export class TriggeredEmail {
  /** Undefined marks an entry as removed. */
  private readonly changes = { emails: new Map<string, unknown>(), fragments: new Map<string, unknown>() };

  constructor(private readonly file: () => unknown) {}

  getEmailsJson(): Record<Kind, Entries> {
    return {
      emails: Object.fromEntries(this.entries('emails')),
      fragments: Object.fromEntries(this.entries('fragments')),
    };
  }

  getEmailById(id: string): unknown {
    return this.entries('emails').get(id);
  }

  getFragmentById(id: string): unknown {
    return this.entries('fragments').get(id);
  }

  addEmail(id: string, data: unknown = {}): void {
    this.changes.emails.set(id, data);
  }

  addFragment(id: string, data: unknown = {}): void {
    this.changes.fragments.set(id, data);
  }

  removeEmail(id: string): void {
    this.changes.emails.set(id, undefined);
  }

  removeFragment(id: string): void {
    this.changes.fragments.set(id, undefined);
  }

  private entries(kind: Kind): Map<string, unknown> {
    const file = this.file();
    const stated = isObject(file) && isObject(file[kind]) ? Object.entries(file[kind]) : [];
    const all = new Map([...stated, ...this.changes[kind]]);
    return new Map([...all].filter(([, data]) => data !== undefined));
  }
}
