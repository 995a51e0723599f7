/** `build/dev/index.js`, which runs the units that `build/dev/app.js` holds. */
import { followInAddress } from '../hot/address';
import { compileInPage } from '../modules/components';
import type { Platform } from '../modules/project';
import { Styles } from '../modules/styles';
import type { Activity, Manifest } from '../runtime/content';
import { context } from '../runtime/context';
import { hasPageAddresses } from '../runtime/navigator/addresses';
import { readAddress } from '../runtime/settings/address';
import { withAddress, type Languages } from '../standalone/address';
import { loadedUnits } from '../standalone/chunks';
import { listen, whenParsed } from '../standalone/events';
import { start } from '../standalone/start';

declare const wizLanguages: Languages;

function notify(activity: Activity): boolean {
  if (activity.kind === 'navigation' && !hasPageAddresses(context().content)) {
    followInAddress(activity.slide, activity.chapter);
  }
  return false;
}

// Errors, and Vue's own warnings, are in the console already.
listen('wiz-problem', ({ severity, code, message, file }) => {
  if (severity === 'warning' && code !== 'vue-warning') console.warn(file ? `${file}: ${message}` : message);
});

// Under a `<base>`, a link within the page would lead to the project's folder.
addEventListener('click', ({ target }) => {
  const link = target instanceof Element ? target.closest<HTMLAnchorElement>('a[href^="#"]') : null;
  if (link && document.querySelector('base')) link.href = new URL(link.hash || '#', location.href).href;
});

whenParsed(() => {
  const units = loadedUnits();
  units.manifest.value = withAddress(units.manifest.value as Manifest, wizLanguages, readAddress());
  const styles = new Styles(units);
  const platform: Platform = {
    evaluate: (code, _, id) => (0, eval)(`${code}\n//# sourceURL=wiz:///${encodeURI(id)}`),
    applySheets: (id) => styles.apply(id),
    removeSheets: (id) => styles.remove(id),
    compileTemplate: compileInPage,
  };
  const query = new URLSearchParams(location.search);
  const [slide, chapter, banner] = ['slide', 'chapter', 'banner'].map((name) => query.get(name) ?? undefined);
  void start(units, platform, { slide, chapter, banner }, { notify });
});
