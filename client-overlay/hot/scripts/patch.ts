/** Gives live instances an edited script's members and initial values, where a fresh load would come to the same. */
import type { Options } from '../../modules/components';
import type { RunningProject } from '../running-project';
import { isSameValue } from '../same-value';
import type { Instances } from '../vue/instances';
import {
  listenersOf,
  type Code,
  type VirtualNode,
  type Constructor,
  type Instance,
  type Watcher,
} from '../vue/internals';
import { forwarder, latestVersion, membersOf, replaceMember } from './members';
import { withoutStrings } from './mentions';
import { changedMembers, type MemberChange, type Version } from './script-diff';
import { StartCode } from './start-code';

/** The ways from one instance to another's members. */
const RELATIVES = ['$parent', '$root', '$refs', '$children'];

type Data = Record<string, unknown>;

/**
 * `now.options` is the component's lasting object, just filled by the new script. Returns false, with nothing changed,
 * if the instances must be recreated instead.
 */
export function patchScript(
  { instances, constructors }: RunningProject,
  live: Instance[],
  before: Version,
  now: Version,
): boolean {
  const changes = changedMembers(before, now);
  if (!changes || changes.some(({ group, original }) => !original && (group === 'watch' || group === 'data'))) {
    return false;
  }
  const dataChange = changes.find(({ group }) => group === 'data');
  const members = changes.filter((change) => change !== dataChange);
  const usedByOthers = namesUsedByOthers(instances);

  const newValues = new Map<Instance, Data>();
  for (const instance of live) {
    const values = dataChange ? editedValues(instance, dataChange) : {};
    if (!values || !isSound(instance, members, Object.keys(values), usedByOthers)) return false;
    newValues.set(instance, values);
  }

  keepEarlierVersion(now.options, before.options, changes);
  const addsMembers = members.some(({ original }) => !original);
  for (const constructor of Object.values(now.options._Ctor ?? {}) as Constructor[]) {
    if (dataChange || addsMembers) constructors.takeMembers(constructor, now.options);
    StartCode.forget(constructor);
  }
  for (const { original, successor } of members) if (original) replaceMember(original, successor);
  for (const [instance, values] of newValues) {
    Object.assign(instance.$data, values);
    for (const change of members) if (!change.original) addMember(instances, instance, change);
    // Anything else that used a member or a datum follows it reactively.
    if (instance._staticTrees || addsMembers) instances.rerender(instance);
  }
  return true;
}

/** The names that other components may have used as they started: directly, or through a listener in a template. */
function namesUsedByOthers(instances: Instances): Set<string> {
  const names = new Set<string>();
  for (const instance of instances.all()) {
    const start = StartCode.of(instance);
    if (start.mentionsAny(...RELATIVES)) for (const name of start.names) names.add(name);
    if (!instance.$vnode || !start.names.has('$emit')) continue;
    const handlers = listenersOf(instance.$vnode as VirtualNode).flatMap(([event, handlers]) =>
      start.quoted.has(event) ? handlers : [],
    );
    for (const name of handlers.join().match(/[\w$]+/g) ?? []) names.add(name);
  }
  return names;
}

function isSound(instance: Instance, members: MemberChange[], data: string[], usedByOthers: Set<string>): boolean {
  const start = StartCode.of(instance);
  const watched = StartCode.of(instance, true);
  const reached = StartCode.reachedFrom(instance, usedByOthers);
  const isUsed = (name: string) => watched.uses(name) || reached.uses(name);
  if (data.some(isUsed)) return false;
  return members.every(({ group, name, original }) => {
    if (group === 'watch') return !start.isOpaque && !start.includes(original!);
    return !isUsed(name) && (original !== undefined || !(name in instance));
  });
}

/** The new initial values that differ. Undefined if one of them has been changed since, or cannot be known. */
function editedValues(instance: Instance, { original, successor }: MemberChange): Data | undefined {
  if (!isLiteral(original!) || !isLiteral(successor)) return undefined;
  const [before, now] = [original!, successor].map((data) => data.call(instance, instance) as Data);
  if (!isSameValue(Object.keys(before), Object.keys(now))) return undefined;
  const edited = Object.keys(now).filter((name) => !isSameValue(before[name], now[name]));
  if (edited.some((name) => !isSameValue(instance.$data[name], before[name]))) return undefined;
  return Object.fromEntries(edited.map((name) => [name, now[name]]));
}

/** Whether `data` can be called once more without effect: it calls nothing but `$t` and `require`, and assigns nothing. */
function isLiteral(data: Code): boolean {
  const body = withoutStrings(String(latestVersion(data))).replace(/^[^(]*\([^)]*\)/, '');
  const rest = body.replace(/(?:\$tc?|\brequire|\breturn)\s*\(|=>|[=!]==?|[<>]=/g, ' ');
  return !/[\w$\])]\(|=|\+\+|--|\bnew\b|\bdelete\b/.test(rest);
}

/** All that did not change stays the first evaluation's, whose top-level variables the live instances share. */
function keepEarlierVersion(options: Options, earlier: Options, changes: MemberChange[]): void {
  const patched = { ...earlier } as Record<string, unknown>;
  for (const { group, name, original, successor } of changes) {
    if (group === 'data') patched.data = successor;
    else if (!original) patched[group] = { ...(patched[group] as object), [name]: membersOf(options, group)[name] };
  }
  Object.assign(options, patched);
}

type WatcherClass = new (instance: Instance, getter: Code, callback: () => void, options: object) => Watcher;

function addMember({ user }: Instances, instance: Instance, { group, name, successor }: MemberChange): void {
  const code = forwarder(successor, instance, user);
  if (group === 'methods') {
    Object.assign(instance, { [name]: code.bind(instance) });
    return;
  }
  const Watcher = instance._watcher!.constructor as WatcherClass;
  (instance._computedWatchers ??= {})[name] = new Watcher(instance, code, () => undefined, { lazy: true });
}
