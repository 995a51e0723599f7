/** What eWizard's engine and builder put on every component and on the window, beside the plugins. */
import Vue from 'vue';
import type { Content } from '../content';
import { isMemberName, noteLack, watchLacks } from './lacking';

/** The release of eWizard's builder whose output we follow. */
const BUILDER_VERSION = '5.6.4';

/** `$editor`. Only eWizard's Editor has another mode. */
export class Editor {
  readonly mode = 'view';
}

/** `$root.isEditMode$`, which older components ask instead. */
export const NEVER_EDITING = {
  subscribe(listener: (editing: boolean) => void) {
    listener(false);
    return { unsubscribe() {} };
  },
};

export function getComponentType(this: Vue): string {
  return this.$options.__componentType ?? 'component';
}

/** `classes` has the class behind each plugin. */
export function watchEngineMembers(classes: Record<string, { prototype: object }>): void {
  watchLacks(Vue.prototype, (key, receiver) => {
    // A template reads through a proxy of its component.
    if (key[0] === '$') noteLack({ name: key, holder: (receiver as { _self?: Vue })._self });
  });
  for (const [plugin, { prototype }] of Object.entries(classes)) {
    watchLacks(prototype, (key) => isMemberName(key) && noteLack({ name: `${plugin}.${key}` }));
  }
}

/** What the builder's prelude defines before any of a project's code runs. */
export function installPrelude(content: Content): void {
  const page = window as unknown as Record<string, unknown>;
  page.__builderVersion = BUILDER_VERSION;
  page.__components ??= [];
  page.require ??= (path: string) => content.require(path.replace(/^\.\//, ''));
  // The two additions of the dom4 polyfill that browsers never took up.
  const query = {
    query(this: ParentNode, selector: string) {
      return this.querySelector(selector);
    },
    queryAll(this: ParentNode, selector: string) {
      return [...this.querySelectorAll(selector)];
    },
  };
  for (const { prototype } of [Document, DocumentFragment, Element]) Object.assign(prototype, query);
}
