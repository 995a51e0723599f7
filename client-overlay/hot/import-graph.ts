/** Who imported what, and in which order: a change climbs along it, and the cascade follows it. */
import type { Observer } from '../modules/registry';
import type { Links, Units } from '../modules/units';

/** An import made once its importer had been evaluated: by `import()`, a template, or (with no importer) the runtime. */
interface LateImport {
  importer?: string;
  id: string;
}

export class ImportGraph implements Observer {
  /** The modules whose top level is running, outermost first. */
  readonly evaluating: string[] = [];
  private readonly imports = new Map<string, Set<string>>();
  private readonly importers = new Map<string, Set<string>>();
  /** In the order of time. */
  private readonly lateImports = new Map<string, LateImport>();

  constructor(private readonly units: Units) {}

  evaluate(id: string, run: () => void): void {
    const earlier = this.importsOf(id);
    for (const imported of earlier) this.importers.get(imported)?.delete(id);
    this.imports.set(id, new Set());
    this.evaluating.push(id);
    try {
      run();
    } catch (error) {
      // The earlier version goes on running.
      this.imports.set(id, new Set([...earlier, ...this.importsOf(id)]));
      for (const imported of earlier) this.addImporter(imported, id);
      throw error;
    } finally {
      this.evaluating.pop();
    }
  }

  imported(id: string, importer?: string): void {
    const running = this.running();
    if (running) {
      this.imports.get(running)?.add(id);
      this.addImporter(id, running);
      if (running === importer) return;
    }
    this.lateImports.set(`${importer}\n${id}`, { importer, id });
  }

  hasEvaluatedAny(): boolean {
    return this.imports.size > 0;
  }

  running(): string | undefined {
    return this.evaluating[this.evaluating.length - 1];
  }

  importsOf(id: string): string[] {
    return [...(this.imports.get(id) ?? [])];
  }

  /** Those that tried count too: they may work once the module is fixed. */
  importersOf(id: string): string[] {
    const importers = new Set(this.importers.get(id));
    for (const late of this.lateImports.values()) {
      if (late.id === id && late.importer && this.stillLinks(late.importer, id)) importers.add(late.importer);
    }
    return [...importers];
  }

  /** Whether the runtime has asked for the module itself. */
  isRoot(id: string): boolean {
    return this.lateImports.has(`${undefined}\n${id}`);
  }

  dropRoot(id: string): void {
    this.lateImports.delete(`${undefined}\n${id}`);
  }

  modules(): string[] {
    return [...this.imports.keys()];
  }

  remove(id: string): void {
    for (const imported of this.importsOf(id)) this.importers.get(imported)?.delete(id);
    this.imports.delete(id);
    for (const [key, { importer }] of this.lateImports) if (importer === id) this.lateImports.delete(key);
  }

  /** The modules that a fresh load would evaluate, in the order in which they would finish. */
  loadOrder(arrangeRoots: (roots: string[]) => string[]): Set<string> {
    const lateImports = [...this.lateImports.values()];
    const roots = arrangeRoots(lateImports.filter(({ importer }) => !importer).map(({ id }) => id));
    const order = new Set<string>();
    const visit = this.depthFirst(order, () => true);
    const followLate = ({ importer, id }: LateImport) => {
      if (importer && order.has(importer) && this.stillLinks(importer, id)) visit(id);
    };
    for (const late of lateImports) {
      if (late.importer) followLate(late);
      else visit(roots.shift()!);
    }
    // An edit may have left an importer to be reached only after its late import was made.
    for (let size = 0; size < order.size;) {
      size = order.size;
      lateImports.forEach(followLate);
    }
    return order;
  }

  /** The modules, each after those among them that it imports. */
  importsFirst(modules: Set<string>): Set<string> {
    const order = new Set<string>();
    const visit = this.depthFirst(order, (id) => modules.has(id));
    for (const id of modules) visit(id);
    return order;
  }

  private depthFirst(order: Set<string>, follows: (id: string) => boolean): (id: string) => void {
    const entered = new Set<string>();
    const visit = (id: string) => {
      if (entered.has(id) || !follows(id)) return;
      entered.add(id);
      for (const imported of this.imports.get(id) ?? []) visit(imported);
      order.add(id);
    };
    return visit;
  }

  private addImporter(id: string, importer: string): void {
    this.importers.set(id, (this.importers.get(id) ?? new Set<string>()).add(importer));
  }

  private stillLinks(importer: string, id: string): boolean {
    return ['script', 'template'].some((kind) => {
      const { imports = {}, contexts = {} } = (this.units[`${kind}:${importer}`]?.value ?? {}) as Partial<Links>;
      return [imports, ...Object.values(contexts)].some((links) => Object.values(links).includes(id));
    });
  }
}
