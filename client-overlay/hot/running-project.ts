/** A project that is open in a page, with all that hot updates must know about it. */
import { openProject, type Project } from '../modules/project';
import type { Observer } from '../modules/registry';
import { Styles } from '../modules/styles';
import type { Units } from '../modules/units';
import type { Content } from '../runtime/content';
import type { Assets } from './assets';
import { watchBrowser } from './effects/browser';
import { Effects } from './effects/effects';
import { watchVue, watchVuex } from './effects/vue';
import { evaluateModule } from './evaluate';
import { ImportGraph } from './import-graph';
import type { Problems } from './problems';
import { Templates } from './templates/templates';
import { Constructors } from './vue/constructors';
import { Instances } from './vue/instances';

export interface RunningProject extends Project {
  graph: ImportGraph;
  styles: Styles;
  templates: Templates;
  effects: Effects;
  constructors: Constructors;
  instances: Instances;
  problems: Problems;
  /** Components whose latest script threw, and that still run the version before. */
  behind: Set<string>;
  /** Modules that the runtime asked for and that threw. */
  failed: Set<string>;
}

/** Call before any of the project's code runs. `live` is the part of its content that needs the server. */
export function runProject(units: Units, assets: Assets, problems: Problems, live: Partial<Content>): RunningProject {
  const graph = new ImportGraph(units);
  const styles = new Styles(units, (css) => assets.rewriteCss(css));
  const templates = new Templates();
  const instances = new Instances();
  const constructors = new Constructors(graph);
  const effects = new Effects(graph, () => location.reload());
  watchBrowser(effects);
  watchVue(effects);

  const observer: Observer = {
    imported: (id, importer) => graph.imported(id, importer),
    evaluate(id, run) {
      graph.evaluate(id, run);
      if (/\bvuex\b/.test(id)) watchVuex(effects, project.registry.require(id));
    },
  };
  const project = openProject(
    units,
    {
      evaluate: (code, name, id) => evaluateModule(code, name, id, units[`script:${id}`].hash),
      applySheets: (id) => styles.apply(id),
      removeSheets: (id) => styles.remove(id),
      compileTemplate: templates.compile,
      observer,
    },
    { ...live, report: (problem) => problems.report(problem) },
  );
  project.components.prepare = (id, options) => {
    instances.trackFunctional(id, options);
    constructors.trace(id, options);
  };
  const [behind, failed] = [new Set<string>(), new Set<string>()];
  return { ...project, graph, styles, templates, effects, constructors, instances, problems, behind, failed };
}
