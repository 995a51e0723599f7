/** The packages that the runtime itself provides, as CommonJS exports. */
import mergeJsxProps from '@vue/babel-helper-vue-jsx-merge-props';
import Vue, * as vueExports from 'vue';
import VueI18n from 'vue-i18n';
import * as componentTypes from './component-types';
import { componentPackage, DynamicBlocksLoader } from './components';
import type { Content } from './content';
import { Channel, ContentType, DynamicFilter, DynamicFilterKey, EmailSubtype, targetSystemsOf } from './dynamic/filter';
import { isMemberName, noteLack } from './engine/lacking';
import { valueAt } from './json';
import { Monitoring } from './monitoring';
import { Navigator } from './navigator/navigator';
import { projectSettings } from './settings/settings';
import { StructureApi } from './structure/structure';

export { standIn } from './stand-in';

/** Projects install these themselves; here they are in place before any extension runs. */
const INSTALLED = { install() {} };

/** Undefined for a name that is not ours. */
export function ownPackage(specifier: string, content: Content): unknown {
  const [name] = /^(@[^/]+\/)?[^/]*/.exec(specifier) ?? [];
  switch (name) {
    case 'vue':
      return esModule(Vue, vueExports);
    case 'vue-i18n':
      return esModule(projectI18n(content));
    case '@vue/babel-helper-vue-jsx-merge-props':
      return esModule(mergeJsxProps);
    case 'component-types':
    case '@ewizardjs/component-types':
      return namespace({ ...componentTypes });
    case 'ewizardjs':
      return watchedForLacks(namespace(framework(content)), specifier);
    default:
      return componentPackage(specifier, content.manifest().runsAs);
  }
}

/** `ewizardjs` and each of its subpaths export all of these. */
function framework(content: Content): object {
  return {
    ...{ DynamicFilter, DynamicFilterKey, EmailSubtype, Channel, ContentType, DynamicBlocksLoader },
    TargetSystem: targetSystemsOf(content.manifest().settings),
    ...{ Settings: projectSettings(content.manifest), Navigator, Monitoring, Structure: StructureApi },
    ...{
      ThemePlugin: INSTALLED,
      DynamicThemePlugin: INSTALLED,
      SettingsPlugin: INSTALLED,
      NavigatorPlugin: INSTALLED,
      Touch: INSTALLED,
    },
    get: () => Vue.prototype.$settings.get(),
    vViewer: Vue.component('wiz-viewer'),
  };
}

/** eWizard's builder changes the language that vue-i18n falls back to when it is given none. */
function projectI18n(content: Content): typeof VueI18n {
  return new Proxy(VueI18n, {
    get: (target, key) => (key === 'install' ? INSTALLED.install : Reflect.get(target, key)),
    construct(target, [options], newTarget) {
      const usual = valueAt(content.manifest().settings, 'localization.langs.0') ?? 'en';
      return Reflect.construct(target, [{ ...options, fallbackLocale: options?.fallbackLocale ?? usual }], newTarget);
    },
  });
}

function watchedForLacks(exports: object, specifier: string): object {
  return new Proxy(exports, {
    get(target, key) {
      // What a file of the engine has as its default is not what ours has.
      const isThere = key in target && !(key === 'default' && specifier.includes('/'));
      const isLacking = typeof key === 'string' && !isThere && isMemberName(key);
      if (isLacking) noteLack({ name: `${key} from "${specifier}"` });
      return Reflect.get(target, key);
    },
  });
}

/** Callable and constructible like the value, for `require`, without adding members to the value itself. */
function esModule(value: object, named: object = {}): object {
  const added: Record<PropertyKey, unknown> = Object.assign(Object.create(null), named, {
    __esModule: true,
    default: value,
  });
  return new Proxy(value, { get: (target, key) => added[key] ?? Reflect.get(target, key) });
}

function namespace(members: object): object {
  return { __esModule: true, default: members, ...members };
}
