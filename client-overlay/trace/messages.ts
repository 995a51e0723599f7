/** Recognises a message in what the page shows. */
import type VueI18n from 'vue-i18n';
import type { Call } from './marked-render';

const PARAMETER = /%?\{\w[\w.-]*\}/;
/** The runtime writes their numbers in. */
const MARKS = 'sup[footnotes], sup[refs]';

export const squeezed = (text: string): string => text.replace(/\s+/g, '');

/** Without white space and the numbers of footnotes. */
export function lettersOf(node: Node): string {
  if (node instanceof Text) return squeezed(node.data);
  return node instanceof Element && node.matches(MARKS) ? '' : Array.from(node.childNodes, lettersOf).join('');
}

function lettersOfMarkup(markup: string): string {
  if (!/[<&]/.test(markup)) return squeezed(markup);
  return lettersOf(Object.assign(document.createElement('template'), { innerHTML: markup }).content);
}

/** The letters of a text node or of a piece of markup, and the index of the one that is asked about. */
export interface Shown {
  letters: string;
  at: number;
}

/** The call that gave the letter, or else the one nearest to it. It must make up at least `share` of the text. */
export function callThatGave({ letters, at }: Shown, calls: Call[], share: number): Call | undefined {
  let best: { call: Call; distance: number; length: number } | undefined;
  for (const call of calls) {
    for (const given of [lettersOfMarkup(call.text), squeezed(call.text)]) {
      const [shorter, longer] = [given.length, letters.length].sort((one, other) => one - other);
      if (shorter === 0 || shorter < share * longer) continue;
      const before = letters.lastIndexOf(given, at);
      const start = before < 0 ? letters.indexOf(given) : before;
      if (start < 0 && !given.includes(letters)) continue;
      const distance = start < 0 ? Infinity : Math.max(0, start - at, at - start - given.length + 1);
      const isBetter = !best || distance < best.distance || (distance === best.distance && shorter > best.length);
      if (isBetter) best = { call, distance, length: shorter };
    }
  }
  return best?.call;
}

/** For a text that came by way of data or a computed property: the key of the message that makes up most of it. */
export function keyThatFits({ letters }: Shown, i18n: VueI18n): string | undefined {
  let best = { key: undefined as string | undefined, length: letters.length / 2 - 0.1 };
  const messages = (i18n as VueI18n & { _vm: { messages: VueI18n.LocaleMessages } })._vm.messages;
  for (const locale of new Set([i18n.locale, ...Object.keys(messages)])) {
    for (const [key, message] of leaves(messages[locale], [])) {
      const whole = message.includes('@') ? String(i18n.t(key)) : message;
      for (const form of new Set([whole, ...whole.split('|')])) {
        const pieces = lettersOfMarkup(form).split(PARAMETER);
        const { length } = pieces.join('');
        if (length > best.length && pieces.every((piece) => letters.includes(piece))) best = { key, length };
      }
    }
  }
  return best.key;
}

function leaves(value: unknown, path: string[]): [key: string, text: string][] {
  if (typeof value === 'string') return [[path.join('.'), value]];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => leaves(inner, [...path, key]));
}
