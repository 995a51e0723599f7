/** What the project's code has set going outside its components. A page load would end it, so a hot update must too. */
import { callersIn, isProjectModule, tracesNameModules } from '../callers';
import type { ImportGraph } from '../import-graph';
import { currentInstance, type Instance } from '../vue/internals';

export interface Origin {
  /** The module that made the call. */
  module: string;
  /** That module, and those whose calls led there. */
  callers: string[];
  /** The instance whose hook led there. */
  instance?: Instance;
  /** The module whose top level led there. */
  evaluating?: string;
}

export interface Ending {
  undo(): void;
  /** Whether the project has ended it. */
  isOver(): boolean;
  /** The instance that it has mounted by hand. */
  mounted?: Instance;
}

export type Effect = Origin & Ending;

const FIRST_SWEEP = 100;

export class Effects {
  private readonly all = new Set<Effect>();
  /** The origin of the timer whose callback is running. */
  private inherited?: Origin;
  private sweepAt = FIRST_SWEEP;

  constructor(
    private readonly graph: ImportGraph,
    /** For an effect that cannot be undone. */
    readonly reload: () => void,
  ) {}

  /**
   * Undefined unless the project's own code called the function that made `trace`: what a package starts, such as its
   * one animation loop, is the package's to end. `throughVue` lets Vue's frames lie between.
   */
  originOf(trace: Error, throughVue = false): Origin | undefined {
    // The runtime sets much going as it starts, and to read a trace Chrome parses each function in it again.
    if (!this.graph.hasEvaluatedAny()) return undefined;
    const evaluating = this.graph.running();
    const instance = evaluating ? undefined : this.runningInstance();
    const frames = tracesNameModules() ? callersIn(trace) : [evaluating ?? instance?.$options.__file];
    const module = throughVue ? frames.find(Boolean) : frames[0];
    if (!module || !isProjectModule(module)) return undefined;
    // A module's top level is not run on behalf of whoever happened to import it first.
    const importers = this.graph.evaluating.slice(0, -1);
    const callers = frames.filter((id): id is string => id !== undefined && !importers.includes(id));
    return {
      module,
      callers: [...new Set([...callers, ...(this.inherited?.callers ?? [])])],
      instance,
      evaluating: evaluating ?? this.inherited?.evaluating,
    };
  }

  /** The instance whose hook is running, or has set the timer that is. */
  runningInstance(): Instance | undefined {
    return currentInstance() ?? this.inherited?.instance;
  }

  add(origin: Origin, ending: Ending): void {
    // Without a trace the caller may have been a package, which would not start it again.
    this.all.add({ ...origin, ...ending, undo: tracesNameModules() ? ending.undo : this.reload });
    if (this.all.size > this.sweepAt) this.sweepAt = Math.max(FIRST_SWEEP, 2 * this.running().length);
  }

  /** Runs a timer's callback, so that what it starts has the timer's origin too. */
  continuing<Result>(origin: Origin, run: () => Result): Result {
    this.inherited = origin;
    try {
      return run();
    } finally {
      this.inherited = undefined;
    }
  }

  running(): Effect[] {
    for (const effect of this.all) if (effect.isOver()) this.all.delete(effect);
    return [...this.all];
  }

  /** The latest first, as a component would clean up. */
  undo(effects: Effect[]): void {
    for (const effect of [...effects].reverse()) {
      if (this.all.delete(effect) && !effect.isOver()) effect.undo();
    }
  }
}
