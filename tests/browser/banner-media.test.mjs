import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { banners, bytes, EXIT, openBanner, sizes } from './banners.mjs';
import { readPictures } from './captured.mjs';
import { exported } from './exported.mjs';
import { blankPage, project } from './harness.mjs';
import { squareFont, woff } from './square-font.mjs';

const hasFfmpeg = !spawnSync('ffmpeg', ['-version']).error;
const media = (scratch, id) =>
  Object.keys(sizes(scratch, `out/${id}`)).filter((path) => /^(banners|common)/.test(path));

/** Writes pictures of 1200 x 800 that are red, with noise in the middle, at the highest quality. */
async function writePictures(scratch, paths) {
  const page = await blankPage(scratch);
  const draw = (type) => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 1200, height: 800 });
    const pen = canvas.getContext('2d');
    pen.fillStyle = 'red';
    pen.fillRect(0, 0, 1200, 800);
    const noise = pen.createImageData(120, 120);
    noise.data.forEach((_, index) => (noise.data[index] = index % 4 === 3 ? 255 : index ** 2 % 251));
    pen.putImageData(noise, 400, 300);
    return canvas.toDataURL(type, 1).split(',')[1];
  };
  for (const path of paths) {
    scratch.write(
      path,
      Buffer.from(await page.evaluate(draw, path.endsWith('png') ? 'image/png' : 'image/jpeg'), 'base64'),
    );
  }
}

test('pictures shrink to twice the largest that they are drawn in half a minute, and unused ones go', async (t) => {
  const box = `<template><div ${EXIT} :class="{ ended }">
      <img src="./plain.jpg" style="width: 150px"><img src="./natural.jpg"><img class="grows" src="./grows.png">
      <img src="./cropped.png" style="width: 50px; height: 100px; object-fit: cover">
      <p class="covered"></p><p class="sprite"></p>
      <img src="./both.png" width="30"><img v-if="popup" src="./both.png" width="300">
      <img v-if="ended" :src="['common', 'late.png'].join('/')" width="60">
      <img v-if="popup" :src="'common/steps/' + step + '.png'"><img v-if="popup" :src="named">
    </div></template>
    <script>export default {
      data: () => ({ ended: false, popup: false, step: 1, named: 'common/named.png' }),
      mounted() { setTimeout(() => (this.ended = true), 20000) },
    }</script>
    <style>
      .grows { width: 30px; animation: grow 10s both } @keyframes grow { to { transform: scale(3) } }
      .covered { width: 90px; height: 30px; background: url(./covered.jpg) center / cover }
      .sprite { width: 10px; height: 10px; background: url(./sprite.png) }
      .of-another-size { background: url(./unused.png) }
      .ended::after { content: ''; position: fixed; inset: 0; background: #00f }
    </style>`;
  const small = `<template><img ${EXIT} src="../box/plain.jpg" width="30"></template>`;
  const entries = { raw: { optimizeAssets: false }, spare: { optimizeAssets: { removeUnused: false } } };
  const scratch = project(t, banners({ box, raw: small, spare: small }, {}, entries));
  const expected = {
    'banners/box/both.png': '1200x800',
    'banners/box/covered.jpg': '180x120',
    'banners/box/cropped.png': '300x200',
    'banners/box/grows.png': '180x120',
    'banners/box/natural.jpg': '1200x800',
    'banners/box/plain.jpg': '300x200',
    'banners/box/sprite.png': '1200x800',
    'common/late.png': '120x80',
    'common/named.png': '1200x800',
    'common/steps/2.png': '1200x800',
  };
  await writePictures(scratch, [...Object.keys(expected), 'common/unused.png', 'banners/box/unused.png']);
  scratch.write('banners/spare/backup.jpg', 'the author’s own');
  await exported(scratch);

  assert.deepEqual(media(scratch, 'box'), Object.keys(expected));
  const paths = [...Object.keys(expected), 'backup.jpg', '../spare/banners/box/plain.jpg'].map((it) => `out/box/${it}`);
  assert.deepEqual(await readPictures(scratch, paths), [
    ...Object.values(expected).map((size) => `${size} #f00 #f00`),
    '300x250 #00f #00f',
    '60x40 #f00 #f00',
  ]);
  assert.ok(
    bytes(scratch, 'out/box/banners/box/natural.jpg').length < bytes(scratch, 'banners/box/natural.jpg').length / 2,
  );
  assert.deepEqual(bytes(scratch, 'out/raw/banners/box/plain.jpg'), bytes(scratch, 'banners/box/plain.jpg'));
  const common = ['common/late.png', 'common/named.png', 'common/steps/2.png', 'common/unused.png'];
  assert.deepEqual(media(scratch, 'raw'), ['banners/box/plain.jpg', ...common]);
  assert.deepEqual(media(scratch, 'spare'), ['banners/box/plain.jpg', ...common]);
  assert.equal(scratch.read('out/spare/backup.jpg'), 'the author’s own');
  const page = await openBanner(scratch, 'box');
  await page.waitForLoadState('networkidle');
  assert.deepEqual(page.failed, []);
});

