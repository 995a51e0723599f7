/** Evaluates modules. Uses neither Vue nor the DOM, so it runs on the server too. */
import { nativeFeature } from './natives';
import {
  compiled,
  isLazySheet,
  type ComponentUnit,
  type Links,
  type ModuleUnit,
  type ScriptUnit,
  type SheetUnit,
  type Units,
} from './units';

export type Exports = Record<string, unknown>;
export type Require = (specifier: string) => unknown;

/** What differs between a page, an export and the server's sandbox. */
export interface Environment {
  /** `name` is what stack traces should call the code. */
  evaluate(code: string, name: string, id: string): unknown;
  ownPackage(name: string): unknown;
  standIn(name: string): unknown;
  /** Finishes a `.vue` module whose script has run, and returns its exports. */
  component(id: string, unit: ComponentUnit, exports: Exports): Exports;
  /** Sees the exports of a script that has run. */
  script?(id: string, exports: unknown): void;
  applySheets(id: string): void;
  /** Where a sheet can be taken away again. */
  removeSheets?(id: string): void;
  /** Other exports for an import that threw, if there are any. */
  rescue?(id: string, importer: string, error: unknown): unknown;
  observer?: Observer;
}

/** Follows what a page has loaded, for hot updates. */
export interface Observer {
  /** Must call `run`, which evaluates the module. */
  evaluate(id: string, run: () => void): void;
  imported(id: string, importer: string): void;
}

interface Module {
  exports: unknown;
}

type Factory = (this: unknown, module: Module, exports: unknown, require: Require) => void;

const EXTENSIONS = ['', '.js', '.vue', '.json', '.ts', '/index.js', '/index.vue'];

export class Registry {
  private readonly modules = new Map<string, Module>();

  constructor(
    readonly units: Units,
    private readonly environment: Environment,
  ) {}

  require(id: string): unknown {
    return (this.modules.get(id) ?? this.evaluate(id)).exports;
  }

  isEvaluated(id: string): boolean {
    return this.modules.has(id);
  }

  forget(id: string): void {
    this.modules.delete(id);
  }

  /** Runs a module again. If that throws, the earlier version stays. */
  reevaluate(id: string): void {
    const earlier = this.modules.get(id);
    try {
      this.evaluate(id);
    } catch (error) {
      if (earlier) this.modules.set(id, earlier);
      throw error;
    }
  }

  /** The `require` of one script or template, with what webpack adds to it. */
  requireFor(importer: string, { imports, contexts }: Links): Require {
    const found = (id: string | undefined, written: string) => {
      if (id !== undefined) return id;
      throw Object.assign(new Error(`Cannot find module '${written}'`), { code: 'MODULE_NOT_FOUND' });
    };
    const load = (id: string) => {
      this.environment.observer?.imported(id, importer);
      try {
        return this.require(id);
      } catch (error) {
        const rescued = this.environment.rescue?.(id, importer, error);
        if (rescued) return rescued;
        throw error;
      }
    };
    const inContext = (folder: string, key: string) =>
      EXTENSIONS.map((extension) => contexts[folder]?.[key + extension]).find(Boolean);
    const computed = (specifier: string) =>
      Object.keys(contexts)
        .map((folder) => [folder, folder.replace(/([^/\\])$/, '$1/')])
        .filter(([, prefix]) => specifier.startsWith(prefix))
        .map(([folder, prefix]) => inContext(folder, `./${specifier.slice(prefix.length)}`))
        .find(Boolean);
    const context = (folder: string, recursive = true, pattern = /^/, mode = 'sync') => {
      const member = (key: string) => load(found(inContext(folder, key), key));
      const matches = (key: string) => key.search(pattern) >= 0 && (recursive || key.lastIndexOf('/') === 1);
      return Object.assign(mode === 'sync' ? member : (key: string) => Promise.resolve(key).then(member), {
        keys: () => Object.keys(contexts[folder] ?? {}).filter(matches),
        resolve: (key: string) => inContext(folder, key),
      });
    };
    const resolve = (specifier: string) => found(imports[specifier] ?? computed(specifier), specifier);
    const require = (specifier: string) => load(resolve(specifier));
    const ensure = (_: string[], run: (require: Require) => void) => Promise.resolve(require).then(run);
    return Object.assign(require, { context, resolve, ensure });
  }

  private evaluate(id: string): Module {
    // Registered first, so that a cycle of imports gets what there is so far.
    const module = { exports: {} };
    this.modules.set(id, module);
    try {
      const { observer } = this.environment;
      if (observer) observer.evaluate(id, () => this.fill(id, module));
      else this.fill(id, module);
    } catch (error) {
      this.modules.delete(id);
      throw error;
    }
    return module;
  }

  private fill(id: string, module: Module): void {
    const [, kind, name] = /^(own|stand-in|url|native|bundle|loaded|empty):(.*)/s.exec(id) ?? [];
    if (kind === 'empty') return;
    if (kind === 'bundle' || kind === 'loaded') return this.run(id, module);
    if (kind === 'native') return void (module.exports = nativeFeature(name));
    if (kind) {
      const { environment } = this;
      module.exports =
        kind === 'url' ? name : kind === 'own' ? environment.ownPackage(name) : environment.standIn(name);
      return;
    }
    if (isLazySheet(id)) return void (module.exports = this.lazySheet(id));
    const unit = compiled<ModuleUnit>(this.units, `module:${id}`);
    switch (unit.kind) {
      case 'value':
        module.exports = JSON.parse(unit.json);
        break;
      case 'script':
        this.run(id, module);
        this.environment.script?.(id, module.exports);
        break;
      case 'style':
        module.exports = { ...(this.units[`sheet:${id}:0`]?.value as SheetUnit | undefined)?.exports };
        this.environment.applySheets(id);
        break;
      case 'component':
        if (unit.script) this.run(id, module);
        module.exports = this.environment.component(id, unit, module.exports as Exports);
        this.environment.applySheets(id);
    }
  }

  /** It applies from the first `use()` until as many calls of `unuse()`. */
  private lazySheet(id: string): Exports {
    const { environment } = this;
    let uses = 0;
    const sheet = {
      locals: { ...compiled<SheetUnit>(this.units, `sheet:${id}:0`).exports },
      use() {
        if (uses++ === 0) environment.applySheets(id);
        return sheet;
      },
      unuse() {
        if (uses > 0 && --uses === 0) environment.removeSheets?.(id);
      },
    };
    return sheet;
  }

  private run(id: string, module: Module): void {
    const script = compiled<ScriptUnit>(this.units, `script:${id}`);
    // `src/compile/script.rs` counts on this one line before the code, and on this name.
    const code = `(function (module, exports, require) {\n${script.code}\n})`;
    const name = `/__wiz/module/${id.split('/').map(encodeURIComponent).join('/')}`;
    const factory = this.environment.evaluate(code, name, id) as Factory;
    factory.call(module.exports, module, module.exports, this.requireFor(id, script));
  }
}

export function defaultExport(exports: unknown): unknown {
  return (exports as Exports | null)?.__esModule ? (exports as Exports).default : exports;
}
