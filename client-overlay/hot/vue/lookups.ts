/** The selectors that start code has run, also through a helper or a package. An edit may change what they find. */
import Vue from 'vue';
import type { Effects } from '../effects/effects';
import { replaceMethod } from '../effects/spy';
import type { UserActions } from '../user-actions';
import { hasReplaceableMembers } from './instances';
import { isRendering, type Code, type Instance } from './internals';

const SEARCHES = ['querySelector', 'querySelectorAll', 'getElementsByClassName', 'getElementsByTagName'];

/** Of one instance, whose timer may search for ever. */
const MAX_LOOKUPS = 100;

interface Lookup {
  search: Code;
  root: unknown;
  selector: unknown;
}

/** What one lookup found before a render. */
export interface Found {
  instance: Instance;
  elements: unknown[];
  hasChanged(): boolean;
}

export class Lookups {
  private readonly byInstance = new Map<Instance, Lookup[]>();
  /** The instance whose start code asked for the `$nextTick` that is running. */
  private deferred?: Instance;

  constructor(
    private readonly effects: Effects,
    private readonly user: UserActions,
  ) {
    for (const name of SEARCHES) this.watch(Element.prototype, name);
    for (const name of [...SEARCHES, 'getElementById']) this.watch(Document.prototype, name);
    const carry = (callback: unknown) => this.carry(callback);
    replaceMethod(
      Vue.prototype,
      '$nextTick',
      (nextTick) =>
        function (callback) {
          return nextTick.call(this, carry(callback));
        },
    );
  }

  /** Searches again, since the user or the start code itself may have changed the page. */
  findAll(includes: (instance: Instance) => boolean): Found[] {
    const found: Found[] = [];
    for (const [instance, lookups] of this.byInstance) {
      if (!includes(instance)) continue;
      for (const lookup of lookups) {
        const elements = run(lookup);
        found.push({ instance, elements, hasChanged: () => !haveSameItems(elements, run(lookup)) });
      }
    }
    return found;
  }

  private watch(prototype: object, name: string): void {
    const note = (lookup: Lookup) => this.note(lookup);
    replaceMethod(
      prototype,
      name,
      (search) =>
        function (...values) {
          const result = search.apply(this, values);
          note({ search, root: this, selector: values[0] });
          return result;
        },
    );
  }

  private starting(): Instance | undefined {
    const instance = this.effects.runningInstance() ?? this.deferred;
    if (!instance || instance._isDestroyed || this.user.isActing || isRendering()) return undefined;
    return hasReplaceableMembers(instance) ? instance : undefined;
  }

  private carry(callback: unknown): unknown {
    const instance = this.starting();
    if (!instance || typeof callback !== 'function') return callback;
    const defer = (to?: Instance) => (this.deferred = to);
    return function (this: unknown) {
      defer(instance);
      try {
        return callback.call(this);
      } finally {
        defer();
      }
    };
  }

  private note(lookup: Lookup): void {
    const instance = this.starting();
    if (!instance) return;
    let lookups = this.byInstance.get(instance);
    if (!lookups) {
      this.byInstance.set(instance, (lookups = []));
      instance.$once('hook:destroyed', () => this.byInstance.delete(instance));
    }
    const isKnown = lookups.some((known) => haveSameItems(Object.values(known), Object.values(lookup)));
    if (!isKnown && lookups.length < MAX_LOOKUPS) lookups.push(lookup);
  }
}

function run({ search, root, selector }: Lookup): unknown[] {
  const result = search.call(root, selector);
  return result instanceof Node ? [result] : Array.from((result ?? []) as ArrayLike<unknown>);
}

function haveSameItems(first: unknown[], second: unknown[]): boolean {
  return first.length === second.length && first.every((item, index) => item === second[index]);
}
