/** What eWizard's engine and builder put on every component and on the window, beside the plugins. */
import type Vue from 'vue';
import type { Content } from '../content';
import { tryRequire } from '../problems';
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
export function watchPlugins(classes: Record<string, { prototype: object }>): void {
  for (const [plugin, { prototype }] of Object.entries(classes)) {
    watchLacks(prototype, (key) => isMemberName(key) && noteLack({ name: `${plugin}.${key}` }));
  }
}

/** What the builder's prelude defines before any of a project's code runs. */
export function installPrelude(content: Content): void {
  const page = window as unknown as Record<string, unknown>;
  page.__builderVersion = BUILDER_VERSION;
  page.__components ??= [];
  page.require ??= (path: string) => {
    const id = path.replace(/^\.\//, '');
    if (!content.has(id)) throw new Error(`Cannot find module '${path}'`);
    return content.require(id);
  };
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

/** Below framework 5, the prelude also lists the root component. */
export function listRootComponent(content: Content): void {
  const { engine, app } = content.manifest();
  if (!engine.version || parseInt(engine.version) >= 5) return;
  (window as unknown as { __components: unknown[] }).__components.push(tryRequire(app)?.default);
}
