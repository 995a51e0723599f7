/** What a function's text may refer to. It errs towards too much, which costs at most a component's state. */
import type { Code } from '../vue/internals';

export interface Mentions {
  /** Whatever may be the name of a member. */
  names: string[];
  /** Those that follow `this`, but for Vue's and plugins' own. */
  members: string[];
  /** The words within its strings, with the `#` or `.` that a selector would give them. */
  quoted: string[];
  /** Whether it hands `this` on, or computes a member's name. Any member may then be meant. */
  isOpaque: boolean;
  /** Whether it goes through `$refs`, or computes the name of one. */
  takesAnyRef: boolean;
}

const STRING = /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\[^]|[^`\\])*`/g;
const WORD = /[\w$]+/g;
const PROPERTY = /\.[\w$]+/g;
const MEMBER = /\bthis\.(?:\$data\.)?(\w+)/g;
const DESTRUCTURING = /\{[^{}]*\}\s*(?:=[^=>]|\)\s*(?:=>|\{))/g;
/** Uses of `this` that leave it among the words of the same text. */
const BINDING = /(?:\}\)?|\bthis\.[\w$]+)\.(?:bind|call|apply)\(this\b/g;
const ALIAS = /(?:\b(?:const|let|var) ([\w$]+)|\})\s*=\s*this\s*[;,\n]/g;
const ANY_REF = /\$refs\b(?!\s*\??\.[\w$]|\[""\])/;
const ASSIGNED = /\.[\w$]+\s*=(?!=)/g;

const known = new WeakMap<Code, Mentions>();

export function mentionsOf(code: Code): Mentions {
  const mentions = known.get(code) ?? read(String(code));
  known.set(code, mentions);
  return mentions;
}

export function withoutStrings(text: string): string {
  // A template literal may hold code.
  return text.replace(STRING, (string) => (string.includes('${') ? string : '""'));
}

function read(text: string): Mentions {
  const strings = (text.match(STRING) ?? []).join(' ');
  const places = [strings, ...propertiesIn(text)];
  const code = withoutStrings(text);
  return {
    names: [...new Set(places.join(' ').match(WORD))],
    members: [...new Set(Array.from(text.matchAll(MEMBER), ([, name]) => name))],
    quoted: [...new Set(strings.match(/[#.]?[\w-]+/g))],
    isOpaque: isOpaque(code),
    takesAnyRef: ANY_REF.test(code),
  };
}

function propertiesIn(text: string): string[] {
  return [...(text.match(PROPERTY) ?? []), ...(text.match(DESTRUCTURING) ?? [])];
}

/** Whether it does more with a property than assign it. */
export function readsProperty(code: Code, name: string): boolean {
  const properties = propertiesIn(withoutStrings(String(code)).replace(ASSIGNED, ';'));
  return properties.join(' ').match(WORD)?.includes(name) ?? false;
}

function isOpaque(text: string): boolean {
  const selves = ['this'];
  const rest = text.replace(BINDING, '(').replace(ALIAS, (_, alias?: string) => {
    if (alias) selves.push(alias.replace(/\$/g, '\\$'));
    return ';';
  });
  const wholeInstance = `(?:^|[^\\w$.])(?:${selves.join('|')})(?![\\w$])`;
  const wholeGroup = '\\.(?:\\$data|\\$props|\\$options(?:\\.(?:methods|computed))?)\\b';
  return new RegExp(`(?:${wholeInstance}|${wholeGroup})(?!\\s*\\??\\.[\\w$])`).test(rest);
}
