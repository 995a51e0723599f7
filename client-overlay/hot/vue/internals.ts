/** Vue 2's internals, as far as this folder relies on them. Vue 2 is final, so they cannot move. */
import Vue, { getCurrentInstance, type VNode } from 'vue';
import type { Options } from '../../modules/components';

export type Code = (this: unknown, ...values: unknown[]) => unknown;

export interface Watcher {
  vm?: Vue;
  /** True for a computed property's. */
  lazy: boolean;
  /** Makes the current watcher depend on all that this one does. */
  depend(): void;
}

export interface Instance extends Vue {
  /** Grows with each new instance. */
  _uid: number;
  _self: Instance;
  _isDestroyed: boolean;
  _inactive: boolean | null;
  _vnode?: VirtualNode | null;
  _staticTrees: unknown[] | null;
  _computedWatchers?: Record<string, Watcher>;
  _events: Record<string, (Code & { fn?: Code })[] | null>;
  /** Resolves a template's scoped slots. */
  _u?: Code;
}

export interface VirtualNode extends VNode {
  children?: VirtualNode[];
  componentInstance?: Instance;
  componentOptions?: NonNullable<VNode['componentOptions']> & { children?: VirtualNode[] };
  context?: Instance;
  isOnce?: boolean;
  fnScopeId?: string;
  fnContext?: Instance;
}

export interface Constructor {
  cid: number;
  super?: Constructor;
  extend(options: Options): Constructor;
  /** As they were written. */
  extendOptions?: Options;
  /** Merged with those of every base and mixin. */
  options: Options & { components: Record<string, unknown> };
  prototype: { constructor: unknown };
}

export const BaseVue = Vue as unknown as Constructor;

export function constructorOf(instance: Vue): Constructor {
  return instance.constructor as unknown as Constructor;
}

/** The instance whose hook or render function is running. */
export function currentInstance(): Instance | undefined {
  return getCurrentInstance()?.proxy as Instance | undefined;
}

const observed = Vue.observable({}) as { __ob__: { dep: { constructor: { target?: Watcher | null } } } };
const Dep = observed.__ob__.dep.constructor;

/** The watcher that will run again if what is read now changes. */
export function currentWatcher(): Watcher | undefined {
  return Dep.target ?? undefined;
}

/** Whether a render function is running. Directives and transitions run after it, under the same watcher. */
export function isRendering(): boolean {
  const watcher = currentWatcher();
  const [renderer, current] = [watcher?.vm as Instance | undefined, currentInstance()];
  if (!current || !renderer || watcher !== renderer._watcher) return false;
  // While a scoped slot renders, Vue makes the parent the current instance.
  return current === renderer || current === renderer.$parent;
}

export function childrenOf(node: VirtualNode): VirtualNode[] {
  return node.children ?? node.componentOptions?.children ?? [];
}

/** The instance in whose template the node is written; for a functional component's, the one that uses it. */
export function ownerOf(node: VirtualNode): Instance | undefined {
  return node.context?._self;
}

/** What a tag listens for, each with the functions that the template gave it. */
export function listenersOf({ componentOptions, data }: VirtualNode): [event: string, handlers: Code[]][] {
  const listeners = Object.entries(
    (componentOptions?.listeners ?? data?.on ?? {}) as Record<string, Code & { fns?: Code }>,
  );
  // Once it has attached a listener, Vue puts a wrapper in its place.
  return listeners.map(([event, listener]) => [event, [listener?.fns ?? listener ?? []].flat()]);
}
