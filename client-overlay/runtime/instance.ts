/** What every component finds on `this`. */
import Vue from 'vue';
import type { Editor } from './engine/members';
import type { Footnotes } from './marks/footnotes';
import type { References } from './marks/references';
import type { Monitoring } from './monitoring';
import type { Navigator } from './navigator/navigator';
import type { Settings } from './settings/settings';
import type { SystemSettings } from './settings/system';
import type { StructureApi } from './structure/structure';
import type { Theme } from './theme';
import type { TriggeredEmail } from './triggered-email';

export interface Plugins {
  $navigator: Navigator;
  $structure: StructureApi;
  $settings: Settings;
  $systemSettings: SystemSettings;
  $monitoring: Monitoring;
  $footnotes: Footnotes;
  $references: References;
  $theme: Theme;
  $editor: Editor;
  $triggeredEmail: TriggeredEmail;
}

declare module 'vue/types/vue' {
  interface Vue extends Plugins {
    /** Vue's own internals, as far as the runtime relies on them. Vue 2 is final, so they cannot move. */
    _isMounted: boolean;
    _isBeingDestroyed: boolean;
    _watcher: object | null;
  }
}

declare module 'vue/types/options' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a merged declaration must repeat the parameter
  interface ComponentOptions<V extends Vue> {
    __file?: string;
    __files?: string[];
    __componentType?: string;
  }
}

/** Puts a computed member on every component. A project may still assign its own in its place. */
export function expose(name: keyof Plugins | '$i18n', get: (vm: Vue) => unknown): void {
  Object.defineProperty(Vue.prototype, name, {
    configurable: true,
    get() {
      return get(this);
    },
    set(value) {
      Object.defineProperty(this, name, { value, writable: true, configurable: true });
    },
  });
}
