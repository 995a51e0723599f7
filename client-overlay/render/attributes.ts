/** The attributes that Vue gives an element in a browser. */
import type { VNode, VNodeData } from 'vue';
import { escapeMarkup } from '../runtime/markup-tokens';
import { addStyle, styleText, type Style } from './inline-style';

export const VOID = new Set('area base br col embed hr img input link meta param source track wbr'.split(' '));
/** Names the content that `static-content.ts` has written for an element. */
export const STATIC_MARK = 'data-wiz-static';

const BOOLEAN = new Set(
  `allowfullscreen async autofocus autoplay checked compact controls default defer disabled hidden inert ismap itemscope
   loop multiple muted nohref noresize noshade novalidate nowrap open readonly required reversed selected`.split(/\s+/),
);
const ENUMERATED = new Set(['contenteditable', 'draggable', 'spellcheck']);
/** The DOM properties that an email has to state as attributes. */
const REFLECTED = new Set(['alt', 'checked', 'disabled', 'hidden', 'href', 'id', 'selected', 'src', 'title', 'value']);

/** The start of each attribute's text, or nothing for a name that no element takes. Few names are ever used. */
const openers = new Map<string, string>();

function attribute(name: string, value: unknown): string {
  if (value === false && ENUMERATED.has(name)) value = 'false';
  if (value === undefined || value === null || value === false) return '';
  let opener = openers.get(name);
  if (opener === undefined) openers.set(name, (opener = /[\s"'/=>]/.test(name) ? '' : ` ${name}="`));
  if (!opener) return '';
  return `${opener}${BOOLEAN.has(name) ? name : typeof value === 'number' ? value : escapeMarkup(String(value))}"`;
}

function classText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map(classText).filter(Boolean).join(' ');
  const flags = (value ?? {}) as Record<string, unknown>;
  return typeof flags === 'object'
    ? Object.keys(flags)
        .filter((name) => flags[name])
        .join(' ')
    : '';
}

/** `layers` are an element's node, then those of the components whose root it is. */
export function attributesOf(layers: VNode[]): string {
  let attributes: Record<string, unknown> | undefined;
  let style: Style | undefined;
  let classes = '';
  let boundClasses = '';
  let isShown: boolean | undefined;
  for (const { data, componentOptions } of layers) {
    if (!data) continue;
    const { attrs, domProps, staticClass, staticStyle, directives } = data as VNodeData;
    const inherits = (componentOptions?.Ctor as { options?: { inheritAttrs?: boolean } })?.options?.inheritAttrs;
    if (attrs && inherits !== false) attributes = attributes ? { ...attributes, ...attrs } : attrs;
    for (const name in domProps) if (REFLECTED.has(name)) attributes = { ...attributes, [name]: domProps[name] };
    if (staticClass) classes += ` ${staticClass}`;
    if (data.class) boundClasses += ` ${classText(data.class)}`;
    // Under `v-pre` a style is an attribute like any other.
    if (attrs?.style && inherits !== false) style = { '': attrs.style };
    if (staticStyle) Object.assign((style ??= {}), staticStyle);
    if (data.style) addStyle((style ??= {}), data.style);
    if (directives)
      for (const { name, value } of directives) if (name === 'show') isShown = isShown !== false && Boolean(value);
  }
  if (isShown === false) style = { ...style, display: 'none' };
  else if (isShown && style?.display === 'none') delete style.display;

  let text = '';
  const classList = (classes + boundClasses).trim();
  for (const name in attributes) {
    if (name !== 'style' && name !== STATIC_MARK && !(name === 'class' && classList))
      text += attribute(name, attributes[name]);
  }
  if (classList) text += attribute('class', classList);
  const css = style && styleText(style);
  return css ? text + attribute('style', css) : text;
}
