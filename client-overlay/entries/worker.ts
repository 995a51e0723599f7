/** Runs a script that worker-loader names, inside the worker. `src/compile/generated.rs` puts its units after this. */
import { Registry } from '../modules/registry';
import type { Units } from '../modules/units';

function unavailable(name: string): never {
  throw new Error(`"${name}" is not available to a worker`);
}

function wizWorker(units: Units, entry: string): void {
  const registry = new Registry(units, {
    evaluate: (code, _, id) => (0, eval)(`${code}\n//# sourceURL=wiz:///${encodeURI(id)}`),
    ownPackage: unavailable,
    standIn: unavailable,
    component: unavailable,
    applySheets: () => undefined,
  });
  registry.require(entry);
}

Object.assign(globalThis, { wizWorker });
