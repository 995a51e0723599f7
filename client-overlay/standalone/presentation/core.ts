/** The part of the runtime that every exported e-Detailer, survey and site has. */
import type { Platform } from '../../modules/project';
import { Styles } from '../../modules/styles';
import type { ExportSettings } from '../../protocol/export';
import type { Manifest, Structure } from '../../runtime/content';
import { notify, placeInAddress, watchAddress } from '../browsing';
import { loadedUnits, precompiled } from '../chunks';
import { announce } from '../events';
import { start } from '../start';
import { closeTemplateScope } from '../template-scope';
import { joinPlayer } from './players';
import { adaptScale } from './scale';

declare const wizExport: ExportSettings;

const units = loadedUnits();
const manifest = units.manifest.value as Manifest;
const structure = units.structure.value as Structure;
const loading = new Map<string, Promise<void>>();

/** A script tag, unlike a request, also works from the disk. */
function loadChunk(src: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const onload = () => resolve(void loadedUnits());
    const onerror = () => {
      loading.delete(src);
      reject(new Error(`Cannot load ${src}`));
    };
    document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror }));
  });
}

async function load(module: string): Promise<void> {
  const src = 'chunks' in wizExport && wizExport.chunks[module];
  if (src) {
    if (!loading.has(src)) loading.set(src, loadChunk(src));
    return loading.get(src);
  }
  // In a zip, the Navigator also looks ahead to the slides of others.
  if (`module:${module}` in units || structure.slides.some(({ template }) => template === module)) return;
  const message = `${module} is asked for by an id that no script names, so the export lacks it. Import it.`;
  announce('wiz-problem', { severity: 'error', code: 'missing-import', message });
  throw new Error(message);
}

async function run(): Promise<void> {
  const styles = new Styles(units);
  const platform: Platform = {
    ...precompiled,
    applySheets: (id) => styles.apply(id),
    removeSheets: (id) => styles.remove(id),
  };
  closeTemplateScope();
  if (manifest.runsAs === 'edetailer') adaptScale(manifest.settings);
  const named = document.querySelector<HTMLMetaElement>('meta[name=wiz-slide]')?.content;
  const slide = named && decodeURIComponent(named);
  if ('player' in wizExport) {
    // With its chapter, a site's page does not look to the address.
    const chapter = manifest.runsAs === 'site' ? structure.start?.chapter : undefined;
    return start(units, platform, { slide, chapter: chapter ?? undefined }, joinPlayer(wizExport.player), { load });
  }
  const place = placeInAddress();
  place.slide ??= slide;
  watchAddress();
  const first = structure.slides.find(({ id }) => id === (place.slide ?? structure.start?.slide));
  // The viewer shows a failure.
  if (first) await load(first.template).catch(() => undefined);
  return start(units, platform, place, { notify }, { load });
}

run().catch((error) =>
  setTimeout(() => {
    throw error;
  }),
);
