// Splits the runtime into a core and optional parts, from which an export packs those that a banner uses.
// `src/export/banner/runtime.rs` reads the result, and `standalone/banner/link.ts` joins the parts in the page.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { build, transform } from 'esbuild';

/** Only these files' imports of a part are optional. */
const WIRING =
  /(runtime[\\/](app|runtime|packages|components[\\/](index|channels)|directives[\\/]index)|modules[\\/](project|registry))\.ts$/;

/** Parts other than components, each with what a project's code has in it if it needs that part. */
const SERVICES = {
  'navigator/navigator.ts': '[$.]navigator|Navigator|v-goto',
  'marks/marks.ts': '[fF]ootnotes|[rR]eferences|\\brefs\\s*=',
  'structure/structure.ts': '[$.]structure|Structure',
  'monitoring.ts': '[mM]onitoring',
  'blocks/loader.ts': 'DynamicBlocksLoader',
  'directives/in-texts.ts': '\\bv-(goto|open|switch|toggle|isg)[\\w.-]*=',
  'directives/switch.ts': 'v-(isg-)?(switch|toggle)|"(isg-)?(switch|toggle)"',
  'settings/settings.ts': '[sS]ettings|[mM]onitoring|[sS]cheme|DynamicFilter|ewizardjs\\w*\\.get\\b',
  'settings/system.ts': '[sS]ettings|[$.]structure|Structure|DynamicFilter',
  'components/installed.ts': 'node_modules/',
  'engine/builder-options.ts': 'slideId|[cC]omponentType|resourcePath',
  '../modules/natives.ts': '"native:',
  'stand-in.ts': '"stand-in:',
};
const FOR_OTHER_CHANNELS = /[\\/](addresses|keys|swipes|view|triggered-email|markup-tokens)\.ts$/;

/** By package, the minified build that a page can load as it is. */
const LIBRARIES = {
  vue: 'vue/dist/vue.runtime.min.js',
  'vue-with-compiler': 'vue/dist/vue.min.js',
  'vue-i18n': 'vue-i18n/dist/vue-i18n.min.js',
  'vue-router': 'vue-router/dist/vue-router.min.js',
  vuex: 'vuex/dist/vuex.min.js',
};

