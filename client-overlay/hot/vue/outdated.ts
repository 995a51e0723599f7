/** Finds the instances that started with something that a render is changing: a prop, a child, an element. */
import type { VNode } from 'vue';
import { isSameValue } from '../same-value';
import { functionOf, hasRunUnprompted, membersOf } from '../scripts/members';
import { mentionsOf } from '../scripts/mentions';
import { StartCode } from '../scripts/start-code';
import { hasReplaceableMembers, type Instances } from './instances';
import { childrenOf, listenersOf, ownerOf, type Instance, type VirtualNode } from './internals';
import { haveSameListeners, haveSameStartListeners, idOf, ownText } from './likeness';
import type { Found } from './lookups';
import type { Differences } from './pairing';

type Props = Record<string, unknown>;

/** What tells of an element's content, however deep that lies. */
const CONTENT_READS = ['textContent', 'innerText', 'innerHTML', 'getBoundingClientRect'].concat(
  ['offset', 'scroll', 'client'].flatMap((box) => [`${box}Width`, `${box}Height`]),
);

export class OutdatedInstances {
  private readonly found = new Set<Instance>();

  constructor(
    private readonly instances: Instances,
    private readonly lookedUp: Found[],
  ) {}

  /** Call after the render. */
  list(): Instance[] {
    for (const { instance, hasChanged } of this.lookedUp) if (hasChanged()) this.found.add(instance);
    return [...this.found];
  }

  /** For the patch of `host`, whose tree also holds what it was given for its slots. */
  differencesIn(host: Instance): Differences {
    return {
      rearranged: (node) => {
        if (!isWritten(node)) return;
        if (listsChildren(host) || this.joinsParent(node)) this.found.add(host);
        if (node === host._vnode && startOf(host).names.has('$el')) this.found.add(host);
        this.checkTree(node);
      },
      refilled: (node) => {
        this.checkNode(node);
        this.checkReaders(host, node);
      },
      handedOn: (old, fresh) => {
        const instance = old.componentInstance;
        if (!instance || !hasReplaceableMembers(instance) || !keepsSlots(instance)) return;
        if (outlineOfSlots(old) !== outlineOfSlots(fresh)) this.found.add(instance);
      },
      altered: (old, fresh) => {
        for (const { instance, elements } of this.lookedUp) if (elements.includes(old.elm)) this.found.add(instance);
        this.checkReaders(host, old);
        if (old.componentInstance) this.checkComponent(old.componentInstance, old, fresh);
        if (!isWritten(old)) return;
        if (listsChildren(host) && startOf(host).mentionsAny(...changedProps(old, fresh))) this.found.add(host);
        const listenAlike = emitsAtStart(old) ? haveSameListeners : haveSameStartListeners;
        if (!listenAlike(old, fresh)) this.found.add(ownerOf(old)!);
        if (fresh === host._vnode && changesSharedAttribute(old, fresh, host.$vnode)) this.found.add(host);
        this.checkNode(old);
        this.checkNode(fresh);
      },
    };
  }

  /** Children that hand themselves to their parent do so in the order in which they start. */
  private joinsParent({ componentOptions, componentInstance }: VirtualNode): boolean {
    if (!componentOptions) return false;
    const example =
      componentInstance ?? this.instances.all().find((live) => live.constructor === componentOptions.Ctor);
    if (!example) return false;
    const start = startOf(example);
    const reachesParent = start.mentionsAny('$parent', ...Object.keys(example.$options.inject ?? {}));
    return reachesParent && (start.isOpaque || start.names.has('push'));
  }

  /** Finds those that have read or measured a ref that holds the node. */
  private checkReaders(host: Instance, { elm }: VirtualNode): void {
    for (const instance of lineOf(host)) {
      const refs = Object.entries(instance.$refs);
      if (!elm || !refs.length || !hasReplaceableMembers(instance)) continue;
      const start = startOf(instance);
      if (!start.mentionsAny(...CONTENT_READS)) continue;
      const targets = refs.flatMap(([name, target]) => (takesRef(start, name) ? (target ?? []) : []));
      const elements = targets.map((target) => (target instanceof Element ? target : target.$el));
      if (elements.some((element) => element?.contains(elm))) this.found.add(instance);
    }
  }

