/** AMD's `define`, for the scripts that mention it. `src/compile/lang/script/amd.rs` finds what they depend on. */
import type { Require } from '../modules/registry';

export function defineFor(module: { exports: unknown }, require: Require): unknown {
  /** A script may define several modules by name, for its own use. */
  const named = new Map<string, unknown>();

  function dependency(name: string): unknown {
    if (name === 'require') return require;
    if (name === 'exports') return module.exports;
    if (name === 'module') return module;
    return named.has(name) ? named.get(name) : require(name);
  }

  function define(...given: unknown[]): void {
    const factory = given.pop();
    const names: string[] = given.find(Array.isArray) ?? ['require', 'exports', 'module'];
    const value = typeof factory === 'function' ? factory.apply(module.exports, names.map(dependency)) : factory;
    if (value !== undefined) module.exports = value;
    if (typeof given[0] === 'string') named.set(given[0], module.exports);
  }
  return Object.assign(define, { amd: {} });
}
