/** How the runtime's and Vue's own complaints reach the author. */
import Vue from 'vue';
import type { Problem } from './content';
import { context } from './context';

export type Warning = Omit<Problem, 'severity'>;

export function warn(warning: Warning): () => void {
  return context().content.report({ severity: 'warning', ...warning });
}

export function reportError(error: unknown, during: string, file?: string): () => void {
  console.error(error);
  return context().content.report({
    severity: 'error',
    code: 'runtime-error',
    message: `${String(error)} (in ${during})`,
    file,
    stack: error instanceof Error ? error.stack : undefined,
  });
}

/** The project file that a component is written in or, for a built-in one, used in. */
export function fileOf(vm: Vue | null | undefined): string | undefined {
  return vm ? (vm.$options.__file ?? fileOf(vm.$vnode?.context ?? vm.$parent)) : undefined;
}

/** A module's exports, or nothing when it cannot be evaluated: the content has then reported why. */
export function tryRequire(id: string): Record<string, unknown> | undefined {
  try {
    return context().content.require(id);
  } catch {
    return undefined;
  }
}

/** Knows the errors that come from a lack in our engine, and may mend them. */
interface Explainer {
  explain(error: unknown, vm: Vue | null | undefined): Warning | undefined;
  /** Whether another component is taking this one's place, so that its faults no longer matter. */
  isOver(vm: Vue | null | undefined): boolean;
}

let explainer: Explainer | undefined;

export function explainErrorsWith(next: Explainer): void {
  explainer = next;
}

export function reportErrorOf(vm: Vue | null | undefined, error: unknown, during: string): void {
  const explanation = explainer?.isOver(vm) ? undefined : explainer?.explain(error, vm);
  if (explanation) withdrawWith(vm, warn(explanation));
  if (!explainer?.isOver(vm)) withdrawWith(vm, reportError(error, during, fileOf(vm)));
}

/** What a component did wrong is no longer on the page once the component is gone. */
function withdrawWith(vm: Vue | null | undefined, withdraw: () => void): void {
  if (vm && !vm._isBeingDestroyed) vm.$once('hook:beforeDestroy', withdraw);
}

export function reportVueProblems(): void {
  Vue.config.errorHandler = (error, vm, during) => reportErrorOf(vm, error, during);
  Vue.config.warnHandler = (message, vm, trace) => {
    if (explainer?.isOver(vm)) return;
    console.warn(`[Vue warn]: ${message}${trace}`);
    const needle = /"([^"\n]+)"|<([\w-]+)>/.exec(message);
    withdrawWith(vm, warn({ code: 'vue-warning', message, file: fileOf(vm), needle: needle?.[1] ?? needle?.[2] }));
  };
}

/** Warnings that are worked out as a whole, again and again: each round withdraws those that no longer hold. */
export class StandingWarnings {
  private withdrawals: (() => void)[] = [];

  replace(warnings: Warning[]): void {
    for (const withdraw of this.withdrawals) withdraw();
    this.withdrawals = warnings.map(warn);
  }
}
