import type { VueConstructor } from 'vue';
import { offer } from '../components/kit';
import { findComponent } from '../components/tree';
import type { Content } from '../content';
import { tryRequire } from '../problems';

export interface LocalBlock {
  module: string;
  /** Its `name`, and its folder's. */
  tags: string[];
  component: object;
}

/** A module's component; undefined while it is not fetched, or is broken (which `require` reports). */
export function componentOf(content: Content, module: string): { name?: string } | undefined {
  return content.has(module) ? (tryRequire(module)?.default as { name?: string } | undefined) : undefined;
}

export function localBlocks(content: Content): LocalBlock[] {
  return content.manifest().localBlocks.flatMap((module) => {
    const component = componentOf(content, module);
    const folder = module.split('/').slice(-2)[0];
    return component ? [{ module, tags: [component.name ?? folder, folder], component }] : [];
  });
}

/** Makes every block in `common/blocks` a tag, also one that is added or repaired later. */
export function registerLocalBlocks(Vue: VueConstructor, content: Content): void {
  let known = '';
  const register = () => {
    const blocks = localBlocks(content);
    // Names last: the Editor's copies of one block can have a folder that is another's name.
    for (const index of [1, 0]) for (const { tags, component } of blocks) offer(Vue, tags[index], component);
    const before = known;
    known = blocks.map(({ tags }) => tags).join();
    return known !== before;
  };
  register();
  content.onChange(async ({ kind }) => {
    if (kind !== 'manifest' && kind !== 'module') return;
    await Promise.all(content.manifest().localBlocks.map((module) => content.has(module) || content.load(module)));
    if (register()) renderAgain();
  });
}

/** A template that already has the new tag rendered it as an unknown element. */
function renderAgain(): void {
  const app = (document.querySelector('.root') as { __vue__?: InstanceType<VueConstructor> } | null)?.__vue__;
  if (!app) return;
  findComponent(app.$root, (vm) => {
    vm.$forceUpdate();
    return false;
  });
}
