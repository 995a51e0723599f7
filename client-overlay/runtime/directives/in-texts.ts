/**
 * Directives inside a text's HTML, which Vue never compiles. Each is bound when the pointer or the keyboard first
 * comes its way, so that a render pays nothing for them.
 */
import type Vue from 'vue';
import type { DirectiveBinding, VNode } from 'vue';
import { reportErrorOf } from '../problems';
import { directives } from '.';

const seen = new WeakSet<Element>();

export function bindDirectivesInTexts(): void {
  const bindAround = (event: Event) => {
    for (const target of event.composedPath()) if (target instanceof HTMLElement) bind(target);
  };
  const bindAll = ({ key }: KeyboardEvent) => {
    if (key === 'Tab') document.querySelectorAll<HTMLElement>('#app *').forEach(bind);
  };
  for (const type of ['pointerover', 'pointerdown', 'click']) window.addEventListener(type, bindAround, true);
  window.addEventListener('keydown', bindAll, true);
}

function bind(element: HTMLElement): void {
  if (seen.has(element)) return;
  seen.add(element);
  for (const { name: attribute, value } of [...element.attributes]) {
    if (!attribute.startsWith('v-')) continue;
    const [name, ...flags] = attribute.slice(2).split('.');
    const context = authorOf(element);
    if (!context || !Object.keys(directives).includes(name)) continue;
    try {
      const modifiers = Object.fromEntries(flags.map((flag) => [flag, true]));
      const binding = { name, modifiers, value: evaluate(value.trim(), context) } as DirectiveBinding<unknown>;
      directives[name].bind(element, binding, { context, elm: element } as unknown as VNode);
    } catch (error) {
      reportErrorOf(context, error, `${attribute}="${value}" inside a text`);
    }
  }
}

/** The nearest component of the project's own, whose text it is. */
function authorOf(element: Element): Vue | undefined {
  let holder: (Element & { __vue__?: Vue }) | null = element;
  while (holder && !holder.__vue__) holder = holder.parentElement;
  // Components that share a root element are entered from the outermost.
  let vm = holder?.__vue__;
  while (vm?.$children[0]?.$el === holder) vm = vm.$children[0];
  const isOwn = ({ $options: { __file } }: Vue) => __file && !__file.includes('node_modules/');
  while (vm?.$parent && !isOwn(vm)) vm = vm.$vnode.context ?? vm.$parent;
  return vm;
}

/** A path or an id may stand without quotes, which texts are short of. */
function evaluate(written: string, context: Vue): unknown {
  const [first] = written.split(/[.([]/);
  const isCode = /^['"`{[]/.test(written) || (first in context && !written.includes('/'));
  return isCode ? new Function(`with (this) return (${written});`).call(context) : written;
}
