/** Brings running code up to date: patches it where that is sound, and otherwise ends it and starts it anew. */
import type { Component } from '../modules/components';
import type { ScriptUnit } from '../modules/units';
import { isProjectModule } from './callers';
import type { Effect } from './effects/effects';
import type { Plan } from './plan';
import type { RunningProject } from './running-project';
import { patchScript } from './scripts/patch';
import { topLevelVariables } from './scripts/script-diff';
import { hasReplaceableMembers } from './vue/instances';
import { BaseVue, type Instance } from './vue/internals';

/** The work of one update. */
export class Replacement {
  hasRenewedModules = false;
  hasReplacedInstances = false;
  private readonly done = new Set<string>();
  /** Evaluated for a patch that proved unsound. */
  private readonly evaluated = new Set<string>();
  private oldEffects: Effect[];
  private readonly ofLiveInstances: Set<Effect>;

  constructor(
    private readonly project: RunningProject,
    private readonly plan: Plan,
  ) {
    this.oldEffects = project.effects.running();
    this.ofLiveInstances = new Set(this.oldEffects.filter(({ instance }) => instance && !instance._isDestroyed));
  }

  /** Takes the plan's modules, and replaces the `outdated` instances too. */
  run(outdated: Instance[]): void {
    const { plan, project } = this;
    const changed = [...plan.modules, ...project.behind];
    project.behind.clear();
    // A helper's edit may reach a component whose script was edited too.
    const mayPatch = !changed.length && [...plan.scriptEdits.keys()].every((id) => this.componentOf(id));
    for (const [id, earlierCode] of plan.scriptEdits) {
      if (!mayPatch || !this.patch(id, earlierCode)) changed.push(id);
    }
    if (changed.length || outdated.length) this.replace(changed, outdated);
  }

  private patch(id: string, earlierCode: string): boolean {
    const { constructors, instances } = this.project;
    const component = this.componentOf(id);
    const live = instances.madeFrom(id);
    if (!component || !live.length || !live.every(hasReplaceableMembers)) return false;
    const isShared = constructors.isBase(id, component) || constructors.copiersOf(id).length > 0;
    if (isShared || component.ownClass || component.hasNamedExports) return false;
    if (this.oldEffects.some(({ evaluating }) => evaluating === id)) return false;

    const before = { code: earlierCode, options: { ...component.options } };
    if (!this.evaluate(id)) return true;
    this.evaluated.add(id);
    return patchScript(this.project, live, before, { code: this.codeOf(id), options: component.options });
  }

  /** Goes on for as long as ending something shows that more must start anew. */
  replace(changed: string[], outdated: Instance[]): void {
    const { effects, instances } = this.project;
    const stale = this.withDependents(changed);
    if (this.plan.needsReload) return;

    // A new top level may register again what the old one has.
    effects.undo(
      this.oldEffects.filter(({ module, evaluating }) => evaluating && stale.has(evaluating) && stale.has(module)),
    );
    const renewed = this.renew(stale);
    const ending = [...outdated, ...[...renewed].flatMap((id) => instances.madeFrom(id))];
    for (const instance of ending) if (instance.$vnode) instances.replace(instance);
    this.hasRenewedModules ||= renewed.size > 0;
    this.hasReplacedInstances ||= ending.length > 0;

    const undone = this.oldEffects.filter(({ module, isOver }) => renewed.has(module) && !isOver());
    effects.undo(undone);
    this.oldEffects = this.oldEffects.filter((effect) => !renewed.has(effect.module) && !effect.isOver());
    const orphans = this.oldEffects.filter(({ callers }) => callers.some((id) => renewed.has(id)));
    const modules = [
      ...orphans.map(({ module }) => module),
      ...this.modulesLeftRunning(),
      ...ending.filter((instance) => !instance._isDestroyed).map((instance) => this.mounterOf(instance)),
      // Whoever asked the old code for an effect must ask the new code.
      ...undone.map(({ evaluating }) => evaluating),
    ].filter((id): id is string => id !== undefined && !this.done.has(id));
    const askers = undone.flatMap(({ instance }) => (instance && !instance._isDestroyed ? [instance] : []));
    if (modules.length || askers.length) this.replace(modules, askers);
  }

