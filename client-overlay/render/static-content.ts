/**
 * Spares Vue's compiler the plain HTML of a long template, on which QuickJS would spend most of an export. The content
 * of each element that holds nothing else is written here as Vue would render it, and the element gets a mark instead.
 * A template that is in any way irregular is left whole to Vue.
 */
import type { VNode, VNodeData } from 'vue';
import { escapeMarkup, escapeTokens } from '../runtime/markup-tokens';
import { attributesOf, STATIC_MARK, VOID } from './attributes';

declare function decodeEntities(text: string): string;

/** Below this length there is little to gain. */
const LONG_TEMPLATE = 10_000;
/** Holds the place of scope attributes, which depend on where the content is shown. */
const SCOPES = '\0';

const set = (names: string) => new Set(names.split(' '));
const INLINE = set('a b br em i img small span strong sub sup u');
const BLOCKS = set('blockquote div h1 h2 h3 h4 h5 h6 hr li ol p table tbody td tfoot th thead tr ul');
/** Vue closes one of these at the next. */
const NEVER_NESTED = set('colgroup dd dt li p td tfoot th thead tr');
const READ_OTHERWISE = set('pre script style svg textarea');

const COMMENT_OR_TAG =
  /<!--([^]*?)-->|<(\/?)([a-zA-Z][\w.:-]*)((?:\s+[^\s"'<>/=]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'=<>`]+))?)*)\s*(\/?)>/g;
const ATTRIBUTE = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;
const FOR_VUE = /^(?:v-|[:@#.]|(?:is|key|ref|slot|slot-scope|scope|inline-template|muted|data-block-id)$)/;
const REPLACES_CONTENT = /^(?:v-html|v-text|v-bind|:?is|v-bind:is)$|\.prop\b|^\./;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', quot: '"', amp: '&', '#39': "'" };

interface StartTag {
  /** Undefined if Vue has to read them. */
  attributes?: string;
  keepsContent: boolean;
  isVerbatim: boolean;
}

interface OpenElement extends StartTag {
  name: string;
  nameEnd: number;
  contentStart: number;
  /** Undefined once it holds something for Vue. */
  content?: string;
  hasSpace: boolean;
  /** How many cuts were made before it. */
  cuts: number;
}

const contents: string[] = [];

export function staticContent({ data }: VNode, scopes: string): string | undefined {
  const mark = data?.attrs?.[STATIC_MARK];
  return mark && contents[mark].replaceAll(SCOPES, scopes);
}

function readStartTag(written: string, isVerbatim: boolean): StartTag {
  const attrs: Record<string, string> = {};
  ATTRIBUTE.lastIndex = 0;
  for (let found = ATTRIBUTE.exec(written); found; found = ATTRIBUTE.exec(written)) {
    const value = found[2] ?? found[3] ?? found[4] ?? '';
    attrs[found[1]] = value.includes('&')
      ? value.replace(/&(lt|gt|quot|amp|#39);/g, (_, name) => ENTITIES[name])
      : value;
  }
  const names = Object.keys(attrs);
  if (names.some((name) => FOR_VUE.test(name))) {
    const keepsContent = !names.some((name) => REPLACES_CONTENT.test(name));
    return { keepsContent, isVerbatim: isVerbatim || 'v-pre' in attrs };
  }
  const { class: classes, style, ...others } = attrs;
  const data: VNodeData = isVerbatim ? { attrs } : { attrs: others, style, staticClass: classes?.replace(/\s+/g, ' ') };
  return { attributes: attributesOf([{ data } as VNode]), keepsContent: true, isVerbatim };
}

function append(parent: OpenElement, markup: string | undefined): void {
  if (markup === undefined) parent.content = undefined;
  else if (parent.content !== undefined) parent.content += parent.hasSpace ? ` ${markup}` : markup;
  parent.hasSpace = false;
}

/** Vue keeps white space alone only between two nodes, as one space. */
function appendText(parent: OpenElement, text: string): void {
  if (parent.content === undefined) return;
  if (!text.trim()) return void (parent.hasSpace = parent.content !== '');
  const decoded = text.includes('&') ? decodeEntities(text) : text;
  append(parent, decoded.includes('{{') && !parent.isVerbatim ? undefined : escapeMarkup(decoded));
}

export function withoutStaticContent(source: string, keepsComments: boolean): string {
  if (source.length < LONG_TEMPLATE || source.includes(SCOPES)) return source;
  const read = new Map<string, StartTag>();
  const cuts: [element: OpenElement, contentEnd: number][] = [];
  const outside = { name: '', isVerbatim: false } as OpenElement;
  const open = [outside];
  let parent = outside;
  let end = 0;
  COMMENT_OR_TAG.lastIndex = 0;
  for (let found = COMMENT_OR_TAG.exec(source); found; found = COMMENT_OR_TAG.exec(source)) {
    const { 1: comment, 2: isEnd, 3: name, 4: written, 5: isSelfClosing, index } = found;
    if (index > end) {
      const text = source.slice(end, index);
      if (text.includes('<') && /<[a-zA-Z_/!]/.test(text)) return source;
      appendText(parent, text);
    }
    end = COMMENT_OR_TAG.lastIndex;
    if (comment !== undefined) {
      if (keepsComments) append(parent, `<!--${escapeTokens(comment)}-->`);
      continue;
    }
    const isPlain = INLINE.has(name) || BLOCKS.has(name);
    let element = parent;
    if (!isEnd) {
      const closesParent =
        parent.name === 'p' ? !INLINE.has(name) && !name.includes('-') : parent.name === name && NEVER_NESTED.has(name);
      if (closesParent || READ_OTHERWISE.has(name.toLowerCase())) return source;
      const key = parent.isVerbatim ? `=${written}` : written;
      const tag = read.get(key) ?? readStartTag(written, parent.isVerbatim);
      read.set(key, tag);
      element = {
        name,
        nameEnd: index + 1 + name.length,
        contentStart: end,
        content: '',
        hasSpace: false,
        cuts: cuts.length,
        ...tag,
      };
      if (!isSelfClosing && !VOID.has(name)) {
        open.push((parent = element));
        continue;
      }
    } else if (element.name === name) {
      open.pop();
      parent = open[open.length - 1];
      if (isPlain && element.keepsContent && element.content) cuts.splice(element.cuts, Infinity, [element, index]);
    } else {
      return source;
    }
    const { attributes, content } = element;
    const isStatic = isPlain && attributes !== undefined && content !== undefined;
    append(
      parent,
      isStatic ? `<${name}${attributes}${SCOPES}>${VOID.has(name) ? '' : `${content}</${name}>`}` : undefined,
    );
  }

  let shortened = '';
  let copied = 0;
  for (const [{ nameEnd, contentStart, content = '' }, contentEnd] of cuts) {
    const mark = ` ${STATIC_MARK}="${contents.push(content) - 1}"`;
    shortened += source.slice(copied, nameEnd) + mark + source.slice(nameEnd, contentStart);
    copied = contentEnd;
  }
  return shortened + source.slice(copied);
}
