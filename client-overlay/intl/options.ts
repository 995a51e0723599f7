import { refuse } from './host';

export type Options = Record<string, unknown>;

export function refuseOptions(options: Options, names: string[]): never {
  const given = names.filter((name) => options[name] !== undefined);
  const list = given.map((name) => `${name}: ${JSON.stringify(options[name])}`).join(', ');
  return refuse(`The format { ${list} }`, 'choose other options, or write the value as text');
}

/** An option that may have only one of these values. */
export function choice<Value>(options: Options, name: string, values: readonly Value[]): Value | undefined {
  const value = options[name] as Value | undefined;
  return value === undefined || values.includes(value) ? value : refuseOptions(options, [name]);
}

export function count(options: Options, name: string, least: number, most: number): number | undefined {
  if (options[name] === undefined) return undefined;
  const value = Math.floor(Number(options[name]));
  return value >= least && value <= most ? value : refuseOptions(options, [name]);
}
