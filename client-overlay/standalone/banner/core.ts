/** The part of the runtime that every exported banner has. */
import type { Platform } from '../../modules/project';
import { kits } from '../../runtime/components/channels';
import { start } from '../start';
import { followAnchors, notify } from './exits';

const platform: Platform = {
  evaluate: (_, __, id) => wizProject.scripts[id],
  // They are in the banner's CSS files.
  applySheets: () => undefined,
  compileTemplate: (_, id, require) => wizProject.templates[id](require),
};

if (typeof wizStyles === 'string') kits.banner.css = wizStyles;
followAnchors();
void start(wizProject.units, platform, {}, { notify });
