/** Runs a project that came whole, with no server behind it. */
import { openProject, type Platform } from '../modules/project';
import type { Exports } from '../modules/registry';
import type { Units } from '../modules/units';
import { startApp } from '../runtime/app';
import type { Content, Place, Problem, Surroundings } from '../runtime/content';
import { announce } from './events';

function report(problem: Problem): () => void {
  announce('wiz-problem', problem);
  return () => undefined;
}

export async function start(
  units: Units,
  platform: Platform,
  place: Place,
  surroundings: Surroundings,
  later?: Pick<Content, 'load'>,
): Promise<void> {
  const { content, registry } = openProject(units, platform, {
    ...later,
    report,
    require(id) {
      try {
        return registry.require(id) as Exports;
      } catch (error) {
        console.error(error);
        report({ severity: 'error', code: 'runtime-error', message: String(error), file: id });
        throw error;
      }
    },
  });
  document.title ||= String(content.manifest().settings.name ?? '');
  try {
    await startApp(content, place, surroundings).ready;
  } finally {
    document.documentElement.toggleAttribute('data-wiz-ready', true);
    announce('wiz-ready', null);
  }
}
