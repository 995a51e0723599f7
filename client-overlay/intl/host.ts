type Method = (self: never, ...given: never[]) => unknown;

/** `src/js/intl.rs` lends the functions. The two bundles that use them meet in the other members. */
interface Host {
  /** Runs `entries/intl.ts`, which sets `loaded`. */
  load(): void;
  /** A line of what `tools/intl/` recorded. */
  line(index: number): string;
  /** In seconds east of UTC; undefined for an unknown zone. */
  zoneOffset(zone: string, time: number): number | undefined;
  /** The methods are by type and name, and take `this` as their first argument. */
  loaded?: { Intl: object; methods: Record<string, Record<string, Method>> };
  /** The first one. It fails the run even if the script caught it, since what a script does instead differs too. */
  refusal?: Error;
}

declare const intlHost: Host;

export const host = intlHost;

export function refusal(what: string, advice: string): Error {
  // The project's own call can lie below many frames of ours and of vue-i18n's.
  const errors = Error as { stackTraceLimit?: number };
  const usual = errors.stackTraceLimit;
  errors.stackTraceLimit = 50;
  const error = new RangeError(`${what} could come out differently here, without a browser; ${advice}`);
  errors.stackTraceLimit = usual;
  return error;
}

/** For a call whose result could differ from a browser's. */
export function refuse(what: string, advice: string): never {
  const error = refusal(what, advice);
  host.refusal ??= error;
  throw error;
}
