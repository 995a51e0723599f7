/** The project, as the scripts of a build bring it. `src/export/build/chunk.rs` writes them. */
import type { Renderers } from '../modules/components';
import type { Platform } from '../modules/project';
import type { Require } from '../modules/registry';
import type { Units } from '../modules/units';

/** An export's units hold no code: that is in `scripts` and `templates`, under the ids of their modules. */
interface Chunk {
  units: Units;
  scripts?: Record<string, unknown>;
  templates?: Record<string, (require: Require) => Renderers>;
}

declare const wizChunks: Chunk[];

const project: Required<Chunk> = { units: {}, scripts: {}, templates: {} };

/** Takes in the chunks that have loaded since the last call. It gives the same object each time. */
export function loadedUnits(): Units {
  for (const { units, scripts, templates } of wizChunks.splice(0)) {
    Object.assign(project.units, units);
    Object.assign(project.scripts, scripts);
    Object.assign(project.templates, templates);
  }
  return project.units;
}

export const precompiled: Pick<Platform, 'evaluate' | 'compileTemplate'> = {
  evaluate: (_, __, id) => project.scripts[id],
  compileTemplate: (_, id, require) => project.templates[id](require),
};
