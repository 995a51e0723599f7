// Code that is appended to Vue's development build, where it can reach Vue's own names.
import { readFileSync } from 'node:fs';

/** `Vue.compile` keeps every template that it has seen, and gives no code to splice. These are its two steps. */
const COMPILER_STEPS = `
  export const compileToCode = (source, options) => createCompiler(baseOptions).compile(source, options);
  export { createCompileToFunctionFn };`;

/** Vue would read a type's name from its constructor's source at every check of a prop. */
const REMEMBER_TYPE_NAMES = `
  const readType = getType;
  const typeNames = new WeakMap();
  getType = (type) => {
    if (typeof type !== 'function') return readType(type);
    if (!typeNames.has(type)) typeNames.set(type, readType(type));
    return typeNames.get(type);
  };`;

/** As in 2.7.16, a hook is still its component's after a render that it caused. A hot update must know whose it is. */
const KEEP_CURRENT_INSTANCE = `
  const renderAlone = Vue.prototype._render;
  Vue.prototype._render = function () {
    const outer = currentInstance;
    const tree = renderAlone.call(this);
    setCurrentInstance(outer);
    return tree;
  };`;

/** @type {import('esbuild').Plugin} */
export const vueAdditions = {
  name: 'vue-additions',
  setup({ onLoad }) {
    const additions = COMPILER_STEPS + REMEMBER_TYPE_NAMES + KEEP_CURRENT_INSTANCE;
    onLoad({ filter: /[\\/]vue\.esm\.js$/ }, ({ path }) => ({ contents: readFileSync(path, 'utf8') + additions }));
  },
};
