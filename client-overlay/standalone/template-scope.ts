/** Gives templates the scope that they have in the preview and in eWizard's build, which production Vue does not. */
import Vue from 'vue';

const GLOBALS =
  /^(_.*|Infinity|undefined|NaN|is(Finite|NaN)|parse(Float|Int)|(de|en)codeURI(Component)?|Math|Number|Date|Array|Object|Boolean|String|RegExp|Map|Set|JSON|Intl|BigInt|require)$/;

/** A name that the component lacks is then undefined, where it would throw or be found on the window. */
export function closeTemplateScope(): void {
  const has = (vm: Vue, name: string | symbol) => name in vm || !GLOBALS.test(String(name));
  Vue.mixin({
    beforeCreate() {
      Object.assign(this, { _renderProxy: new Proxy(this, { has }) });
    },
  });
}
