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

/** Vue takes a style apart at `;`, so the end of a comment stays in front of the next name. */
export const withoutComment = (name: string) => name.slice(name.lastIndexOf('/') + 1).trim();

/** CSS reads these as `margin` and `!important`, and so does a mail client. Vue's browser code does not. */
const ODD_NAME = /^(?!Webkit|Moz)[A-Z]|\*\//;
const CAPITALIZED_NAMES = /(?:^|;)\s*[A-Z][\w-]*\s*:/g;
export const IMPORTANT = /!\s*important\s*$/i;
/** Such a flag, or the start of a token. */
const ODD_VALUE = /!(?!important$)|\{|%%|\*\||<|&lt;/;

/** The same object unless something in it has to be carried or respelled. It may be the project's own. */
function carried(style: unknown): unknown {
  if (typeof style === 'string') {
    return hasToken(style) ? carrier('', `${style};`) : style.replace(CAPITALIZED_NAMES, (name) => name.toLowerCase());
  }
  if (Array.isArray(style)) return style.map(carried);
  const entries = Object.entries(style ?? {});
  if (!entries.some(([name, value]) => ODD_NAME.test(name) || ODD_VALUE.test(value))) return style;
  const plain: Record<string, unknown> = {};
  for (const [written, value] of entries) {
    const name = ODD_NAME.test(written) ? withoutComment(written).toLowerCase() : written;
    // Of `Margin` and `margin`, the later one keeps its turn.
    delete plain[name];
    if (typeof value !== 'string') plain[name] = value;
    else if (hasToken(value)) Object.assign(plain, carrier(name, value));
    else plain[name] = value.replace(IMPORTANT, '!important');
  }
  return plain;
}

type StyledData = VNodeData & { normalizedStyle?: object };

/**
 * When Vue renders a styled component's tag again, it sets the styles of the component's own root again and not the
 * tag's, so the root's `padding` would undo the tag's `padding-top`. It leaves alone what it takes to be set already.
 */
function keepStyleOrder(hooks: NonNullable<VNodeData['hook']>): void {
  const { prepatch } = hooks;
  hooks.prepatch = (old: VNode, fresh: VNode) => {
    prepatch(old, fresh);
    const data: StyledData = old.data ?? {};
    let staticStyle = data.staticStyle ?? data.normalizedStyle;
    for (let root = rootOf(old); root; root = rootOf(root)) {
      const inner: StyledData = root.data ?? {};
      staticStyle = { ...inner.staticStyle, ...inner.normalizedStyle, ...staticStyle };
    }
    old.data = { ...data, staticStyle };
  };
}

const rootOf = (node: VNode) => (node.componentInstance as { _vnode?: VNode } | undefined)?._vnode;

/** Vue renders slots and static trees again from the same objects. */
const done = new WeakSet<object>();

function shield(node: VNode): void {
  const { data, children } = node;
  if (data?.staticStyle) data.staticStyle = carried(data.staticStyle) as object;
  if (data?.style) data.style = carried(data.style) as VNodeData['style'];
  if (node.componentOptions && data?.hook && (data.staticStyle || data.style) && !done.has(data.hook)) {
    keepStyleOrder(data.hook);
    done.add(data.hook);
  }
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
