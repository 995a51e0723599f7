/** Plain data, as settings and texts hold it. */
import type { Json, JsonObject } from './content';

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof RegExp);
}

/** The value at a path such as `clms.irep` or `fonts.external[0]`. */
export function valueAt(root: unknown, keypath: string): unknown {
  const keys = String(keypath).match(/[^.[\]]+/g) ?? [];
  return keys.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], root);
}

/** Objects are merged at every depth; any other value replaces the one below it. */
export function merge(under: JsonObject, over: JsonObject): JsonObject {
  const merged = Object.entries(over).map(([key, value]): [string, Json] => {
    const below = under[key];
    return [key, isObject(value) ? merge(isObject(below) ? below : {}, value) : value];
  });
  return { ...under, ...Object.fromEntries(merged) };
}

/** A deep copy, with each string replaced. */
export function mapStrings(value: unknown, replace: (text: string) => unknown): unknown {
  if (typeof value === 'string') return replace(value);
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, replace));
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapStrings(item, replace)]));
}
