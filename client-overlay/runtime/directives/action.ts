/** Directives that act on a tap, or on the gesture that a modifier names. */
import type { DirectiveBinding, VNode } from 'vue';
import { pressByKey } from '../components/support';
import { eventOf, GESTURES, recognizeGestures, TAP_RADIUS } from '../gestures';

const FOCUSABLE = 'a[href], button, input, select, textarea, summary, [tabindex]';

interface Action<Value> {
  role: 'link' | 'button';
  enabled(value: Value): boolean;
  act(value: Value, vnode: VNode): void;
}

type Hook<Value> = (element: HTMLElement, binding: DirectiveBinding<Value>, vnode: VNode) => void;
export type ActionDirective<Value> = Record<'bind' | 'update' | 'unbind', Hook<Value>>;

/** One directive on one element. */
interface Use {
  action: Action<unknown>;
  binding: DirectiveBinding<unknown>;
  vnode: VNode;
  /** The events that set it off. */
  events: string[];
}

interface Actions {
  /** By the directive's name as written, with its modifiers. */
  uses: Map<string, Use>;
  madeFocusable: boolean;
  givenRole?: string;
}

const EVENTS = ['click', ...GESTURES.map(eventOf)];
const elements = new WeakMap<EventTarget, Actions>();
/** Of nested elements that have one directive, the innermost acts. */
const taken = new WeakMap<Event, Use['action'][]>();
let pressedAt: [number, number] | undefined;

export function actionDirective<Value>(action: Action<Value>): ActionDirective<Value> {
  const update: Hook<Value> = (element, binding, vnode) => {
    const actions = elements.get(element) ?? listenTo(element);
    actions.uses.set(nameOf(binding), { action, binding, vnode, events: eventsOf(binding) });
    describe(element, actions);
  };
  return {
    bind: update,
    update,
    unbind(element, binding) {
      const actions = elements.get(element);
      // Vue reuses an element when `v-if` swaps it for another of the same tag, and binds the new before it unbinds the old.
      if (actions?.uses.get(nameOf(binding))?.binding !== binding) return;
      actions.uses.delete(nameOf(binding));
      describe(element, actions);
    },
  };
}

function nameOf({ name, modifiers }: DirectiveBinding<unknown>): string {
  return [name, ...Object.keys(modifiers)].join('.');
}

function eventsOf({ modifiers }: DirectiveBinding<unknown>): string[] {
  const gestures = GESTURES.filter((gesture) => modifiers[gesture]).map(eventOf);
  if (gestures.length) recognizeGestures();
  return modifiers.tap || modifiers.click || !gestures.length ? ['click', ...gestures] : gestures;
}

function listenTo(element: HTMLElement): Actions {
  const actions = { uses: new Map(), madeFocusable: false };
  elements.set(element, actions);
  element.addEventListener('pointerdown', notePress, true);
  for (const type of EVENTS) element.addEventListener(type, act);
  return actions;
}

function notePress({ clientX, clientY }: MouseEvent): void {
  pressedAt = [clientX, clientY];
}

/** Browsers send a click after a mouse swipe too. One from the keyboard or from a script has no `detail`. */
function endsSwipe(event: Event): boolean {
  if (!(event instanceof MouseEvent) || !event.detail || !pressedAt) return false;
  return Math.hypot(event.clientX - pressedAt[0], event.clientY - pressedAt[1]) > TAP_RADIUS;
}

function act(event: Event): void {
  const element = event.currentTarget!;
  const inner = taken.get(event) ?? [];
  const due = enabledUses(elements.get(element)!, event.type).filter(({ action }) => !inner.includes(action));
  if (!due.length || endsSwipe(event)) return;
  taken.set(event, [...inner, ...due.map(({ action }) => action)]);
  if (event.type !== 'click' || element instanceof HTMLAnchorElement) event.preventDefault();
  for (const { action, binding, vnode } of due) action.act(binding.value, vnode);
}

function enabledUses({ uses }: Actions, type: string): Use[] {
  return [...uses.values()].filter(
    ({ action, binding, events }) => events.includes(type) && action.enabled(binding.value),
  );
}

/** What can be tapped says so to the mouse, the keyboard and screen readers. */
function describe(element: HTMLElement, actions: Actions): void {
  const tap = [...actions.uses.values()].find(({ events }) => events.includes('click'));
  const isEnabled = enabledUses(actions, 'click').length > 0;
  element.toggleAttribute('data-wiz-action', isEnabled);
  if (tap && (actions.madeFocusable || !element.matches(FOCUSABLE))) {
    actions.madeFocusable = true;
    element.tabIndex = isEnabled ? 0 : -1;
    element.addEventListener('keydown', pressByKey);
    if (!element.hasAttribute('role')) element.setAttribute('role', (actions.givenRole = tap.action.role));
  } else if (actions.madeFocusable) {
    actions.madeFocusable = false;
    element.removeAttribute('tabindex');
    element.removeEventListener('keydown', pressByKey);
    if (element.getAttribute('role') === actions.givenRole) element.removeAttribute('role');
  }
}
