/** How much a node of an old render resembles one of a new render. */
import { isSameValue } from '../same-value';
import { childrenOf, listenersOf, type VirtualNode } from './internals';

type Fields = Record<string, unknown>;

/** Data that has no effect on an element beyond its value, and what Vue adds as it patches. */
const INERT_DATA = new Set(
  'attrs domProps staticClass class staticStyle style key ref refInFor slot hook normalizedStyle pendingInsert'.split(
    ' ',
  ),
);

/** Events that come without the user's doing, and will not come again for a new listener. */
const START_EVENT = /^[~!&]*(?:load|canplay|animation|hook:)/;

/** The author's key. Vue numbers static trees in the order of the template, so their keys say nothing after an edit. */
export function keyOf({ key }: VirtualNode): unknown {
  return typeof key === 'string' && /^__(?:static|once)__/.test(key) ? undefined : key;
}

export function idOf({ data, componentOptions }: VirtualNode): unknown {
  return data?.attrs?.id ?? (componentOptions?.propsData as Fields | undefined)?.id;
}

/** Whether the old node's element and instance may serve the new node at all. */
export function canBecome(old: VirtualNode, fresh: VirtualNode): boolean {
  if (old.componentInstance?._isDestroyed) return false;
  // `<keep-alive>` has decided already.
  if (fresh.data?.keepAlive && fresh.componentInstance === old.componentInstance) return true;
  return (
    old.tag === fresh.tag &&
    keyOf(old) === keyOf(fresh) &&
    idOf(old) === idOf(fresh) &&
    old.data?.ref === fresh.data?.ref &&
    // An element keeps the scope attributes that it was made with.
    old.context?._self === fresh.context?._self &&
    old.fnScopeId === fresh.fnScopeId &&
    // Vue has skipped such a tree in later renders, and so has lost its elements.
    !old.isOnce &&
    followsDirectives(old, fresh) &&
    // A player reads its sources once.
    ((old.tag !== 'video' && old.tag !== 'audio') || haveAlikeChildren(old, fresh))
  );
}

/** A directive that only binds cannot take another value, text or child, and few leave an element as they found it. */
function followsDirectives(old: VirtualNode, fresh: VirtualNode): boolean {
  const [before, now] = [old, fresh].map(({ data }) => data?.directives ?? []);
  return (
    before.length === now.length &&
    before.every((directive, index) => {
      const { name, arg, value, modifiers } = now[index];
      const hooks = (directive as { def?: Fields }).def;
      const isUpdated = !hooks || typeof hooks === 'function' || hooks.update || hooks.componentUpdated;
      return (
        directive.name === name &&
        directive.arg === arg &&
        isSameValue(Object.keys(directive.modifiers ?? {}), Object.keys(modifiers ?? {})) &&
        (isUpdated ||
          (isSameValue(directive.value, value) &&
            ownText(old) === ownText(fresh) &&
            childrenOf(old).length === childrenOf(fresh).length))
      );
    })
  );
}

/** Whether the two were given the same attributes, props, text and component listeners. Children aside. */
export function haveSameLooks(old: VirtualNode, fresh: VirtualNode): boolean {
  const [before, now] = [old.data, fresh.data];
  return (
    old.text === fresh.text &&
    before?.staticClass === now?.staticClass &&
    isSameValue(old.componentOptions?.propsData, fresh.componentOptions?.propsData) &&
    haveSameListeners(old, fresh) &&
    isSameValue(before?.attrs, now?.attrs) &&
    isSameValue(before?.domProps, now?.domProps) &&
    isSameValue(before?.class, now?.class) &&
    isSameValue(before?.staticStyle, now?.staticStyle) &&
    isSameValue(before?.style, now?.style)
  );
}

export function ownText(node: VirtualNode): string {
  return childrenOf(node).reduce((text, child) => text + (child?.text?.trim() ?? ''), '');
}

export function haveSameListeners(old: VirtualNode, fresh: VirtualNode): boolean {
  const hasAny = old.componentOptions?.listeners ?? fresh.componentOptions?.listeners;
  return hasAny ? isSameValue(listenersOf(old), listenersOf(fresh)) : haveSameStartListeners(old, fresh);
}

export function haveSameStartListeners(old: VirtualNode, fresh: VirtualNode): boolean {
  if (!hasListeners(old) && !hasListeners(fresh)) return true;
  const [before, now] = [old, fresh].map((node) => listenersOf(node).filter(([event]) => START_EVENT.test(event)));
  return isSameValue(before, now);
}

function hasListeners({ componentOptions, data }: VirtualNode): boolean {
  return (componentOptions?.listeners ?? data?.on) !== undefined;
}

export function areAlike(old: VirtualNode, fresh: VirtualNode): boolean {
  return old === fresh || (canBecome(old, fresh) && haveSameLooks(old, fresh) && haveAlikeChildren(old, fresh));
}

function haveAlikeChildren(old: VirtualNode, fresh: VirtualNode): boolean {
  const [before, now] = [childrenOf(old), childrenOf(fresh)];
  return before.length === now.length && before.every((child, index) => areAlike(child, now[index]));
}

/** For nodes that are alike: whether patching one with the other would certainly do nothing. */
export function isInert(old: VirtualNode, fresh: VirtualNode): boolean {
  if (old.key !== fresh.key || fresh.elm || !old.data !== !fresh.data) return false;
  if (old.data?.slot !== fresh.data?.slot || !hasInertData(old) || !hasInertData(fresh)) return false;
  const before = childrenOf(old);
  return childrenOf(fresh).every((child, index) => isInert(before[index], child));
}

function hasInertData({ data, componentOptions }: VirtualNode): boolean {
  if (!data) return true;
  if (componentOptions ? componentOptions.listeners : data.hook) return false;
  for (const key in data) {
    if (!INERT_DATA.has(key) && (data as Fields)[key] !== undefined) return false;
  }
  // An object may have been changed in place since the old render.
  const values = [data.class, data.style];
  for (const fields of [data.attrs, data.domProps, componentOptions?.propsData]) {
    if (fields) values.push(...Object.values(fields));
  }
  return !values.some((value) => value instanceof Object);
}
