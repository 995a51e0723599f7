/** Notes what code asked of the engine and did not get, so that the error which follows can be explained. */
import type Vue from 'vue';

interface Lack {
  /** As a message names it. */
  name: string;
  /** The component that it was read from; undefined for a member of a plugin or a package. */
  holder?: Vue;
}

let latest: Lack | undefined;
let isFading = false;

/** Much code only probes for a member, so a lack counts for no longer than the present task. */
export function noteLack(lack: Lack): void {
  latest = lack;
  if (isFading) return;
  isFading = true;
  setTimeout(() => {
    isFading = false;
    latest = undefined;
  });
}

/** Ends a prototype chain in a watcher. Only reads that nothing else answers reach it, and `in` is not affected. */
export function watchLacks(prototype: object, onLack: (key: string, receiver: unknown) => void): void {
  const get = (target: object, key: string | symbol, receiver: unknown) => {
    if (typeof key === 'string' && !(key in target)) onLack(key, receiver);
    return Reflect.get(target, key, receiver);
  };
  Object.setPrototypeOf(prototype, new Proxy({}, { get }));
}

/** Leaves out what Vue, promises and JSON probe any object for. */
export function isMemberName(key: string): boolean {
  return /^\$?[a-z]/i.test(key) && key !== 'then' && key !== 'toJSON';
}

/** The name of the lacking member that an error comes from, if it does. `vm` is where it was thrown. */
export function lackBehind(error: unknown, vm?: Vue | null): string | undefined {
  // Without Vue's development checks, a template's unknown name is looked for among the globals.
  if (error instanceof ReferenceError) return /\$[a-z]\w*/.exec(error.message)?.[0];
  const lack = latest;
  latest = undefined;
  if (!lack || !(error instanceof TypeError)) return undefined;
  const isNear = !lack.holder || !vm || [vm, vm.$parent, vm.$root].includes(lack.holder);
  return isNear ? lack.name : undefined;
}
