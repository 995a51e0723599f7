/** Runs `dynamic.js` and themes on the server. `src/scenario/dynamic.rs` is the other half. */
import { installIntl, refusalOf } from '../intl/on-demand';
import { defaultExport, Registry } from '../modules/registry';
import type { KeyedDecision } from '../protocol/filters';
import type { SandboxAnswer, SandboxInput } from '../protocol/sandbox';
import { observeFilters } from '../runtime/dynamic/filter';
import * as filters from '../runtime/dynamic/filter';
import { resolveDynamic } from '../runtime/dynamic/messages';
import { isObject } from '../runtime/json';
import { projectSettings, Settings } from '../runtime/settings/settings';
import { SystemSettings } from '../runtime/settings/system';

declare function evaluateNamed(code: string, name: string): unknown;

type Answer = Partial<SandboxAnswer>;

const NEEDS_THEME = Symbol();

/** A script that never looks at its arguments is the same in every scenario, and `wiz check` runs it once. */
let readsScenario = false;
const originals = new WeakMap<object, unknown>();
const unwatched = <Value extends object>(value: Value) => (originals.get(value) ?? value) as Value;

function watched<Value>(value: Value): Value {
  if (!isObject(value)) return value;
  const proxy = new Proxy(value, {
    get: (target, key) => ((readsScenario = true), Reflect.get(target, key)),
  });
  originals.set(proxy, value);
  return proxy;
}

/** A theme's filters are all reported, whichever wins, so their own look at the settings does not count. */
class ThemeFilter extends filters.DynamicFilter {
  constructor(settings: Settings, systemSettings: SystemSettings) {
    super(unwatched(settings), unwatched(systemSettings));
  }
}

function open({ manifest, units }: SandboxInput, DynamicFilter: typeof ThemeFilter = filters.DynamicFilter) {
  const unavailable = (name: string) => {
    throw new Error(`The package "${name}" is not available to a script that runs without a page`);
  };
  const ProjectSettings = projectSettings(() => ((readsScenario = true), manifest));
  const TargetSystem = filters.targetSystemsOf(manifest.settings);
  const registry = new Registry(units, {
    evaluate: (code, name) => evaluateNamed(code, name),
    ownPackage: (name) =>
      name.startsWith('ewizardjs')
        ? { __esModule: true, ...filters, DynamicFilter, Settings: ProjectSettings, TargetSystem }
        : unavailable(name),
    // A stand-in has no values to give, so whatever is read from it is undefined.
    standIn: () => ({}),
    component: (_, __, exports) => exports,
    applySheets: () => undefined,
  });
  const plugins = {
    settings: new Settings(() => manifest),
    systemSettings: new SystemSettings(() => manifest.systemSettings),
  };
  /** A module's default export, called if it is a function. */
  const run = (id: string, argument: object): unknown => {
    const exported = defaultExport(registry.require(id));
    return typeof exported === 'function' ? exported(argument) : exported;
  };
  const watchedPlugins = { settings: watched(plugins.settings), systemSettings: watched(plugins.systemSettings) };
  return { plugins, watchedPlugins, run };
}

function dynamic(input: SandboxInput): Answer {
  const { plugins, watchedPlugins, run } = open(input);
  const { script } = input.manifest.theme;
  let theme: unknown;
  const argument = {
    ...watchedPlugins,
    get theme() {
      if (script && !(`module:${script}` in input.units)) throw NEEDS_THEME;
      return (theme ??= watched(script ? run(script, plugins) : {}));
    },
  };
  try {
    const { outputs, decisions } = resolveDynamic(run(input.entry, argument), plugins.settings, plugins.systemSettings);
    return { outputs, decisions: Object.entries(decisions).map(([key, decision]) => ({ key, ...decision })) };
  } catch (error) {
    if (error === NEEDS_THEME) return { needsTheme: true };
    throw error;
  }
}

function theme(input: SandboxInput): Answer {
  const { watchedPlugins, run } = open(input, ThemeFilter);
  const decisions: KeyedDecision[] = [];
  observeFilters((decision) => decisions.push({ key: null, ...decision }));
  run(input.entry, watchedPlugins);
  return { decisions };
}

/** A misspelt constant in a filter is undefined, and its key must not get lost on the way. */
function keepFilterKeys(this: object, key: string, value: unknown): unknown {
  if (key !== 'filter' || !('lostOn' in this) || !isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, wanted]) => [name, wanted ?? null]));
}

const overJson = (run: (input: SandboxInput) => Answer) => (text: string) => {
  const json = JSON.stringify({ ...run(JSON.parse(text)), readsScenario }, keepFilterKeys);
  const refusal = refusalOf(json);
  if (refusal) throw refusal;
  return json;
};
const ignore = () => undefined;

installIntl();
Object.assign(globalThis, {
  sandbox: { dynamic: overJson(dynamic), theme: overJson(theme) },
  console: { log: ignore, info: ignore, warn: ignore, error: ignore, debug: ignore },
});
