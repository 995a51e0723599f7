/** Fills in the placeholders of `clms` for each package, in QuickJS. `src/export/presentation/names.rs` asks. */
import type { Names, NamesInput } from '../protocol/export';
import type { JsonObject } from '../runtime/content';
import { isObject, merge } from '../runtime/json';
import { DEFAULTS, EDETAILER_DEFAULTS } from '../runtime/settings/defaults';
import { Settings, type Subject } from '../runtime/settings/settings';

function asText(value: unknown): string {
  if (Array.isArray(value)) return value.map(asText).join(',');
  return isObject(value) && !(value instanceof RegExp) ? JSON.stringify(value) : String(value ?? '');
}

function describe({ manifest, structure, views, clm }: NamesInput): Names {
  // eWizard's platform gives a project its id, so one that has never been there has none.
  const plainName = asText(manifest.settings.name).match(/[a-z\d]+/gi) ?? ['presentation'];
  const id = asText(manifest.settings.id) || plainName.join('-').toLowerCase();
  const defaults = merge({ clms: EDETAILER_DEFAULTS.clms }, manifest.engine.settings ?? DEFAULTS[manifest.runsAs]);
  const complete = { ...manifest, engine: { ...manifest.engine, settings: defaults } };
  if (!structure.slides.length)
    structure.slides = views.map(({ id, name }) => ({ id, name, template: '', custom: {} }));
  const page = { structure: () => structure, location: () => undefined, setLocale() {}, setTheme: () => false };
  const settings = new Settings(() => complete, page, { id });

  const read = (keypath: string, subject?: Subject) => settings.getByPath(`clms.${clm}.${keypath}`, subject, null);
  const name = (keypath: string, subject?: Subject) =>
    asText(read(keypath, subject) || '')
      .trim()
      .replace(/\.zip$/i, '');
  const fields = (kind: string, subject?: Subject): [string, string][] => {
    const stated = read(`vault.${kind}`, subject);
    return Object.entries(isObject(stated) ? (stated as JsonObject) : {}).map(([key, value]) => [key, asText(value)]);
  };
  const slides = views.map(({ id, chapter }) => {
    const subject = { slide: { id }, chapter: { id: chapter ?? undefined } };
    return { name: name('assetFileNameTemplate', subject), fields: fields('keyMessage', subject) };
  });
  return {
    id,
    slides,
    shared: { name: name('sharedResourceName'), fields: fields('sharedResource') },
    presentation: fields('presentation'),
    customSwipe: asText(read('customSwipe')) !== 'false',
    playerOrder: asText(read('irepDisplayOrder')) === 'true',
  };
}

Object.assign(globalThis, { describePackages: (input: string) => JSON.stringify(describe(JSON.parse(input))) });
