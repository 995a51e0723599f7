/** The parameters of the address that eWizard lays over the settings. */
import type { JsonObject } from '../content';
import { merge, valueAt } from '../json';

const KEYPATHS = {
  lang: ['localization.current'],
  clm: ['targetCLM.code'],
  theme: ['theme.current'],
  scheme: ['scheme', 'theme.scheme'],
};

export type Address = Partial<Record<keyof typeof KEYPATHS, string>>;

/** Empty where there is no address, as on the server. */
export function readAddress(): Address {
  if (typeof location === 'undefined') return {};
  const query = new URLSearchParams(location.search);
  // A brace would make a placeholder, and so let whoever wrote the link run code.
  const given = Object.keys(KEYPATHS).filter((name) => /^[^{}]+$/.test(query.get(name) ?? ''));
  return Object.fromEntries(given.map((name) => [name, query.get(name)]));
}

/**
 * What the address sets. Whoever delivers the project has written its language, system and theme into `settings`,
 * in the project's own spelling; here they only come to outweigh `setSettings`.
 */
export function addressLayer(address: Address, settings: JsonObject): JsonObject {
  let layer: JsonObject = {};
  const theme = typeof settings.theme === 'string' ? { current: settings.theme } : settings.theme;
  const delivered = { ...settings, theme };
  for (const [name, given] of Object.entries(address)) {
    for (const keypath of KEYPATHS[name as keyof Address]) {
      const value = name === 'scheme' ? given : valueAt(delivered, keypath);
      if (value === undefined) continue;
      const nested = keypath.split('.').reduceRight((inner, key) => ({ [key]: inner }), value);
      layer = merge(layer, nested as JsonObject);
    }
  }
  return layer;
}
