/**
 * Vue pairs the nodes of two renders by tag and position, which suits one template. Across an edit it would hand a
 * chart's canvas, or a component's state, to the sibling inserted before it. This pairs them by likeness instead, and
 * tells Vue through keys that last for one patch.
 */
import { type Instance, type VirtualNode } from './internals';
import { areAlike, canBecome, haveSameLooks, isInert, keyOf, ownText } from './likeness';
import { prepareRestyle } from './restyle';

/** Hears how the page is about to differ. */
export interface Differences {
  /** The node is added, removed or moved among its siblings. */
  rearranged(node: VirtualNode): void;
  /** The element stays, and something within it is rearranged. */
  refilled(node: VirtualNode): void;
  /** The node stays, with other attributes, props or text. */
  altered(old: VirtualNode, fresh: VirtualNode): void;
  /** The component stays, and may be given other slots. */
  handedOn(old: VirtualNode, fresh: VirtualNode): void;
}

interface Match {
  old: VirtualNode;
  isAlike: boolean;
}

export class Pairing {
  private readonly afterwards: (() => void)[] = [];
  private keys = 0;
  private rearrangements = 0;

  /** With `maySkip`, Vue does not visit what has not changed; it would render each component that has a slot. */
  constructor(
    private readonly differences: Differences,
    private readonly maySkip: boolean,
  ) {}

  /** Call before Vue patches a component's tree. */
  prepare(old: VirtualNode, fresh: VirtualNode): void {
    if (old === fresh || (!old.tag && !fresh.tag)) return;
    if (canBecome(old, fresh)) {
      this.pair({ old, isAlike: false }, fresh, true);
    } else {
      this.discard(old);
      this.noteRearranged(fresh);
    }
  }

  /** Call after the patch. */
  finish(): void {
    for (const step of this.afterwards) step();
  }

  private pair({ old, isAlike }: Match, fresh: VirtualNode, needsKey: boolean, current = () => fresh): void {
    if (old === fresh && !needsKey) return;
    const { key, isStatic, isOnce } = fresh;
    const oldKey = old.key;
    const isSkipped = isAlike && this.maySkip && isInert(old, fresh);
    if (needsKey && keyOf(fresh) === undefined) old.key = fresh.key = this.nextKey();
    this.afterwards.push(() => {
      old.key = oldKey;
      // Vue patches with a copy of a node that it has used before.
      for (const node of [fresh, current()]) Object.assign(node, { key, isStatic, isOnce });
    });
    if (old === fresh) return;
    // Vue skips a pair of which both are marked as rendered once.
    old.isStatic = isSkipped;
    if (isSkipped) return takeOver(old, fresh);

    // Vue takes a node that gains or loses its first attribute for another one.
    if (old.data || fresh.data) [old.data, fresh.data] = [old.data ?? {}, fresh.data ?? {}];
    if (!isAlike && (!haveSameLooks(old, fresh) || ownText(old) !== ownText(fresh))) {
      this.differences.altered(old, fresh);
      this.afterwards.push(...prepareRestyle(old, fresh));
    }
    // What a component is given for its slots is paired when that component is patched.
    if (fresh.componentOptions) return this.differences.handedOn(old, fresh);
    const { rearrangements } = this;
    this.pairChildren(old.children ?? [], fresh.children ?? []);
    if (this.rearrangements > rearrangements) this.differences.refilled(old);
  }

  private pairChildren(before: VirtualNode[], now: VirtualNode[]): void {
    if (before === now) return;
    const [olds, freshes] = [before, now].map((nodes) => nodes.filter((node) => node?.tag));
    const matches = match(olds, freshes);
    const isInPlace = (fresh: VirtualNode, index: number) =>
      fresh?.tag
        ? matches.get(fresh)?.old === before[index] && before[index].key === fresh.key
        : !before[index]?.tag && before[index]?.isComment === fresh?.isComment;
    const needsKeys = before.length !== now.length || !now.every(isInPlace);
    const kept = new Set(Array.from(matches.values(), ({ old }) => old));
    const keptInOrder = olds.filter((old) => kept.has(old));
    for (const old of olds) if (!kept.has(old)) this.discard(old);
    let position = 0;
    now.forEach((fresh, index) => {
      if (!fresh?.tag) return;
      const found = matches.get(fresh);
      if (!found || found.old !== keptInOrder[position++]) this.noteRearranged(fresh);
      if (found) this.pair(found, fresh, needsKeys, () => now[index]);
    });
  }

  private discard(old: VirtualNode): void {
    const { key } = old;
    this.noteRearranged(old);
    old.key = this.nextKey();
    this.afterwards.push(() => (old.key = key));
    // Vue has never mounted these, and would fail to destroy them.
    if (old.isOnce && !old.children?.[0]?.elm) old.children = undefined;
  }

  private noteRearranged(node: VirtualNode): void {
    this.rearrangements++;
    this.differences.rearranged(node);
  }

  private nextKey(): string {
    return `__hot__${this.keys++}`;
  }
}

/** By new node. One that has no certain predecessor gets none, and so starts as it would in a fresh load. */
function match(olds: VirtualNode[], freshes: VirtualNode[]): Map<VirtualNode, Match> {
  const matches = new Map<VirtualNode, Match>();
  const shorter = Math.min(olds.length, freshes.length);
  const take = (old: VirtualNode, fresh: VirtualNode) =>
    areAlike(old, fresh) && Boolean(matches.set(fresh, { old, isAlike: true }));
  let [head, tail] = [0, 0];
  while (head < shorter && take(olds[head], freshes[head])) head++;
  while (head + tail < shorter && take(olds[olds.length - 1 - tail], freshes[freshes.length - 1 - tail])) tail++;

  const spare = new Set(olds.slice(head, olds.length - tail));
  const unmatched = () => freshes.filter((fresh) => !matches.has(fresh));
  if (spare.size > 1 || unmatched().length > 1) {
    for (const fresh of unmatched()) {
      for (const old of spare) if (take(old, fresh) && spare.delete(old)) break;
    }
  }
  for (const resembles of [resemblesOutwardly, canBecome]) {
    for (const fresh of unmatched()) {
      const candidates = [...spare].filter((old) => resembles(old, fresh));
      const [old] = candidates;
      if (!old || candidates.length !== unmatched().filter((rival) => resembles(old, rival)).length) continue;
      matches.set(fresh, { old, isAlike: false });
      spare.delete(old);
    }
  }
  return matches;
}

function resemblesOutwardly(old: VirtualNode, fresh: VirtualNode): boolean {
  return canBecome(old, fresh) && haveSameLooks(old, fresh);
}

/** Makes the new node stand for all that the old one has mounted. */
function takeOver(old: VirtualNode, fresh: VirtualNode): void {
  const { data, children, componentOptions, componentInstance } = old;
  Object.assign(fresh, { data, children, componentOptions, isStatic: true, isOnce: true });
  if (componentInstance) moveToNode(componentInstance, fresh);
}

function moveToNode(instance: Instance, node: VirtualNode): void {
  Object.assign(instance, { $vnode: node });
  Object.assign(instance.$options, { _parentVnode: node });
  if (instance._vnode) instance._vnode.parent = node;
}
