// Bundles the browser versions of Node's core modules that webpack 4 has, each as a module of the registry.
// `src/compile/polyfills.rs` reads the list of them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import versions from 'node-libs-browser';

/** The other names of what a core module holds. Bundled apart, they would be other classes. */
const ALIASES = {
  sys: 'require("util")',
  _stream_duplex: 'require("stream").Duplex',
  _stream_passthrough: 'require("stream").PassThrough',
  _stream_readable: 'require("stream").Readable',
  _stream_transform: 'require("stream").Transform',
  _stream_writable: 'require("stream").Writable',
};

const GLOBALS = {
  process: 'require("process")',
  Buffer: 'require("buffer").Buffer',
  setImmediate: 'require("timers").setImmediate',
};
const placeholder = (name) => `__global_${name}`;

const names = Object.keys(versions).filter((name) => versions[name]);

/** A page has one of each, so that `instanceof` holds between them. */
const othersAreExternal = {
  name: 'others-are-external',
  setup({ onResolve }) {
    onResolve({ filter: new RegExp(`^(${names.join('|')})$`) }, ({ path }) => ({ path, external: true }));
  },
};

async function bundle(name, common) {
  if (ALIASES[name]) return `module.exports = ${ALIASES[name]};`;
  const free = Object.keys(GLOBALS).filter((global) => !GLOBALS[global].includes(`"${name}"`));
  const { outputFiles } = await build({
    ...common,
    entryPoints: [versions[name]],
    plugins: [othersAreExternal],
    define: {
      ...common.define,
      global: 'globalThis',
      ...Object.fromEntries(free.map((global) => [global, placeholder(global)])),
    },
    format: 'cjs',
    // Old code, with slips that esbuild would point out on every build.
    logLevel: 'error',
    write: false,
  });
  const [{ text }] = outputFiles;
  const used = free.filter((global) => text.includes(placeholder(global)));
  return used.map((global) => `var ${placeholder(global)} = ${GLOBALS[global]};`).join('') + text;
}

export async function writeNodeModules(outdir, common) {
  const written = names.map(async (name) => {
    const code = await bundle(name, common);
    writeFileSync(join(outdir, `package-${name}.js`), code);
    return [name, names.filter((other) => code.includes(`require("${other}")`))];
  });
  writeFileSync(join(outdir, 'node-modules.json'), JSON.stringify(Object.fromEntries(await Promise.all(written))));
}
