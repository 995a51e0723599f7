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
function escapeTokens(html: string): string {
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

/** Vue's server renderer doubles a backslash, and writes a line break as two letters. */
function needsCarrier(value: unknown, isServer: boolean): value is string {
  return typeof value === 'string' && (hasToken(value) || (isServer && /[\\\n]/.test(value)));
}

/** The same object unless something in it has to be carried. It may be the project's own. */
function carried(style: unknown, isServer: boolean): unknown {
  if (typeof style === 'string') return hasToken(style) ? carrier('', `${style};`) : style;
  if (Array.isArray(style)) return style.map((part) => carried(part, isServer));
  const entries = Object.entries(style ?? {});
  if (!entries.some(([, value]) => needsCarrier(value, isServer))) return style;
  const parts = entries.map(([name, value]) =>
    needsCarrier(value, isServer) ? carrier(name, value) : { [name]: value },
  );
  return Object.assign({}, ...parts);
}

/** Vue renders slots and static trees again from the same objects. */
const done = new WeakSet<object>();

function shieldData(data: VNodeData, isServer: boolean): void {
  const { attrs, domProps } = data;
  if (data.staticStyle) data.staticStyle = carried(data.staticStyle, isServer) as object;
  if (data.style) data.style = carried(data.style, isServer) as VNodeData['style'];
  // Under `v-pre` a style is an attribute like any other, and the server renderer skips that one.
  if (isServer && attrs?.style) data.staticStyle = carrier('', String(attrs.style));
  if (typeof domProps?.innerHTML === 'string' && !done.has(domProps)) {
    domProps.innerHTML = domProps.wizMarkup = escapeTokens(domProps.innerHTML);
    done.add(domProps);
  }
}

function shield(node: VNode, isServer: boolean): void {
  if (node.data) shieldData(node.data, isServer);
  if (!node.children) return;
  for (const child of node.children) {
    if (child.tag) shield(child, isServer);
    // A browser reads no entities in a style sheet, so the server renderer must write none.
    else if (node.tag === 'style') child.raw = true;
  }
}

export function shieldTokensInMarkup(): void {
  const render: (this: Vue) => VNode = Vue.prototype._render;
  const renderComment: (text?: string) => VNode = Vue.prototype._e;
  Vue.prototype._render = function (this: Vue) {
    const tree = render.call(this);
    shield(tree, this.$isServer);
    return tree;
  };
  // Nothing else escapes what stands in a comment.
  Vue.prototype._e = (text?: string) => renderComment(text && escapeTokens(text));
}
