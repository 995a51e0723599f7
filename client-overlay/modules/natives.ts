/** What a path in core-js, such as `object/assign` or `array/includes`, gives: the browser's own feature. */

function member(owner: unknown, written: string): unknown {
  const name = Object.getOwnPropertyNames(owner ?? {}).find((own) => own.toLowerCase() === written.replace(/-/g, ''));
  return name && Object.getOwnPropertyDescriptor(owner, name)?.value;
}

export function nativeFeature(path: string): unknown {
  const [first, ...rest] = path.split('/');
  const owner = member(globalThis, first) ?? {};
  const name = rest.pop();
  if (name === undefined) return owner;
  const own = member(owner, name);
  if (own !== undefined) return typeof own === 'function' ? own.bind(owner) : own;
  const method = member((owner as { prototype?: object }).prototype, name);
  if (typeof method !== 'function') return {};
  // A method takes its object first, unless the path says `virtual`.
  return rest.length ? method : (object: unknown, ...values: unknown[]) => method.apply(object, values);
}