  /** The modules whose effects have outlived an instance that this update ended. */
  modulesLeftRunning(): string[] {
    const left = [...this.ofLiveInstances].filter(({ instance, isOver }) => instance?._isDestroyed && !isOver());
    return left.map(({ module }) => module).filter((id) => !this.done.has(id));
  }

  /** An instance that was mounted by hand can be replaced only by the module that mounted it. */
  private mounterOf(instance: Instance): string | undefined {
    const mount = this.oldEffects.find(({ mounted }) => mounted === instance);
    this.plan.needsReload ||= !mount;
    return mount?.module;
  }

  /** A change climbs through importers until it meets a component that they only refer to, or the runtime. */
  private withDependents(changed: string[]): Set<string> {
    const { content, graph, constructors } = this.project;
    const { app, extensions, theme } = content.manifest();
    const stale = new Set(changed);
    for (const id of stale) {
      const component = this.componentOf(id);
      for (const importer of graph.importersOf(id)) {
        const isDerived = this.componentOf(importer)?.options.__files?.includes(id);
        if (!component || component.hasNamedExports || isDerived) stale.add(importer);
      }
      for (const copier of constructors.copiersOf(id)) stale.add(copier);
      const isGlobalMixin = BaseVue.options.__files?.includes(id) ?? false;
      this.plan.needsReload ||= extensions.includes(id) || (id === app && !component) || isGlobalMixin;
      if (Object.values(theme).includes(id)) this.plan.tell({ kind: 'theme' });
    }
    // Old code may have left state in a module that only it imports.
    for (const id of stale) {
      for (const imported of graph.importsOf(id)) {
        if (graph.isRoot(imported) || !this.mayHoldState(imported)) continue;
        if (graph.importersOf(imported).every((importer) => stale.has(importer))) stale.add(imported);
      }
    }
    return stale;
  }

  /** Returns those whose earlier version is over. */
  private renew(stale: Set<string>): Set<string> {
    const { registry, graph, constructors, instances } = this.project;
    const components = new Map<string, Component>();
    const renewed = new Set<string>();
    for (const id of graph.importsFirst(stale)) {
      this.done.add(id);
      const component = this.componentOf(id);
      if (component) {
        components.set(id, component);
      } else {
        registry.forget(id);
        renewed.add(id);
      }
    }
    for (const [id, component] of components) {
      const isFresh = this.evaluated.delete(id) && !graph.importsOf(id).some((imported) => stale.has(imported));
      if (!isFresh && !this.evaluate(id)) continue;
      constructors.rebuild(id, component);
      for (const user of instances.usersOfFunctional(id)) instances.rerender(user);
      renewed.add(id);
    }
    return renewed;
  }

  private evaluate(id: string): boolean {
    try {
      this.project.registry.reevaluate(id);
      return true;
    } catch (error) {
      this.project.behind.add(id);
      this.project.problems.reportThrown(error, id);
      return false;
    }
  }

  /** Outside its instances, itself or in what it imports. */
  private mayHoldState(id: string, seen = new Set<string>()): boolean {
    if (!isProjectModule(id) || seen.has(id)) return false;
    seen.add(id);
    if (!this.componentOf(id)) return !(`sheet:${id}:0` in this.project.registry.units);
    if (topLevelVariables(this.codeOf(id)).length) return true;
    return this.project.graph.importsOf(id).some((imported) => this.mayHoldState(imported, seen));
  }

  private codeOf(id: string): string {
    return (this.project.registry.units[`script:${id}`]?.value as Partial<ScriptUnit> | undefined)?.code ?? '';
  }

  private componentOf(id: string): Component | undefined {
    const { registry, components } = this.project;
    return registry.isEvaluated(id) ? components.all.get(id) : undefined;
  }
}
