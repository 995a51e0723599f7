/** Follows a node of the page back to the tag and the message that made it. The server turns the clues into places. */
import type { Instance, VirtualNode } from '../hot/vue/internals';
import type { ReviewedPage } from '../overlay/review-link';
import type { Clues, MessageClue, TagClue } from '../protocol/findings';
import { MarkedRender, type Mark } from './marked-render';
import { callThatGave, keyThatFits, lettersOf, squeezed, type Shown } from './messages';
import { Twins } from './twins';

const MOST_TAGS = 4;
const LONGEST_NEEDLE = 60;

/** A node that a component's file accounts for. */
interface Written {
  owner: Instance;
  file: string;
  render: MarkedRender;
  mark: Mark | undefined;
}

/** Good for one state of the page. */
export class Tracer {
  /** By element, innermost first: a component's root, then the tag that uses the component. */
  private readonly rendered = new Map<Node, VirtualNode[]>();
  private readonly renders = new Map<Instance, MarkedRender>();
  private readonly twins: Twins;

  constructor(private readonly page: ReviewedPage) {
    this.twins = new Twins(page.app.element());
    this.collect(rootOf(page)?._vnode);
  }

  holdsMarkup(element: Element): boolean {
    const live = this.twins.of(element);
    return live !== undefined && this.isFilledByMarkup(live);
  }

  /** `offset` names a letter of a text node, which may hold several messages. */
  cluesTo(shown: Node, offset = 0): Clues {
    let near: Node | null = shown;
    while (near && !this.twins.of(near)) near = near.parentNode;
    const node = near && this.twins.of(near);
    const written = node ? this.writtenAround(node) : [];
    const tags = this.tagsOf(written);
    if (!node || !(shown instanceof Text)) return { tags };
    const message = this.messageOf(this.shownAround(node, offset), written);
    const firstLine = (node.textContent ?? '').trim().split('\n')[0];
    return { tags, message, text: [...firstLine].slice(0, LONGEST_NEEDLE).join('') };
  }

  private collect(node: VirtualNode | null | undefined): void {
    if (!node?.tag) return;
    if (node.elm) this.rendered.set(node.elm, [node, ...(this.rendered.get(node.elm) ?? [])]);
    if (node.componentInstance) this.collect(node.componentInstance._vnode);
    for (const child of node.children ?? []) this.collect(child);
  }

  private isFilledByMarkup(node: Node): boolean {
    return this.rendered.get(node)?.[0].data?.domProps?.innerHTML !== undefined;
  }

  private writtenAround(node: Node): Written[] {
    const around: Written[] = [];
    for (let holder: Node | null = node; holder; holder = holder.parentNode) {
      for (const rendered of this.rendered.get(holder) ?? []) around.push(...this.written(rendered));
    }
    return around;
  }

  private written(node: VirtualNode): Written[] {
    const owner = node.context?._self;
    const file = owner?.$options.__file;
    if (!owner || !file) return [];
    const render = this.renders.get(owner) ?? new MarkedRender(owner, file, this.page.session);
    this.renders.set(owner, render);
    return [{ owner, file, render, mark: render.markOf(node) }];
  }

  /** The nearest tag in the project's own files, then the tags that use its component, and so on outwards. */
  private tagsOf(around: Written[]): TagClue[] {
    const tags: TagClue[] = [];
    let written = around.find(({ file, mark, render }) => isOwn(file) && (mark || render.source === undefined));
    while (written && tags.length < MOST_TAGS) {
      const { owner, file, mark, render }: Written = written;
      if (isOwn(file)) tags.push({ file, ...(mark && { tag: mark.tag, ...render.positionOf(mark) }) });
      [written] = owner.$vnode ? this.written(owner.$vnode as VirtualNode) : [];
    }
    return tags;
  }

  /** All of the markup that the node is in, or else the node alone. */
  private shownAround(node: Node, offset: number): Shown {
    let holder: Node | null = node;
    while (holder && !this.rendered.has(holder)) holder = holder.parentNode;
    const whole = holder && this.isFilledByMarkup(holder) ? holder : node;
    const letters = lettersOf(whole);
    const start = Math.max(0, letters.indexOf(lettersOf(node)));
    return { letters, at: start + squeezed((node.textContent ?? '').slice(0, offset)).length };
  }

  private messageOf(shown: Shown, around: Written[]): MessageClue | undefined {
    const marked = around.flatMap(({ mark, ...rest }) => (mark ? [{ mark, ...rest }] : []));
    for (const [index, { owner, mark, render }] of marked.entries()) {
      // Further out, a call is for a prop, and a few letters in common would be chance.
      const call = callThatGave(shown, mark.calls, index === 0 ? 0 : 0.5);
      if (call) return messageClue(owner, call.key);
      if (index === 0 && squeezed(render.sourceOf(mark)).includes(`>${shown.letters}<`)) return undefined;
    }
    const owners = new Set(around.map(({ owner }) => owner));
    for (const owner of [...owners, ...around.slice(0, 1).map(({ owner }) => owner.$root as Instance)]) {
      const key = owner.$i18n && keyThatFits(shown, owner.$i18n);
      if (key) return messageClue(owner, key);
    }
    return undefined;
  }
}

export function rootOf({ app }: ReviewedPage): Instance | undefined {
  return (app.element() as { __vue__?: Instance }).__vue__?.$root as Instance | undefined;
}

function isOwn(file: string): boolean {
  return !file.split('/').includes('node_modules');
}

function messageClue({ $options, $i18n }: Instance, key: string): MessageClue {
  const files = [$options.__file, ...($options.__files ?? [])].filter((file) => file !== undefined);
  return { key, locale: $i18n.locale, files: [...new Set(files)] };
}
