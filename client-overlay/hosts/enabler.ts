import { type CallLog, describeCall } from './call-log';
import type { HostContext } from './host';
import { reportUncaught } from './uncaught';

const StudioEvent = { INIT: 'init', PAGE_LOADED: 'pageLoaded', VISIBLE: 'visible', EXIT: 'exit' } as const;
const GATES = [StudioEvent.INIT, StudioEvent.PAGE_LOADED, StudioEvent.VISIBLE];
const MOST_CUSTOM_EVENTS = 400;

export type Gate = (typeof GATES)[number];
type Handler = (event: { type: string }) => void;

export interface Studio {
  /** Opens a start-up gate, and those before it. */
  open(gate: Gate): void;
  exit(id: string, url?: string): void;
}

/**
 * Puts Google Studio's `Enabler` and `studio` on the page, with every gate closed.
 * `onLateListener` is told of a listener for a gate that is open already, which Studio never calls.
 */
export function installEnabler(
  log: CallLog,
  warn: HostContext['warn'],
  onLateListener?: (gate: Gate, call: () => void) => void,
): Studio {
  const opened = new Set<string>();
  const listeners = new Map<string, Map<Handler, unknown>>();
  const customEvents = new Set<string>();
  const counters = new Map<string, number>();
  const timers = new Map<string, number>();

  const dispatch = (type: string): void => {
    for (const [handler, scope] of [...(listeners.get(type) ?? [])]) {
      try {
        handler.call(scope, { type });
      } catch (error) {
        reportUncaught(error);
      }
    }
  };
  /** A method that Studio's reports count. What `act` returns goes to the log alone. */
  const reported =
    <Rest extends unknown[]>(name: string, act: (id: string, ...rest: Rest) => unknown) =>
    (id: string, ...rest: Rest): void => {
      if (!opened.has(StudioEvent.INIT)) {
        warn('enabler-not-ready', `Enabler.${name} was called before the Enabler initialized.`, `Enabler.${name}`);
      }
      if (customEvents.add(id).size > MOST_CUSTOM_EVENTS) {
        warn('enabler-events', `Google Studio reports at most ${MOST_CUSTOM_EVENTS} different custom events.`);
      }
      log.add('google-studio', describeCall(`Enabler.${name}`, [id, ...rest]), act(id, ...rest));
    };
  const logged =
    (name: string) =>
    (...args: unknown[]): void =>
      void log.add('google-studio', describeCall(`Enabler.${name}`, args));
  const leave = (_: string, url?: string): void => {
    dispatch(StudioEvent.EXIT);
    if (url) window.open(url, '_blank', 'noopener');
  };

  const Enabler = {
    isInitialized: () => opened.has(StudioEvent.INIT),
    isPageLoaded: () => opened.has(StudioEvent.PAGE_LOADED),
    isVisible: () => opened.has(StudioEvent.VISIBLE),
    addEventListener(type: string, handler: Handler, _capture?: boolean, scope?: unknown): void {
      const handlers = listeners.get(type) ?? new Map<Handler, unknown>();
      if (handlers.has(handler)) return;
      listeners.set(type, handlers.set(handler, scope));
      if (opened.has(type)) onLateListener?.(type as Gate, () => handler.call(scope, { type }));
    },
    removeEventListener: (type: string, handler: Handler): void => void listeners.get(type)?.delete(handler),
    exit: reported('exit', leave),
    exitOverride: reported('exitOverride', leave),
    counter: reported('counter', (id, cumulative?: boolean) => {
      const count = cumulative ? (counters.get(id) ?? 0) + 1 : (counters.get(id) ?? 1);
      counters.set(id, count);
      return { count };
    }),
    startTimer: reported('startTimer', (id) => void timers.set(id, timers.get(id) ?? performance.now())),
    stopTimer: reported('stopTimer', (id) => {
      const start = timers.get(id);
      timers.delete(id);
      return start === undefined ? 'The timer was not running' : { ms: Math.round(performance.now() - start) };
    }),
    isServingInLiveEnvironment: () => false,
    getUrl: (path: string) => path,
    getParameter: (name: string) => new URLSearchParams(location.search).get(name),
    setProfileId: logged('setProfileId'),
    reportManualClose: logged('reportManualClose'),
  };
  Object.assign(window, { Enabler, studio: { events: { StudioEvent } } });

  return {
    exit: Enabler.exit,
    open(last) {
      for (const gate of GATES.slice(0, GATES.indexOf(last) + 1).filter((each) => !opened.has(each))) {
        opened.add(gate);
        log.add('google-studio', `event ${gate}`);
        dispatch(gate);
      }
    },
  };
}
