/** Puts `Intl` and the methods that depend on a locale into QuickJS. Their code is loaded by the first use. */
import { host, refusal } from './host';

const METHODS = [
  [Date, ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString']],
  [Number, ['toLocaleString']],
  [BigInt, ['toLocaleString']],
  [Array, ['toLocaleString']],
  [String, ['localeCompare', 'toLocaleUpperCase', 'toLocaleLowerCase']],
] as const;

function loaded(): NonNullable<typeof host.loaded> {
  if (!host.loaded) host.load();
  return host.loaded!;
}

/** Bounds the cost for a library that looks at the text of every date. */
const WATCHED_DATES = 200;
const datesAsText = new Map<string, Error>();

/** A browser adds the name of its time zone to these. Libraries call them too, so only one that is shown counts. */
function watchDatesAsText(): void {
  for (const name of ['toString', 'toTimeString'] as const) {
    const original = Date.prototype[name];
    Date.prototype[name] = function (this: Date) {
      const text = original.call(this);
      if (text.includes('GMT') && !datesAsText.has(text) && datesAsText.size < WATCHED_DATES) {
        datesAsText.set(text, refusal('A date with no format', 'write it with `toLocaleString("en-US")`'));
      }
      return text;
    };
  }
}

/** Why a run's output cannot be trusted to be what a browser would give, if so. */
export function refusalOf(output: string): Error | undefined {
  return host.refusal ?? [...datesAsText].find(([text]) => output.includes(text))?.[1];
}

export function installIntl(): void {
  watchDatesAsText();
  Object.defineProperty(globalThis, 'Intl', {
    configurable: true,
    get: () => loaded().Intl,
    set: (own: object) => (loaded().Intl = own),
  });
  for (const [type, names] of METHODS) {
    for (const name of names) {
      function value(this: never, ...given: never[]): unknown {
        return loaded().methods[type.name][name](this, ...given);
      }
      Object.defineProperty(type.prototype, name, { configurable: true, writable: true, value });
    }
  }
}
