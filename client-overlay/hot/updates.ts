/** Applies changed units to the running page, each by the least disturbing means that is still right. */
import type { Units } from '../modules/units';
import type { Change, Problem } from '../runtime/content';
import { LoadedModules } from './loaded-modules';
import { Plan } from './plan';
import { Replacement } from './replacement';
import type { RunningProject } from './running-project';
import { StartCode } from './scripts/start-code';
import type { Expectation } from './templates/templates';
import { HotRender } from './vue/hot-render';
import type { Instance } from './vue/internals';
import { Lookups } from './vue/lookups';

/** Replacing an instance can outdate its parent, and so on upwards. More rounds than this would be a loop. */
const MAX_ROUNDS = 20;

const THROWN_AT_START = /\(in (?:(?:beforeCreate|created|beforeMount|mounted) hook|data\(\))/;

/** Warnings that only a render withdraws, whichever part of the template mends them. */
const JUDGED_BY_RENDER: Problem['code'][] = ['missing-message', 'unknown-popup', 'unknown-element'];

const isWithdrawn = ({ severity, code }: Problem) => severity === 'error' || code === 'vue-warning';

export class Updates {
  private readonly render: HotRender;
  private readonly loaded: LoadedModules;

  constructor(
    private readonly project: RunningProject,
    private readonly emit: (change: Change) => void,
  ) {
    this.render = new HotRender(project.instances, new Lookups(project.effects, project.instances.user));
    this.loaded = new LoadedModules(project);
  }

  apply(incoming: Units): void {
    const { registry, styles } = this.project;
    const plan = new Plan(registry.units, incoming);
    if (plan.needsReload) return location.reload();
    if (plan.sheets.size) styles.refresh(({ id }) => plan.sheets.has(id));
    for (const id of plan.restyled) if (registry.isEvaluated(id)) styles.apply(id);

    if (!plan.mayFixErrors && !plan.modules.size) return this.tellRuntime(plan);
    const expectation = this.expectationFor(plan, incoming);
    const failedStarts = this.withdrawErrors();
    this.retryFailed(plan);
    this.replaceTemplates(plan);
    const replacement = new Replacement(this.project, plan);
    replacement.run(failedStarts);
    if (plan.needsReload) return location.reload();
    this.tellRuntime(plan);
    const copiers = this.refreshCopies(plan);
    if (copiers.length) replacement.replace([], copiers);
    if (!replacement.hasReplacedInstances && !replacement.hasRenewedModules) this.project.templates.expect(expectation);
    this.finish(plan, replacement, 1);
  }

  private finish(plan: Plan, replacement: Replacement, round: number): void {
    if (plan.needsReload || round > MAX_ROUNDS) return location.reload();
    const namesChanged = plan.tells('manifest', 'structure', 'catalog');
    // Before the render too, as a `mounted` hook may measure the page.
    if (replacement.hasRenewedModules || plan.restyled.size) this.loaded.arrange();
    this.render.follow(round, replacement.hasReplacedInstances, (outdated) => {
      this.project.templates.expect({});
      if (namesChanged) this.loaded.dropUnnamed();
      if (namesChanged || replacement.hasRenewedModules || plan.changesLinks) this.loaded.arrange();
      const leftRunning = replacement.modulesLeftRunning();
      if (!outdated.length && !leftRunning.length) return;
      const nextPlan = new Plan({}, {});
      const next = new Replacement(this.project, nextPlan);
      next.replace(leftRunning, outdated);
      this.tellRuntime(nextPlan);
      this.finish(nextPlan, next, round + 1);
    });
  }

  /** Says where a part of a render will do, provided that the update ends no code. */
  private expectationFor(plan: Plan, incoming: Units): Expectation {
    const { instances, problems, behind, failed } = this.project;
    if (behind.size) return {};
    // A render's problems are withdrawn, and only a whole render would report them all again.
    const ofRenders = problems
      .list()
      .filter((problem) => isWithdrawn(problem) || JUDGED_BY_RENDER.includes(problem.code));

    const [id] = plan.templates;
    if (id) {
      if (Object.keys(incoming).length > 1 || ofRenders.some(({ file }) => file === id)) return {};
      const [instance, another] = instances.madeFrom(id);
      return another || instance?.$options.beforeUpdate ? {} : { sameState: instance };
    }
    if (failed.size || plan.tells('manifest', 'structure', 'catalog', 'theme', 'module')) return {};
    // An island is kept only after its texts have been looked up again.
    const others = ofRenders.filter(({ code }) => code !== 'missing-message');
    return { hasSameTags: (id) => !others.some(({ file }) => file === id) };
  }

  /** Whatever is still wrong is reported again as it runs. Returns the instances that must start again for that. */
  private withdrawErrors(): Instance[] {
    const { problems, instances } = this.project;
    const atStart = problems.list().filter((problem) => isWithdrawn(problem) && THROWN_AT_START.test(problem.message));
    problems.drop(isWithdrawn);
    return atStart.flatMap(({ file }) => (file ? instances.madeFrom(file) : []));
  }

  private retryFailed(plan: Plan): void {
    const { content, failed } = this.project;
    const theme = Object.values(content.manifest().theme);
    for (const file of failed) plan.tell(theme.includes(file) ? { kind: 'theme' } : { kind: 'module', file });
    failed.clear();
  }

  private replaceTemplates(plan: Plan): void {
    const { components, instances } = this.project;
    for (const id of plan.templates) {
      const component = components.all.get(id);
      if (component) component.renderers = undefined;
      for (const instance of [...instances.madeFrom(id), ...instances.usersOfFunctional(id)]) {
        instances.rerender(instance);
      }
    }
  }

  private tellRuntime(plan: Plan): void {
    const { registry } = this.project;
    for (const change of plan.changesToTell()) {
      if (change.kind !== 'componentMessages' || registry.isEvaluated(change.file)) this.emit(change);
    }
  }

  /** Renders what `v-once` holds of texts and settings. Returns the instances that have copied one as they started. */
  private refreshCopies(plan: Plan): Instance[] {
    if (!plan.changesToTell().length) return [];
    const { instances } = this.project;
    const copiers = instances.texts.outdated();
    for (const instance of instances.all()) {
      if (instance._staticTrees) instances.rerender(instance);
      if (instance.$options.__file && hasReadAtStart(instance, plan)) copiers.push(instance);
    }
    return copiers;
  }
}

/** For the texts, only by ways around its own `$t`, whose calls are followed one by one. */
function hasReadAtStart(instance: Instance, plan: Plan): boolean {
  const start = StartCode.of(instance);
  if (start.mentionsAny(...plan.plugins)) return true;
  if (plan.tells('commonMessages') && start.names.has('$root') && start.mentionsAny('$t', '$tc')) return true;
  if (!start.names.has('$i18n') || !start.mentionsAny('t', 'tc', 'messages', 'getLocaleMessage')) return false;
  const files = instance.$options.__files ?? [];
  return plan
    .changesToTell()
    .some((change) =>
      change.kind === 'componentMessages' ? files.includes(change.file) : change.kind === 'commonMessages',
    );
}
