import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { binary, email, project, serve, shows, styled } from './harness.mjs';
import { registerAll, svg } from './registered.mjs';

function exportOf({ root, read }, ...flags) {
  const run = spawnSync(binary, ['export', root, '--out', join(root, 'out'), ...flags], { encoding: 'utf8' });
  return { status: run.status, said: run.stdout + run.stderr, html: run.status ? undefined : read('out/index.html') };
}

/** The whole page, without our status pill. */
async function picture(page, width) {
  await page.setViewportSize({ width, height: 600 });
  await page.evaluate(() => {
    for (const element of document.querySelectorAll('*')) if (element.shadowRoot) element.remove();
    return Promise.all([...document.images].map((image) => image.decode()));
  });
  return page.screenshot({ fullPage: true });
}

async function assertSamePictures(live, exported) {
  for (const width of [900, 380]) {
    assert.ok((await picture(live, width)).equals(await picture(exported, width)), `the pictures differ at ${width}px`);
  }
}

test('the example looks the same exported as live, from disk and from the server', async (t) => {
  const server = await serve(t, 'email');
  assert.equal(exportOf(server).status, 0);
  const exported = await server.blank();
  await exported.goto(pathToFileURL(join(server.root, 'out/index.html')).href);
  await assertSamePictures(await server.open('/'), exported);

  const scenario = '?target-system=veeva&country=Germany';
  await exported.goto(`${server.url}/__wiz/api/export${scenario}`);
  await assertSamePictures(await server.open(`/${scenario}`), exported);
});

