/** The effects that the browser offers: timers, listeners on the page, observers, and what is added to the page. */
import type { Code } from '../vue/internals';
import type { Effects } from './effects';
import { replaceMethod, spy } from './spy';

/** Those that content sets as properties, as in `window.onresize = ...`. */
const HANDLED_EVENTS = 'click keydown keyup message mousemove mouseup resize scroll touchend touchmove'.split(' ');

export function watchBrowser(effects: Effects): void {
  // The two kinds of timeout share their ids, and either function clears both.
  watchTimers(effects, ['setTimeout', 'setInterval'], ['clearTimeout', 'clearInterval']);
  watchTimers(effects, ['requestAnimationFrame'], ['cancelAnimationFrame']);
  for (const target of [window, document]) watchListeners(effects, target);
  watchHandlers(effects, window, window);
  watchHandlers(effects, document, Document.prototype);
  for (const observer of [MutationObserver, ResizeObserver, IntersectionObserver]) {
    watchObserver(effects, observer.prototype);
  }
  const watchElements = () => {
    if (!document.body) return;
    for (const element of [document.documentElement, document.head, document.body]) {
      watchListeners(effects, element);
      watchAdditions(effects, element);
    }
  };
  // There is no body yet.
  document.addEventListener('readystatechange', watchElements, { once: true });
}

function watchTimers(effects: Effects, starts: string[], stops: string[]): void {
  const pending = new Set<unknown>();
  for (const name of stops) {
    replaceMethod(window, name, (stop) => (id) => {
      pending.delete(id);
      stop.call(window, id);
    });
  }
  const stop = (window as unknown as Record<string, Code>)[stops[0]];
  for (const name of starts) {
    replaceMethod(window, name, (start) => (callback, ...rest) => {
      const origin = typeof callback === 'function' ? effects.originOf(new Error()) : undefined;
      if (!origin) return start.call(window, callback, ...rest);
      const fire = (...values: unknown[]) => {
        if (name !== 'setInterval') pending.delete(id);
        effects.continuing(origin, () => (callback as Code).apply(window, values));
      };
      const id = start.call(window, fire, ...rest);
      pending.add(id);
      effects.add(origin, { undo: () => stop(id), isOver: () => !pending.has(id) });
      return id;
    });
  }
}

function watchListeners(effects: Effects, target: EventTarget): void {
  const added = new WeakMap<object, Set<string>>();
  const phaseOf = ([type, , options]: unknown[]) =>
    `${type} ${Boolean(typeof options === 'object' ? (options as EventListenerOptions | null)?.capture : options)}`;

  replaceMethod(
    target,
    'removeEventListener',
    (remove) =>
      function (...values) {
        added.get(values[1] as object)?.delete(phaseOf(values));
        return remove.apply(this ?? target, values);
      },
  );
  spy(
    effects,
    target,
    'addEventListener',
    ({ receiver, values }) => {
      const phases = added.get(values[1] as object) ?? new Set();
      added.set(values[1] as object, phases.add(phaseOf(values)));
      return {
        undo: () => receiver.removeEventListener(...(values as Parameters<EventTarget['removeEventListener']>)),
        isOver: () => !phases.has(phaseOf(values)),
      };
    },
    { when: (_, [, listener]) => listener instanceof Object },
  );
}

function watchHandlers(effects: Effects, target: object, holder: object): void {
  for (const name of HANDLED_EVENTS.map((type) => `on${type}`)) {
    const { get, set, ...attributes } = Object.getOwnPropertyDescriptor(holder, name) ?? {};
    if (!get || !set) continue;
    Object.defineProperty(target, name, {
      ...attributes,
      get,
      set(handler) {
        const origin = effects.originOf(new Error());
        set.call(target, handler);
        const isOver = () => !handler || get.call(target) !== handler;
        if (origin) effects.add(origin, { undo: () => set.call(target, null), isOver });
      },
    });
  }
}

function watchObserver(effects: Effects, prototype: { disconnect(): void }): void {
  const observing = new WeakSet<object>();
  replaceMethod(
    prototype,
    'disconnect',
    (disconnect) =>
      function () {
        observing.delete(this as object);
        disconnect.call(this);
      },
  );
  spy(effects, prototype, 'observe', ({ receiver }) => {
    observing.add(receiver);
    return { undo: () => receiver.disconnect(), isOver: () => !observing.has(receiver) };
  });
}

function watchAdditions(effects: Effects, parent: HTMLElement): void {
  for (const name of ['append', 'prepend', 'appendChild', 'insertBefore']) {
    spy(effects, parent, name, ({ values }) => {
      const nodes = name === 'insertBefore' ? values.slice(0, 1) : values;
      const remaining = () =>
        nodes.filter((node): node is ChildNode => node instanceof Node && node.parentNode === parent);
      return { undo: () => remaining().forEach((node) => node.remove()), isOver: () => !remaining().length };
    });
  }
  spy(effects, parent.classList, 'add', ({ receiver, values }) => {
    const names = values.map(String);
    return { undo: () => receiver.remove(...names), isOver: () => !names.some((name) => receiver.contains(name)) };
  });
}
