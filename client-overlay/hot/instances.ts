/** Refreshes the live instances of a component. This is the one file that leans on Vue 2's internals. */
import type Vue from 'vue';
import type { VNode } from 'vue';
import type { Component, Options } from '../modules/components';

type SlotResolver = (...slots: unknown[]) => unknown;

interface Instance extends Vue {
  _vnode?: Node | null;
  _staticTrees: unknown;
  _inactive: boolean | null;
  _u?: SlotResolver;
  cache?: Record<string, { componentInstance?: Vue } | null>;
  keys?: string[];
}

type Node = VNode & { isStatic?: boolean };

interface Constructor {
  super: { extend(options: Options): Constructor };
  options: Options & { components: Record<string, unknown> };
  prototype: { constructor: unknown };
}

export class Instances {
  /** By module. For a functional component, the instances that render it. */
  private readonly live = new Map<string, Set<Instance>>();

  track(id: string, options: Options): void {
    const live = this.live.get(id) ?? new Set();
    this.live.set(id, live);
    const { render } = options;
    if (options.functional && render) {
      options.render = function (h, context) {
        const { parent } = context as { parent: Instance };
        if (!live.has(parent)) parent.$once('hook:destroyed', () => live.delete(parent));
        live.add(parent);
        return render.call(this, h, context);
      };
      return;
    }
    const withHook = (hooks: unknown, hook: (this: Instance) => unknown) => [hook, hooks ?? []].flat() as never;
    options.beforeCreate = withHook(options.beforeCreate, function () {
      live.add(this);
    });
    options.destroyed = withHook(options.destroyed, function () {
      live.delete(this);
    });
  }

  /** Renders again with the new template. State and children stay. */
  rerender(id: string): void {
    for (const instance of this.live.get(id) ?? []) renderAfresh(instance);
  }

  /** Has each instance replaced by one of the new version, where it stands. */
  recreate(id: string, component: Component): void {
    for (const constructor of Object.values(component.options._Ctor ?? {}))
      rebuild(constructor as Constructor, component);
    for (const instance of [...(this.live.get(id) ?? [])]) {
      if (!isInstanceOf(instance, id)) {
        renderAfresh(instance);
        continue;
      }
      leaveKeepAlive(instance);
      for (const renderer of [instance.$vnode?.context, instance.$parent])
        if (renderer) renderAfresh(renderer as Instance);
    }
  }
}

function isInstanceOf(instance: Instance, id: string): boolean {
  return (instance.$options as Options).__file === id;
}

/** A new `cid` makes Vue see another component in the same place, while everyone's reference stays good. */
function rebuild(constructor: Constructor, { options, ownClass }: Component): void {
  const next = (ownClass as Constructor | undefined) ?? constructor.super.extend({ ...options, _Ctor: undefined });
  const { prototype } = next;
  Object.assign(constructor, next, { prototype });
  prototype.constructor = constructor;
  if (options.name) next.options.components[options.name] = constructor;
}

function renderAfresh(instance: Instance): void {
  instance._staticTrees = null;
  if (instance._vnode) thaw(instance._vnode);
  // The compiler calls most scoped slots stable, and a child then ignores their new version.
  if (!Object.hasOwn(instance, '_u')) {
    const resolve = instance._u as SlotResolver;
    instance._u = (slots) => resolve(slots, undefined, true);
    instance.$once('hook:updated', () => delete instance._u);
  }
  instance.$forceUpdate();
}

/** Vue skips what it has once rendered as static or `v-once`. */
function thaw(node: Node): void {
  node.isStatic = false;
  for (const child of node.children ?? node.componentOptions?.children ?? []) if (child) thaw(child);
}

function leaveKeepAlive(instance: Instance): void {
  const { data, parent } = instance.$vnode ?? {};
  const keeper = parent?.componentInstance as Instance | undefined;
  if (!data?.keepAlive || !keeper?.cache) return;
  data.keepAlive = false;
  for (const [key, entry] of Object.entries(keeper.cache)) {
    if (entry?.componentInstance !== instance) continue;
    keeper.cache[key] = null;
    keeper.keys = keeper.keys?.filter((it) => it !== key);
  }
  if (instance._inactive) instance.$destroy();
}
