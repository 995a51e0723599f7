// Packages and the surroundings that webpack 4 gives a script: in the preview, in a build, and in exports.
import assert from 'node:assert/strict';
import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { banners, EXIT, openBanner } from './banners.mjs';
import { exported } from './exported.mjs';
import { wiz } from './captured.mjs';
import { blankPage, deck, email, project, serve, shows, styled } from './harness.mjs';

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

const inPackage = (name, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`node_modules/${name}/${path}`, content]));

/** A component that shows `value`, once it has settled, as JSON. */
const showing = (head, value, markup = '') => `<template><div><p id="value">{{ text }}</p>${markup}</div></template>
<script>
${head}
export default { data: () => ({ text: '' }), async created() { this.text = JSON.stringify(await (${value})); } };
</script>`;

async function shown(page) {
  await page.waitForFunction(() => document.querySelector('#value')?.textContent);
  return JSON.parse(await page.textContent('#value'));
}

async function openBuild(scratch) {
  const { status, output } = await wiz(scratch, ['dev']);
  assert.equal(status, 0, output);
  const page = await blankPage(scratch);
  await page.goto(pathToFileURL(output.match(/Open (.*)/)[1]).href);
  return page;
}

test("webpack 4's order and fields come first, and exports only where they find nothing", async (t) => {
  const head = `import typed from './typed'; import folder from './folder'; import both from 'both'; import half from 'half';
    import imported from 'dual'; import required from 'needs-dual'; import mapped from 'mapped'; import inner from 'outer';
    import Aliased from '@vue'; import Vue from 'vue'; import 'face/700.css';`;
  const style = `<style lang="scss">@import '~kit'; #value { top: $top }</style><style>@import '~kit';</style>`;
  const value = '[typed, folder, both, half, imported, required, mapped, inner, Aliased === Vue]';
  const server = await serve(
    t,
    deck(
      { one: showing(head, value) + style },
      {
        'slides/one/typed.ts': 'export default "ts";',
        'slides/one/typed.js': 'export default "js";',
        'slides/one/folder.json': '"json"',
        'slides/one/folder/index.web.js': 'export default "folder";',
        ...inPackage('both', {
          'package.json': { main: 'main', exports: './new.js' },
          'main.js': 'module.exports = "main";',
          'new.js': 'module.exports = "exports";',
        }),
        ...inPackage('half', {
          'package.json': { module: 'gone.js', main: 'a.js' },
          'a.js': 'module.exports = "built";',
        }),
        ...inPackage('dual', {
          'package.json': { exports: { import: './a.mjs', require: './a.cjs' } },
          'a.mjs': 'export default "import";',
          'a.cjs': 'module.exports = "require";',
        }),
        ...inPackage('needs-dual', { 'index.js': 'module.exports = require("dual");' }),
        ...inPackage('mapped', {
          'package.json': { browser: { './absent': './web.js', crypto: false }, imports: { '#word': './web.js' } },
          'index.js': 'module.exports = [require("./absent"), require("#word"), require("crypto")];',
          'web.js': 'module.exports = "web";',
        }),
        ...inPackage('outer', {
          'index.js': 'module.exports = require("@site/part");',
          'node_modules/@site/part/index.js': 'module.exports = "nested";',
        }),
        ...inPackage('@site/part', { 'index.js': 'module.exports = "root";' }),
        ...inPackage('face', {
          'package.json': { exports: { './*': './css/*.css', './*.css': './css/*.css' } },
          'css/700.css': '#value { order: 7 }',
        }),
        ...inPackage('kit', {
          'package.json': { main: 'kit.js', sass: 'src/kit.scss', style: 'dist/kit.css' },
          'kit.js': '',
          'src/kit.scss': '$top: 3px;',
          'dist/kit.css': '#value { left: 4px }',
        }),
      },
    ),
  );
  const page = await server.open();
  const expected = ['ts', 'folder', 'main', 'built', 'import', 'require', ['web', 'web', {}], 'root', true];
  assert.deepEqual(await shown(page), expected);
  for (const [property, value] of Object.entries({ order: '7', top: '3px', left: '4px' }))
    await styled(page, '#value', property, value);
});

test('a package in the store of a pnpm workspace finds its dependencies and its pictures', async (t) => {
  const store = (name) => `node_modules/.pnpm/${name}@1.0.0/node_modules`;
  const files = deck({
    one: showing('import stats from "stats";', 'stats.total', '<img :src="require(\'stats\').icon">'),
  });
  const workspace = project(t, {
    ...Object.fromEntries(Object.entries(files).map(([path, content]) => [`packages/deck/${path}`, content])),
    [`${store('stats')}/stats/package.json`]: {},
    [`${store('stats')}/stats/index.js`]:
      'module.exports = { total: require("adder")(1, 2), icon: require("./a.svg") };',
    [`${store('stats')}/stats/a.svg`]: PICTURE,
    [`${store('adder')}/adder/index.js`]: 'module.exports = (a, b) => a + b;',
  });
  for (const [folder, name] of [
    ['packages/deck/node_modules', 'stats'],
    [store('stats'), 'adder'],
  ]) {
    const link = join(workspace.root, folder, name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(workspace.root, store(name), name), link, 'junction');
  }
  const page = await openBuild({ ...workspace, root: join(workspace.root, 'packages/deck') });
  assert.equal(await shown(page), 3);
  await page.waitForFunction(() => document.images[0].naturalWidth === 7);
});

