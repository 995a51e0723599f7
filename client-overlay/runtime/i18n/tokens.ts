/** Keeps target systems' tokens out of reach of vue-i18n's own syntax: `{name}`, `@:key` and the plural bar. */
import type VueI18n from 'vue-i18n';
import { replaceTokens, splitAtTokens } from '../tokens';

const PARAMETER = /%?\{(\w[\w.-]*)\}/;

/** Private-use characters that stand for `@` and `|` while vue-i18n looks at a message. */
const SPECIAL = '@|';
const MASKS = '\uF8F0\uF8F1';

/** A few texts that each link the next ten times would otherwise hang the page. `wiz check` has the same limit. */
const MAX_EXPANDED_LENGTH = 1_000_000;

const mask = (text: string) =>
  replaceTokens(text, (token) => token.replace(/[@|]/g, (sign) => MASKS[SPECIAL.indexOf(sign)]));
const unmask = (text: string) => text.replace(/[\uF8F0\uF8F1]/g, (sign) => SPECIAL[MASKS.indexOf(sign)]);

/** Fills `{name}` and `{0}`, and leaves every other brace alone. */
export const formatter: VueI18n.Formatter = {
  interpolate(message, values) {
    if (!values) return [message];
    const parameters = values as Record<string, unknown>;
    const filled = (text: string) => text.split(PARAMETER).map((part, index) => (index % 2 ? parameters[part] : part));
    const parts = splitAtTokens(message).flatMap((part, index) => (index % 2 ? [part] : filled(part)));
    return parts.filter((part) => part !== '');
  },
};

interface Splitting {
  fetchChoice(message: unknown, choice: number): string | null;
  _link(locale: string, messages: unknown, text: string, ...rest: unknown[]): string;
}

/** Links and plurals have no hook like the formatter, so the two methods that do them are wrapped. */
export function shieldTokens(prototype: VueI18n): void {
  const methods = prototype as unknown as Splitting;
  const { fetchChoice, _link } = methods;
  methods.fetchChoice = function (message, choice) {
    const chosen = fetchChoice.call(this, typeof message === 'string' ? mask(message) : message, choice);
    return chosen && unmask(chosen);
  };
  methods._link = function (locale, messages, text, ...rest) {
    const expanded = _link.call(this, locale, messages, mask(text), ...rest);
    if (expanded.length > MAX_EXPANDED_LENGTH && expanded.length > text.length) {
      throw new RangeError(`The links in "${text.slice(0, 60)}" make more than ${MAX_EXPANDED_LENGTH} characters`);
    }
    return unmask(expanded);
  };
}
