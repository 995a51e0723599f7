/** Which constructors and modules were made from a component, and how a constructor takes a new version in place. */
import type { Component, Options } from '../../modules/components';
import { callersIn, isProjectModule, tracesNameModules } from '../callers';
import type { ImportGraph } from '../import-graph';
import { BaseVue, currentInstance, type Constructor } from './internals';

/** What merely registering a component reads. */
const LABELS = ['name', 'install', '_Ctor', '__file'];

export class Constructors {
  /** Each after its bases. */
  private readonly made = new Set<WeakRef<Constructor>>();
  /** By component, the modules that have read its options, to spread them or to borrow a method. */
  private readonly copiers = new Map<string, Set<string>>();
  private readonly vueExtend = BaseVue.extend;
  private isExtending = false;

  constructor(private readonly graph: ImportGraph) {
    const extend = (base: Constructor, options?: Options) => {
      const cached = options?._Ctor?.[base.cid] as Constructor | undefined;
      if (cached) return cached;
      const constructor = this.extend(base, options ?? {});
      if (constructor.options.__files) this.made.add(new WeakRef(constructor));
      return constructor;
    };
    BaseVue.extend = function (options) {
      return extend(this, options);
    };
  }

  /** Watches a new version's options, so that whatever copies from them can be found. */
  trace(id: string, options: Options): void {
    if (!isProjectModule(id)) return;
    const copiers = new Set<string>();
    // A stack trace is slow, and most reads are the runtime's.
    const mayBeCopier = () => (this.graph.running() ?? currentInstance()?.$options.__file ?? id) !== id;
    const noteCopier = (trace: Error) => {
      const callers = tracesNameModules() ? callersIn(trace) : [this.graph.running()];
      const copier = callers.find((caller) => caller && isProjectModule(caller));
      if (copier && copier !== id) copiers.add(copier);
    };
    this.copiers.set(id, copiers);
    for (const [key, written] of Object.entries(options)) {
      if (LABELS.includes(key)) continue;
      let value = written;
      Object.defineProperty(options, key, {
        get: () => {
          if (!this.isExtending && mayBeCopier()) noteCopier(new Error());
          return value;
        },
        set: (replacement) => (value = replacement),
      });
    }
  }

  copiersOf(id: string): string[] {
    return [...(this.copiers.get(id) ?? [])];
  }

  /** Whether anything extends the component or mixes it in. */
  isBase(id: string, { options }: Component): boolean {
    const own = Object.values(options._Ctor ?? {});
    return this.madeFrom(id).some((constructor) => !own.includes(constructor));
  }

  /** Everyone's reference stays good, while a new `cid` makes Vue see another component in the same place. */
  rebuild(id: string, { options, ownClass }: Component): void {
    const own = Object.values(options._Ctor ?? {}) as Constructor[];
    for (const constructor of own) {
      become(constructor, (ownClass as Constructor | undefined) ?? this.remake(constructor, options));
    }
    for (const constructor of this.madeFrom(id)) {
      if (!own.includes(constructor)) become(constructor, this.remake(constructor, constructor.extendOptions!));
    }
  }

  /** Takes `data` and new members from `options`, and remains the same component for Vue. */
  takeMembers(constructor: Constructor, options: Options): void {
    const next = this.remake(constructor, options);
    const { data, methods, computed } = next.options;
    Object.assign(constructor.options, { data, methods, computed });
    constructor.extendOptions = options;
    next.prototype.constructor = constructor;
    Object.defineProperties(constructor.prototype, Object.getOwnPropertyDescriptors(next.prototype));
  }

  private madeFrom(id: string): Constructor[] {
    const found: Constructor[] = [];
    for (const reference of this.made) {
      const constructor = reference.deref();
      if (!constructor) this.made.delete(reference);
      else if (constructor.options.__files?.includes(id)) found.push(constructor);
    }
    return found;
  }

  private remake(constructor: Constructor, options: Options): Constructor {
    const next = this.extend(constructor.super!, Object.create(options, { _Ctor: { value: {} } }));
    next.extendOptions = options;
    return next;
  }

  private extend(base: Constructor, options: Options): Constructor {
    this.isExtending = true;
    try {
      return this.vueExtend.call(base, options);
    } finally {
      this.isExtending = false;
    }
  }
}

function become(constructor: Constructor, next: Constructor): void {
  const { prototype } = next;
  Object.assign(constructor, next, { prototype });
  prototype.constructor = constructor;
  if (next.options.name) next.options.components[next.options.name] = constructor;
}