const SURROUNDINGS = {
  head: `import { basename } from 'path'; import { parse } from 'url'; import Emitter from 'events';
    import { Readable } from 'stream'; import 'core-js/stable'; import includes from 'core-js/es/array/includes';
    import 'regenerator-runtime/runtime'; import kit from 'kit'; import 'kit-drag'; import month from 'calendar';
    import art from '!!raw-loader!./art.svg'; import inline from 'url-loader!./art.svg';
    const id = 'de';`,
  value: `[basename('/a/b.png'), parse('http://a/b?c=1').query, new Readable() instanceof Emitter, includes([1], 1),
    Buffer.from('é').toString('base64'), process.browser, typeof setImmediate, typeof regeneratorRuntime.mark, __dirname,
    kit.drag, month('de'), month('none'), require(\`calendar/locale/\${id}.js\`), require(id ? './yes' : './no'),
    require.context('calendar/locale').keys(), art, inline, require('!!raw-loader!./' + id + '.txt')]`,
  files: (folder) => ({
    [`${folder}art.svg`]: PICTURE,
    [`${folder}de.txt`]: 'Text',
    [`${folder}yes.js`]: 'module.exports = "yes";',
    [`${folder}no.js`]: 'module.exports = "no";',
    ...inPackage('events', { 'index.js': 'throw new Error("the core module comes first");' }),
    ...inPackage('kit', { 'index.js': 'define({});' }),
    ...inPackage('kit-drag', {
      'index.js': `function add(kit) { kit.drag = 'ready'; }
        if (typeof define === 'function' && define.amd) define(['kit'], add); else add(Kit);`,
    }),
    ...inPackage('calendar', {
      'index.js': `var load = require;
        module.exports = (id) => { try { return load('./locale/' + id); } catch (error) { return 'May'; } };`,
      'locale/de.js': 'module.exports = "Mai";',
    }),
  }),
  expected: [
    ...['b.png', 'c=1', true, true, 'w6k=', true, 'function', 'function', '/'],
    ...['ready', 'Mai', 'May', 'Mai', 'yes', ['./de', './de.js']],
    ...[PICTURE, `data:image/svg+xml;base64,${btoa(PICTURE)}`, 'Text'],
  ],
};

const WORKER = {
  head: `import Job from 'worker-loader!./job.js';
    const answer = new Promise((resolve) => { const job = new Job(); job.onmessage = ({ data }) => resolve(data); job.postMessage(21); });`,
  files: (folder) => ({
    [`${folder}job.js`]: `import { factor } from './factor.json'; import { join } from 'path';
      onmessage = ({ data }) => postMessage(join(typeof document, String(data * factor)));`,
    [`${folder}factor.json`]: { factor: 2 },
  }),
};

const everything = (markup) =>
  showing(SURROUNDINGS.head + WORKER.head, `Promise.all([...${SURROUNDINGS.value}, answer])`, markup);
const everyFile = (folder) => ({ ...SURROUNDINGS.files(folder), ...WORKER.files(folder) });

test("Node's modules, AMD, computed requests and loaders work, arrive hot, and go only where they are used", async (t) => {
  const server = await serve(
    t,
    deck({ one: everything(), two: '<template><p /></template>' }, everyFile('slides/one/')),
  );
  const page = await server.open();
  assert.deepEqual(await shown(page), [...SURROUNDINGS.expected, 'undefined/42']);
  assert.deepEqual(await shown(await openBuild(server)), [...SURROUNDINGS.expected, 'undefined/42']);

  server.write('slides/one/factor.json', { factor: 3 });
  await page.getByText('undefined/63').waitFor();
  server.write('slides/one/de.txt', 'Edited');
  await page.getByText('Edited').waitFor();
  assert.deepEqual(page.errors, []);
  assert.doesNotMatch(server.output(), /warning/);

  const polyfills = async (slide) =>
    (await (await fetch(`${server.url}/?slide=${slide}`)).text()).match(/script:bundle:\w+/g);
  assert.ok((await polyfills('one')).includes('script:bundle:buffer'));
  assert.ok(!(await polyfills('one')).includes('script:bundle:crypto'));
  assert.equal(await polyfills('two'), null);
});

test('they work in an exported banner too', async (t) => {
  const scratch = project(t, banners({ one: everything(`<a ${EXIT} />`) }, everyFile('banners/one/')));
  await exported(scratch);
  assert.deepEqual(await shown(await openBanner(scratch, 'one')), [...SURROUNDINGS.expected, 'undefined/42']);
});

