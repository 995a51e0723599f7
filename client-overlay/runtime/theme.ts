/** `$theme`: what the current theme's `index.js` exports, and the chosen scheme of its `theme.js`. */
import Vue, { shallowRef } from 'vue';
import type { Content } from './content';
import { observeFilters } from './dynamic/filter';
import { isObject } from './json';
import { reportError, StandingWarnings, tryRequire, type Warning } from './problems';
import type { Settings } from './settings/settings';
import type { SystemSettings } from './settings/system';

export type Theme = Record<string, unknown>;

interface ThemeArguments {
  settings: Settings;
  systemSettings: SystemSettings;
}

/** Applies the theme. `current` is reactive. */
export function followTheme(content: Content, plugins: ThemeArguments) {
  const theme = shallowRef<Theme>({});
  const standing = new StandingWarnings();

  const evaluate = () => {
    const { script, style, schemes } = content.manifest().theme;
    const warnings: Warning[] = [];
    if (style) tryRequire(style);
    const values = script ? scriptValues(script, plugins, warnings) : {};
    const scheme = schemes ? schemeValues(schemes, plugins.settings.getCurrentScheme(), warnings) : {};
    standing.replace(warnings);
    // A theme that is broken for the moment leaves the last good one in place.
    if (values) theme.value = { ...scheme, ...values };
  };

  evaluate();
  content.onChange(({ kind }) => (kind === 'theme' || kind === 'manifest') && evaluate());
  return { current: () => theme.value, setCurrentTheme: themeSetter(content, evaluate) };
}

/** `$setCurrentTheme`, which says whether there is such a theme. As in eWizard, components keep their own Sass. */
function themeSetter(content: Content, evaluate: () => void): (id: string) => boolean {
  let latest: string | undefined;
  return (id) => {
    const { themes } = content.manifest();
    if (!Object.keys(themes).includes(id)) return false;
    latest = id;
    const modules = Object.values(themes[id]).filter((file) => file !== null);
    const apply = () => {
      if (latest !== id) return;
      if (!modules.every((file) => content.has(file))) {
        reportError(
          new Error(`An export has one theme, so it cannot switch to "${id}". Use --theme`),
          'setCurrentTheme',
        );
        return;
      }
      content.chooseTheme(id);
      evaluate();
    };
    // On the server there is nothing to fetch, and no later.
    if (Vue.prototype.$isServer) apply();
    else void Promise.all(modules.map((file) => content.load(file))).then(apply);
    return true;
  };
}

function scriptValues(file: string, plugins: ThemeArguments, warnings: Warning[]): Theme | undefined {
  const stopObserving = observeFilters(({ filters, hasDefault }) => {
    for (const key of filters.flatMap((filter) => filter.inapplicable)) {
      const message = `The filter key "${key}" does not apply to themes, so its filter never matches`;
      warnings.push({ code: 'inapplicable-filter-key', message, file });
    }
    if (!hasDefault) warnings.push({ code: 'missing-default', message: 'A dynamic value needs a defaultValue', file });
  });
  try {
    const exports = tryRequire(file);
    const theme = exports && (exports.default ?? exports);
    return typeof theme === 'function' ? (theme({ ...plugins }) ?? {}) : (theme as Theme | undefined);
  } catch (error) {
    reportError(error, 'the theme', file);
  } finally {
    stopObserving();
  }
}

function schemeValues(file: string, setting: unknown, warnings: Warning[]): Theme {
  const chosen = typeof setting === 'string' ? setting : undefined;
  const exports = tryRequire(file) ?? {};
  const { schemes, colors } = exports.schemes ? exports : ((exports.default ?? {}) as Theme);
  if (!isObject(schemes)) return {};
  const names = Object.keys(schemes);
  if (chosen && !names.includes(chosen)) {
    const message = `The settings ask for the scheme "${chosen}", but the theme has only ${names.join(', ')}`;
    warnings.push({ code: 'unknown-scheme', message, file, needle: 'schemes' });
  }
  const scheme = schemes[chosen ?? ''] ?? schemes[names[0]];
  try {
    return { schemes, scheme, colors: typeof colors === 'function' ? colors(scheme) : colors };
  } catch (error) {
    reportError(error, "the theme's colors()", file);
    return { schemes, scheme };
  }
}