/** Runs the banner's kit to learn which file each tag comes from, and its style sheets in order. */
async function readKit(root, common, files) {
  const imports = files.map((file, index) => `import * as file${index} from ${JSON.stringify(file)};`);
  const contents = `${imports.join('')}
    export { kits } from './runtime/components/channels';
    export const exported = [${files.map((_, index) => `file${index}`)}];`;
  const cssAsPath = {
    name: 'css-as-path',
    setup: ({ onLoad }) => onLoad({ filter: /\.css$/ }, ({ path }) => ({ contents: `${path}\n`, loader: 'text' })),
  };
  const stdin = { contents, resolveDir: root };
  const { outputFiles } = await build({ ...common, stdin, plugins: [cssAsPath], format: 'esm', write: false });
  const { kits, exported } = await import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString('base64')}`
  );
  const fileOf = (component) => files[exported.findIndex((members) => Object.values(members).includes(component))];
  const tags = Object.entries(kits.banner.components).map(([tag, component]) => [tag, fileOf(component)]);
  return { tags, sheets: kits.banner.css.trim().split('\n') };
}

/** `names` has the file name that each part gets. */
function optionalImports(names) {
  return {
    name: 'optional-imports',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\./ }, ({ path, importer, resolveDir }) => {
        if (!WIRING.test(importer)) return undefined;
        if (path.endsWith('.css') && basename(importer) === 'channels.ts') return { path, namespace: 'empty' };
        const file = `${resolve(resolveDir, path)}.ts`;
        const name = FOR_OTHER_CHANNELS.test(file) ? 'none' : names.get(file);
        return name && { path: `optional:${name}`, external: true, sideEffects: false };
      });
      onLoad({ filter: /^/, namespace: 'empty' }, () => ({ contents: 'export default ""' }));
    },
  };
}

/** The functions that esbuild puts before each CommonJS module, some 600 bytes. The parts share one copy. */
const HELPER = /^var (__\w+) = (?:.*;|[^]*?^[})].*;)\n/gm;
const HELPERS_PART = 'helpers.js';

async function asParts(outputFiles, target) {
  const minified = async (code) => (await transform(code, { format: 'cjs', minify: true, target })).code.trim();
  const helpers = new Map();
  const parts = {};
  for (const { path, text } of outputFiles) {
    const { code } = await transform(text, { format: 'cjs', target });
    const declared = [...code.matchAll(HELPER)];
    for (const [statement, name] of declared) helpers.set(name, statement);
    const body = code.replace(HELPER, '').replaceAll('require("optional:', 'require("');
    const used = declared.map(([, name]) => name).filter((name) => body.includes(`${name}(`));
    parts[basename(path)] = await minified(`var {${used}} = require("${HELPERS_PART}");${body}`);
  }
  parts[HELPERS_PART] = await minified(`${[...helpers.values()].join('')}module.exports = {${[...helpers.keys()]}};`);
  return parts;
}

async function split(root, common, files) {
  const names = new Map(files.map((file, index) => [file, `${index}.js`]));
  names.set(join(root, 'standalone/banner/core.ts'), 'core.js');
  const { outputFiles, metafile } = await build({
    ...common,
    entryPoints: [...names].map(([file, name]) => ({ in: file, out: basename(name, '.js') })),
    plugins: [optionalImports(names), ...common.plugins],
    alias: {},
    external: ['vue', 'vue-i18n'],
    format: 'esm',
    splitting: true,
    chunkNames: '[hash]',
    metafile: true,
    write: false,
  });
  const parts = await asParts(outputFiles, common.target);
  const outputs = new Map(Object.entries(metafile.outputs).map(([path, output]) => [basename(path), output]));
  /** The part of a file and all that it cannot do without, and the folders of their sources. */
  const closure = (file) => {
    const needed = new Set([names.get(file) ?? file]);
    for (const name of needed)
      for (const it of outputs.get(name).imports) if (!it.external) needed.add(basename(it.path));
    const sources = [...needed].flatMap((name) => Object.keys(outputs.get(name).inputs));
    return { parts: [...needed], folders: sources.map((source) => dirname(join(root, source))) };
  };
  return { parts, closure };
}

function libraries(root) {
  const read = (path) => readFileSync(join(root, 'node_modules', path), 'utf8');
  const describe = (path) => {
    const [name] = path.split('/');
    const { version } = JSON.parse(read(`${name}/package.json`));
    return { code: read(path), published: path.replace(name, `${name}@${version}`) };
  };
  return Object.fromEntries(Object.entries(LIBRARIES).map(([name, path]) => [name, describe(path)]));
}

export async function bannerRuntime(root, common) {
  const home = join(root, 'runtime/components');
  const below = readdirSync(home, { recursive: true }).filter((path) => path.includes(sep) && path.endsWith('.ts'));
  const components = below.sort().map((path) => join(home, path));
  const services = Object.entries(SERVICES).map(([path, pattern]) => ({ file: join(root, 'runtime', path), pattern }));
  const { tags, sheets } = await readKit(root, common, components);
  const { parts, closure } = await split(root, common, [...components, ...services.map(({ file }) => file)]);

  const sheetsIn = (folders) => sheets.flatMap((sheet, index) => (folders.includes(dirname(sheet)) ? [index] : []));
  const core = [HELPERS_PART, ...closure('core.js').parts];
  const features = tags.map(([tag, file]) => {
    if (!file) throw new Error(`<${tag}> must be an export of a file in a folder of ${relative(root, home)}`);
    const own = closure(file);
    const code = own.parts.map((name) => (core.includes(name) ? '' : parts[name])).join();
    const used = services.filter(({ pattern }) => new RegExp(pattern).test(code));
    return {
      tag,
      // As a tag or a package, in any of Vue's spellings.
      pattern: `[<"'\`/:]${tag.replace(/(^|-)(\w)/g, (_, dash, it) => `${dash && '-?'}[${it}${it.toUpperCase()}]`)}(?![\\w-])`,
      parts: [...own.parts, ...used.flatMap((service) => closure(service.file).parts)],
      sheets: sheetsIn(own.folders),
    };
  });
  const minified = async (sheet) =>
    (await transform(readFileSync(sheet, 'utf8'), { loader: 'css', minify: true, target: common.target })).code;
  return {
    libraries: libraries(root),
    parts,
    sheets: await Promise.all(sheets.map(minified)),
    features: [
      // The directives and all the other components count on the basic styles.
      { pattern: '', parts: core, sheets: sheetsIn([join(home, 'basic')]) },
      ...services.map(({ file, pattern }) => ({ pattern, parts: closure(file).parts, sheets: [] })),
      ...features,
    ],
  };
}
