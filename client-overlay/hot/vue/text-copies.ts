/** Texts that an instance asked for outside a render, to draw or to rework: only a new instance takes their edit. */
import Vue from 'vue';
import { isPlainData } from '../same-value';
import { StartCode } from '../scripts/start-code';
import type { UserActions } from '../user-actions';
import { currentWatcher, isRendering, type Code, type Instance, type Watcher } from './internals';

interface Copy {
  text: unknown;
  translate(): unknown;
  /** The computed property that asked, if one did. */
  watcher?: Watcher;
}

export class TextCopies {
  /** By message key. */
  private readonly copies = new Map<Instance, Map<unknown, Copy>>();
  private isWatching = false;

  constructor(private readonly user: UserActions) {}

  /** Call once the runtime has installed vue-i18n. */
  watch(): void {
    if (this.isWatching) return;
    this.isWatching = true;
    const note = (instance: Instance, key: unknown, copy: Copy) => this.copiesOf(instance).set(key, copy);
    const { user } = this;
    for (const name of ['$t', '$tc', '$te']) {
      const original: Code = Vue.prototype[name];
      Vue.prototype[name] = function (this: Instance, ...values: unknown[]) {
        const text = original.apply(this, values);
        const watcher = currentWatcher();
        const isFollowed = isRendering() || (user.isActing && !watcher?.lazy);
        if (!isFollowed && this.$vnode && !this._isDestroyed) {
          note(this._self, values[0], { text, watcher, translate: () => original.apply(this, values) });
        }
        return text;
      };
    }
  }

  private copiesOf(instance: Instance): Map<unknown, Copy> {
    const known = this.copies.get(instance);
    if (known) return known;
    const copies = new Map<unknown, Copy>();
    this.copies.set(instance, copies);
    instance.$once('hook:destroyed', () => this.copies.delete(instance));
    // The runtime itself refreshes what lies in the data word for word by then.
    instance.$once('hook:beforeMount', () => {
      for (const [key, { text }] of copies) if (holds(instance.$data, text, new Set())) copies.delete(key);
    });
    return copies;
  }

  /** The instances that hold a text which has changed. */
  outdated(): Instance[] {
    const isOutdated = (instance: Instance, { text, translate, watcher }: Copy) => {
      if (JSON.stringify(translate()) === JSON.stringify(text)) return false;
      if (!watcher?.lazy) return true;
      const start = StartCode.of(instance);
      return Object.entries(instance._computedWatchers ?? {}).some(
        ([name, computed]) => computed === watcher && start.names.has(name),
      );
    };
    const entries = [...this.copies].filter(([instance, copies]) =>
      [...copies.values()].some((copy) => isOutdated(instance, copy)),
    );
    return entries.map(([instance]) => instance);
  }
}

function holds(data: unknown, text: unknown, seen: Set<unknown>): boolean {
  if (data === text) return true;
  if (!isPlainData(data) || Object.isFrozen(data) || seen.has(data)) return false;
  seen.add(data);
  return Object.values(data).some((value) => holds(value, text, seen));
}
