/** Notes which blocks a rendering holds, for the business rules. */
import type Vue from 'vue';
import type { VNode } from 'vue';
import type { RenderedBlock } from '../protocol/sandbox';
import type { Content } from '../runtime/content';

const BLOCK_ID = 'data-block-id';

interface Node extends VNode {
  fnOptions?: { __file?: string };
  fnContext?: Vue;
}

/** The modules of the library and of `common/blocks`. */
export function blockFiles(content: Content): Set<string | null> {
  return new Set([...content.manifest().localBlocks, ...content.catalog().blocks.map(({ module }) => module)]);
}

export function isHidden({ data }: VNode): boolean {
  return Boolean(data?.directives?.some(({ name, value }) => name === 'show' && !value));
}

/** The block that a node is, by its component or by the mark on pasted markup. */
export function blockAt(node: Node, files: Set<string | null>, isRootOfBlock: boolean): RenderedBlock | undefined {
  const component = node.fnOptions ?? (node.componentOptions?.Ctor as { options?: Node['fnOptions'] })?.options;
  const file = component?.__file && files.has(component.__file) ? component.__file : undefined;
  const mark = isRootOfBlock ? undefined : node.data?.attrs?.[BLOCK_ID];
  if (!file && !mark) return undefined;
  const writtenIn = (node.fnContext ?? node.context)?.$options.__file;
  return {
    file,
    id: mark && String(mark),
    writtenIn,
    tag: node.componentOptions?.tag ?? node.tag,
    isFunctional: Boolean(node.fnOptions),
    inside: [],
  };
}
