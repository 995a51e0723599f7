// Splits the runtime into a core and optional parts, from which an export packs those that it uses.
// `src/export/build/runtime.rs` reads the result, and `standalone/link.ts` joins the parts in the page.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { build, transform } from 'esbuild';

/** Only these files' imports of a part are optional. */
const WIRING =
  /(runtime[\\/](app|runtime|packages|components[\\/](index|channels)|directives[\\/]index)|modules[\\/](project|registry))\.ts$/;

const MONITORING = '$monitoring monitoring Monitoring externalMonitoringAPI';
const SETTINGS = '$settings settings Settings $systemSettings systemSettings DynamicFilter';
const STRUCTURE = '$structure structure Structure';
const SWITCHES = 'v-switch v-toggle v-isg-switch v-isg-toggle';

/** A banner's parts other than components, each with the words of which a project mentions one if it needs that part. */
const BANNER_SERVICES = {
  'navigator/navigator.ts': '$navigator navigator Navigator v-goto vGoto goto',
  'marks/marks.ts': '$footnotes footnotes $references references refs',
  'structure/structure.ts': STRUCTURE,
  'monitoring.ts': MONITORING,
  'blocks/loader.ts': 'DynamicBlocksLoader',
  'directives/in-texts.ts': `v-goto v-open v-open-pdf ${SWITCHES}`,
  'directives/switch.ts': `${SWITCHES} vSwitch vToggle switch toggle isg-switch isg-toggle`,
  'settings/settings.ts': `${SETTINGS} ${MONITORING} scheme schemes ewizardjs`,
  'settings/system.ts': `${SETTINGS} ${STRUCTURE}`,
  'components/installed.ts': 'node_modules',
  'engine/builder-options.ts': 'slideId __componentType $getComponentType resourcePath',
  '../modules/natives.ts': 'native',
  'stand-in.ts': 'stand-in',
};

/** A banner is weighed by the kilobyte, so its services are optional too, and its styles are files of their own. */
const CHANNELS = {
  banner: { kits: ['banner'], services: BANNER_SERVICES, isLean: true },
  presentation: { kits: ['edetailer', 'site'], services: {}, isLean: false },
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

/** Runs the kits to learn which file each tag comes from, and their style sheets in order. */
async function readKits(root, common, files) {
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
  return (name) => ({
    tags: Object.entries(kits[name].components).map(([tag, component]) => [tag, fileOf(component)]),
    sheets: kits[name].css.trim().split('\n'),
  });
}

/** `names` has the file name that each part gets. */
function optionalImports(names, isLean) {
  return {
    name: 'optional-imports',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\./ }, ({ path, importer, resolveDir }) => {
        if (!WIRING.test(importer)) return undefined;
        if (isLean && path.endsWith('.css') && basename(importer) === 'channels.ts')
          return { path, namespace: 'empty' };
        const file = `${resolve(resolveDir, path)}.ts`;
        const name = isLean && FOR_OTHER_CHANNELS.test(file) ? 'none' : names.get(file);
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

async function split(root, common, files, channel) {
  const names = new Map(files.map((file, index) => [file, `${index}.js`]));
  names.set(join(root, `standalone/${channel}/core.ts`), 'core.js');
  const { outputFiles, metafile } = await build({
    ...common,
    entryPoints: [...names].map(([file, name]) => ({ in: file, out: basename(name, '.js') })),
    plugins: [optionalImports(names, CHANNELS[channel].isLean), ...common.plugins],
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

/** As a tag or a package, in each of Vue's spellings. */
function spellings(tag) {
  const camel = tag.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
  return [tag, camel, camel[0].toUpperCase() + camel.slice(1)];
}

export async function runtimeParts(root, common) {
  const home = join(root, 'runtime/components');
  const below = readdirSync(home, { recursive: true }).filter((path) => path.includes(sep) && path.endsWith('.ts'));
  const components = below.sort().map((path) => join(home, path));
  const kitOf = await readKits(root, common, components);
  const minified = async (sheet) =>
    (await transform(readFileSync(sheet, 'utf8'), { loader: 'css', minify: true, target: common.target })).code;

  const describe = async ([channel, { kits, services, isLean }]) => {
    const fileOf = (service) => join(root, 'runtime', service);
    const { parts, closure } = await split(
      root,
      common,
      [...components, ...Object.keys(services).map(fileOf)],
      channel,
    );
    const sheets = isLean ? kitOf(kits[0]).sheets : [];
    const sheetsIn = (folders) => sheets.flatMap((sheet, index) => (folders.includes(dirname(sheet)) ? [index] : []));
    const component = ([tag, file]) => {
      if (!file) throw new Error(`<${tag}> must be an export of a file in a folder of ${relative(root, home)}`);
      const own = closure(file);
      return { words: spellings(tag), parts: own.parts, sheets: sheetsIn(own.folders) };
    };
    const service = ([path, words]) => ({ words: words.split(' '), parts: closure(fileOf(path)).parts, sheets: [] });
    const description = {
      parts,
      sheets: await Promise.all(sheets.map(minified)),
      // The directives and all the other components count on the basic styles.
      core: { words: [], parts: [HELPERS_PART, ...closure('core.js').parts], sheets: sheetsIn([join(home, 'basic')]) },
      services: Object.entries(services).map(service),
      components: kits.flatMap((kit) => kitOf(kit).tags).map(component),
    };
    return [channel, description];
  };
  const channels = await Promise.all(Object.entries(CHANNELS).map(describe));
  return { libraries: libraries(root), ...Object.fromEntries(channels) };
}
