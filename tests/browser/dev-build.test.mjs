import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { start, wiz } from './captured.mjs';
import { openFile } from './exported.mjs';
import { deck, project, shows, styled } from './harness.mjs';

const INDEX = `<!DOCTYPE html><meta charset="windows-1252"><body><div id="app"></div>
  <script src="./build/dev/app.js"></script><script src="./build/dev/index.js"></script></body>`;
const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

const slide = (text) => `<i18n>{ "eng": { "title": "${text}" }, "ukr": { "title": "Так" } }</i18n>
  <template><wiz-slide><h1>{{ $t('title') }}</h1><img src="./a b.svg"><img src="common/c.svg"><a href="#end">End</a></wiz-slide></template>
  <style scoped>h1 { color: rgb(1, 2, 3) }</style>`;

function twoSlides(t, files) {
  const pictures = { 'slides/one/a b.svg': PICTURE, 'slides/two/a b.svg': PICTURE, 'common/c.svg': PICTURE };
  return project(t, deck({ one: slide('One'), two: slide('Two') }, { ...pictures, ...files }));
}

/** Starts wiz. Each call of the function returned waits for the next output that matches. */
function running(scratch, args) {
  const { child, ended } = start(scratch, args);
  scratch.cleanups.push(() => (child.kill(), ended));
  let unread = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => child.emit('said', (unread += text)));
  return async (pattern) => {
    while (!pattern.test(unread)) await once(child, 'said');
    const match = unread.match(pattern);
    unread = unread.slice(match.index + match[0].length);
    return match;
  };
}

const picturesShow = (page) => page.waitForFunction(() => [...document.images].every((it) => it.naturalWidth === 7));

test('index.html runs every slide from the disk, in any language', async (t) => {
  const scratch = twoSlides(t, { 'index.html': INDEX, 'build/dev/editor.js': 'not ours' });
  const { status, output } = await wiz(scratch, ['dev']);
  assert.deepEqual([status, /Open .*[^v][\\/]index\.html/.test(output)], [0, true], output);
  assert.deepEqual([scratch.read('index.html'), scratch.read('build/dev/editor.js')], [INDEX, 'not ours']);
  assert.equal(existsSync(join(scratch.root, 'build/dev/index.html')), false);

  const page = await openFile(scratch, 'index.html');
  await shows(page, 'h1', 'One');
  await page.evaluate(() => window.ewizardjs.navigator.goTo({ slide: 'two' }));
  await page.reload();
  await shows(page, 'h1', 'Two');
  await styled(page, 'h1', 'color', 'rgb(1, 2, 3)');
  await picturesShow(page);
  await page.evaluate(() => (document.getElementById('app').__vue__.$i18n.locale = 'ukr'));
  await shows(page, 'h1', 'Так');
  assert.deepEqual(page.errors, []);
});

test('without an index.html the build has its own page, and takes the scenario flags', async (t) => {
  const scratch = twoSlides(t, { 'extensions/absent.js': `import 'absent'; export default () => {}` });
  const { status, output } = await wiz(scratch, ['dev', '--locale', 'ukr']);
  assert.equal(status, 0, output);
  assert.match(output, /warning\[stand-in\][^]*no index\.html[^]*Open .*build.dev.index\.html/);
  const page = await openFile(scratch, 'build/dev/index.html');
  await shows(page, 'h1', 'Так');
  await picturesShow(page);
  await page.click('a');
  assert.match(page.url(), /build\/dev\/index\.html\?slide=one.*#end$/);
});

test('--watch builds after each save, and keeps the last good build through an error', async (t) => {
  const scratch = twoSlides(t, { 'index.html': INDEX });
  const printed = running(scratch, ['dev', '--watch']);
  await printed(/Watching/);
  const good = scratch.read('build/dev/app.js');
  scratch.write('slides/two/index.vue', `${slide('Two')}<script>export default {</script>`);
  await printed(/slides\/two\/index\.vue:3[^]*left as it is/);
  assert.equal(scratch.read('build/dev/app.js'), good);

  scratch.write('slides/two/index.vue', slide('Mended'));
  await printed(/Built again/);
  const page = await openFile(scratch, 'index.html');
  await page.evaluate(() => window.ewizardjs.navigator.goTo({ slide: 'two', animation: false }));
  await shows(page, 'h1', 'Mended');
});

test('--live serves, and builds nothing', async (t) => {
  const scratch = twoSlides(t);
  const [url] = await running(scratch, ['dev', '--live', '--port', '0'])(/http:\/\/127\.0\.0\.1:\d+\//);
  assert.match(await (await fetch(url)).text(), /wiz-boot/);
  assert.equal(existsSync(join(scratch.root, 'build')), false);
});
