/** The part of the runtime that every exported banner has. */
import type { Platform } from '../../modules/project';
import { kits } from '../../runtime/components/channels';
import { loadedUnits, precompiled } from '../chunks';
import { start } from '../start';
import { closeTemplateScope } from '../template-scope';
import { followAnchors, notify } from './exits';

// The sheets are in the banner's CSS files.
const platform: Platform = { ...precompiled, applySheets: () => undefined };

if (typeof wizStyles === 'string') kits.banner.css = wizStyles;
followAnchors();
closeTemplateScope();
void start(loadedUnits(), platform, {}, { notify });
