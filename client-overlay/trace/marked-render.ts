/**
 * Finds the tag that each of a component's nodes comes from, and the texts that it asked for. The page's own render
 * functions keep no such record, which would cost every render; a marked copy of the template is rendered beside them.
 */
import type { VNode } from 'vue';
import type { Session } from '../hot/protocol';
import type { Instance, VirtualNode } from '../hot/vue/internals';

export interface Call {
  key: string;
  text: string;
}

export interface Mark {
  tag: string;
  /** Of the element in the trimmed source. */
  start: number;
  end: number;
  /** What its attributes and its own text got from `$t` and `$tc`. */
  calls: Call[];
}

type SyntaxElement = Omit<Mark, 'calls'> & { once?: boolean };

type Slots = Record<string, ((props?: object) => VNode[] | undefined) & { proxy?: boolean }>;
type Translate = (key: string, ...values: unknown[]) => unknown;

export class MarkedRender {
  private readonly ofCopy = new Map<VNode, Mark>();
  private readonly ofNode = new Map<unknown, Mark>();
  private readonly open: Mark[] = [];
  /** Undefined for a component with a render function of its own. */
  readonly source: string | undefined;

  constructor(vm: Instance, file: string, session: Session) {
    const template = session.template(file);
    this.source = template?.source;
    if (!template || !vm._vnode) return;
    const elements: SyntaxElement[] = [];
    const marking = {
      // Vue would take such a tree from the component's cache.
      postTransformNode: (element: SyntaxElement) => void (element.once = false),
      transformCode: (element: SyntaxElement, code: string) => `_mark(_open(${elements.push(element) - 1}),${code})`,
    };
    const code = template.compile({ optimize: false, outputSourceRange: true }, marking);
    const open = (index: number) => {
      const { tag, start, end } = elements[index];
      return this.open.push({ tag, start, end, calls: [] });
    };
    const mark = (_: number, node: VNode | VNode[]) => {
      this.ofCopy.set([node].flat()[0], this.open.pop()!);
      return node;
    };
    const shown = vm._vnode;
    try {
      const render = new Function('require', '_open', '_mark', code);
      const spies = { $t: this.spy(vm, vm.$t as Translate), $tc: this.spy(vm, vm.$tc as Translate) };
      withMembers(vm, spies, () => this.pair(shown, render.call(vm, template.require, open, mark)));
    } catch {
      // The page has reported what is wrong with this template. What was paired so far holds.
    }
  }

  markOf(node: VirtualNode): Mark | undefined {
    return (
      this.ofNode.get(node) ?? ('isCloned' in node && node.isCloned ? this.ofNode.get(likenessOf(node)) : undefined)
    );
  }

  /** In the template's source, from 1. */
  positionOf({ start }: Mark): { line: number; column: number } {
    const source = this.source ?? '';
    const lines = source.slice(0, source.length - source.trimStart().length + start).split('\n');
    return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
  }

  sourceOf({ start, end }: Mark): string {
    return this.source?.trim().slice(start, end) ?? '';
  }

  private spy(vm: Instance, translate: Translate): Translate {
    return (key, ...values) => {
      const text = translate.call(vm, key, ...values);
      if (typeof text === 'string') this.open[this.open.length - 1]?.calls.push({ key: String(key), text });
      return text;
    };
  }

  private pair(node: VirtualNode, copy: VirtualNode | undefined): void {
    if (!copy || node.tag !== copy.tag) return;
    const mark = this.ofCopy.get(copy);
    if (mark) this.ofNode.set(node, mark).set(likenessOf(node), mark);
    const copies = childrenOf(copy);
    for (const [index, child] of childrenOf(node).entries()) this.pair(child, copies[index]);
    const slots = copy.data?.scopedSlots as Slots | undefined;
    if (slots && node.componentInstance) this.pairSlots(node.componentInstance, slots);
  }

  /** Only the component that is given a scoped slot knows what to render it with. */
  private pairSlots(receiver: Instance, slots: Slots): void {
    const $scopedSlots = { ...receiver.$scopedSlots };
    const $slots = Object.defineProperties({}, Object.getOwnPropertyDescriptors(receiver.$slots));
    for (const [name, slot] of Object.entries(slots)) {
      if (typeof slot !== 'function') continue;
      $scopedSlots[name] = (props) => [slot(props ?? {}) ?? []].flat(Infinity) as VNode[];
      if (slot.proxy) Object.defineProperty($slots, name, { get: () => $scopedSlots[name]?.({}) });
    }
    const render = receiver.$options.render as (this: Instance, h: unknown) => VNode | VNode[];
    withMembers(receiver, { $scopedSlots, $slots }, () => {
      const [copy] = [render.call(receiver, receiver.$createElement)].flat();
      if (receiver._vnode) this.pair(receiver._vnode, copy as VirtualNode);
    });
  }
}

/** As in `hot/vue/internals.ts`, which cannot be imported without a second Vue. */
function childrenOf(node: VirtualNode): VirtualNode[] {
  return node.children ?? node.componentOptions?.children ?? [];
}

/** Vue clones a slot's nodes when it shows them a second time. A clone shares its original's data, if that has any. */
function likenessOf(node: VirtualNode): unknown {
  return node.data ?? `${node.tag} ${childrenOf(node).map((child) => child.text ?? child.tag)}`;
}

function withMembers(vm: object, members: Record<string, unknown>, work: () => void): void {
  const before = Object.keys(members).map((name) => [name, Object.getOwnPropertyDescriptor(vm, name)] as const);
  for (const [name, value] of Object.entries(members)) Object.defineProperty(vm, name, { value, configurable: true });
  try {
    work();
  } finally {
    for (const [name, descriptor] of before) {
      if (descriptor) Object.defineProperty(vm, name, descriptor);
      else Reflect.deleteProperty(vm, name);
    }
  }
}