test("the project's page, scoped styles, media and marks come through", async (t) => {
  const files = email(
    `<template comments>
      <wiz-root>
        <!--[if mso]><v:fill src="media/tile.svg" /><![endif]-->
        <p class="lead" @click="$el.remove()">A&nbsp;&amp;&nbsp;B &copy; url(media/tile.svg)</p>
        <wiz-text :text="$t('claim')"></wiz-text>
        <p v-for="note in $footnotes.getCurrentFootnotes()">{{ note.mark }} {{ note.text }}</p>
        <wiz-image src="./media/лого 1.svg" width="40"></wiz-image>
      </wiz-root>
    </template>
    <i18n>{ "eng": { "claim": "Works<sup footnotes='b'></sup><img alt='a > b' src='./media/tile.svg'>" } }</i18n>
    <style scoped>
    .lead { padding-top: 30px; background: url(./media/tile.svg); }
    p { padding: 4px; color: var(--ink); }
    @media (max-width: 500px) { .lead { color: crimson !important; } }
    </style>`,
    {
      ...registerAll,
      'index.html': `<!DOCTYPE html><html xmlns:v="urn:schemas-microsoft-com:vml"><head><title>Own</title>
        <link rel="stylesheet" href="./page.css"><!--[if mso]><style>p{margin:0}</style><![endif]--></head>
        <body><div id="app"><div>Loading</div></div><script src="./build/dev/app.js"></script></body></html>`,
      'page.css': 'body { --ink: navy; margin: 20px; }',
      'common/i18n/footnotes.json': { eng: { b: { text: 'In samples.', symbol: { type: 'lower-alpha' } } } },
      'media/tile.svg': svg(8, 8),
      'media/лого 1.svg': svg(40, 20),
      'media/unused.svg': svg(1, 1),
    },
  );
  const server = await serve(t, files);
  const { html, said } = exportOf(server);
  assert.doesNotMatch(said, /warning|error/);
  assert.doesNotMatch(html, /<script|<link|data-v-|Loading|var\(/);
  assert.match(html, /<html lang="en" dir="ltr" xmlns:v=/);
  assert.match(html, /<!--\[if mso\]><style>p\{margin:0\}<\/style><!\[endif\]-->/);
  assert.match(html, /<!--\[if mso\]><v:fill src="public\/tile\.\w+\.svg" \/><!\[endif\]-->/);
  assert.match(html, />a<\/sup>.*>a In samples\.</s);
  assert.equal(readdirSync(join(server.root, 'out/public')).length, 2);

  const exported = await server.blank();
  await exported.goto(pathToFileURL(join(server.root, 'out/index.html')).href);
  await shows(exported, '.lead', 'A\u00a0&\u00a0B © url(media/tile.svg)');
  await assertSamePictures(await server.open('/'), exported);
});

test('tokens are exported byte for byte, wherever they stand', (t) => {
  const messages = {
    html: '<a href="%%=RedirectTo(Concat("https://a.example/?b=1&c=", @d))=%%">{{customText[R&amp;D|Q&A]}}</a>',
    rows: '<table><tbody>*|IF:AGE<5|*<tr><td></td></tr>*|END:IF|*</tbody></table>',
    text: '<% if (a<b && c == "d") { %>',
    link: "https://a.example/<%= f('a&b') %>",
  };
  const source = `<template><wiz-root><div v-html="$t('html')"></div><div v-html="$t('rows')"></div>
    <a :href="$t('link')">{{ $t('text') }}</a><a href="*|UNSUB|*">%%[ set @a = "é" ]%%</a></wiz-root></template>
    <i18n>${JSON.stringify({ eng: messages })}</i18n>`;
  const { html } = exportOf(project(t, email(source)));
  for (const typed of [...Object.values(messages), 'href="*|UNSUB|*"', '%%[ set @a = "é" ]%%']) {
    assert.ok(html.replaceAll('\n', '').includes(typed), `${typed} is not in ${html}`);
  }
});

test('a forgotten !important is added, and token findings are reported, each at its line', (t) => {
  const source = `<template><wiz-root><p class="a">*|FNAME|*</p></wiz-root></template>
<style lang="scss">
.a { width: 600px; }
@media (max-width: 600px) {
  .a {
    width: 100%;
  }
}
</style>`;
  const { html, said } = exportOf(project(t, email(source)), '--target-system', 'veeva');
  assert.match(html.split('</head>')[0], /\.a \{ width:100% !important \}/);
  assert.match(said, /missing-important.*\n.*App\.vue:6:5/);
  assert.match(said, /foreign-token.*\n.*App\.vue:1:34/);
});

test('a faulty email is refused, and the earlier export stays whole', async (t) => {
  const app = (markup, script = '') =>
    `<template><wiz-root>${markup}</wiz-root></template>\n<script>${script}</script>`;
  const server = await serve(t, email(app('<p>Good</p>'), { '.env': 'SAMPLE=1' }));
  const good = exportOf(server).html;
  for (const [source, complaint] of [
    [app('<img src="./gone.png">'), /missing-asset.*\n.*App\.vue:1:/],
    [app(`<p v-html="'<img src=&quot;/.env&quot;>'"></p>`), /missing-asset/],
    [app('<p></p>', "import 'private-package'; export default {}"), /error\[stand-in\].*\n.*App\.vue:2:/],
    [app('<p>{{ a.b }}</p>'), /runtime-error.*\n.*App\.vue/],
    [app('<p></p>', 'export default { created() { window.a = 1 } }'), /without a browser.*\n.*App\.vue:2:/],
  ]) {
    server.write('App.vue', source);
    const { status, said } = exportOf(server);
    assert.equal(status, 1, source);
    assert.match(said, complaint);
    assert.equal(server.read('out/index.html'), good);
  }
  const answer = await fetch(`${server.url}/__wiz/api/export`);
  assert.equal(answer.status, 422);
  assert.match(await answer.text(), /App\.vue:2/);
  assert.equal((await fetch(`${server.url}/__wiz/api/export?country=Germny`)).status, 400);
});

test("an export never replaces the author's own file, and needs a type that it takes and a known scenario", (t) => {
  const scratch = project(t, email('<template><p></p></template>', { 'out/index.html': 'mine' }));
  assert.equal(exportOf(scratch).status, 1);
  assert.equal(scratch.read('out/index.html'), 'mine');
  assert.equal(exportOf(scratch, '--target-system', 'veva').status, 2);

  const component = project(t, {
    '.ewizard/settings.json': { content: { type: 'component' } },
    'index.vue': '<template><p></p></template>',
  });
  assert.equal(exportOf(component).status, 2);
  assert.ok(!existsSync(join(component.root, 'out')));
});

test('components of every kind are exported as the browser renders them', async (t) => {
  const card = `<template><div class="card" :style="{ paddingTop: '3px', color: 'red' }"><slot></slot></div></template>
    <style scoped>i { color: teal; } .card { border: 1px solid; }</style>`;
  const source = `<template><wiz-root>
      <card :class="{ wide: true, tall: false }" style="color: navy" title="a &amp; b"><slanted>Slot</slanted></card>
      <card v-show="false">Hidden</card>
      <late :style="[{ fontSize: '30px' }, { opacity: 0.5 }]"></late>
      <p v-pre style="display: none">{{accLname}}</p>
      <p style="font-family: \\6d onospace" v-text="'<b>'"></p>
      <p style="--ink: red !important; color: var(--ink, navy)">Ink</p>
      <input type="checkbox" :checked="true" :disabled="false">
      <component is="style">#app > tbody { letter-spacing: 2px }</component>
    </wiz-root></template>
    <script>
    import card from './card.vue';
    const slanted = { template: '<i><slot></slot></i>' };
    export default { components: { card, slanted, late: () => import('./late.vue') } };
    </script>
    <style>.wide { width: 200px } .tall { height: 200px }</style>`;
  const late = '<template><b>Late</b></template>';
  const server = await serve(t, email(source, { 'card.vue': card, 'late.vue': late }));
  const { html, said } = exportOf(server);
  assert.match(html ?? said, /title="a &amp; b"/);
  const [live, exported] = [await server.open('/'), await server.blank()];
  await shows(live, 'b', 'Late');
  await exported.setContent(html);
  await assertSamePictures(live, exported);
});

test("a long template's plain HTML is exported as a short one's", (t) => {
  const markup = `<table class=" a  b"> <tr> <!-- c --> <td style="top: 0;top:1px; left : 0" nowrap title='"&amp;&copy;'>
      a &copy; &lt; b <b>c</b> <br/> <i> </i>&nbsp;<img src="https://example.com/?a&b" alt> </td>
      <td v-pre><p style="top:0;top:1px">{{a}} <u :b="c">d</u></p></td>
      <td v-for="n in 2" :key="n"><p><b>e</b></p><p>{{ n }}</p><p v-if="n > 1"> <b>f</b> </p></td>
    </tr> </table><card><p><b>g</b></p></card>`;
  const card = '<template><div><slot></slot></div></template><style scoped>b { color: red }</style>';
  const scratch = project(t, email('', { 'card.vue': card }));
  for (const comments of ['', 'comments']) {
    const [short, long] = ['', ' '.repeat(20_000)].map((padding) => {
      const script = "<script>import card from './card.vue'; export default { components: { card } }</script>";
      const style = '<style scoped>b { top: 0 }</style>';
      scratch.write('App.vue', `<template ${comments}><div>${padding}${markup}</div></template>${script}${style}`);
      return exportOf(scratch).html;
    });
    assert.match(short, /top:0">g</);
    assert.equal(long, short);
  }
});

test('inline styles as authors write them look the same exported, also after a second render', async (t) => {
  const written = [
    'Margin: 0 auto; Margin-top: 30px; WIDTH: 200px',
    'color: red ! IMPORTANT',
    '/* color: red; */ font-size: 30px; /* top: 0; */',
    'padding: 20px !important; padding-top: 0',
    'margin-top: 40px !important; margin: 0',
    "font-family: 'Arial, serif; color: rgb(255, 0, 0; font-size: 30px",
  ];
  const bound = [`{ color: 'red;' }`, `{ webkitTextStroke: '1px red', overflowX: 'scroll' }`, `'Color: red'`];
  const source = `<template><div>
      ${written.map((style) => `<p style="${style}">Written</p>`).join('')}
      ${bound.map((style) => `<p :style="${style}">Bound</p>`).join('')}
      <p v-show="true" style="display: none">Shown</p>
      <card style="padding-top: 1px"></card><b @click="renders++">{{ renders > 1 ? 'Again' : 'Once' }}</b>
    </div></template>
    <script>
    const card = { template: '<p style="padding: 30px">Card</p>' };
    export default { components: { card }, data() { return { renders: this.$isServer ? 2 : 1 }; } };
    </script>
    <style>#app { letter-spacing: 2px } body:last-child:nth-child(2) b { color: teal }</style>`;
  const server = await serve(t, email(source));
  const { html, said } = exportOf(server);
  assert.match(html ?? said, /Margin:0 auto/);
  const [live, exported] = [await server.open('/'), await server.blank()];
  await live.getByRole('link', { name: 'Studio' }).waitFor();
  await styled(live, 'b', 'color', 'rgb(0, 128, 128)');
  await live.locator('b').dispatchEvent('click');
  await shows(live, 'b', 'Again');
  await exported.setContent(html);
  await assertSamePictures(live, exported);
});

test("a target system's code around the page acts in the preview as it does in the export", async (t) => {
  const page = `%%[ SET @dir = "rtl" ]%%
    <!DOCTYPE html><html dir="%%=v(@dir)=%%"><head><style>body { font-size: 30px }</style>
    <script runat="server">Platform.Load("Core", "1");</script></head><body><div id="app"></div></body></html>`;
  const files = email('<template><wiz-root><p>Dose</p></wiz-root></template>', { 'index.html': page });
  const server = await serve(t, files, ['--target-system', 'sfmc']);
  const live = await server.open('/');
  await styled(live, 'p', 'direction', 'rtl');
  await styled(live, 'p', 'font-size', '30px');
  assert.deepEqual(live.errors, []);
  await live.getByRole('switch', { name: 'Raw tokens' }).click();
  await styled(live, 'p', 'direction', 'ltr');
});

test('data that changes too late for the export, and a weak query, are each reported once', (t) => {
  const source = `<template><p>{{ early }} {{ dose }} {{ unit }}</p></template>
<script>export default {
  data: () => ({ early: 0, dose: 0, unit: '' }),
  async created() { this.early = 1; await null; this.dose = 5; },
  mounted() { this.timer = 1; this.load(); },
  methods: { load() { this.unit = 'mg'; } },
};</script>
<style>@media (max-width: 500px) { p { hyphens: none } }</style>`;
  const { said } = exportOf(project(t, email(source)));
  assert.match(said, /late-change\] `created` changes `dose`.*\n.*App\.vue:4:/);
  assert.match(said, /late-change\] `mounted` changes `unit`.*\n.*App\.vue:6:/);
  assert.deepEqual(said.match(/late-change|missing-important/g).sort(), [
    'late-change',
    'late-change',
    'missing-important',
  ]);
});
