import { hearsEveryAssignment } from '../../hot/assigned-location';
import type { Host, PlayerContext } from '../host';
import { type Alive, endVisit, visitLifetime } from '../lifetime';
import { reportUncaught } from '../uncaught';
import { VeevaApp } from './app';
import { createLibrary } from './library';
import { SCHEME } from './request';
import { decodeAddress, openTransports } from './transports';

type Library = Record<string, unknown>;

const EXIT_HOOKS = ['createRecordsOnExit', 'updateRecordsOnExit', 'updateCurrentRecordsOnExit'];

/** Veeva CLM. It answers requests, so it does not matter whose library sends them. */
export function veeva(context: PlayerContext): Host {
  const app = new VeevaApp(context);
  openTransports(app.receive);

  let library: Library = {};
  let started = false;

  /** A hook lasts as long as the component that set it; one set by a tap, as long as the slide is open. */
  const watchHook = (name: string): void => {
    let hook = library[name];
    let alive: Alive | undefined;
    Object.defineProperty(library, name, {
      configurable: true,
      get: () => (alive?.() === false ? undefined : hook),
      set(value: unknown) {
        hook = value;
        alive = context.deck.callerLifetime() ?? (started ? visitLifetime() : undefined);
      },
    });
  };
  const adopt = (own: Library): void => {
    library = own;
    EXIT_HOOKS.forEach(watchHook);
    // In a frame the library would act as in a remote meeting, and outside Chromium it might go unheard.
    if (context.onDevice || !hearsEveryAssignment) library.runAPIRequest = (request: string) => app.receive(request);
  };

  adopt(createLibrary(app.receive, context.log));
  watchPath(window, ['com', 'veeva', 'clm'], () => library, adopt);

  const runExitHooks = (): void => {
    for (const name of EXIT_HOOKS) {
      const hook = library[name];
      try {
        const requests: unknown = typeof hook === 'function' ? hook.call(library) : undefined;
        if (typeof requests === 'string') app.performNow(requests);
        else if (requests) context.log.add('veeva', `${name}()`, requests, true);
      } catch (error) {
        reportUncaught(error);
      }
    }
    endVisit();
  };

  return {
    ready() {
      started = true;
      context.deck.on('beforeleave', runExitHooks);
    },
    notify(activity) {
      if (activity.kind !== 'link' || !SCHEME.test(activity.url)) return false;
      app.receive(decodeAddress(activity.url));
      return true;
    },
  };
}

/** Hears of a project's own library, whether it replaces `com.veeva.clm` or, as a module does, all of `com`. */
function watchPath(owner: object, [name, ...rest]: string[], get: () => Library, set: (own: Library) => void): void {
  const found = (owner as Record<string, Library | undefined>)[name];
  let member: Library;
  const replace = (value: Library | undefined): void => {
    member = value ?? {};
    if (typeof member !== 'object') return;
    if (rest.length > 0) watchPath(member, rest, get, set);
    else if (value && value !== get()) set(value);
  };
  replace(found);
  const read = () => (rest.length > 0 ? member : get());
  Object.defineProperty(owner, name, { configurable: true, enumerable: true, get: read, set: replace });
}
