// Bundles every file of entries/ into the folder given, and writes the country data beside them.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, transform } from 'esbuild';
import { cultures } from './cultures.mjs';
import { intlTables } from './intl/index.mjs';
import { regions } from './regions.mjs';
import { runtimeParts } from './runtime-parts.mjs';
import { writeNodeModules } from './node-modules.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const outdir = resolve(process.argv[2]);
const entries = readdirSync(join(root, 'entries')).map((name) => join(root, 'entries', name));

/** @type {import('esbuild').Plugin} */
const cssAsText = {
  name: 'css-as-text',
  setup({ onLoad }) {
    onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const options = { loader: 'css', minify: true, target: common.target };
      const { code } = await transform(readFileSync(path, 'utf8'), options);
      return { contents: code, loader: 'text' };
    });
  },
};

/**
 * `Vue.compile` keeps every template that it has seen, and gives no code to splice. This exports the two steps
 * that it is made of. It also has Vue remember each prop type's name, which it would read from the constructor's
 * source at every check of a prop. And as in 2.7.16, a hook is still its component's after a render that it caused:
 * a hot update must know whose timers and listeners those are.
 * @type {import('esbuild').Plugin}
 */
const vueAdditions = {
  name: 'vue-additions',
  setup({ onLoad }) {
    const additions = `export const compileToCode = (source, options) => createCompiler(baseOptions).compile(source, options);
      export { createCompileToFunctionFn };
      const readType = getType;
      const typeNames = new WeakMap();
      getType = (type) => {
        if (typeof type !== 'function') return readType(type);
        if (!typeNames.has(type)) typeNames.set(type, readType(type));
        return typeNames.get(type);
      };
      const renderAlone = Vue.prototype._render;
      Vue.prototype._render = function () {
        const outer = currentInstance;
        const tree = renderAlone.call(this);
        setCurrentInstance(outer);
        return tree;
      };`;
    onLoad({ filter: /[\\/]vue\.esm\.js$/ }, ({ path }) => ({ contents: readFileSync(path, 'utf8') + additions }));
  },
};

/** @type {import('esbuild').BuildOptions} */
const common = {
  absWorkingDir: root,
  outdir,
  bundle: true,
  minify: true,
  target: ['es2020', 'safari15'],
  legalComments: 'none',
  logLevel: 'warning',
  plugins: [cssAsText, vueAdditions],
  alias: { vue: join(root, 'node_modules/vue/dist/vue.esm.js') },
  define: { 'process.env.NODE_ENV': '"development"' },
};

/** A `package-*` entry is a module of the registry, so only pages that import it pay for it. */
const isPackage = (/** @type {string} */ entry) => /[\\/]package-[^\\/]+$/.test(entry);

/**
 * esbuild's own wrapper is an arrow function, which Chrome parses a second time when it is called. This one it
 * compiles at once, while the script arrives: 20 ms of a page's start.
 * @type {import('esbuild').BuildOptions}
 */
const asScript = { format: 'esm', banner: { js: '(function(){"use strict";' }, footer: { js: '})();' } };

mkdirSync(outdir, { recursive: true });
await Promise.all([
  build({ ...common, ...asScript, entryPoints: entries.filter((entry) => !isPackage(entry)) }),
  build({ ...common, entryPoints: entries.filter(isPackage), format: 'cjs' }),
  build({ ...common, entryPoints: { 'package-regenerator-runtime': 'regenerator-runtime' }, format: 'cjs' }),
  writeNodeModules(outdir, common),
]);
writeFileSync(join(outdir, 'regions.json'), JSON.stringify(regions()));
writeFileSync(join(outdir, 'cultures.json'), JSON.stringify(cultures()));
writeFileSync(join(outdir, 'intl-tables.txt'), intlTables(root));
writeFileSync(join(outdir, 'runtime-parts.json'), JSON.stringify(await runtimeParts(root, common)));
