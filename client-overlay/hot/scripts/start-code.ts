/**
 * The code of an instance that ran, or may yet run, without the user's doing: its hooks, `data`, and all that they
 * mention. A render cannot undo what that code did, so an edit of anything that it has read needs a new instance.
 */
import { BaseVue, constructorOf, type Code, type Constructor, type Instance } from '../vue/internals';
import { functionOf, GROUPS, hasRunUnprompted, latestVersion, membersOf } from './members';
import { mentionsOf, readsProperty } from './mentions';

const START_OPTIONS = ['data', 'provide', 'setup', 'beforeCreate', 'created', 'beforeMount', 'mounted', 'activated'];

type Written = Record<string, unknown>;
type MergedOptions = Instance['$options'] | Constructor['options'];

const caches = { plain: new WeakMap<object, StartCode>(), withWatched: new WeakMap<object, StartCode>() };

export class StartCode {
  /** Members, and any other property, that it may use. */
  readonly names = new Set<string>();
  readonly quoted = new Set<string>();
  /** Whether it may use members that it does not name. */
  isOpaque = false;
  takesAnyRef = false;
  private readonly seen = new Set<Code>();
  /** The members that had not run unprompted when this was worked out. */
  private readonly unused: Code[] = [];

  /** `withWatched` also counts what the instance's watchers watch: they would take an edit for a change of state. */
  static of(instance: Instance, withWatched = false): StartCode {
    const constructor = constructorOf(instance);
    // An instance made with `new` has options of its own.
    const options = instance.$vnode ? constructor.options : instance.$options;
    const cache = caches[withWatched ? 'withWatched' : 'plain'];
    const known = cache.get(options);
    if (known && !known.unused.some(hasRunUnprompted)) return known;
    const start = new StartCode(instance.$vnode ? [constructor] : [constructor, options], options, withWatched);
    cache.set(options, start);
    return start;
  }

  /** With all that others may have set off by using these names. */
  static reachedFrom(instance: Instance, names: Iterable<string>): StartCode {
    const start = new StartCode([], constructorOf(instance).options, true);
    for (const name of names) start.addName(name);
    return start;
  }

  /** Call when a constructor has taken other `data` or members. */
  static forget({ options }: Constructor): void {
    for (const cache of Object.values(caches)) cache.delete(options);
  }

  private constructor(
    sources: unknown[],
    private readonly options: MergedOptions,
    withWatched: boolean,
  ) {
    for (const written of sources.flatMap(writtenOptions)) {
      for (const name of START_OPTIONS) this.addAll(written[name]);
      this.isOpaque ||= Boolean(written.setup);
    }
    this.addGlobalHooks();
    for (const prop of Object.values(options.props ?? {})) this.addAll((prop as Written | null)?.default);
    for (const [path, entry] of Object.entries(membersOf(options, 'watch'))) {
      const isImmediate = [entry].flat().some((watcher) => (watcher as Written | null)?.immediate);
      if (isImmediate || withWatched) this.addWatched(path, isImmediate);
    }
    for (const group of GROUPS) {
      for (const [name, entry] of Object.entries(membersOf(options, group))) {
        const functions = [entry].flat().flatMap((member) => functionOf(member) ?? []);
        if (functions.some(hasRunUnprompted)) this.addWatched(name, true);
        else this.unused.push(...functions);
      }
    }
  }

  uses(name: string): boolean {
    return this.isOpaque || this.names.has(name);
  }

  /** Slower than `uses`, but a string or an assignment does not count. */
  reads(name: string): boolean {
    return this.isOpaque || [...this.seen].some((code) => readsProperty(latestVersion(code), name));
  }

  mentionsAny(...names: string[]): boolean {
    return names.some((name) => this.names.has(name));
  }

  /** Whether the function is part of it. */
  includes(code: Code): boolean {
    return this.seen.has(code);
  }

  /** Every plugin has such hooks, and they hand `this` around for their own ends. Only the members they name count. */
  private addGlobalHooks(): void {
    const hooks = START_OPTIONS.flatMap((name) => (BaseVue.options as unknown as Written)[name] ?? []) as Code[];
    for (const hook of hooks) for (const name of mentionsOf(hook).members) this.addName(name);
  }

  private addWatched(path: string, withHandler: boolean): void {
    for (const name of path.split('.')) this.addName(name, withHandler);
  }

  private addName(name: string, withWatchers = true): void {
    if (this.names.has(name) && !withWatchers) return;
    this.names.add(name);
    const { options } = this;
    this.addAll(membersOf(options, 'methods')[name]);
    this.addAll(membersOf(options, 'computed')[name]);
    if (!withWatchers) return;
    // What it names, it may assign.
    for (const [path, entry] of Object.entries(membersOf(options, 'watch'))) {
      if (path.split('.')[0] !== name) continue;
      for (const watcher of [entry].flat()) {
        const handler = (watcher as Written | null)?.handler ?? watcher;
        if (typeof handler === 'string' && !this.names.has(handler)) this.addName(handler);
        else this.addAll(handler);
      }
    }
  }

  private addAll(entry: unknown): void {
    for (const member of [entry].flat()) {
      for (const code of [functionOf(member), (member as Written | null | undefined)?.set]) {
        if (typeof code === 'function') this.add(code as Code);
      }
    }
  }

  private add(code: Code): void {
    if (this.seen.has(code)) return;
    this.seen.add(code);
    const { names, quoted, isOpaque, takesAnyRef } = mentionsOf(latestVersion(code));
    this.isOpaque ||= isOpaque;
    this.takesAnyRef ||= takesAnyRef;
    for (const word of quoted) this.quoted.add(word);
    for (const name of names) this.addName(name);
  }
}

/** Each options object that went into a component. Once merged, `data` and `provide` no longer show their text. */
function writtenOptions(source: unknown): Written[] {
  if (!source) return [];
  if (typeof source === 'function') {
    const { super: base, extendOptions } = source as unknown as Constructor;
    return [...writtenOptions(base), ...writtenOptions(extendOptions)];
  }
  const { extends: base, mixins = [] } = source as { extends?: unknown; mixins?: unknown[] };
  return [...writtenOptions(base), ...mixins.flatMap(writtenOptions), source as Written];
}
