/** What `<style module>` and `<animation>` add to a component in eWizard's builder. */
import type Vue from 'vue';
import type { ComponentOptions } from 'vue';
import type { ComponentUnit } from './units';

type Hooks = Pick<ComponentOptions<Vue>, 'beforeCreate' | 'created'>;

interface Engine {
  $animation?: { setLocalState(bannerId: string, state: object): void };
  $navigator?: { currentBanner?: { id: string } | null };
}

function addHook(options: Hooks, name: keyof Hooks, hook: (this: Vue) => void): void {
  options[name] = [options[name] ?? [], hook].flat() as never;
}

export function addBlockHooks(options: Hooks, { styleModules, animations }: ComponentUnit): void {
  // The builder leaves the class names as written, so there are none to look up.
  for (const name of styleModules) {
    addHook(options, 'beforeCreate', function () {
      Object.assign(this, { [name]: {} });
    });
  }
  for (const animation of animations) {
    addHook(options, 'created', function () {
      const { $animation, $navigator } = this as unknown as Engine;
      const bannerId = $navigator?.currentBanner?.id;
      if (!$animation || bannerId === undefined) return;
      const state = JSON.parse(JSON.stringify(animation));
      state.timeline.id = `${bannerId}-timeline`;
      $animation.setLocalState(bannerId, state);
    });
  }
}
