import type Vue from 'vue';
import type { DirectiveBinding, VNode } from 'vue';
import { findComponent } from '../components/tree';
import { openExternal } from '../context';
import { actionDirective, type ActionDirective } from './action';
import { complain, withdrawComplaint, hasComplaint } from './complaints';

type Openable = Vue & { id?: unknown; open?: unknown; activate?: unknown; close?: unknown; opened?: unknown };

export function opener(vm: Openable): (() => void) | undefined {
  const method = [vm.open, vm.activate].find((candidate) => typeof candidate === 'function');
  if (method) return () => method.call(vm);
  return 'opened' in vm.$data ? () => (vm.opened = true) : undefined;
}

/** Works by convention, since projects aim it at pop-ups of their own too. */
export function findPopup(id: string, vnode: VNode): Openable | undefined {
  const matches = (vm: Openable) => (vm.$attrs.id ?? vm.$props?.id ?? vm.$el?.id) === id && !!opener(vm);
  // Nearest first: two slides, each with a `popup1`, are on the page during a transition.
  for (let scope: Vue | null | undefined = vnode.context; scope; scope = scope.$parent) {
    const popup = findComponent(scope, matches);
    if (popup) return popup;
  }
  return undefined;
}

function openPopup(id: string, vnode: VNode): void {
  const popup = findPopup(id, vnode);
  if (popup) return opener(popup)!();
  const message = `v-open.popup found no pop-up with id="${id}". Give the pop-up that id.`;
  complain(vnode, { code: 'unknown-popup', message, needle: id });
}

const external = (kind: 'link' | 'pdf') =>
  actionDirective<string>({ role: 'link', enabled: Boolean, act: (url) => openExternal(kind, url) });

export const openPdf = external('pdf');

const kinds: Record<string, ActionDirective<string>> = {
  popup: actionDirective({ role: 'button', enabled: Boolean, act: openPopup }),
  pdf: openPdf,
  link: external('link'),
};

function kindOf({ modifiers }: DirectiveBinding<string>): ActionDirective<string> | undefined {
  return Object.entries(kinds).find(([name]) => modifiers[name])?.[1];
}

export const open: ActionDirective<string> = {
  bind(element, binding, vnode) {
    const kind = kindOf(binding);
    if (kind) return kind.bind(element, binding, vnode);
    const message = 'v-open needs to know what it opens: write v-open.popup, v-open.pdf or v-open.link.';
    complain(vnode, { code: 'unknown-open-kind', message, needle: 'v-open' });
  },
  update(element, binding, vnode) {
    kindOf(binding)?.update(element, binding, vnode);
    if (!hasComplaint(element) || !binding.modifiers.popup) return;
    // The pop-up may come later in the same render.
    vnode.context?.$nextTick(() => findPopup(binding.value, vnode) && withdrawComplaint(element));
  },
  unbind(element, binding, vnode) {
    kindOf(binding)?.unbind(element, binding, vnode);
    withdrawComplaint(element);
  },
};
