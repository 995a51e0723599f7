/** Texts that an instance asked for outside a render, to draw or to rework: only a new instance takes their edit. */
import Vue from 'vue';
import { isPlainData } from '../same-value';
import { StartCode } from '../scripts/start-code';
import type { UserActions } from '../user-actions';
import { currentWatcher, isRendering, type Code, type Instance, type Watcher } from './internals';

/** Of one key, which a timer may ask for with ever new values. */
const MAX_COPIES = 10;

interface Copy {
  text: unknown;
  translate(): unknown;
  /** The computed property that asked, if one did. */
  watcher?: Watcher;
  calls: number;
  /** The data that hold it word for word, once for each call. The runtime itself refreshes those. */
  holders?: string[];
}

/** By message key. */
type Copies = Map<unknown, Copy[]>;

export class TextCopies {
  private readonly copies = new Map<Instance, Copies>();
  private isWatching = false;

  constructor(private readonly user: UserActions) {}

  /** Call once the runtime has installed vue-i18n. */
  watch(): void {
    if (this.isWatching) return;
    this.isWatching = true;
    const note = (instance: Instance, key: unknown, copy: Copy) => this.note(instance, key, copy);
    const { user } = this;
    for (const name of ['$t', '$tc', '$te']) {
      const original: Code = Vue.prototype[name];
      Vue.prototype[name] = function (this: Instance, ...values: unknown[]) {
        const text = original.apply(this, values);
        const watcher = currentWatcher();
        const isFollowed = isRendering() || (user.isActing && !watcher?.lazy);
        if (!isFollowed && this.$vnode && !this._isDestroyed) {
          note(this._self, values[0], { text, watcher, calls: 1, translate: () => original.apply(this, values) });
        }
        return text;
      };
    }
  }

  private note(instance: Instance, key: unknown, copy: Copy): void {
    const copies = this.copiesOf(instance);
    const ofKey = copies.get(key) ?? [];
    const same = ofKey.find(({ text, watcher, holders }) => text === copy.text && watcher === copy.watcher && !holders);
    if (same) same.calls++;
    else copies.set(key, [...ofKey.slice(0, MAX_COPIES - 1), copy]);
  }

  private copiesOf(instance: Instance): Copies {
    const known = this.copies.get(instance);
    if (known) return known;
    const copies: Copies = new Map();
    this.copies.set(instance, copies);
    instance.$once('hook:destroyed', () => this.copies.delete(instance));
    instance.$once('hook:beforeMount', () => findHolders(instance, [...copies.values()].flat()));
    return copies;
  }

  /** The instances that hold a text which has changed. Call once the runtime has refreshed the data. */
  outdated(): Instance[] {
    const found = new Set<Instance>();
    for (const [instance, copies] of this.copies) {
      for (const copy of [...copies.values()].flat()) {
        const text = copy.translate();
        if (JSON.stringify(text) === JSON.stringify(copy.text)) continue;
        copy.text = text;
        if (!isToldApart(copy, instance)) copy.holders = undefined;
        for (const user of usersOf(copy, instance)) found.add(user);
      }
    }
    return [...found];
  }
}

/** Whether the runtime will know the copy by its new text, too. */
function isToldApart({ text, holders }: Copy, instance: Instance): boolean {
  if (!holders || text === '') return false;
  const places = placesIn(instance.$data).get(text) ?? [];
  return places.length <= holders.length;
}

function usersOf({ text, watcher, holders }: Copy, instance: Instance): Instance[] {
  if (holders) {
    const start = StartCode.of(instance, true);
    const isRead = holders.some((name) => start.reads(name) || name in (instance.$options.watch ?? {}));
    return isRead ? [instance] : childrenThatCopied(text, instance);
  }
  if (!watcher?.lazy) return [instance];
  const start = StartCode.of(instance);
  const computed = Object.entries(instance._computedWatchers ?? {});
  return computed.some(([name, own]) => own === watcher && start.names.has(name)) ? [instance] : [];
}

/** An object that was refreshed in place is the same prop as before, so no render sees its edit. */
function childrenThatCopied(text: unknown, parent: Instance): Instance[] {
  return (parent.$children as Instance[]).flatMap((child) => {
    const props = placesIn(child.$props ?? {}).get(text) ?? [];
    const hasCopied = props.some((name) => child.$props[name] !== text && StartCode.of(child).uses(name));
    return hasCopied ? [child] : childrenThatCopied(text, child);
  });
}

/** More places than calls would have a literal taken for a copy, and fewer mean that a call was reworked. */
function findHolders(instance: Instance, copies: Copy[]): void {
  const places = placesIn(instance.$data);
  const calls = new Map<unknown, number>();
  for (const copy of copies) calls.set(copy.text, (calls.get(copy.text) ?? 0) + copy.calls);
  for (const copy of copies) {
    const holders = places.get(copy.text);
    if (copy.text !== '' && !copy.watcher?.lazy && holders?.length === calls.get(copy.text)) copy.holders = holders;
  }
}

/** For each value within the fields, the name of the field that holds it, once for each place. */
function placesIn(fields: Record<string, unknown>): Map<unknown, string[]> {
  const places = new Map<unknown, string[]>();
  const visit = (value: unknown, name: string) => {
    const names = places.get(value);
    if (names) return void names.push(name);
    places.set(value, [name]);
    if (isPlainData(value) && !Object.isFrozen(value)) for (const inner of Object.values(value)) visit(inner, name);
  };
  for (const [name, value] of Object.entries(fields)) visit(value, name);
  return places;
}
