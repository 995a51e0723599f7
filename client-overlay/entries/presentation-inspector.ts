/** Runs first in a draft of a package, as a player that answers nothing. `presentation-visitor.ts` asks. */
import type { Problem } from '../runtime/content';
import { listen } from '../standalone/events';

declare const wizScreenshoter: {
  begin(withCommonLayout: boolean): Promise<void>;
  settle(): Promise<void>;
};

const problems: Problem[] = [];

const started = new Promise<unknown>((resolve) => {
  const uncaught = (severity: Problem['severity'], reason: unknown) =>
    problems.push({ severity, code: 'uncaught-error', message: String(reason) });
  listen('wiz-problem', (problem) => problems.push(problem));
  listen('wiz-ready', resolve);
  // One without a value is from another host's script, or is only the browser's own remark.
  addEventListener('error', ({ error, message }) =>
    error ? resolve(uncaught('error', message)) : uncaught('warning', message),
  );
  // These are mostly a refused autoplay, or a request that cannot be made from here.
  addEventListener('unhandledrejection', ({ reason }) => uncaught('warning', reason));
});

const ignore = () => undefined;
/** Content for OCE often shows nothing before these events. */
const appearing: ((data: object) => void)[] = [];
const registerEventListener = (event: string, listener: (data: object) => void) =>
  event.startsWith('viewappear') && appearing.push(listener);

function appear(): void {
  for (const listener of appearing) {
    try {
      listener({});
    } catch {
      // It wanted the data of a real call.
    }
  }
}

async function wizInspect(delay: number) {
  await started;
  appear();
  await wizScreenshoter.begin(false);
  if (delay) await new Promise((resolve) => setTimeout(resolve, delay));
  await wizScreenshoter.settle();
  return problems;
}

// A player can open any slide first.
sessionStorage.clear();
localStorage.clear();
Object.assign(window, {
  wizInspect,
  open: () => null,
  webkit: { messageHandlers: { veeva: { postMessage: ignore }, nativeCall: { postMessage: ignore } } },
  CLMPlayer: new Proxy({ registerEventListener }, { get: (own, name) => Reflect.get(own, name) ?? ignore }),
});
