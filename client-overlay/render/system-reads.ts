/** An email whose code never looks at the target system is the same under each, and the check renders it once. */
import type { Manifest } from '../runtime/content';
import type { Settings } from '../runtime/settings/settings';

/** To be called before any code of the project runs. The function returned says whether any has looked. */
export function watchSystemReads(manifest: Manifest, settings: Settings): () => boolean {
  let isRead = false;
  function watch(holder: object, key: string): void {
    let value = Reflect.get(holder, key);
    Object.defineProperty(holder, key, {
      configurable: true,
      enumerable: true,
      get() {
        isRead = true;
        return value;
      },
      set(next) {
        value = next;
      },
    });
  }
  // These settings have their copy already. Any others, or a change to these, copy from the manifest again.
  watch(settings.getRaw(), 'targetCLM');
  watch(manifest.settings, 'targetCLM');
  watch(manifest.scenario, 'targetSystem');
  return () => isRead;
}
