/** Chooses a value by country, target system and the like. Runs in the browser for themes, and on the server. */
import type { Decision, FilterOutcome, FilterUse } from '../../protocol/filters';
import type { Settings } from '../settings/settings';

export const DynamicFilterKey = {
  Channel: 'channel',
  Type: 'type',
  Subtype: 'subtype',
  Country: 'country',
  Locale: 'locale',
  Theme: 'theme',
  TargetSystem: 'targetSystem',
  Custom: 'custom',
} as const;

export const TargetSystem = {
  Adobe: 'adobe',
  Eloqua: 'eloqua',
  IQVIA: 'iqvia',
  Mailchimp: 'mailchimp',
  OCE: 'oce',
  Platforce: 'platforce',
  SFDC: 'sfdc',
  SFMC: 'sfmc',
  Unisender: 'unisender',
  Veeva: 'veeva',
  Viseven: 'viseven',
} as const;

const OCE_SALES = 'oce-sales';

/** `TargetSystem` for a project, whose `OCE` equals the code in its settings, whichever of the two that is. */
export function targetSystemsOf(settings: { targetCLM?: unknown }): Record<string, string> {
  const code = (settings.targetCLM as { code?: unknown } | undefined)?.code;
  return code === OCE_SALES ? { ...TargetSystem, OCE: OCE_SALES } : TargetSystem;
}

export const EmailSubtype = { Approved: 'approved', Broadcast: 'broadcast', Fragment: 'fragment' } as const;

export const Channel = {
  EDETAILER: 'edetailer',
  EMAIL: 'email',
  SITE: 'site',
  MESSENGER_AD: 'messenger_ad',
  BANNER: 'banner',
} as const;

export const ContentType = {
  ...Channel,
  SURVEY: 'survey',
  SOCIAL: 'social',
  PRINTED: 'printed',
  JOURNEY: 'journey',
  MODULE: 'module',
  BRIEF: 'brief',
  COMPONENT: 'component',
  BLOCK: 'block',
} as const;

export type { Decision, FilterOutcome, FilterUse };

interface FilterOption {
  filter?: Record<string, unknown>;
  value?: unknown;
  __source?: string;
}

export interface DynamicValue {
  defaultValue?: unknown;
  dynamic?: unknown;
}

const APPLICABLE: Record<FilterUse, string[]> = {
  localization: ['subtype', 'country', 'theme', 'targetSystem', 'custom'],
  theme: ['channel', 'type', 'subtype', 'country', 'locale', 'targetSystem', 'custom'],
};

/** Content types that are not a channel of their own. */
const CHANNEL_OF = new Map([
  ['survey', 'edetailer'],
  ['module', 'email'],
  ['brief', 'email'],
]);

const listeners = new Set<(decision: Decision) => void>();

/** Tells the listener of every decision until the function returned is called. */
export function observeFilters(listener: (decision: Decision) => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export class DynamicFilter {
  constructor(
    private readonly settings: Settings,
    private readonly systemSettings?: Record<'getType' | 'getSubtype' | 'getChannel', () => string>,
    private readonly use: FilterUse = 'theme',
  ) {
    if (typeof settings?.getCountryNames !== 'function') {
      throw new TypeError('DynamicFilter needs the settings plugins: new DynamicFilter(settings, systemSettings)');
    }
  }

  resolve(config: unknown): unknown {
    return isDynamicValue(config) ? this.decide(config).value : config;
  }

  /** Of the filters that match, the one with the most keys wins; of equals, the last. */
  decide(config: DynamicValue): Decision {
    const options: (FilterOption | null)[] = Array.isArray(config.dynamic) ? config.dynamic : [];
    const filters = options.map((option): FilterOutcome => ({
      ...this.test(option?.filter ?? {}, option?.value),
      source: option?.__source,
    }));
    const size = ({ filter }: FilterOutcome) => Object.keys(filter).length;
    const matching = filters.filter(({ lostOn }) => lostOn === null);
    const most = Math.max(...matching.map(size));
    const best = matching.filter((outcome) => size(outcome) === most).pop();
    for (const outcome of matching) {
      if (outcome !== best) outcome.lostOn = size(outcome) < most ? 'specificity' : 'order';
    }
    const decision: Decision = {
      use: this.use,
      value: best ? best.value : config.defaultValue,
      hasDefault: config.defaultValue !== undefined,
      defaultValue: config.defaultValue,
      winner: best ? filters.indexOf(best) : null,
      filters,
    };
    for (const listener of listeners) listener(decision);
    return decision;
  }

  private test(filter: Record<string, unknown>, value: unknown): FilterOutcome {
    const keys = Object.keys(filter);
    const inapplicable = keys.filter((key) => !APPLICABLE[this.use].includes(key));
    const failed = keys.filter((key) => inapplicable.includes(key) || !this.matches(key, [filter[key]].flat()));
    return { filter, value, lostOn: failed[0] ?? null, failed, inapplicable };
  }

  private matches(key: string, wanted: unknown[]): boolean {
    if (key === 'custom') return wanted.some(Boolean);
    const actual = this.actual(key).filter(Boolean).map(comparable(key));
    return wanted.some((value) => typeof value === 'string' && actual.includes(comparable(key)(value)));
  }

  private actual(key: string): unknown[] {
    const { settings, systemSettings } = this;
    switch (key) {
      case 'country':
        return settings.getCountryNames();
      case 'locale':
        return [settings.getRawByPath('localization.current', '')];
      case 'theme':
        return [settings.getCurrentTheme()];
      case 'targetSystem':
        return [settings.getRawByPath('targetCLM.code', '')];
      case 'subtype':
        return [systemSettings?.getSubtype()];
      case 'channel': {
        const channel = systemSettings?.getChannel();
        return [CHANNEL_OF.get(String(channel)) ?? channel];
      }
      default:
        return [systemSettings?.getType()];
    }
  }
}

export function isDynamicValue(value: unknown): value is DynamicValue {
  return typeof value === 'object' && value !== null && ('dynamic' in value || 'defaultValue' in value);
}

function comparable(key: string): (value: unknown) => string {
  return (value) => {
    const text = String(value).toLowerCase();
    if (key === 'targetSystem' && text === 'irep') return TargetSystem.Veeva;
    if (key === 'targetSystem' && text === OCE_SALES) return TargetSystem.OCE;
    // A messenger ad's type is written with `_`, with `-` and with neither.
    return key === 'type' || key === 'channel' ? text.replace(/[^a-z]/g, '') : text;
  };
}
