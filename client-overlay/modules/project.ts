/** A set of units as the `Content` that the runtime runs. What needs a server is left to the caller. */
import type Vue from 'vue';
import type { ComponentOptions } from 'vue';
import { noteComponent, noteScript, rescueImport } from '../runtime/components/installed';
import type { Catalog, Content, JsonObject, Manifest, Structure } from '../runtime/content';
import { builderOptions } from '../runtime/engine/builder-options';
import { ownPackage, standIn } from '../runtime/packages';
import { Components, type CompileTemplate } from './components';
import { Registry, type Environment, type Exports } from './registry';
import type { ComponentUnit, Units } from './units';

export interface Platform extends Pick<Environment, 'evaluate' | 'applySheets' | 'removeSheets' | 'observer'> {
  compileTemplate: CompileTemplate;
}

export interface Project {
  content: Content;
  registry: Registry;
  components: Components;
}

export function openProject(
  units: Units,
  platform: Platform,
  live: Partial<Content> & Pick<Content, 'report'>,
): Project {
  const value = <Value>(id: string) => units[id]?.value as Value;
  const components: Components = new Components(
    () => registry,
    platform.compileTemplate,
    (id, options) => {
      Object.assign(options, builderOptions(content, id));
      noteComponent(id, options as ComponentOptions<Vue>);
    },
  );
  const registry: Registry = new Registry(units, {
    ...platform,
    standIn,
    rescue: rescueImport,
    script: noteScript,
    ownPackage: (name) => ownPackage(name, content),
    component: (id, unit, exports) => components.define(id, unit, exports),
  });
  let chosenTheme: string | undefined;
  const content: Content = {
    manifest() {
      const manifest = value<Manifest>('manifest');
      const theme = chosenTheme && manifest.themes[chosenTheme];
      return theme ? { ...manifest, theme } : manifest;
    },
    chooseTheme(id) {
      const before = content.manifest().theme.style;
      chosenTheme = id;
      const { style } = content.manifest().theme;
      if (before) platform.removeSheets?.(before);
      if (style) platform.applySheets(style);
    },
    structure: () => value<Structure>('structure'),
    catalog: () => value<Catalog>('catalog'),
    has: (id) => `module:${id}` in units,
    require: (id) => registry.require(id) as Exports,
    commonMessages: (locale) =>
      Object.fromEntries(content.manifest().commonFiles.map((name) => [name, value(`common:${name}:${locale}`) ?? {}])),
    componentMessages: (file, locale) =>
      value<ComponentUnit | undefined>(`module:${file}`)?.messages
        ? (value<JsonObject | undefined>(`messages:${file}:${locale}`) ?? {})
        : undefined,
    languages: (file = '') => value<string[] | undefined>(`languages:${file}`) ?? [],
    load: () => Promise.resolve(),
    loadLocale: () => Promise.resolve(),
    onChange: () => () => undefined,
    ...live,
  };
  return { content, registry, components };
}
