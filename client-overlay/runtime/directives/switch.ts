/** `v-switch` and `v-toggle`, which show and hide elements by their ids. */
import type { VNode } from 'vue';
import { isObject } from '../json';
import { actionDirective, type ActionDirective } from './action';
import { complain, withdrawComplaint } from './complaints';
import { findPopup, opener } from './open';

type Ids = string | string[] | null | undefined;
type Switch = { show?: Ids; hide?: Ids } | null | undefined;
type Toggle = Ids | { items?: Ids };

/** The inline `display` that each element had before it was hidden. */
const displays = new WeakMap<Element, string>();

const listOf = (ids: Ids) => [ids ?? []].flat().filter(Boolean);
const toggled = (value: Toggle) => listOf(isObject(value) ? (value.items as Ids) : (value as Ids));

export const switchElements = showing<Switch>((value) => [
  ...listOf(value?.hide).map((id) => ({ id, shown: false })),
  ...listOf(value?.show).map((id) => ({ id, shown: true })),
]);

export const toggleElements = showing<Toggle>((value) => toggled(value).map((id) => ({ id })));

/** A change without `shown` toggles. */
function showing<Value>(changesOf: (value: Value) => { id: string; shown?: boolean }[]): ActionDirective<Value> {
  const directive = actionDirective<Value>({
    role: 'button',
    enabled: (value) => changesOf(value).length > 0,
    act(value, vnode) {
      for (const { id, shown } of changesOf(value)) change(id, shown, vnode);
    },
  });
  return {
    ...directive,
    update(element, binding, vnode) {
      withdrawComplaint(element);
      directive.update(element, binding, vnode);
    },
    unbind(element, binding, vnode) {
      withdrawComplaint(element);
      directive.unbind(element, binding, vnode);
    },
  };
}

function change(id: string, shown: boolean | undefined, vnode: VNode): void {
  const element = findElement(id, vnode);
  const popup = findPopup(id, vnode);
  // A pop-up has an overlay and a state of its own, so it is asked instead.
  if (popup && typeof popup.close === 'function' && /pop-?up/i.test(String(popup.$vnode.tag))) {
    if (shown ?? !(element && isShown(element))) opener(popup)!();
    else popup.close();
  } else if (!element) {
    const message = `There is no element with id="${id}" to show or hide. Give it that id, or correct the directive.`;
    complain(vnode, { code: 'unknown-element', message, needle: id });
  } else if (shown ?? !isShown(element)) {
    show(element);
  } else {
    hide(element);
  }
}

/** Nearest first: the layout, or another copy of a block, may have the same id. */
function findElement(id: string, { elm }: VNode): HTMLElement | null {
  for (let scope = elm as Element | null; scope; scope = scope.parentElement) {
    const found = scope.id === id ? scope : scope.querySelector(`#${CSS.escape(id)}`);
    if (found) return found as HTMLElement;
  }
  return null;
}

function isShown(element: Element): boolean {
  const { display, visibility } = getComputedStyle(element);
  return display !== 'none' && visibility === 'visible';
}

function hide(element: HTMLElement): void {
  if (element.style.display !== 'none') displays.set(element, element.style.display);
  element.style.setProperty('display', 'none', 'important');
}

/** Undoes whatever hides it, by the gentlest means that works, so that it keeps its own kind of box. */
function show(element: HTMLElement): void {
  const { style } = element;
  const computed = getComputedStyle(element);
  if (style.display === 'none') style.display = displays.get(element) ?? '';
  element.removeAttribute('hidden');
  if (!isShown(element)) element.classList.remove('hidden');
  if (computed.display === 'none') style.setProperty('display', 'revert', 'important');
  if (computed.visibility !== 'visible') style.setProperty('visibility', 'visible', 'important');
}
