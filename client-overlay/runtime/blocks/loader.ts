import type { FunctionalComponentOptions, VNode } from 'vue';
import { context } from '../context';
import { blockById } from './view';

type Entry = string | { id: string; path?: string; countries?: unknown; languages?: unknown };

interface Props {
  name?: string;
  blocksThemes?: Record<string, { defaultBlocks?: Entry[] | Record<string, Entry[]> } | undefined>;
  blocksList?: { id: string }[];
}

function hasOwnPath(entry: Entry): boolean {
  return typeof entry !== 'string' && entry.path !== undefined;
}

/** The props say which blocks and in what order; the catalog has applied the country and language rules. */
function blockIds({ name, blocksThemes, blocksList }: Props): string[] {
  const { content } = context();
  const { blocks, defaultBlocks, namedBlocks } = content.catalog();
  const allowedIds = namedBlocks[name ?? ''] ?? defaultBlocks;
  const given = blocksThemes?.[content.manifest().scenario.theme ?? '']?.defaultBlocks;
  const entries = Array.isArray(given) ? given : (given?.[name ?? ''] ?? allowedIds);
  return entries.flatMap((entry) => {
    const { id, countries, languages }: Exclude<Entry, string> = typeof entry === 'string' ? { id: entry } : entry;
    const block = blocks.find((candidate) => candidate.id === id);
    const allowed = allowedIds.includes(id) || (!countries && !languages && block?.offered !== false);
    const leftOut = block?.kind === 'block' && !hasOwnPath(entry) && blocksList?.every((listed) => listed.id !== id);
    return allowed && !leftOut ? [id] : [];
  });
}

/** Functional, because eWizard puts the blocks in its place with no element around them. */
export const DynamicBlocksLoader: FunctionalComponentOptions<Props> = {
  name: 'dynamic-blocks-loader',
  functional: true,
  props: { name: String, blocksThemes: Object, blocksList: Array },
  render(h, { props }): VNode[] {
    const ids = blockIds(props);
    return ids.map((id, index) => {
      const repeat = ids.slice(0, index).filter((earlier) => earlier === id).length;
      return h(blockById, { key: `${props.name ?? ''} ${id} ${repeat}`, props: { blockId: id } });
    });
  },
};
