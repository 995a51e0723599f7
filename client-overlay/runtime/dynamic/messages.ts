/** Turns the object that `dynamic.js` returns into one value per key. `#:` references are left for the server. */
import { isObject } from '../json';
import type { Settings } from '../settings/settings';
import type { SystemSettings } from '../settings/system';
import { DynamicFilter, isDynamicValue, type Decision } from './filter';

export interface DynamicMessages {
  outputs: Record<string, unknown>;
  /** For the keys that have filters. A key inside a group is written `group.key`. */
  decisions: Record<string, Decision>;
}

export function resolveDynamic(config: unknown, settings: Settings, systemSettings: SystemSettings): DynamicMessages {
  if (!isObject(config)) throw new TypeError('The function in dynamic.js must return an object of localization keys');
  if (config instanceof Promise) throw new TypeError('The function in dynamic.js is not awaited. Remove its "async"');
  const filter = new DynamicFilter(settings, systemSettings, 'localization');
  const decisions: Record<string, Decision> = {};

  const resolve = (value: unknown, path: string): unknown => {
    if (!isDynamicValue(value)) return isObject(value) ? resolveGroup(value, `${path}.`) : value;
    decisions[path] = filter.decide(value);
    return decisions[path].value;
  };
  const resolveGroup = (group: object, prefix: string) =>
    Object.fromEntries(Object.entries(group).map(([key, value]) => [key, resolve(value, prefix + key)]));

  return { outputs: resolveGroup(config, ''), decisions };
}
