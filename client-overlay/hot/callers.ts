/** Which modules' code led to a call, read from a stack trace. */
const MODULE_URL = '/__wiz/module/';
const FRAME = /:\d+:\d+\)?$/;
const MODULE_FRAME = new RegExp(`${MODULE_URL}(.*):\\d+:\\d+\\)?$`);

/** Whether the author wrote the module: it is neither a package nor one of ours. */
export function isProjectModule(id: string): boolean {
  return !id.includes('node_modules/') && !/^[\w-]+:/.test(id);
}

/**
 * The module of each frame below the function that made `trace`, innermost first. Undefined stands for a frame of
 * Vue or the runtime.
 */
export function callersIn(trace: Error): (string | undefined)[] {
  const frames = (trace.stack ?? '').split('\n').filter((line) => FRAME.test(line));
  return frames.slice(1).map((frame) => {
    const path = MODULE_FRAME.exec(frame)?.[1];
    return path && decodeURIComponent(path);
  });
}

let namesModules: boolean | undefined;

/** WebKit's traces give evaluated code no name. Not asked at the top level, for the reason in `entries/page.ts`. */
export function tracesNameModules(): boolean {
  namesModules ??= (0, eval)(
    `(new Error().stack || '').includes('${MODULE_URL}')\n//# sourceURL=${location.origin}${MODULE_URL}`,
  ) as boolean;
  return namesModules;
}
