/** Applies changed units to the running page, each by the least disturbing means that is still right. */
import type { Project } from '../modules/project';
import type { Styles } from '../modules/styles';
import type { ComponentUnit, SheetUnit, TemplateUnit, Units } from '../modules/units';
import type { Change, Manifest } from '../runtime/content';
import { Instances } from './instances';
import type { Problems } from './problems';

/** What one update calls for. */
class Plan {
  reload = false;
  readonly sheets = new Set<string>();
  readonly restyled = new Set<string>();
  readonly templates = new Set<string>();
  /** Modules whose code or value changed. */
  readonly modules = new Set<string>();
  readonly changes = new Map<string, Change>();

  tell(change: Change): void {
    this.changes.set(JSON.stringify(change), change);
  }
}

const differ = (a: unknown, b: unknown) => JSON.stringify(a) !== JSON.stringify(b);

/** What cannot be undone in a running page. */
const foundation = ({ runsAs, app, extensions, scenario }: Manifest) => [
  runsAs,
  app,
  extensions,
  scenario.targetSystem,
];

export class Updates {
  /** Modules that the runtime asked for and that threw. */
  readonly failed = new Set<string>();
  /** Components that still run their last good version. */
  private readonly behind = new Set<string>();
  private readonly instances = new Instances();

  constructor(
    private readonly project: Project,
    private readonly styles: Styles,
    private readonly problems: Problems,
    private readonly emit: (change: Change) => void,
  ) {
    project.components.prepare = (id, options) => this.instances.track(id, options);
  }

  apply(incoming: Units): void {
    const { units } = this.project.registry;
    const plan = new Plan();
    let fixesErrors = false;
    for (const [id, unit] of Object.entries(incoming)) {
      const before = units[id]?.value;
      units[id] = unit;
      this.plan(plan, id, before, unit.value);
      fixesErrors ||= before !== undefined && !id.startsWith('sheet:');
    }
    // Whatever is still wrong is reported again as it runs.
    if (fixesErrors) this.problems.drop(({ severity, code }) => severity === 'error' || code === 'vue-warning');

    if (plan.sheets.size) this.styles.refresh(({ id }) => plan.sheets.has(id));
    for (const id of plan.restyled) this.styles.apply(id);
    if (fixesErrors || plan.modules.size) this.reevaluate(plan);
    if (plan.reload) return location.reload();
    for (const id of plan.templates) {
      const component = this.project.components.all.get(id);
      if (component) component.renderers = undefined;
      this.instances.rerender(id);
    }
    for (const change of plan.changes.values()) this.emit(change);
  }

  private plan(plan: Plan, id: string, before: unknown, now: unknown): void {
    const [, kind, subject] = /^([^:]*):?(.*)$/s.exec(id) ?? [];
    const file = subject.slice(0, subject.lastIndexOf(':'));
    switch (kind) {
      case 'shell':
        plan.reload = true;
        break;
      case 'manifest':
        this.planManifest(plan, before as Manifest, now as Manifest);
        break;
      case 'structure':
      case 'catalog':
        plan.tell({ kind });
        break;
      case 'common':
        plan.tell({ kind: 'commonMessages' });
        break;
      case 'messages':
        if (this.project.registry.isEvaluated(file)) plan.tell({ kind: 'componentMessages', file });
        break;
      case 'sheet': {
        plan.sheets.add(id);
        const exportsOf = (sheet: unknown) => (sheet as Partial<SheetUnit> | undefined)?.exports ?? {};
        if (!file.endsWith('.vue') && differ(exportsOf(before), exportsOf(now))) plan.modules.add(file);
        break;
      }
      case 'template': {
        const form = (template: unknown) => {
          const { functional, source } = template as Partial<TemplateUnit>;
          return [functional, !source?.trim()];
        };
        if (before !== undefined) (differ(form(before), form(now)) ? plan.modules : plan.templates).add(subject);
        break;
      }
      case 'script':
        if (before !== undefined) plan.modules.add(subject);
        break;
      case 'module':
        if (before !== undefined) this.planModule(plan, subject, before as ComponentUnit, now as ComponentUnit);
    }
  }

  private planManifest(plan: Plan, before: Manifest, now: Manifest): void {
    plan.reload ||= differ(foundation(before), foundation(now)) || differ(before.localBlocks, now.localBlocks);
    plan.tell({ kind: 'manifest' });
    if (differ(before.commonFiles, now.commonFiles)) plan.tell({ kind: 'commonMessages' });
    if (!differ(before.theme, now.theme)) return;
    // The styles of the theme before would otherwise stay in the cascade.
    const roots = Object.values(before.theme).filter((id) => id !== null);
    for (const id of this.project.registry.exclusiveImports(roots)) {
      this.styles.remove(id);
      this.project.registry.forget(id);
    }
    plan.tell({ kind: 'theme' });
  }

  private planModule(plan: Plan, id: string, before: ComponentUnit, now: ComponentUnit): void {
    const code = (unit: ComponentUnit) => ({ ...unit, sheets: 0 });
    if (differ(code(before), code(now))) plan.modules.add(id);
    else if (this.project.registry.isEvaluated(id)) plan.restyled.add(id);
  }

  /** A change climbs through importers until it meets a component, the theme, or an extension. */
  private reevaluate(plan: Plan): void {
    const { registry, components, content } = this.project;
    const { app, extensions, theme } = content.manifest();
    const stale = new Set([...plan.modules, ...this.behind]);
    const replaced: string[] = [];
    for (const id of stale) {
      const component = registry.isEvaluated(id) ? components.all.get(id) : undefined;
      if (component) replaced.push(id);
      else registry.forget(id);
      for (const importer of registry.importersOf(id)) {
        const isDerived = components.all.get(importer)?.bases.includes(id);
        if (!component || component.hasNamedExports || isDerived) stale.add(importer);
      }
      plan.reload ||= extensions.includes(id) || (id === app && !component);
      if (Object.values(theme).includes(id)) plan.tell({ kind: 'theme' });
    }
    if (plan.reload) return;
    this.behind.clear();
    for (const id of replaced) {
      try {
        registry.reevaluate(id);
        const component = components.all.get(id);
        if (component) this.instances.recreate(id, component);
      } catch (error) {
        this.behind.add(id);
        this.problems.reportThrown(error, id);
      }
    }
    for (const file of this.failed)
      plan.tell(Object.values(theme).includes(file) ? { kind: 'theme' } : { kind: 'module', file });
    this.failed.clear();
  }
}
