/**
 * Carries an email's markup through Vue and the DOM as it was written. A target system fills the text before any
 * parser reads it, and a parser would move, merge or drop the parts that a condition holds.
 */
import Vue, { type VNode, type VNodeData } from 'vue';
import { hasToken, replaceTokens } from './tokens';

/** An element that `v-html` has filled remembers the text. */
export interface FilledElement extends Element {
  wizMarkup?: string;
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const escapeMarkup = (text: string) => text.replace(/[&<>"]/g, (sign) => ENTITIES[sign]);

/** As `escaped` of `src/targets/typed.rs`. No parser reads entities in a script. */
export function escapeTokens(html: string): string {
  return replaceTokens(html, (token) => (/^(?:&|<s)/i.test(token) ? token : escapeMarkup(token)));
}

/** A custom property takes any value that is encoded, where the real one would drop it. With no name, it holds several. */
const CARRIER = '--wiz-carries-';
const CARRIED = new RegExp(`${CARRIER}([\\w-]*): ?((?:[\\w.~-]|%[0-9A-F]{2})*);`, 'g');

function carrier(name: string, value: string): Record<string, string> {
  const encoded = encodeURIComponent(value).replace(
    /[!'()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return { [CARRIER + name.replace(/\B[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)]: encoded };
}

/** Puts back into rendered markup the styles that were carried. */
export function withCarriedStyles(html: string): string {
  if (!html.includes(CARRIER)) return html;
  return html.replace(CARRIED, (_, name: string, encoded: string) => {
    const value = escapeMarkup(decodeURIComponent(encoded));
    return name ? `${name}:${value};` : value;
  });
}

const needsCarrier = (value: unknown): value is string => typeof value === 'string' && hasToken(value);

/** The same object unless something in it has to be carried. It may be the project's own. */
function carried(style: unknown): unknown {
  if (typeof style === 'string') return hasToken(style) ? carrier('', `${style};`) : style;
  if (Array.isArray(style)) return style.map(carried);
  const entries = Object.entries(style ?? {});
  if (!entries.some(([, value]) => needsCarrier(value))) return style;
  const parts = entries.map(([name, value]) => (needsCarrier(value) ? carrier(name, value) : { [name]: value }));
  return Object.assign({}, ...parts);
}

/** Vue renders slots and static trees again from the same objects. */
const done = new WeakSet<object>();

function shield(node: VNode): void {
  const { data, children } = node;
  if (data?.staticStyle) data.staticStyle = carried(data.staticStyle) as object;
  if (data?.style) data.style = carried(data.style) as VNodeData['style'];
  const properties = data?.domProps;
  if (typeof properties?.innerHTML === 'string' && !done.has(properties)) {
    properties.innerHTML = properties.wizMarkup = escapeTokens(properties.innerHTML);
    done.add(properties);
  }
  children?.forEach(shield);
}

export function shieldTokensInMarkup(): void {
  const { _render: render, _e: renderComment, $isServer } = Vue.prototype;
  // Nothing else escapes what stands in a comment.
  Vue.prototype._e = (text?: string) => renderComment(text && escapeTokens(text));
  if ($isServer) return;
  Vue.prototype._render = function (this: Vue) {
    const tree: VNode = render.call(this);
    shield(tree);
    return tree;
  };
}
