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
import { vueAdditions } from './vue-additions.mjs';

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
