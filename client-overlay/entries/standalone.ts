/** `build/dev/index.js`, which runs the units that `build/dev/app.js` holds. */
import { compileInPage } from '../modules/components';
import type { Platform } from '../modules/project';
import { Styles } from '../modules/styles';
import type { BuiltLanguage } from '../protocol/export';
import type { Manifest } from '../runtime/content';
import { readAddress } from '../runtime/settings/address';
import { withAddress } from '../standalone/address';
import { notify, placeInAddress, watchAddress } from '../standalone/browsing';
import { loadedUnits } from '../standalone/chunks';
import { listen, whenParsed } from '../standalone/events';
import { start } from '../standalone/start';

declare const wizLanguages: BuiltLanguage[];

// Errors, and Vue's own warnings, are in the console already.
listen('wiz-problem', ({ severity, code, message, file }) => {
  if (severity === 'warning' && code !== 'vue-warning') console.warn(file ? `${file}: ${message}` : message);
});

watchAddress();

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
  void start(units, platform, placeInAddress(), { notify });
});
