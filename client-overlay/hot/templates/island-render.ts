/** One render of a template, as its islands tell it. A render after a save takes what it can from the one before. */
import type { VNode } from 'vue';
import type { Instance, VirtualNode } from '../vue/internals';

interface RenderedIsland {
  id: number;
  node?: VirtualNode;
  /** What its own code has looked up. */
  texts: [key: string, text: unknown][];
  /** How many texts that code names. Negative if it reads anything but texts. */
  textCount: number;
  inner: RenderedIsland[];
}

/** The compiled code calls `begin`, `end`, `take` and `translate`. */
export class IslandRender {
  /** False if `take` was asked for an island that the earlier render did not have. */
  isComplete = true;
  private readonly islands = new Map<number, RenderedIsland>();
  private readonly open: RenderedIsland[] = [];
  private readonly unchanged = new Map<RenderedIsland, boolean>();

  constructor(
    private readonly instance: Instance,
    private earlier?: IslandRender,
    /** Whether `begin` may take an island whose texts are as they were. */
    private readonly keepsFixed = false,
  ) {}

  /** Gives the island's earlier node, or else expects `end` with a new one. */
  begin(id: number, textCount: number): VNode | undefined {
    const earlier = this.keepsFixed ? this.earlier?.islands.get(id) : undefined;
    if (earlier && this.isUnchanged(earlier)) return this.take(id);
    this.open.push({ id, texts: [], textCount, inner: [] });
    return undefined;
  }

  end(node: VirtualNode): VNode {
    const island = this.open.pop()!;
    island.node = node;
    this.open[this.open.length - 1]?.inner.push(island);
    this.islands.set(island.id, island);
    return node;
  }

  take(id: number): VNode {
    const island = this.earlier?.islands.get(id);
    this.isComplete &&= island !== undefined;
    if (!island) return this.instance.$createElement();
    this.open[this.open.length - 1]?.inner.push(island);
    this.adopt(island);
    return island.node!;
  }

  /** Stands for the instance's `$t`, so that no text is looked up a second time only to be noted. */
  readonly translate = (...values: Parameters<Instance['$t']>): unknown => {
    const text = this.instance._self.$t(...values);
    this.open[this.open.length - 1]?.texts.push([values[0], text]);
    return text;
  };

  /** Otherwise each render would hold all those before it. */
  finish(): void {
    this.earlier = undefined;
    this.unchanged.clear();
  }

  private adopt(island: RenderedIsland): void {
    this.islands.set(island.id, island);
    for (const inner of island.inner) this.adopt(inner);
  }

  private isUnchanged(island: RenderedIsland): boolean {
    let isUnchanged = this.unchanged.get(island);
    if (isUnchanged === undefined) {
      const { node, texts, textCount, inner } = island;
      // A functional component renders where it is used, and may read anything. An async one has no tag until it loads.
      isUnchanged =
        Boolean(node?.tag && !node.fnContext) &&
        texts.length === textCount &&
        texts.every(([key, text]) => this.instance._self.$t(key) === text) &&
        inner.every((child) => this.isUnchanged(child));
      this.unchanged.set(island, isUnchanged);
    }
    return isUnchanged;
  }
}
