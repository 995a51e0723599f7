/** Wraps the functions that start an effect. */
import type { Code } from '../vue/internals';
import type { Effects, Ending, Origin } from './effects';

export interface Call<Receiver> {
  receiver: Receiver;
  values: unknown[];
  result: unknown;
  origin: Origin;
}

interface Rules<Receiver> {
  /** Spares the stack trace for calls that cannot be the project's. */
  when?(receiver: Receiver, values: unknown[]): boolean;
  throughVue?: boolean;
}

/** Puts what `wrap` makes of a method in its place. */
export function replaceMethod(target: object, name: string, wrap: (original: Code) => Code): void {
  const methods = target as Record<string, Code>;
  methods[name] = wrap(methods[name]);
}

/** Notes each call that the project makes to a method as an effect. */
export function spy<Receiver extends object>(
  effects: Effects,
  target: Receiver,
  name: string,
  endingOf: (call: Call<Receiver>) => Ending,
  { when, throughVue }: Rules<Receiver> = {},
): void {
  replaceMethod(
    target,
    name,
    (original) =>
      function (...values) {
        const receiver = (this ?? target) as Receiver;
        const origin = when?.(receiver, values) === false ? undefined : effects.originOf(new Error(), throughVue);
        const result = original.apply(receiver, values);
        if (origin) effects.add(origin, endingOf({ receiver, values, result, origin }));
        return result;
      },
  );
}
