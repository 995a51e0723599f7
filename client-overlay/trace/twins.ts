/** A filled email shows a copy of what Vue rendered, with its tokens replaced and some branches gone. */

export class Twins {
  private readonly known = new Map<Node, Node | undefined>();

  constructor(private readonly liveRoot: Node) {}

  /** The node of Vue's tree that one in the document stands for; itself, unless a copy shows. */
  of(shown: Node): Node | undefined {
    if (this.liveRoot.isConnected) return shown;
    if (shown instanceof Element && shown.id === 'app') return this.liveRoot;
    if (!this.known.has(shown)) this.known.set(shown, this.find(shown));
    return this.known.get(shown);
  }

  private find(shown: Node): Node | undefined {
    const parent = shown.parentNode && this.of(shown.parentNode);
    if (!parent) return undefined;
    const alike = (among: Node) => [...among.childNodes].filter(({ nodeName }) => nodeName === shown.nodeName);
    const [siblings, candidates]: Node[][] = [alike(shown.parentNode!), alike(parent)];
    const index = siblings.indexOf(shown);
    if (siblings.length === candidates.length) return candidates[index];

    const words = wordsOf(shown);
    let best: { node?: Node; likeness: number } = { likeness: -Infinity };
    for (const [position, node] of candidates.entries()) {
      const its = wordsOf(node);
      const shared = [...its].filter((word) => words.has(word)).length;
      const likeness = shared / (its.size + words.size - shared || 1) - Math.abs(position - index) / 1e6;
      if (likeness > best.likeness) best = { node, likeness };
    }
    return best.node;
  }
}

function wordsOf(node: Node): Set<string> {
  return new Set(node.textContent?.match(/[\p{L}\p{N}]+/gu));
}
