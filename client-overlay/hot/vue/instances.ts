/** The live instances, and how one is rendered afresh or replaced. */
import Vue from 'vue';
import type { Options } from '../../modules/components';
import { isProjectModule } from '../callers';
import { forwardMembers } from '../scripts/members';
import { UserActions } from '../user-actions';
import { ownerOf, type Code, type Instance } from './internals';
import { TextCopies } from './text-copies';

interface KeepAlive {
  cache?: Record<string, { componentInstance?: Vue } | null>;
  keys: string[];
}

export class Instances {
  readonly user = new UserActions();
  readonly texts = new TextCopies(this.user);
  /** The `_uid` of the latest instance. */
  newest = 0;
  /** The app, and whatever was mounted by hand. */
  private readonly roots = new Set<Instance>();
  /** By functional component, the instances whose templates use it. */
  private readonly functionalUsers = new Map<string, WeakSet<Instance>>();

  constructor() {
    const { roots, user, texts } = this;
    const count = (instance: Instance) => (this.newest = instance._uid);
    Vue.mixin({
      beforeCreate(this: Vue) {
        const instance = this as Instance;
        count(instance);
        user.end();
        if (hasReplaceableMembers(instance)) {
          texts.watch();
          forwardMembers(instance, user);
        } else if (!instance.$vnode) {
          instance.$once('hook:beforeMount', () => roots.add(instance));
          instance.$once('hook:destroyed', () => roots.delete(instance));
        }
      },
    });
  }

  /** A functional component has no instances, so those that render it are noted. */
  trackFunctional(id: string, options: Options): void {
    const { render } = options;
    if (!options.functional || !render) return;
    const users = this.functionalUsers.get(id) ?? new WeakSet();
    this.functionalUsers.set(id, users);
    options.render = function (h, context) {
      users.add((context as { parent: Instance }).parent._self);
      return render.call(this, h, context);
    };
  }

  /** Parents come before their children. */
  all(): Instance[] {
    const found = new Set(this.roots);
    for (const instance of found) for (const child of instance.$children) found.add(child as Instance);
    return [...found];
  }

  /** Those of the component itself, and of whatever extends it or mixes it in. */
  madeFrom(id: string): Instance[] {
    return this.all().filter((instance) => instance.$options.__files?.includes(id));
  }

  usersOfFunctional(id: string): Instance[] {
    const users = this.functionalUsers.get(id);
    return users ? this.all().filter((instance) => users.has(instance)) : [];
  }

  /** Renders again with nothing taken from earlier renders. State and children stay. */
  rerender(instance: Instance): void {
    instance._staticTrees = null;
    // The compiler calls most scoped slots stable, and a child then ignores their new version.
    const resolveSlots = Object.getPrototypeOf(instance)._u as Code;
    if (instance._u === resolveSlots) {
      instance._u = (slots) => resolveSlots(slots, undefined, true);
      instance.$once('hook:updated', () => delete instance._u);
    }
    instance.$forceUpdate();
  }

  /** Ends the instance now, so that it has cleaned up before the next render starts a successor in its place. */
  replace(instance: Instance): void {
    if (instance._isDestroyed) return;
    // First, so that the successor exists by the time of a `$nextTick` that the old one asks for as it ends.
    for (const renderer of [ownerOf(instance.$vnode as never), instance.$parent as Instance | null]) {
      if (renderer) this.rerender(renderer);
    }
    leaveKeepAlive(instance);
    instance.$destroy();
  }
}

/** Whether it is of a component of the project's, and was made by a render. */
export function hasReplaceableMembers({ $options, $vnode }: Instance): boolean {
  return Boolean($vnode) && $options.__file !== undefined && isProjectModule($options.__file);
}

function leaveKeepAlive(instance: Instance): void {
  const { data, parent } = instance.$vnode;
  const keeper = parent?.componentInstance as KeepAlive | undefined;
  if (!data?.keepAlive || !keeper?.cache) return;
  data.keepAlive = false;
  for (const [key, entry] of Object.entries(keeper.cache)) {
    if (entry?.componentInstance !== instance) continue;
    keeper.cache[key] = null;
    keeper.keys = keeper.keys.filter((kept) => kept !== key);
  }
}
