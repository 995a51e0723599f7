/** The render that follows an update. Every other render is Vue's own, as it is in production. */
import Vue, { nextTick } from 'vue';
import type { Instances } from './instances';
import type { Instance, VirtualNode } from './internals';
import type { Lookups } from './lookups';
import { OutdatedInstances } from './outdated';
import { Pairing } from './pairing';

export class HotRender {
  private current?: { outdated: OutdatedInstances; maySkip: boolean };
  /** The newest instance from before the update. */
  private newestBefore = 0;

  constructor(
    private readonly instances: Instances,
    private readonly lookups: Lookups,
  ) {
    const patch = Vue.prototype.__patch__;
    const pairingFor = (host: Instance) =>
      this.current && new Pairing(this.current.outdated.differencesIn(host), this.current.maySkip);
    Vue.prototype.__patch__ = function (this: Instance, old: unknown, fresh: VirtualNode | null, ...rest: unknown[]) {
      const pairing = this._isMounted && old && fresh ? pairingFor(this) : undefined;
      pairing?.prepare(old as VirtualNode, fresh!);
      try {
        return patch.call(this, old, fresh, ...rest);
      } finally {
        pairing?.finish();
      }
    };
  }

  /**
   * Call once the renders are queued. `done` gets the instances that the render has shown to be outdated. A slot may
   * hold a copy of a replaced instance's node, so after `hasReplaced` nothing is skipped.
   */
  follow(round: number, hasReplaced: boolean, done: (outdated: Instance[]) => void): void {
    const { newest } = this.instances;
    if (round === 1) this.newestBefore = newest;
    // Two components that look up each other's elements would otherwise restart in turn for ever.
    const found = this.lookups.findAll(({ _uid }) => _uid <= this.newestBefore);
    const render = { outdated: new OutdatedInstances(this.instances, found), maySkip: !hasReplaced };
    this.current = render;
    nextTick(() => {
      if (this.current === render) this.current = undefined;
      // What has started in this render has seen the edit. It may render again for what its own hooks did.
      done(render.outdated.list().filter((instance) => !instance._isDestroyed && instance._uid <= newest));
    });
  }
}
