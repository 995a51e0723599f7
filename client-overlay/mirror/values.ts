/**
 * Carries components' data from one page to another, with the identity of its objects: `selected === items[1]` must
 * hold on both. Two pages start alike, so each names an object after the place where it first sees it.
 */
import type Vue from 'vue';

type Fields = Record<string, unknown>;

export type Encoded =
  | string
  | number
  | boolean
  | null
  | ['undefined']
  | ['number', string]
  | ['date', number | null]
  /** An object that was written out before, or that cannot be: a function, an element, an instance of a class. */
  | ['same', string]
  | ['array', string, Encoded[]]
  | ['object', string, Record<string, Encoded>];

/** Stands for an object of the presenter's that has no counterpart here. What is in its place stays. */
const UNKNOWN = Symbol();

export class TooLarge extends Error {}

const MAX_VALUES = 10_000;
const MAX_DEPTH = 32;

const isReference = (value: unknown): value is object => Object(value) === value;

function isData(value: object): value is Fields {
  if (Array.isArray(value)) return true;
  const prototype = Object.getPrototypeOf(value);
  const isComponent = '_Ctor' in value || 'render' in value || '__file' in value;
  return (prototype === Object.prototype || prototype === null) && !isComponent;
}

/** FNV-1a. */
export function shortName(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36);
}

export class Values {
  private readonly names = new WeakMap<object, string>();
  private readonly objects = new Map<string, WeakRef<object>>();
  private readonly forgotten = new FinalizationRegistry<string>((name) => {
    if (!this.objects.get(name)?.deref()) this.objects.delete(name);
  });
  /** Keeps the names of objects that are made later apart from those of another presenter's page. */
  private readonly prefix = Math.random().toString(36).slice(2, 6);
  private count = 0;

  /** `onChange` is called before each change that `assign` makes. */
  constructor(private readonly onChange?: () => void) {}

  /** Names what `value` holds, unless it has a name. */
  meet(value: unknown, place: string, depth = 0): void {
    if (!isReference(value) || this.names.has(value) || depth > MAX_DEPTH) return;
    const name = shortName(place);
    this.name(value, name);
    if (!isData(value)) return;
    for (const key of Object.keys(value).slice(0, MAX_VALUES)) this.meet(value[key], `${name}.${key}`, depth + 1);
  }

  encode(whole: unknown): Encoded {
    const written = new Set<object>();
    let left = MAX_VALUES;
    const write = (value: unknown, depth: number): Encoded => {
      if (--left < 0 || depth > MAX_DEPTH) throw new TooLarge();
      if (typeof value === 'number') return Number.isFinite(value) ? value : ['number', String(value)];
      if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
      if (!isReference(value)) return ['undefined'];
      if (value instanceof Date) return ['date', value.getTime()];
      const name = this.names.get(value) ?? this.name(value, `${this.prefix}-${(this.count++).toString(36)}`);
      if (written.has(value) || !isData(value)) return ['same', name];
      written.add(value);
      if (Array.isArray(value)) return ['array', name, Array.from(value, (item) => write(item, depth + 1))];
      const fields = Object.keys(value).map((key) => [key, write(value[key], depth + 1)]);
      return ['object', name, Object.fromEntries(fields)];
    };
    return write(whole, 0);
  }

  /** Brings `owner[key]` to the encoded value, changing only what differs. `vm` lends Vue's `$set` and `$delete`. */
  assign(vm: Vue, owner: Fields, key: string, encoded: Encoded): void {
    const value = this.decode(vm, encoded, owner[key]);
    if (value === UNKNOWN || key === '__proto__') return;
    if (key in owner && Object.is(owner[key], value)) return;
    this.onChange?.();
    if (key in owner) Reflect.set(owner, key, value);
    else vm.$set(owner, key, value);
  }

  private decode(vm: Vue, encoded: Encoded, current: unknown): unknown {
    if (!Array.isArray(encoded)) return encoded;
    switch (encoded[0]) {
      case 'undefined':
        return undefined;
      case 'number':
        return Number(encoded[1]);
      case 'date': {
        const time = encoded[1] ?? NaN;
        return current instanceof Date && Object.is(current.getTime(), time) ? current : new Date(time);
      }
      case 'same':
        return this.objects.get(encoded[1])?.deref() ?? UNKNOWN;
      case 'array':
        return this.fillArray(vm, this.counterpart(encoded[1], [] as unknown[]), encoded[2]);
      case 'object':
        return this.fillObject(vm, this.counterpart(encoded[1], {}), encoded[2]);
    }
  }

  private fillArray(vm: Vue, array: unknown[], encoded: Encoded[]): unknown {
    if (Object.isFrozen(array)) return array;
    const items = encoded.map((item, index) => this.decode(vm, item, array[index]));
    if (items.includes(UNKNOWN)) return UNKNOWN;
    const isSame = items.length === array.length && items.every((item, index) => Object.is(item, array[index]));
    if (isSame) return array;
    this.onChange?.();
    array.splice(0, array.length, ...items);
    return array;
  }

  private fillObject(vm: Vue, object: Fields, encoded: Record<string, Encoded>): Fields {
    if (Object.isFrozen(object)) return object;
    for (const key of Object.keys(object).filter((key) => !(key in encoded))) {
      this.onChange?.();
      vm.$delete(object, key);
    }
    for (const [key, field] of Object.entries(encoded)) this.assign(vm, object, key, field);
    return object;
  }

  private counterpart<Kind extends object>(name: string, empty: Kind): Kind {
    const known = this.objects.get(name)?.deref();
    if (known && isData(known) && Array.isArray(known) === Array.isArray(empty)) return known as Kind;
    this.name(empty, name);
    return empty;
  }

  private name(object: object, name: string): string {
    this.names.set(object, name);
    this.objects.set(name, new WeakRef(object));
    this.forgotten.register(object, name);
    return name;
  }
}
