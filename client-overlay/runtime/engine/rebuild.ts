import type Vue from 'vue';
import type { ComponentOptions } from 'vue';

interface Constructor {
  cid: number;
  super: { extend(options: object): Constructor };
  options: { components: Record<string, unknown> };
  prototype: { constructor: unknown };
  sealedOptions: unknown;
  superOptions: unknown;
}

/**
 * Makes the constructors that Vue has cached for some options follow what those now hold. A new `cid` makes Vue
 * see another component in the same place, while everyone's reference stays good.
 */
export function rebuildConstructors(options: Pick<ComponentOptions<Vue>, 'name'> & { _Ctor?: object }): void {
  for (const constructor of Object.values(options._Ctor ?? {}) as Constructor[]) {
    const next = constructor.super.extend({ ...options, _Ctor: undefined });
    const { cid, prototype, sealedOptions, superOptions } = next;
    Object.assign(constructor, { cid, prototype, sealedOptions, superOptions, options: next.options });
    prototype.constructor = constructor;
    if (options.name) next.options.components[options.name] = constructor;
  }
}