test('fonts in use become WOFF2; unused and external ones go', async (t) => {
  const google = 'https://fonts.googleapis.com/css2?family=Far+Away';
  const face = (family, ...files) =>
    `@font-face { font-family: '${family}'; src: ${files.map((it) => `url(../media/fonts/${it})`)} }`;
  const box = `<template><div ${EXIT}>
      <b style="font: 50px Plain">A</b><b style="font: 50px Packed">A</b><i style="font-family: Far Away, Torn">A</i>
    </div></template>
    <style>p { color: red } @import '../../common/styles/fonts.css';</style><style>@import url('${google}');</style>`;
  const fonts = { 'plain.ttf': squareFont, 'plain.eot': 'old', 'packed.woff': woff, 'idle.ttf': squareFont };
  const files = {
    'settings.json': { fonts: { external: ['Far Away'] } },
    'common/styles/fonts.css': [
      face('Plain', 'plain.eot', 'plain.ttf'),
      face('Packed', 'packed.woff'),
      face('Idle', 'idle.ttf'),
      face('Far Away', 'far.ttf'),
      face('Torn', 'torn.ttf'),
    ].join('\n'),
  };
  for (const [name, font] of Object.entries({ ...fonts, 'far.ttf': squareFont, 'torn.ttf': 'not a font' })) {
    files[`common/media/fonts/${name}`] = font;
  }
  const scratch = project(t, banners({ box, raw: box }, files, { raw: { optimizeAssets: { fonts: false } } }));
  assert.match(await exported(scratch), /warning\[not-optimized\].*\n.*fonts\/torn\.ttf/);
  const names = (id) => media(scratch, id).map((path) => path.replace('common/media/fonts/', ''));
  assert.deepEqual(names('box'), ['packed.woff2', 'plain.woff2', 'torn.ttf']);
  assert.deepEqual(names('raw'), ['packed.woff', 'plain.eot', 'plain.ttf', 'torn.ttf']);
  assert.equal(bytes(scratch, 'out/box/common/media/fonts/packed.woff2').toString('latin1', 0, 4), 'wOF2');

  const page = await openBanner(scratch, 'box', {
    routes: { [google]: (route) => route.fulfill({ contentType: 'text/css' }) },
  });
  await page.waitForFunction(() => [...document.querySelectorAll('b')].every((letter) => letter.offsetWidth === 100));
  assert.ok(page.fetched.includes('https://fonts.googleapis.com/css2'));
});

const VIDEOS = `<template><div ${EXIT}>
    <video src="./wide.webm" style="width: 160px; height: 160px" preload="none"></video><wiz-video src="./tiny.mp4" style="width: 300px"></wiz-video>
  </div></template>`;

test('videos become MP4 at their rendered size, never larger', { skip: !hasFfmpeg && 'needs ffmpeg' }, async (t) => {
  const scratch = project(t, banners({ box: VIDEOS }));
  for (const [name, size] of [
    ['wide.webm', '640x360'],
    ['tiny.mp4', '64x48'],
  ]) {
    const source = `testsrc=size=${size}:rate=5:duration=1`;
    spawnSync('ffmpeg', ['-f', 'lavfi', '-i', source, '-pix_fmt', 'yuv420p', join(scratch.root, 'banners/box', name)]);
  }
  await exported(scratch);
  assert.deepEqual(media(scratch, 'box'), ['banners/box/tiny.mp4', 'banners/box/wide.mp4']);
  const facts = (name) =>
    spawnSync('ffmpeg', ['-i', join(scratch.root, 'out/box/banners/box', name)]).stderr.toString();
  assert.match(facts('wide.mp4'), /h264.* 160x90\b/);
  assert.match(facts('tiny.mp4'), /h264.* 64x48\b/);
  assert.match(await (await openBanner(scratch, 'box')).getAttribute('video', 'src'), /^banners\/box\/wide\.mp4$/);
});

test('without ffmpeg, videos are packed as they are, with a warning', async (t) => {
  const scratch = project(
    t,
    banners({ box: VIDEOS }, { 'banners/box/wide.webm': 'wide', 'banners/box/tiny.mp4': 'tiny' }),
  );
  const output = await exported(scratch, [], { WIZ_FFMPEG: join(scratch.root, 'no-ffmpeg') });
  assert.match(output, /warning.*needs ffmpeg.*\n.*wide\.webm/);
  assert.equal(readFileSync(join(scratch.root, 'out/box/banners/box/wide.webm'), 'utf8'), 'wide');
  assert.equal(await (await openBanner(scratch, 'box')).getAttribute('video', 'src'), 'banners/box/wide.webm');
});
