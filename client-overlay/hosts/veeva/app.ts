import type { JsonObject } from '../../runtime/content';
import type { PlayerContext } from '../host';
import { type Answer, answers } from './answers';
import { FAILED, parseRequests, Refusal, type Request } from './request';
import type { Receive, Route } from './transports';

type Callback = (result: JsonObject) => void;

interface Waiting {
  request: Request;
  route: Route;
  /** The callback as it was when the request was sent. */
  callback?: Callback;
  owner?: unknown;
}

/** Veeva's app: takes requests, and answers each in a later task, in order. */
export class VeevaApp {
  private readonly waiting: Waiting[] = [];
  private answers?: Map<string, Answer>;

  constructor(private readonly context: PlayerContext) {}

  readonly receive: Receive = (text, route = {}) => {
    if (this.context.isMuted()) return;
    const requests = parseRequests(text);
    if (requests.length === 0) this.context.log.add('veeva', text, 'A request starts with veeva: or vaultcrm:', true);
    for (const request of requests) {
      const entry = { request, route, ...findGlobal(request.callback) };
      this.checkOverlap(entry);
      this.waiting.push(entry);
      setTimeout(() => this.answerNext());
    }
  };

  /** For exit hooks, whose records must be there before the next slide asks. */
  performNow(text: string): void {
    if (this.context.isMuted()) return;
    for (const request of parseRequests(text)) this.perform(request);
  }

  private answerNext(): void {
    const entry = this.waiting.shift();
    const result = entry && this.perform(entry.request);
    if (!entry || !result) return;
    const { request, route } = entry;
    if (request.counter !== undefined) route.reply?.(JSON.stringify({ ...result, callback: request.counter }));
    if (!request.callback) return;

    const { callback, owner } = entry.callback ? entry : findGlobal(request.callback);
    // A copy, so that content cannot change the records through it.
    if (callback) return callback.call(owner, JSON.parse(JSON.stringify(result)));
    const message = `The answer to ${request.name} goes to ${request.callback}, which is not a global function.`;
    this.context.warn('veeva-callback-missing', message, request.callback);
  }

  private perform(request: Request): JsonObject | undefined {
    const { log, warn } = this.context;
    const answer = (this.answers ??= answers(this.context)).get(request.name.toLowerCase());
    const call = log.add('veeva', request.text);
    try {
      if (!answer) throw new Refusal('The preview knows no such request.', FAILED, request.name);
      const fields = answer(request);
      const result = fields ? { success: true, ...fields } : undefined;
      log.settle(call, result);
      return result;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const result = { success: false, code: error.code, message: error.message };
      log.settle(call, result, true);
      warn(error.finding, `${request.name} failed. ${error.message}`, error.needle);
      return result;
    }
  }

  private checkOverlap({ request, route, callback }: Waiting): void {
    const advice = 'Start the second call from the callback of the first.';
    const { warn } = this.context;
    const overwritten = (other: Waiting): boolean =>
      other.request.callback === request.callback && other.callback !== callback;
    if (request.callback && this.waiting.some(overwritten)) {
      const name = libraryFunction(request.callback) ?? request.name;
      warn(
        'veeva-overlapping-calls',
        `Two ${name} calls overlap. On the device the first callback is lost. ${advice}`,
        name,
      );
    } else if (route.byLocation && this.waiting.some((other) => other.route.byLocation)) {
      const message = `${request.name} overlaps another request sent through location. On the device the first is lost.`;
      warn('veeva-overlapping-calls', `${message} ${advice}`, request.name);
    }
  }
}

/** Finds `name` or `namespace.name` on the window. */
function findGlobal(path: string | undefined): Pick<Waiting, 'callback' | 'owner'> {
  let owner: unknown;
  let value: unknown = window;
  for (const key of path?.split('.') ?? [])
    [owner, value] = [value, (value as Record<string, unknown> | undefined)?.[key]];
  return typeof value === 'function' ? { callback: value as Callback, owner } : {};
}

/** The function that an author called, going by the callback that the library named. */
function libraryFunction(callback: string): string | undefined {
  const name = /^com_veeva_clm_(\w+?)(Return)?$/.exec(callback)?.[1];
  if (name === 'getCurrentObjectField') return 'getDataForCurrentObject';
  return name === 'getObjectField' ? 'getDataForObject' : name;
}