  /** A successor would miss what others told the instance as they started, or would add to what it told them. */
  private checkReplaced(instance: Instance, owner: Instance): void {
    const start = startOf(instance);
    const fillsProp = Object.entries(instance.$props ?? {}).some(
      ([name, value]) => value instanceof Object && start.names.has('push') && start.reads(name),
    );
    if (fillsProp || hasFollowedProp(instance)) this.found.add(owner);
    if (!start.mentionsAny('$on', '$once')) return;
    for (const ancestor of lineOf(owner).filter(hasReplaceableMembers)) {
      const { names, quoted } = StartCode.of(ancestor);
      if (names.has('$emit') && [...quoted].some((event) => start.quoted.has(event))) this.found.add(ancestor);
    }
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
      changesSharedAttribute(old, fresh, instance._vnode) ||
      (start.names.has('$attrs') && !isSameValue(old.data?.attrs, fresh.data?.attrs)) ||
      (start.names.has('$listeners') && !haveSameListeners(old, fresh)) ||
      (start.names.has('$slots') && ownText(old) !== ownText(fresh));
    if (isOutdated) this.found.add(instance);
    else if (props.length && instance._staticTrees) this.instances.rerender(instance);
  }

  private checkTree(node: VirtualNode): void {
    if (!node?.tag) return;
    this.checkNode(node);
    // Its listeners have acted on what it said.
    if (isWritten(node) && emitsAtStart(node) && listenersOf(node).length) this.found.add(ownerOf(node)!);
    const instance = node.componentInstance;
    if (instance?._isDestroyed && isWritten(node) && hasReplaceableMembers(instance)) {
      this.checkReplaced(instance, ownerOf(node)!);
    }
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

/** The instance, and then its ancestors. */
function lineOf(instance: Instance): Instance[] {
  return instance.$parent ? [instance, ...lineOf(instance.$parent as Instance)] : [instance];
}

/** Slots are not reactive, so a computed property keeps its first answer too. */
function keepsSlots(instance: Instance): boolean {
  const names = ['$slots', '$scopedSlots'];
  const computed = Object.values(membersOf(sharedOptionsOf(instance), 'computed')).flatMap(
    (entry) => functionOf(entry) ?? [],
  );
  return (
    startOf(instance).mentionsAny(...names) ||
    computed.some((code) => mentionsOf(code).names.some((name) => names.includes(name)))
  );
}

function outlineOfSlots(node: VirtualNode): string {
  const children = childrenOf(node).map((child) => [child?.tag, child?.data?.slot]);
  return [children, Object.keys(node.data?.scopedSlots ?? {}).filter((name) => !name.startsWith('$'))].join();
}

/** Whether a watcher has seen a prop change without the user's doing. */
function hasFollowedProp(instance: Instance): boolean {
  return Object.entries(membersOf(sharedOptionsOf(instance), 'watch')).some(([path, entry]) => {
    if (!(path.split('.')[0] in (instance.$props ?? {}))) return false;
    const watchers = [entry].flat().filter((watcher) => !(watcher as Props | null)?.immediate);
    return watchers.flatMap((watcher) => functionOf(watcher) ?? []).some(hasRunUnprompted);
  });
}

/** Those that it was made with: the members as written, and of its own version. */
function sharedOptionsOf(instance: Instance): Instance['$options'] {
  return Object.getPrototypeOf(instance.$options);
}

function takesRef(start: StartCode, ref: string): boolean {
  return start.takesAnyRef || (start.names.has('$refs') && start.mentionsAny(...ref.split(/\W+/)));
}

function emitsAtStart({ componentInstance: instance }: VirtualNode): boolean {
  return instance !== undefined && hasReplaceableMembers(instance) && StartCode.of(instance).names.has('$emit');
}

/** A component's tag and its root write to one element, where the last to change would win. */
function changesSharedAttribute(old: VirtualNode, fresh: VirtualNode, other?: VNode | null): boolean {
  return Object.keys(other?.data?.attrs ?? {}).some(
    (name) => !isSameValue(old.data?.attrs?.[name], fresh.data?.attrs?.[name]),
  );
}

function changedProps(old: VirtualNode, fresh: VirtualNode): string[] {
  const [before, now] = [old, fresh].map((node) => (node.componentOptions?.propsData ?? {}) as Props);
  return Object.keys({ ...before, ...now }).filter((name) => !isSameValue(before[name], now[name]));
}

/** Whether start code may have found the node's element: by its ref, by a selector, or by walking down from `$el`. */
function looksFor(start: StartCode, node: VirtualNode): boolean {
  const { ref, staticClass = '' } = node.data ?? {};
  if (typeof ref === 'string' && takesRef(start, ref)) return true;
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
