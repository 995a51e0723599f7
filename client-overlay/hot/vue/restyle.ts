/** Makes an element whose `class` or `style` was edited end as in a fresh load, which Vue's patch alone does not. */
import { isSameValue } from '../same-value';
import type { VirtualNode } from './internals';

type Style = Record<string, unknown>;

interface PatchedElement extends HTMLElement {
  /** The classes that Vue last set. */
  _prevClass?: string;
  /** What `v-show` restores. */
  __vOriginalDisplay?: unknown;
}

/** Call before the patch, and what it returns afterwards. */
export function prepareRestyle(old: VirtualNode, fresh: VirtualNode): (() => void)[] {
  const element = old.elm as PatchedElement | undefined;
  if (!(element instanceof Element)) return [];
  const [before = {}, now = {}] = [old.data, fresh.data];
  const steps: (() => void)[] = [];
  if (!isSameValue([before.staticClass, before.class], [now.staticClass, now.class])) {
    steps.push(keepScriptedClasses(element));
    if ((now.staticClass ?? now.class) === undefined) steps.push(() => dropIfEmpty(element, 'class'));
  }
  if (!isSameValue([before.staticStyle, before.style], [now.staticStyle, now.style])) {
    const hadDisplay = 'display' in forgetStyleValues(old);
    steps.push(() => followShow(element, fresh, hadDisplay));
    if ((now.staticStyle ?? now.style) === undefined) steps.push(() => dropIfEmpty(element, 'style'));
  }
  return steps;
}

/** Vue writes the whole attribute, over what a hook or a directive has added or removed. */
function keepScriptedClasses(element: PatchedElement): () => void {
  const written: string[] = element._prevClass?.match(/\S+/g) ?? [];
  const added = [...element.classList].filter((name) => !written.includes(name));
  const removed = written.filter((name) => !element.classList.contains(name));
  return () => {
    if (added.length) element.classList.add(...added);
    if (removed.length) element.classList.remove(...removed);
  };
}

/** Vue sets only the values that changed, and a shorthand among them would undo a longhand that follows it. */
function forgetStyleValues(old: VirtualNode): Style {
  const style = (old.data?.staticStyle ?? boundStyleOf(old) ?? {}) as Style;
  old.data = { ...old.data, staticStyle: Object.fromEntries(Object.keys(style).map((name) => [name, undefined])) };
  return style;
}

function boundStyleOf({ data }: VirtualNode): Style | undefined {
  return (data as { normalizedStyle?: Style } | undefined)?.normalizedStyle;
}

/** `v-show` reads the element's own `display` once, and hides the element only when its value changes. */
function followShow(element: PatchedElement, node: VirtualNode, hadDisplay: boolean): void {
  const display = boundStyleOf(node)?.display ?? (node.data?.staticStyle as Style | undefined)?.display;
  if (!hadDisplay && display === undefined) return;
  // A component's tag and its root share the element.
  const directives = [node, node.parent, node.componentInstance?._vnode].flatMap((one) => one?.data?.directives ?? []);
  const show = directives.find(({ name }) => name === 'show');
  if (!show) return;
  element.__vOriginalDisplay = display === undefined || display === 'none' ? '' : display;
  element.style.display = show.value ? String(element.__vOriginalDisplay) : 'none';
}

/** Vue empties the attribute, where a fresh load would have none. */
function dropIfEmpty(element: Element, name: string): void {
  if (!element.getAttribute(name)) element.removeAttribute(name);
}
