/** The data of the components on the page, under names that are the same on every page that shows this slide. */
import type Vue from 'vue';
import type { VNode } from 'vue';
import { shortName, type Values } from './values';

type Fields = Record<string, unknown>;

interface Store {
  state: Fields;
  /** A strict store allows changes only in here. */
  _withCommit(change: () => void): void;
}

type Instance = Vue & {
  _vnode?: VNode;
  _setupState?: Fields;
  _computedWatchers?: Record<string, { value: unknown }>;
  $store?: Store;
  $options: { __file?: string; _componentTag?: string; wizMirror?: boolean };
};

/** One value, at `owner[key]`. */
export interface Datum {
  name: string;
  vm: Vue;
  owner: Fields;
  key: string;
  store?: Store;
}

/** A timer's number means another timer on another page. */
const TIMER_ASSIGNMENT = /\.([\w$]+)\s*=\s*(?:window\.)?(?:setTimeout|setInterval|requestAnimationFrame)\(/g;

export class PageData {
  /** Of the last listing: the file of each root element's component, or null for one that is not mirrored. */
  readonly roots = new Map<Element, string | null>();
  /** The keys that are not mirrored, for each instance that has been met. */
  private readonly privateKeys = new WeakMap<Vue, Set<string>>();
  private readonly stores = new WeakSet<Store>();

  constructor(private readonly values: Values) {}

  /** Parents come before their children. */
  list(): Datum[] {
    const root = (document.getElementById('app') as { __vue__?: Vue } | null)?.__vue__?.$root;
    const instances = new Map<Instance, string>();
    this.roots.clear();
    if (root) this.collect(root as Instance, 'root', instances);
    const stores = new Set<Store>();
    const data: Datum[] = [];
    for (const [vm, name] of instances) {
      const privateKeys = this.privateKeys.get(vm);
      for (const datum of ownData(vm, name)) if (!privateKeys?.has(datum.label)) data.push(datum);
      const store = vm.$store;
      if (!store?._withCommit || stores.has(store)) continue;
      const storeName = `store${stores.size}`;
      stores.add(store);
      if (!this.stores.has(store)) this.values.meet(store.state, storeName);
      this.stores.add(store);
      for (const key of Object.keys(store.state)) {
        data.push({ name: `${storeName} ${key}`, vm, owner: store.state, key, store });
      }
    }
    return data;
  }

  /** By the rendered tree, as `$children` is in the order of creation and holds a slide that is leaving. */
  private collect(vm: Instance, name: string, instances: Map<Instance, string>): void {
    const { wizMirror, __file } = vm.$options;
    if (wizMirror === false) return void this.roots.set(vm.$el, null);
    if (__file) this.roots.set(vm.$el, __file);
    instances.set(vm, name);
    if (!this.privateKeys.has(vm)) this.meet(vm, name);
    const counts = new Map<string, number>();
    const visit = (node: VNode): void => {
      this.hidePassword(node);
      const child = node.componentInstance as Instance | undefined;
      if (!child) return node.children?.forEach(visit);
      const kind = child.$options.__file ?? child.$options.name ?? child.$options._componentTag ?? '';
      const count = counts.get(kind) ?? 0;
      counts.set(kind, count + 1);
      this.collect(child, shortName(`${name}/${kind}/${count}`), instances);
    };
    if (vm._vnode) visit(vm._vnode);
  }

  private meet(vm: Instance, name: string): void {
    this.privateKeys.set(vm, timerKeys(vm));
    this.values.meet(vm, name);
    for (const datum of ownData(vm, name)) this.values.meet(datum.owner[datum.key], datum.name);
    // Data may come to hold any of these.
    for (const [key, value] of Object.entries(vm.$props ?? {})) this.values.meet(value, `${name} ${key}`);
    for (const [key, { value }] of Object.entries(vm._computedWatchers ?? {}))
      this.values.meet(value, `${name} ${key}`);
  }

  private hidePassword({ data, context }: VNode): void {
    if (data?.attrs?.type !== 'password' || !context) return;
    const { model, directives } = data as { model?: Directive; directives?: Directive[] };
    const expression = (model ?? directives?.find(({ name }) => name === 'model'))?.expression;
    if (expression) this.privateKeys.get(context)?.add(expression.split(/[.[]/)[0].trim());
  }
}

type Directive = { name: string; expression?: string };

/** Its `data`, and the refs and reactive objects of its `setup`. */
function ownData(vm: Instance, name: string): (Datum & { label: string })[] {
  const datum = (label: string, owner: Fields, key: string) => ({ name: `${name} ${label}`, label, vm, owner, key });
  const data = Object.keys(vm.$data).map((key) => datum(key, vm.$data, key));
  for (const [key, value] of Object.entries(vm._setupState ?? {})) {
    const state = Object(value) as Fields;
    const isDerived = state.effect || state.__v_isReadonly;
    if (state.__v_isRef && !isDerived) data.push(datum(key, state, 'value'));
    else if (state.__ob__ && !isDerived) data.push(datum(key, vm._setupState as Fields, key));
  }
  return data;
}

function timerKeys(vm: Instance): Set<string> {
  // The instance's own are wrapped, for hot updates.
  const written = (vm.constructor as unknown as { options: Instance['$options'] }).options;
  const { methods, watch, created, beforeMount, mounted, updated } = written;
  const members = [...Object.values({ ...methods, ...watch }), created, beforeMount, mounted, updated].flat();
  const code = members.map((member) => String((member as { handler?: unknown } | undefined)?.handler ?? member));
  return new Set(Array.from(code.join().matchAll(TIMER_ASSIGNMENT), ([, key]) => key));
}
