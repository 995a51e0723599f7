import { addMessageHandler, onParentMessage } from './bridges';
import { describeCall } from './call-log';
import type { Host, PlayerContext } from './host';
import { type Alive, endVisit } from './lifetime';
import { callContext } from './mi-touch';
import { fieldValue } from './records';
import { reportUncaught } from './uncaught';

const STATE_KEY = 'wiz:oce-state';
const APPEARING = ['viewappearing', 'viewappeared'];
const BUTTONS = { 'Return to call': 'returntocallbuttonpress', Cancel: 'cancelbuttonpress', Play: 'playbuttonpress' };
const EVENTS = [
  ...APPEARING,
  ...Object.values(BUTTONS),
  'pausebuttonpress',
  'viewdisappearing',
  'viewdisappeared',
  'surveyflowjsonloaded',
  'surveyflowjsonforcallloaded',
];

/** Each method's parameters, as a project's own bridge script names them in its messages. */
const PARAMETERS: Record<string, string[]> = {
  gotoSlide: ['sequenceId', 'slideName', 'animation'],
  defineNoSwipeRegion: ['regionId', 'x', 'y', 'width', 'height'],
};

interface Listener {
  event: string;
  handler: (parameter: unknown) => void;
  alive?: Alive;
  called: boolean;
}

interface Region {
  box: DOMRect;
  alive?: Alive;
}

/** IQVIA OCE. */
export function oce(context: PlayerContext): Host {
  const { deck, log, records, warn } = context;
  const regions = new Map<unknown, Region>();
  let listeners: Listener[] = [];
  /** The listeners of the slide that is leaving, which hear its last event after its components are gone. */
  let leaving: Listener[] = [];

  const calls = () => (records.of('Call') ?? []).slice(0, 1).map((call) => ({ id: fieldValue(call, 'ID') }));
  const pageData = () => ({
    ...callContext(context),
    calls: calls(),
    presentationIndex: 0,
    state: sessionStorage.getItem(STATE_KEY),
  });
  const living = (): Listener[] => (listeners = listeners.filter(({ alive }) => alive?.() ?? true));
  const call = (listener: Listener, parameter: unknown): void => {
    listener.called = true;
    try {
      listener.handler(parameter);
    } catch (error) {
      reportUncaught(error);
    }
  };
  /** Through the global, which a project's own bridge script replaces. */
  const fire = (event: string, parameter?: unknown): void => {
    log.add('oce', `event ${event}`);
    (window as { CLMPlayer?: Partial<typeof player> }).CLMPlayer?.executeEvent?.(event, parameter);
  };

  const native: Record<string, (...args: unknown[]) => unknown> = {
    gotoSlide(sequence, file, animation) {
      const [inSequence, page] = [sequence, file].map((name) => (name ? String(name) : undefined));
      const deadEnd = deck.openSequence(inSequence, page, animation !== 'noanimation');
      if (deadEnd) warn(deadEnd.code, deadEnd.message, deadEnd.needle);
    },
    goNextSequence: () => deck.next(),
    goPreviousSequence: () => deck.previous(),
    defineNoSwipeRegion: (id, ...box) =>
      regions.set(id, { box: new DOMRect(...box.map(Number)), alive: deck.callerLifetime() }),
    destroyNoSwipeRegion: (id) => regions.delete(id),
    saveState(state) {
      if (typeof state !== 'string') warn('oce-state', 'saveState takes a string: use JSON.stringify.', 'saveState');
      sessionStorage.setItem(STATE_KEY, String(state));
    },
    alert: (message) => alert(message),
    getSurveyFlowJson: (flow) => setTimeout(fire, 0, 'surveyflowjsonloaded', flow),
    getSurveyFlowJsonForCall: (flow) => setTimeout(fire, 0, 'surveyflowjsonforcallloaded', flow),
  };
  const methods = [...Object.keys(native), 'startTrackingPage', 'stopTrackingPage', 'updateFeedback', 'addAction'];
  const perform = (method: string, args: unknown[]): void => {
    if (context.isMuted()) return;
    const known = methods.includes(method);
    log.add('oce', describeCall(method, args), known ? undefined : 'Not simulated', !known);
    if (known) native[method]?.(...args);
  };

  const player = {
    ...Object.fromEntries(methods.map((method) => [method, (...args: unknown[]) => perform(method, args)])),
    registerEventListener(event: string, handler: Listener['handler']): void {
      log.add('oce', describeCall('registerEventListener', [event, handler]));
      if (!EVENTS.includes(event))
        warn('oce-event', `OCE has no event "${event}". It has ${EVENTS.join(', ')}.`, event);
      listeners.push({ event, handler, alive: deck.callerLifetime(), called: false });
    },
    executeEvent(event: string, parameter?: unknown): void {
      const heard = event === 'viewdisappeared' && leaving.length > 0 ? leaving.splice(0) : living();
      for (const listener of heard.filter((each) => each.event === event)) call(listener, parameter);
    },
  };
  if (!('CLMPlayer' in window)) Object.assign(window, { CLMPlayer: player });

  const receive = (message: unknown): boolean => {
    const { request, params } = parseMessage(message);
    if (typeof request !== 'string') return false;
    perform(request, PARAMETERS[request]?.map((name) => params?.[name]) ?? Object.values(params ?? {}));
    return true;
  };
  addMessageHandler('nativeCall', receive);
  onParentMessage(receive);
  deck.blockSwipes(({ x, y }) =>
    [...regions.values()].some(
      ({ box, alive }) => (alive?.() ?? true) && x >= box.left && x <= box.right && y >= box.top && y <= box.bottom,
    ),
  );

  let visible: string | undefined | null = null;
  const appear = (): void => {
    if (visible === deck.current()) return;
    visible = deck.current();
    for (const event of APPEARING) fire(event, pageData());
  };
  const disappear = (): void => {
    visible = null;
    fire('viewdisappearing');
    leaving = [...living()];
    endVisit();
    for (const [id, { alive }] of regions) if (!alive) regions.delete(id);
  };

  return {
    pageData,
    buttons: Object.fromEntries(Object.entries(BUTTONS).map(([label, event]) => [label, () => fire(event)])),
    ready() {
      deck.on('beforeleave', disappear);
      deck.on('leave', () => fire('viewdisappeared'));
      deck.on('enter', appear);
      appear();
    },
    // Content often starts on these events, so a component that a save recreated hears them too.
    updated() {
      const recreated = living().filter(({ alive, called }) => alive && !called);
      for (const event of APPEARING) for (const each of recreated) if (each.event === event) call(each, pageData());
    },
  };
}

function parseMessage(message: unknown): { request?: unknown; params?: Record<string, unknown> } {
  try {
    return JSON.parse(String(message)) ?? {};
  } catch {
    return {};
  }
}
