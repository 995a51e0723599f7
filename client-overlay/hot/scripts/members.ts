/** Makes a live instance's methods, computed properties and watchers replaceable, wherever they have been handed. */
import { shallowRef, type ShallowRef } from 'vue';
import type { Options } from '../../modules/components';
import type { UserActions } from '../user-actions';
import { currentWatcher, isRendering, type Code, type Instance } from '../vue/internals';

export const GROUPS = ['methods', 'computed', 'watch'] as const;
export type Group = (typeof GROUPS)[number];

/** Where a member that is written as an object has its function. */
const FUNCTION_KEYS = ['get', 'handler'];

interface Versions {
  /** Reactive, so that whatever was rendered or computed with it follows a replacement. */
  latest: ShallowRef<Code>;
  /** Whether it has run other than for a render or a user's action, and so may have left its mark on the state. */
  hasRunUnprompted: boolean;
}

/** By the function as it was first written. */
const versions = new WeakMap<Code, Versions>();

function versionsOf(code: Code): Versions {
  const known = versions.get(code) ?? { latest: shallowRef(code), hasRunUnprompted: false };
  versions.set(code, known);
  return known;
}

export function latestVersion(code: Code): Code {
  return versions.get(code)?.latest.value ?? code;
}

export function hasRunUnprompted(code: Code): boolean {
  return versions.get(code)?.hasRunUnprompted ?? false;
}

export function replaceMember(code: Code, successor: Code): void {
  versionsOf(code).latest.value = successor;
}

export function membersOf(options: Options | Instance['$options'], group: Group): Record<string, unknown> {
  return options[group] ?? {};
}

/** The replaceable function of one entry of `methods`, `computed` or `watch`. */
export function functionOf(entry: unknown): Code | undefined {
  const candidates = [entry, ...FUNCTION_KEYS.map((key) => (entry as Record<string, unknown> | null)?.[key])];
  return candidates.find((candidate): candidate is Code => typeof candidate === 'function');
}

/** Calls the latest version of a member. */
export function forwarder(code: Code, instance: Instance, user: UserActions): Code {
  const member = versionsOf(code);
  const forward: Code = function (...values) {
    const watcher = currentWatcher();
    const isComputing = watcher?.lazy && watcher.vm === instance;
    if (!isComputing && !user.isActing && !isRendering()) member.hasRunUnprompted = true;
    return member.latest.value.apply(this, values);
  };
  // A debounced method has its `cancel`.
  return Object.assign(forward, code);
}

/** Call before the instance is created: Vue then takes its members from forwarders. */
export function forwardMembers(instance: Instance, user: UserActions): void {
  const forward = (entry: unknown): unknown => {
    if (Array.isArray(entry)) return entry.map(forward);
    const code = functionOf(entry);
    if (!code) return entry;
    if (code === entry) return forwarder(code, instance, user);
    const key = FUNCTION_KEYS.find((key) => (entry as Record<string, unknown>)[key] === code)!;
    return { ...(entry as object), [key]: forwarder(code, instance, user) };
  };
  for (const group of GROUPS) {
    const entries = Object.entries(membersOf(instance.$options, group));
    if (entries.length)
      instance.$options[group] = Object.fromEntries(entries.map(([name, entry]) => [name, forward(entry)])) as never;
  }
}