test('and in an exported email, whose constants name its target and no folder of this machine', async (t) => {
  const value = `[...${SURROUNDINGS.value}, process.env.CLM.name, process.env.SETTINGS_PATH, require(process.env.SETTINGS_PATH).name]`;
  const app = `<template><p id="value">{{ text }}</p></template>
    <script>${SURROUNDINGS.head} export default { data: () => ({ text: JSON.stringify(${value}) }) };</script>`;
  const scratch = project(t, email(app, SURROUNDINGS.files('')));
  await exported(scratch, ['--target-system', 'veeva']);
  const page = await blankPage(scratch);
  await page.goto(pathToFileURL(join(scratch.root, 'out/index.html')).href);
  assert.deepEqual(await shown(page), [...SURROUNDINGS.expected, 'veeva', '/project/settings.json', 'Test email']);
});

test('the constants describe the build, lead to files, and follow the project', async (t) => {
  const head = `const { env } = { env: process.env };
    const blocks = process.env.BLOCKS_MANIFEST ? require(process.env.BLOCKS_MANIFEST).components.length : 'none';`;
  const config = `export default { props: { docFile: { actualType: 'file' }, text: { actualType: process.env.CONTENT_TYPE } } };`;
  const fileProps = [['doc-file'], { 'my-link': ['doc-file'] }];
  const value = `[env.CONTENT_TYPE, env.CLM, process.env.SITE, process.env.STRUCTURE.fileVersion, ContentTypes.MESSENGER_AD,
    EWIZARDJS.SYSTEM_SETTINGS.path.slides, EWIZARDJS.SYSTEM_SETTINGS.absolutePath.common.i18n, process.env.CONTENT_PATH,
    require(process.env.SLIDES_DIR + '/' + 'ONE'.toLowerCase() + '/word.json'), require.context(process.env.LOCAL_BLOCKS).keys(),
    process.env.COMPONENT_FILE_PROPS['my-link'], env.COMPONENT_FILE_PROPS, blocks]`;
  const server = await serve(
    t,
    deck(
      { one: showing(head, value) },
      { 'slides/one/word.json': '"word"', 'common/components/my-link/ewizard.config.js': config },
    ),
  );
  const page = await server.open();
  const root = realpathSync(server.root);
  const expected = ['edetailer', { name: 'dev' }, false, 1, 'messenger_ad', 'slides', join(root, 'common/i18n'), root];
  assert.deepEqual(await shown(page), [...expected, 'word', [], ...fileProps, 'none']);
  server.write('common/blocks-library/blocks.json', { components: [] });
  await shows(page, '#value', JSON.stringify([...expected, 'word', [], ...fileProps, 0]));
  assert.doesNotMatch(server.output(), /warning/);
});

test("blocks and file kinds mean what they do in eWizard's builder", async (t) => {
  const source = `<template>
    <div :class="$style.absent">
      <pre>a
      b</pre><p id="texts" title="a\u2028b">{{ $t('yaml') }} {{ $t('five') }} {{ $t('file') }} {{ lines }} {{ url }}</p>
      <part :text="$t('yaml')" v-show="true" />
    </div>
  </template>
  <script>
    import url from './part.html';
    const Part = { props: ['text'], template: url, computed: { written() { return JSON.stringify(this.$vnode.data.staticDataProps); } } };
    export default { components: { Part }, data: () => ({ url, lines: JSON.stringify(\`a
      b\`) }) };
  </script>
  <i18n lang="yaml">
    eng:
      yaml: no
  </i18n>
  <i18n lang="json5" locale="eng">{ five: 'it\\'s', }</i18n>
  <i18n src="./texts.yml" lang="yaml" locale="eng"></i18n>
  <style module>pre { order: 1 }</style>
  <style lang="sass">
    pre
      top: 2px
  </style>`;
  const files = { 'slides/one/part.html': '<b>{{ written }}</b>', 'slides/one/texts.yml': 'file: read' };
  const server = await serve(t, deck({ one: source }, files));
  const page = await server.open();
  assert.equal(await page.textContent('pre'), 'a\n  b');
  assert.equal(await page.textContent('#texts'), `no it's read "a\\n  b" /slides/one/part.html`);
  assert.equal(await page.getAttribute('#texts', 'title'), 'a b');
  assert.equal(await page.textContent('b'), `{"text":"$t('yaml')"}`);
  await styled(page, 'pre', 'order', '1');
  await styled(page, 'pre', 'top', '2px');
  await server.printed(/not-in-ewizard.*indented Sass/);
  server.edit('slides/one/index.vue', 'yaml: no', 'yaml: a: b');
  await page.getByRole('alert').filter({ hasText: 'slides/one/index.vue:16:14' }).waitFor();
});

test("a banner's timeline goes to $animation under the banner's id", async (t) => {
  const animation = { timeline: { id: 'other', animations: [{ target: '#a' }] } };
  const player =
    'export default (Vue) => { Vue.prototype.$animation = { setLocalState: (...given) => (window.given = given) }; };';
  const source = `<template><a ${EXIT} /></template><animation>${JSON.stringify(animation)}</animation>`;
  const server = await serve(t, banners({ one: source }, { 'extensions/player.js': player }));
  const page = await server.open();
  const expected = ['one', { timeline: { ...animation.timeline, id: 'one-timeline' } }];
  assert.deepEqual(await page.evaluate(() => window.given), expected);
  server.remove('extensions/player.js');
  await server.printed(/unknown-engine-member.*\$animation/);
});
