/** The pieces in which a project reaches a page. Each has an id, `<kind>:<subject>`, and changes alone. */
import type { BrokenCode, Unit, Units } from '../protocol/units';

export type * from '../protocol/units';

/** Stands for code that did not compile. The server has already said why. */
export class BrokenUnit extends Error {
  static readonly NAME = 'BrokenUnit';

  constructor(id: string) {
    super(`${id.slice(id.indexOf(':') + 1)} could not be compiled`);
    this.name = BrokenUnit.NAME;
  }
}

/** Such a module has a sheet and no unit of its own. */
export function isLazySheet(module: string): boolean {
  return module.endsWith('?dynamicTheme');
}

export function isBroken(unit: Unit): boolean {
  return (unit.value as Partial<BrokenCode>).broken === true;
}

/** The value of a code unit. */
export function compiled<Value>(units: Units, id: string): Value {
  const unit = units[id];
  if (!unit || isBroken(unit)) throw new BrokenUnit(id);
  return unit.value as Value;
}
