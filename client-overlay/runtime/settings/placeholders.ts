/** `{settings.name}` and the like in the settings' strings. Each is a JavaScript expression. */
import type { JsonObject } from '../content';
import { mapStrings, valueAt } from '../json';

export interface Scope {
  settings: JsonObject;
  structure: { slide: object; chapter: object };
}

const PLACEHOLDER = /\{([^{}]+)\}/g;
const KEYPATH = /^[\w.-]+$/;

/** A placeholder that has no value, or that leads back to itself, stays as written. */
export function expand(value: unknown, scope: Scope, trail: string[] = []): unknown {
  return mapStrings(value, (text) => {
    if (trail.includes(text)) return undefined;
    return text.replace(PLACEHOLDER, (placeholder, expression: string, start: number) => {
      const isToken = text[start - 1] === '{' || expression.startsWith('!');
      const found = isToken ? undefined : evaluate(expression, expanding(scope, scope, [...trail, text]));
      return found === undefined ? placeholder : String(found ?? '');
    });
  });
}

function evaluate(expression: string, scope: Scope): unknown {
  try {
    if (KEYPATH.test(expression)) return valueAt(scope, expression);
    return new Function('settings', 'structure', `return (${expression});`)(scope.settings, scope.structure);
  } catch {
    return undefined;
  }
}

/** The same data, whose strings are expanded as an expression reads them. */
function expanding<Data extends object>(data: Data, scope: Scope, trail: string[]): Data {
  return new Proxy(data, {
    get(target, key) {
      const value: unknown = Reflect.get(target, key);
      if (typeof value === 'string') return value.includes('{') ? expand(value, scope, trail) : value;
      const isData = typeof value === 'object' && value !== null && !(value instanceof RegExp);
      return isData ? expanding(value, scope, trail) : value;
    },
  });
}
