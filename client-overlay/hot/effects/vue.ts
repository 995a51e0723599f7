/** The effects that Vue and Vuex offer: listeners on a bus, instances mounted by hand, registrations, store modules. */
import Vue from 'vue';
import type { Options } from '../../modules/components';
import { BaseVue, currentInstance, type Code, type Instance } from '../vue/internals';
import type { Effects } from './effects';
import { replaceMethod, spy, type Call } from './spy';

const instancePrototype = Vue.prototype as Instance;

export function watchVue(effects: Effects): void {
  watchBuses(effects);
  watchMounts(effects);
  watchRegistrations(effects);
}

/** A component's listeners end with it, but not those that it has put on a bus or on another component. */
function watchBuses(effects: Effects): void {
  const isAnother = (target: Instance) =>
    !target.$parent || (Boolean(target.$vnode) && target !== (currentInstance() ?? target));
  for (const name of ['$on', '$once']) {
    spy(
      effects,
      instancePrototype,
      name,
      ({ receiver, values: [events, listener] }) => {
        const names = [events].flat() as string[];
        const listens = (event: string) =>
          receiver._events[event]?.some((added) => added === listener || added.fn === listener);
        return { undo: () => receiver.$off(names, listener as Code), isOver: () => !names.some(listens) };
      },
      { when: (target, [event]) => isAnother(target) && !String(event).startsWith('hook:') },
    );
  }
}

function watchMounts(effects: Effects): void {
  spy(
    effects,
    instancePrototype,
    '$mount',
    ({ receiver }) => ({
      mounted: receiver,
      undo() {
        receiver.$destroy();
        receiver.$el?.remove();
      },
      isOver: () => receiver._isDestroyed && !receiver.$el?.isConnected,
    }),
    { when: (instance) => !instance.$vnode, throughVue: true },
  );
}

function watchRegistrations(effects: Effects): void {
  const when = (_: unknown, [, definition]: unknown[]) => definition !== undefined;
  const unregister = ({ values: [tag, definition], result, origin }: Call<object>) => ({
    undo: () => delete BaseVue.options.components[tag as string],
    // A component that installs itself keeps its identity, so `Vue.use` would not install its new version.
    isOver: () =>
      (definition as Options).__file === origin.module || BaseVue.options.components[tag as string] !== result,
  });
  spy(effects, Vue, 'component', unregister, { when });

  // Any instance or element may have been made with one of these, so only a page load takes it back.
  const lasting = () => ({ undo: effects.reload, isOver: () => false });
  spy(effects, Vue, 'mixin', lasting);
  for (const name of ['directive', 'filter']) spy(effects, Vue, name, lasting, { when });
}

interface StoreModule {
  getChild(name: string): StoreModule | undefined;
}

interface Store {
  _modules: { root: StoreModule };
  unregisterModule(path: string[]): void;
}

const watchedStores = new WeakSet<object>();

/** Call with the exports of a module that may be Vuex: ours, or the project's own copy. */
export function watchVuex(effects: Effects, exports: unknown): void {
  const prototype = (exports as { Store?: { prototype: Store } } | undefined)?.Store?.prototype;
  if (!prototype?.unregisterModule || watchedStores.has(prototype)) return;
  watchedStores.add(prototype);

  spy(effects, prototype, 'registerModule', ({ receiver, values }) => {
    const path = [values[0]].flat() as string[];
    const find = () =>
      path.reduce<StoreModule | undefined>((module, name) => module?.getChild(name), receiver._modules.root);
    const registered = find();
    return { undo: () => receiver.unregisterModule(path), isOver: () => find() !== registered };
  });

  for (const name of ['subscribe', 'subscribeAction', 'watch']) {
    replaceMethod(
      prototype,
      name,
      (subscribe) =>
        function (...values) {
          const origin = effects.originOf(new Error());
          const unsubscribe = subscribe.apply(this, values) as () => void;
          if (!origin) return unsubscribe;
          let isOver = false;
          const undo = () => {
            isOver = true;
            unsubscribe();
          };
          effects.add(origin, { undo, isOver: () => isOver });
          return undo;
        },
    );
  }
}
