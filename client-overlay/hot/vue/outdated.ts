/** Finds the instances that started with something that a render is changing: a prop, a child, an element. */
import { isSameValue } from '../same-value';
import { membersOf } from '../scripts/members';
import { StartCode } from '../scripts/start-code';
import { hasReplaceableMembers, type Instances } from './instances';
import { childrenOf, listenersOf, ownerOf, type Instance, type VirtualNode } from './internals';
import { haveSameListeners, idOf, ownText } from './likeness';
import type { Differences } from './pairing';

type Props = Record<string, unknown>;

export class OutdatedInstances {
  readonly found = new Set<Instance>();

  constructor(private readonly instances: Instances) {}

  /** For the patch of `host`, whose tree also holds what it was given for its slots. */
  differencesIn(host: Instance): Differences {
    return {
      rearranged: (node) => {
        if (!isWritten(node)) return;
        if (listsChildren(host) || this.joinsParent(node)) this.found.add(host);
        this.checkTree(node);
      },
      refilled: (node) => this.checkNode(node),
      altered: (old, fresh) => {
        if (old.componentInstance) this.checkComponent(old.componentInstance, old, fresh);
        if (!isWritten(old)) return;
        if (listsChildren(host) && startOf(host).mentionsAny(...changedProps(old, fresh))) this.found.add(host);
        if (emitsAtStart(old) && !haveSameListeners(old, fresh)) this.found.add(ownerOf(old)!);
        this.checkNode(old);
        this.checkNode(fresh);
      },
    };
  }

  /** Children that hand themselves to their parent do so in the order in which they start. */
  private joinsParent({ componentOptions }: VirtualNode): boolean {
    const example = componentOptions && this.instances.all().find((live) => live.constructor === componentOptions.Ctor);
    if (!example) return false;
    const start = startOf(example);
    const reachesParent = start.mentionsAny('$parent', ...Object.keys(example.$options.inject ?? {}));
    return reachesParent && (start.isOpaque || start.names.has('push'));
  }

  private checkComponent(instance: Instance, old: VirtualNode, fresh: VirtualNode): void {
    const start = startOf(instance);
    const props = changedProps(old, fresh);
    // A package's component that watches a prop is trusted to follow it. The project's own may not expect a change.
    const watched = membersOf(instance.$options, 'watch');
    const hasCopied = (name: string) =>
      hasReplaceableMembers(instance) ? start.uses(name) : start.names.has(name) && !(name in watched);
    const isOutdated =
      props.some(hasCopied) ||
      (start.names.has('$attrs') && !isSameValue(old.data?.attrs, fresh.data?.attrs)) ||
      (start.names.has('$slots') && ownText(old) !== ownText(fresh));
    if (isOutdated) this.found.add(instance);
    else if (props.length && instance._staticTrees) this.instances.rerender(instance);
  }

  private checkTree(node: VirtualNode): void {
    if (!node?.tag) return;
    this.checkNode(node);
    // Its listeners have acted on what it said.
    if (isWritten(node) && emitsAtStart(node) && listenersOf(node).length) this.found.add(ownerOf(node)!);
    for (const child of childrenOf(node)) this.checkTree(child);
  }

  private checkNode(node: VirtualNode): void {
    const owner = ownerOf(node);
    if (owner && isWritten(node) && looksFor(startOf(owner), node)) this.found.add(owner);
  }
}

function startOf(instance: Instance): StartCode {
  return StartCode.of(instance, hasReplaceableMembers(instance));
}

/** Whether a component's file has the node, and not the runtime's own render function. */
function isWritten(node: VirtualNode): boolean {
  return ownerOf(node)?.$options.__file !== undefined;
}

function listsChildren(host: Instance): boolean {
  return startOf(host).mentionsAny('$children', '$slots');
}

function emitsAtStart({ componentInstance: instance }: VirtualNode): boolean {
  return instance !== undefined && hasReplaceableMembers(instance) && StartCode.of(instance).names.has('$emit');
}

function changedProps(old: VirtualNode, fresh: VirtualNode): string[] {
  const [before, now] = [old, fresh].map((node) => (node.componentOptions?.propsData ?? {}) as Props);
  return Object.keys({ ...before, ...now }).filter((name) => !isSameValue(before[name], now[name]));
}

/** Whether start code may have found the node's element: by its ref, by a selector, or by walking down from `$el`. */
function looksFor(start: StartCode, node: VirtualNode): boolean {
  const { ref, staticClass = '' } = node.data ?? {};
  if (typeof ref === 'string' && start.names.has('$refs') && start.mentionsAny(...ref.split(/\W+/))) return true;
  if (start.names.has('$el') && start.mentionsAny('children', 'childNodes', 'textContent', 'innerHTML')) return true;

  const id = idOf(node);
  const selectors = staticClass.split(/\s+/).map((name) => `.${name}`);
  if (id !== undefined) selectors.push(`#${id}`);
  const takesBareNames = start.mentionsAny('getElementById', 'getElementsByClassName');
  const takesTags = start.mentionsAny('querySelector', 'querySelectorAll', 'getElementsByTagName');
  // A selector may be finished at run time, as in `#bar${index}`.
  const finds = (word: string) =>
    (takesTags && word === node.tag) ||
    selectors.some((selector) => selector.startsWith(word) || (takesBareNames && selector.startsWith(word, 1)));
  return [...start.quoted].some(finds);
}
