/** Veeva's request strings: `veeva:name(argument),part(argument),…,callback`. */
import type { Code } from '../../protocol/findings';
import type { Json, JsonObject } from '../../runtime/content';

export const SCHEME = /^\s*(veeva|vaultcrm):/i;

/** Codes of the app. Only the last two have a known meaning. */
export const FAILED = 1000;
export const NO_OBJECT = 1011;
export const NO_FIELD = 1021;

/** The parts whose argument has quoted strings. Elsewhere an apostrophe is just a letter. */
const QUOTING = new Set(['value', 'where', 'sort', 'fields', 'request', 'launchselector', 'getobjectlabels']);

export interface Request {
  text: string;
  /** The first part's name, as written. */
  name: string;
  argument: string;
  /** The other parts' arguments by name, in lower case. */
  parts: Map<string, string>;
  /** The global function that gets the result. */
  callback?: string;
  /** What a framed page sends in place of a callback. */
  counter?: number;
}

/** Becomes a result with `success: false`. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly code = FAILED,
    /** Text that finds the cause in the author's file. */
    readonly needle?: string,
    readonly finding: Code = 'veeva-request-failed',
  ) {
    super(message);
  }
}

/** Exit hooks join several requests with semicolons. */
export function parseRequests(text: string): Request[] {
  const requests: Request[] = [];
  let rest = text;
  while (SCHEME.test(rest)) {
    const request = parseRequest(rest);
    requests.push(request);
    rest = rest.slice(request.text.length).replace(/^[\s;]+/, '');
  }
  return requests;
}

function parseRequest(text: string): Request {
  const request: Request = { text, name: '', argument: '', parts: new Map() };
  const part = /[\s,]*([\w$.]+)\s*(\()?/y;
  let end = text.indexOf(':') + 1;
  for (;;) {
    part.lastIndex = end;
    const [head, name, parenthesis] = part.exec(text) ?? [];
    if (!head) break;
    end += head.length;
    let argument = '';
    if (parenthesis) {
      const close = closingParenthesis(text, end, QUOTING.has(name.toLowerCase()));
      argument = text.slice(end, close).trim();
      // In a frame, library 3.2 overwrites the last argument and its parenthesis with the counter.
      if (close === text.length) argument = argument.replace(/,\d+$/, '');
      end = close + 1;
    }

    if (!request.name) Object.assign(request, { name, argument });
    else if (/^\d+$/.test(name)) request.counter = Number(name);
    else if (name === 'callback' && argument !== 'result') request.callback = argument || undefined;
    else if (argument === 'result' || !parenthesis) request.callback = name;
    else request.parts.set(name.toLowerCase(), argument);
  }
  return { ...request, text: text.slice(0, end) };
}

function closingParenthesis(text: string, from: number, quoting: boolean): number {
  const token = quoting ? /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[()]/gs : /[()]/g;
  token.lastIndex = from;
  let depth = 1;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match[0] === '(') depth += 1;
    if (match[0] === ')' && --depth === 0) return match.index;
  }
  return text.length;
}

export function parseJson(text: string): Json {
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal(`${text} is not valid JSON.`);
  }
}

export function parseObject(text = ''): JsonObject {
  const value = parseJson(text);
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw new Refusal(`${text} is not an object.`);
  return value;
}

/** A list, written as JSON or with bare commas. */
export function parseList(text = ''): string[] {
  const items = /^["[]/.test(text) ? [parseJson(text)].flat().map(String) : [text];
  return items
    .flatMap((item) => item.split(','))
    .map((item) => item.trim())
    .filter(Boolean);
}
