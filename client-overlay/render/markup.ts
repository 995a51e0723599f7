/**
 * Writes a Vue instance as the markup that its DOM would have. Vue's server renderer differs from the browser on
 * styles under `v-pre`, on backslashes and on the scope of slot content, and takes longer to load than all this to run.
 */
import Vue, { type ComponentOptions, type VNode, type VNodeData } from 'vue';
import type { RenderedBlock } from '../protocol/sandbox';
import { compileSource } from '../modules/components';
import { escapeMarkup, escapeTokens } from '../runtime/markup-tokens';
import { withStickyAnchors } from './anchors';
import { attributesOf, VOID } from './attributes';
import { blockAt, isHidden } from './blocks';
import { staticContent } from './static-content';

type AsyncFactory = (resolve: (component: unknown) => void, reject: (error: unknown) => void) => unknown;

/** What Vue keeps on a node beside its public members. */
interface Node extends VNode {
  fnScopeId?: string;
  fnContext?: Vue;
  asyncFactory?: AsyncFactory;
  asyncMeta?: { data?: VNodeData; context: Vue; children?: VNode[]; tag?: string };
}

/** The components whose root a node is, innermost first, and the scope attributes that they give it. */
interface Hosts {
  nodes: VNode[];
  scopes: string;
  /** The innermost of them that is a block. */
  block?: RenderedBlock;
}

const NO_HOSTS: Hosts = { nodes: [], scopes: '' };

const scopeOf = (vm: Vue | undefined) => (vm?.$options as { _scopeId?: string } | undefined)?._scopeId;

/** A node has the scope of the template that it is written in and, in a slot, of the one that shows it. */
function scopesOf(node: Node, shownIn: Vue, inherited: string): string {
  const written = node.fnScopeId ?? scopeOf(node.context);
  const shown = shownIn === node.context || shownIn === node.fnContext ? undefined : scopeOf(shownIn);
  let scopes = inherited;
  if (written && !scopes.includes(written)) scopes += ` ${written}`;
  if (shown && !scopes.includes(shown)) scopes += ` ${shown}`;
  return scopes;
}

class Writer {
  private readonly parts: (string | Promise<string>)[] = [];
  private text = '';

  /** `blocks` is the list that the next block goes into. */
  constructor(
    private readonly blockFiles: Set<string | null>,
    private blocks: RenderedBlock[],
    private readonly inspect?: (vm: Vue) => void,
  ) {}

  async finish(): Promise<string> {
    return (await Promise.all(this.parts)).join('') + this.text;
  }

  instance(vm: Vue, hosts: Hosts): void {
    this.inspect?.(vm);
    const options = vm.$options;
    if (!options.render && typeof options.template === 'string') {
      const template = { source: options.template, comments: Boolean(options.comments) };
      Object.assign(
        options,
        withStickyAnchors(() => compileSource(template)),
      );
    }
    if (!options.render)
      throw new Error(`<${options.name ?? 'anonymous'}> has neither a template nor a render function`);
    this.node((vm as Vue & { _render(): VNode })._render(), vm, hosts);
  }

  private node(node: Node, shownIn: Vue, hosts: Hosts): void {
    const block = node.tag ? blockAt(node, this.blockFiles, Boolean(hosts.block)) : undefined;
    if (!block && !isHidden(node)) return this.write(node, shownIn, hosts);
    const [outer, { length }, waiting] = [this.blocks, this.text, this.parts.length];
    const entry = block ?? { inside: [] };
    entry.isHidden = isHidden(node);
    if (entry.isHidden && hosts.block) hosts.block.isHidden = true;
    this.blocks = entry.inside;
    this.write(node, shownIn, { ...hosts, block: block ?? hosts.block });
    this.blocks = outer;
    // A block whose root has a `v-if` that fails is not there.
    if (this.text.length > length || this.parts.length > waiting) outer.push(entry);
  }

  private write(node: Node, shownIn: Vue, hosts: Hosts): void {
    if (node.componentOptions) {
      const options = { _isComponent: true, _parentVnode: node, parent: shownIn, ...node.data?.inlineTemplate };
      const vm = (node.componentInstance = new node.componentOptions.Ctor(options as ComponentOptions<Vue>));
      const scopes = scopesOf(node, shownIn, hosts.scopes);
      this.instance(vm, { nodes: [node, ...hosts.nodes], scopes, block: hosts.block });
    } else if (node.tag) {
      this.element(node, node.tag, shownIn, hosts);
    } else if (node.asyncFactory) {
      this.parts.push(this.text, this.later(node, node.asyncFactory, shownIn, hosts));
      this.text = '';
    } else if (node.text) {
      this.text += node.isComment ? `<!--${node.text}-->` : escapeMarkup(node.text);
    }
  }

  private element(node: Node, tag: string, shownIn: Vue, hosts: Hosts): void {
    const layers = [node, ...hosts.nodes];
    this.text += `<${tag}${attributesOf(layers)}${scopesOf(node, shownIn, hosts.scopes)}>`;
    if (VOID.has(tag)) return;
    const content = contentOf(layers, tag) ?? staticContent(node, scopesOf(node, shownIn, ''));
    if (content !== undefined) this.text += content;
    else if (node.children) for (const child of node.children) this.node(child, shownIn, NO_HOSTS);
    this.text += `</${tag}>`;
  }

  private async later({ asyncMeta }: Node, factory: AsyncFactory, shownIn: Vue, hosts: Hosts): Promise<string> {
    const place: RenderedBlock = { inside: [] };
    this.blocks.push(place);
    const loaded = await new Promise<unknown>((resolve, reject) => {
      const result = factory(resolve, reject) as { component?: unknown } | undefined;
      if (result) resolve(result.component ?? result);
    });
    const component = ((loaded as { default?: unknown }).default ?? loaded) as ComponentOptions<Vue>;
    const made = asyncMeta?.context.$createElement(component, asyncMeta.data, asyncMeta.children);
    if (made?.componentOptions) made.componentOptions.tag = asyncMeta?.tag;
    const writer = new Writer(this.blockFiles, place.inside, this.inspect);
    for (const node of [made ?? []].flat()) writer.node(node, shownIn, hosts);
    return writer.finish();
  }
}

/** What takes the place of an element's children, if anything does. */
function contentOf(layers: VNode[], tag: string): string | undefined {
  let content: string | undefined;
  for (const { data } of layers) {
    const set = data?.domProps;
    if (!set) continue;
    if ('innerHTML' in set) content = escapeTokens(String(set.innerHTML ?? ''));
    else if ('textContent' in set) content = escapeMarkup(String(set.textContent ?? ''));
    else if (tag === 'textarea' && 'value' in set) content = escapeMarkup(String(set.value ?? ''));
  }
  // A browser reads no entities in a style sheet.
  if (tag === 'style') content ??= escapeTokens(layers[0].children?.map(({ text }) => text).join('') ?? '');
  return content;
}

export async function markupOf(
  options: ComponentOptions<Vue>,
  blockFiles: Set<string | null>,
  inspect?: (vm: Vue) => void,
) {
  const blocks: RenderedBlock[] = [];
  const writer = new Writer(blockFiles, blocks, inspect);
  writer.instance(new Vue(options), NO_HOSTS);
  return { markup: await writer.finish(), blocks };
}
