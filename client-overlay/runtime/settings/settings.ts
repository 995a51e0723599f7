/** `$settings`. Free of Vue and the DOM, because `dynamic.js` gets it on the server. */
import type { JsonObject, Manifest, Structure } from '../content';
import { isObject, mapStrings, merge, valueAt } from '../json';
import { addressLayer, readAddress } from './address';
import { DEFAULTS } from './defaults';
import { expand } from './placeholders';

/** The slide and chapter that `{structure.…}` placeholders describe. Only their ids count. */
export interface Subject {
  slide?: { id?: string };
  chapter?: { id?: string };
}

/** What the settings need of a running page. */
export interface SettingsPage {
  structure(): Structure;
  location(): { slide: string; chapter: string | null } | undefined;
  setLocale(locale: string): void;
  /** False if there is no such theme. */
  setTheme(id: string): boolean;
}

type ChangeHandler = (change: { settings: JsonObject; oldSettings: JsonObject }) => unknown;

const PATTERN = /^\/(.*)\/([gimy]{0,4})$/;

/** Later layers win: the defaults, `settings.json`, `setSettings`, the address. Its methods work detached too. */
export class Settings {
  private readonly handlers: ChangeHandler[] = [];
  private readonly address = readAddress();
  private merged?: { manifest: Manifest; value: JsonObject };

  constructor(
    private readonly manifest: () => Manifest,
    private readonly page?: SettingsPage,
    private overrides: JsonObject = {},
  ) {}

  readonly getRaw = (): JsonObject => {
    const manifest = this.manifest();
    if (this.merged?.manifest !== manifest) {
      const isModule = valueAt(manifest.systemSettings, 'content.type') === 'module';
      const layers = [
        manifest.engine.settings ?? DEFAULTS[isModule ? 'email' : manifest.runsAs],
        mapStrings(manifest.settings, asPattern) as JsonObject,
        this.overrides,
        addressLayer(this.address, manifest.settings),
      ];
      this.merged = { manifest, value: layers.reduce(mergeKeepingTheme, {}) };
    }
    return this.merged.value;
  };

  readonly get = () => this.expand(this.getRaw()) as JsonObject;

  readonly getRawByPath = (keypath: string, fallback: unknown = {}): unknown => {
    const value = valueAt(this.getRaw(), keypath);
    return value === undefined ? fallback : value;
  };

  readonly getByPath = (keypath: string, subject?: Subject | null, fallback: unknown = {}): unknown => {
    const value = valueAt(this.getRaw(), keypath);
    return value === undefined ? fallback : this.expand(value, subject);
  };

  readonly getClmSettings = (name: string): unknown => this.getByPath(`clms.${name}`);

  readonly getCurrentTheme = (): string | undefined => {
    const { theme } = this.getRaw();
    return ((isObject(theme) ? theme.current || theme.default : theme) as string) || undefined;
  };

  readonly getCurrentScheme = (): unknown => valueAt(this.getRaw(), 'theme.scheme') || this.getRawByPath('scheme');

  /** Lays values over the file's, for as long as the page lives. */
  readonly setSettings = (changes: JsonObject = {}): void => {
    const oldSettings = this.overrides;
    this.overrides = merge(oldSettings, changes);
    this.merged = undefined;
    for (const handler of this.handlers) handler({ settings: this.overrides, oldSettings });
  };

  readonly onchange = (handler: ChangeHandler): void => {
    this.handlers.push(handler);
  };

  /** Switches to the original language or a fallback, and to no other. Gives the language that it ends in. */
  readonly setCurrentLocalization = (language: string): string => {
    const localization = this.getRaw().localization as { current: string; original?: string; fallbacks?: string[] };
    const { current, original, fallbacks } = localization;
    const offered = new Set([current, original || 'eng', ...[fallbacks ?? []].flat()]);
    const chosen = offered.delete(language) ? language : current;
    if (chosen !== current)
      this.setSettings({ localization: { current: chosen, original: current, fallbacks: [...offered] } });
    this.page?.setLocale(chosen);
    return chosen;
  };

  readonly setCurrentTheme = (id: string): void => {
    if (!this.page?.setTheme(id)) return;
    this.setSettings({ theme: isObject(this.getRaw().theme) ? { current: id } : id });
  };

  /** Every way to write the target country: its name, aliases and ISO codes. */
  getCountryNames(): string[] {
    const country = valueAt(this.getRaw(), 'localization.country');
    const isScenarios = country === this.manifest().scenario.country;
    return [String(country || 'Global'), ...(isScenarios ? this.manifest().countryCodes : [])];
  }

  private expand(value: unknown, subject?: Subject | null): unknown {
    const [structure, here] = [this.page?.structure(), this.page?.location()];
    const slide = entryOf(structure?.slides, subject?.slide?.id || here?.slide);
    const chapter = entryOf(structure?.chapters, subject?.chapter?.id || here?.chapter);
    return expand(value, { settings: this.getRaw(), structure: { slide, chapter } });
  }
}

/** The class that projects import. It reads `settings.json` itself, and its argument only overrides. */
export function projectSettings(manifest: () => Manifest): typeof Settings {
  return class extends Settings {
    constructor(overrides: unknown) {
      super(manifest, undefined, isObject(overrides) ? withoutScenario(overrides, manifest().settings) : {});
    }
  };
}

/** Projects pass in their own `settings.json`, which in production would hold the scenario. */
function withoutScenario(given: JsonObject, settings: JsonObject): JsonObject {
  const scenarioKeys = ['localization', 'targetCLM', 'theme', 'scheme'];
  const ownKeys = Object.keys(settings).filter((key) => !scenarioKeys.includes(key));
  const isTheFile = ownKeys.every((key) => key in given) && given.id === settings.id && given.name === settings.name;
  const isOverride = ([key, value]: [string, unknown]) =>
    !scenarioKeys.includes(key) && JSON.stringify(value) !== JSON.stringify(settings[key]);
  return isTheFile ? Object.fromEntries(Object.entries(given).filter(isOverride)) : given;
}

/** A scheme that is laid over `"theme": "day"` does not cost the theme. */
function mergeKeepingTheme(under: JsonObject, over: JsonObject): JsonObject {
  const becomesObject = typeof under.theme === 'string' && isObject(over.theme);
  return merge(becomesObject ? { ...under, theme: { current: under.theme } } : under, over);
}

function asPattern(text: string): string | RegExp {
  const [, source, flags] = PATTERN.exec(text) ?? [];
  try {
    return source ? new RegExp(source, flags) : text;
  } catch {
    return text;
  }
}

/** As the structure's file has it, plus `id`. */
function entryOf(entries: { id: string; custom: JsonObject }[] = [], id?: string | null): object {
  const { custom, ...fields } = entries.find((entry) => entry.id === id) ?? {};
  return { id: id ?? undefined, ...custom, ...fields };
}
