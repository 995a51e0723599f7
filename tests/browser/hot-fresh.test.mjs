// Each way in which a page could differ from a fresh load after a save. hot-property.test.mjs mixes them at random.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { component, openSlide, slide } from './hot-slide.mjs';

const [RED, GREEN, BLUE, BLACK] = ['rgb(9, 0, 0)', 'rgb(0, 9, 0)', 'rgb(0, 0, 9)', 'rgb(0, 0, 0)'];
const i18n = (texts) => `<i18n>${JSON.stringify({ eng: texts })}</i18n>`;

test('sheets stand in the order of the imports, and only while something imports them', async (t) => {
  const { edit, styled, assertUndisturbed } = await openSlide(
    t,
    slide('<p>x</p>', 'export default {};', `<style>p { color: ${GREEN}; }</style>`),
    {
      'red.css': `p { color: ${RED}; outline-color: ${RED}; }`,
      'blue.js': `import './blue.css';`,
      'blue.css': `p { outline-color: ${BLUE}; background-color: ${BLUE}; }`,
    },
  );
  edit('export', `import './red.css'; import './blue'; export`);
  await styled('p', 'outline-color', BLUE);
  await styled('p', 'color', GREEN);
  edit(`import './red.css'; import './blue';`, `import './blue'; import './red.css';`);
  await styled('p', 'outline-color', RED);
  edit(`import './blue';`, '');
  await styled('p', 'background-color', 'rgba(0, 0, 0, 0)');

  edit(BLUE + '; }', BLACK + '; }', 'blue.css');
  edit('export', `import './blue'; export`);
  await styled('p', 'background-color', BLACK);
  await assertUndisturbed();
});

test('an edit reaches all that was made from a component', async (t) => {
  const script = `import Vue from 'vue';
import Base from './Base.vue'; import behind from './behind'; import copies from './copies';
export default {
  components: { Extended: { extends: Base }, Mixed: { mixins: [behind] }, Subclass: Vue.extend(Base).extend({}), ...copies },
  mounted() { document.body.append(new (Vue.extend(Base))().$mount().$el); },
};`;
  const { page, edit, assertUndisturbed } = await openSlide(
    t,
    slide('<Extended /><Mixed /><Subclass /><Borrower />', script),
    {
      'Base.vue': component('<q>one {{ unit }}</q>', `export default { data: () => ({ unit: 'mg' }) };`),
      'behind.js': `import Base from './Base.vue'; export default { extends: Base };`,
      'copies.js': `import Base from './Base.vue';
export default { Borrower: { data: Base.data, render(h) { return h('q', 'own ' + this.unit); } } };`,
    },
  );
  const read = (text) =>
    page.waitForFunction((text) => [...document.querySelectorAll('q')].map((q) => q.textContent).join() === text, text);
  edit('mg', 'ml', 'Base.vue');
  await read('one ml,one ml,one ml,own ml,one ml');
  edit('one', 'two', 'Base.vue');
  await read('two ml,two ml,two ml,own ml,two ml');
  await assertUndisturbed();
});

test('a template edit leaves each element and component its own state', async (t) => {
  const script = `import Counter from './Counter.vue';
export default { components: { Counter }, mounted() { this.$refs.plot.append(document.createElement('canvas')); } };`;
  const { page, edit, shows, assertUndisturbed } = await openSlide(
    t,
    slide('<div ref="plot" class="plot"></div><input class="name"><Counter class="old" :from="1" />', script),
    {
      'Counter.vue': component(
        '<button @click="count++">{{ count }}</button>',
        `export default { props: ['from'], data() { return { count: this.from }; } };`,
      ),
    },
  );
  await page.click('.old');
  await page.fill('.name', 'typed');
  edit('<div ref', '<div class="heading">Results</div><input class="extra"><Counter class="new" :from="1" /><div ref');
  await shows('.new', '1');
  await shows('.old', '2');
  assert.equal(await page.$eval('canvas', (canvas) => canvas.parentNode.className), 'plot');
  assert.deepEqual([await page.inputValue('.extra'), await page.inputValue('.name')], ['', 'typed']);

  // A prop that was copied needs a new instance, and so does an element that `mounted` has drawn in.
  edit('class="new" :from="1"', 'class="new" :from="7"');
  await shows('.new', '7');
  await shows('.old', '2');
  edit('<div ref="plot" class="plot"></div>', '<figure ref="plot"></figure>');
  await page.waitForSelector('figure > canvas');
  await assertUndisturbed();
});

test('an edit shows in a functional slot, under v-once, in a text that was reworked, and when a block is deleted', async (t) => {
  const body = `<Panel><template #foot><Legal /></template></Panel>
<h1 v-once>{{ $t('claim') }}</h1><Shout /><input>`;
  const script = `import Panel from './Panel.vue'; import Legal from './Legal.vue'; import Shout from './Shout.vue';
export default { components: { Panel, Legal, Shout } };`;
  const shout = `export default { data: () => ({ text: '' }), mounted() { this.text = this.$t('word').toUpperCase(); } };`;
  const { page, edit, shows, assertUndisturbed } = await openSlide(t, slide(body, script, i18n({ claim: 'draft' })), {
    'Panel.vue': component('<div><slot name="foot" /></div>'),
    'Legal.vue': '<template functional><p><b>small</b></p></template>',
    'Shout.vue': component('<h2>{{ text }}</h2>', shout, i18n({ word: 'hey' })),
  });
  await page.fill('.wiz-slide input', 'typed');
  edit('small', 'large', 'Legal.vue');
  await shows('p', 'large');
  edit('draft', 'final');
  await shows('h1', 'final');
  edit('hey', 'ho', 'Shout.vue');
  await shows('h2', 'HO');
  edit(i18n({ claim: 'final' }), '');
  await shows('h1', 'claim');
  assert.equal(await page.inputValue('.wiz-slide input'), 'typed');
  await assertUndisturbed();
});

test('what old code set going ends with it, before the new code starts', async (t) => {
  const script = `import bus from '../../bus'; import dose from './dose'; import { every } from '../../clock';
const VERSION = 'v1';
document.addEventListener('call', () => log.push('document ' + VERSION));
export default {
  created() {
    log.push('created ' + VERSION);
    if (!this.$store.hasModule('dose')) this.$store.registerModule('dose', dose);
    if (VERSION.endsWith('1')) document.onclick = () => log.push('handler');
    bus.$on('call', () => log.push('bus ' + VERSION));
    this.$store.subscribe(() => log.push('store ' + VERSION));
  },
  async mounted() {
    await null;
    const loop = () => { ticks.push('frame ' + VERSION); window.requestAnimationFrame(loop); };
    loop();
    setInterval(() => ticks.push('interval ' + VERSION), 1);
    every(() => ticks.push('helper ' + VERSION));
    document.body.classList.add(VERSION);
  },
  destroyed() { log.push('destroyed ' + VERSION); },
};`;
  const { page, edit, shows, assertUndisturbed } = await openSlide(
    t,
    slide('<p>{{ $store.getters.unit }}</p>', script),
    {
      '/extensions/store.js': `import Vuex from 'vuex'; import bus from '../bus';
export default (Vue) => {
  Vue.use(Vuex);
  const store = new Vuex.Store({ mutations: { call() {} } });
  const call = () => { document.body.click(); document.dispatchEvent(new Event('call')); bus.$emit('call'); store.commit('call'); };
  Object.assign(window, { log: [], ticks: [], call });
  return { store };
};`,
      '/bus.js': `import Vue from 'vue'; export default new Vue();`,
      '/clock.js': `export const every = (tick) => setInterval(tick, 1);`,
      'dose.js': `export default { getters: { unit: () => 'mg' } };`,
    },
  );
  edit('v1', 'v2');
  await page.waitForSelector('body.v2:not(.v1)');
  const log = await page.evaluate(() => (window.call(), (window.ticks = []), window.log));
  assert.deepEqual(log, ['created v1', 'destroyed v1', 'created v2', 'document v2', 'bus v2', 'store v2']);
  await page.waitForFunction(() => window.ticks.filter((tick) => tick === 'frame v2').length > 3);
  const ticks = await page.evaluate(() => [...new Set(window.ticks)].sort());
  assert.deepEqual(ticks, ['frame v2', 'helper v2', 'interval v2']);

  edit('mg', 'ml', 'dose.js');
  await shows('p', 'ml');
  await assertUndisturbed();
});

test('a listener ends with its component, also if a package rendered something in the same hook', async (t) => {
  const script = `import child from './child.vue'; export default { components: { child } };`;
  const child = `import measure from 'measure';
  export default { mounted() { measure(); document.addEventListener('call', () => (window.isHeard = true)); } };`;
  const { page, edit, shows, assertUndisturbed } = await openSlide(t, slide('<p><child /></p>', script), {
    'child.vue': component('<i></i>', child),
    '/node_modules/measure/index.js': `import Vue from 'vue'; export default () => new Vue({ render: (h) => h('b') }).$mount();`,
  });
  edit('<child />', 'gone');
  await shows('p', 'gone');
  assert.equal(await page.evaluate(() => (document.dispatchEvent(new Event('call')), window.isHeard)), undefined);
  await assertUndisturbed();
});

test('what cannot be taken back reloads the page', async (t) => {
  const script = `import Vue from 'vue'; Vue.mixin({ created() { window.marks = ['old']; } }); export default {};`;
  const { page, edit } = await openSlide(t, slide('<p>x</p>', script));
  edit(`['old']`, `[...window.marks ?? [], 'new']`);
  await page.waitForFunction(() => !window.isSameLoad && window.marks?.includes('new'));
  assert.ok(!(await page.evaluate(() => window.marks.includes('old'))));
});

test('an error in a hook outlasts an edit that does not fix it', async (t) => {
  const script = `export default { mounted() { this.$refs.field.focus(); } };`;
  const { page, edit, shows } = await openSlide(t, slide('<p>one</p>', script));
  await page.getByRole('alert').waitFor();
  const thrownAgain = page.waitForEvent('console', (message) => message.text().includes('focus'));
  edit('one', 'two');
  await thrownAgain;
  await shows('.wiz-slide p', 'two');
  edit('<p>', '<input ref="field"><p>');
  await page.waitForFunction(() => document.activeElement.matches('.wiz-slide input'));
  await page.getByRole('alert').waitFor({ state: 'hidden' });
});

test('the page keeps nothing of earlier versions', async (t) => {
  const rows = Array.from({ length: 200 }, (_, row) => `<div><span :title="'row ' + ${row}">Row ${row}</span></div>`);
  const script = `const TABLE = '${'x'.repeat(100_000)}';
export default { methods: { late() { return 'm0.'; } }, mounted() { addEventListener('resize', () => TABLE + 'h0.'); } };`;
  const { page, edit, shows } = await openSlide(t, slide(`<h1>t0.</h1><h2>{{ late() }}</h2>${rows.join('')}`, script));
  const session = await page.context().newCDPSession(page);
  let version = 0;
  const heapAfter = async (rounds) => {
    for (const end = version + rounds; version < end; version++) {
      const next = (letter) => edit(`${letter}${version}.`, `${letter}${version + 1}.`);
      // Each other template is a new one as a whole.
      edit(
        version % 2 ? '<wiz-slide lang="en">' : '<wiz-slide>',
        version % 2 ? '<wiz-slide>' : '<wiz-slide lang="en">',
      );
      next('h');
      next('t');
      await shows('h1', `t${version + 1}.`);
      next('m');
      await shows('h2', `m${version + 1}.`);
    }
    // The engine drops the code of unused functions only after several collections.
    for (let pass = 0; pass < 8; pass++) await session.send('HeapProfiler.collectGarbage');
    return (await session.send('Runtime.getHeapUsage')).usedSize;
  };
  const [warm, later] = [await heapAfter(20), await heapAfter(30)];
  // A template's code or one script would be about 100 KB a round. The engine's own warming up is a few KB.
  assert.ok(later - warm < 30 * 40_000, `30 rounds of saves added ${later - warm} bytes`);
});

test('a parent starts again for children that have joined it or told it something, and only then', async (t) => {
  const script = `import Tabs from './Tabs.vue'; import Tab from './Tab.vue'; import Gauge from './Gauge.vue';
export default { components: { Tabs, Tab, Gauge }, data: () => ({ gauges: 0 }), created() { this.$parent.$emit('here'); } };`;
  const body = '<input><Tabs><Tab title="b" /></Tabs><Gauge @ready="gauges++" /><h1>{{ gauges }}</h1>';
  const { page, edit, shows, assertUndisturbed } = await openSlide(t, slide(body, script), {
    'Tabs.vue': component(
      '<div><nav>{{ tabs.map((tab) => tab.title).join() }}</nav><slot /></div>',
      'export default { data: () => ({ tabs: [] }) };',
    ),
    'Tab.vue': component('<p />', `export default { props: ['title'], created() { this.$parent.tabs.push(this); } };`),
    'Gauge.vue': component(
      '<q>{{ word }}</q>',
      `export default { created() { this.word = 'low'; this.$emit('ready'); } };`,
    ),
  });
  await page.fill('.wiz-slide input', 'typed');
  edit('<Tab ', '<Tab title="a" /><Tab ');
  await shows('.wiz-slide nav', 'a,b');
  assert.equal(await page.inputValue('.wiz-slide input'), 'typed');
  edit('low', 'high', 'Gauge.vue');
  await shows('q', 'high');
  assert.equal(await page.textContent('h1'), '1');
  await assertUndisturbed();
});

/** Each shows `old`, which some start code has read from the template. */
const READ_AT_START = {
  'the text under a directive': `<p v-loud>old</p>`,
  'the text in a slot': `<FromSlot>old</FromSlot>`,
  'an attribute': `<FromAttribute title="old" />`,
  'a prop that a helper reads': `<FromHelper word="old" />`,
  'a kept-alive prop': `<keep-alive><FromHelper id="old" :word="'old'" /></keep-alive>`,
  'an item of a list': `<ul ref="list"><li><i>old</i></li></ul>`,
};

test('a template edit reaches start code that has read what it changes', async (t) => {
  const cases = Object.entries(READ_AT_START);
  const reader = (statement) =>
    component(
      '<p>{{ text }}</p>',
      `const read = (from) => from.word;
export default { props: ['word'], created() { this.text = ${statement}.toUpperCase(); } };`,
    );
  const readers = {
    FromSlot: reader('this.$slots.default[0].text'),
    FromAttribute: reader('this.$attrs.title'),
    FromHelper: reader('read(this)'),
  };
  const names = Object.keys(readers);
  const script = `${names.map((name) => `import ${name} from './${name}.vue';`).join('\n')}
const shout = (element) => { element.textContent = element.textContent.toUpperCase(); };
export default {
  components: { ${names} },
  directives: { loud: { inserted: shout } },
  mounted() { shout(this.$refs.list.firstChild); },
};`;
  const body = cases.map(([, markup], index) => `<div class="case${index}">${markup}</div>`).join('');
  const files = Object.fromEntries(names.map((name) => [`${name}.vue`, readers[name]]));
  const { edit, shows, assertUndisturbed } = await openSlide(t, slide(body, script), files);
  for (const [index, [name, markup]] of cases.entries()) {
    await t.test(name, async () => {
      await shows(`.case${index}`, 'OLD');
      edit(markup, markup.replace('<i>old</i>', '<b>old</b>').replaceAll('old', 'new'));
      await shows(`.case${index}`, 'NEW');
    });
  }
  await assertUndisturbed();
});

test('a text edit skips the elements that it cannot change, and reaches every other reader', async (t) => {
  const texts = '<i18n>{ "eng": { "a": "one", "linked": "@:a!", "b": "still" } }</i18n>';
  const body = `<div><p class="direct">{{ $t('a') }}</p><i v-count>{{ $t('b') }}</i></div>
    <div><wiz-text class="linked" :text="$t('linked')" /></div>
    <div><p class="computed">{{ loud }}</p></div>
    <div><of-parent /></div>
    <div><p v-if="true" class="conditional" :title="$t('a')">{{ $t('a') }}</p></div>`;
  const script = `export default {
    computed: { loud() { return this.$t('a').toUpperCase(); } },
    directives: { count: { update: () => (window.updates = (window.updates ?? 0) + 1) } },
    components: { ofParent: { functional: true, render: (h, { parent }) => h('p', { class: 'functional' }, parent.$t('a')) } },
  };`;
  const { page, edit, shows, assertUndisturbed } = await openSlide(t, slide(body, script, texts));
  for (const [before, now] of [
    ['one', 'two'],
    ['two', 'three'],
  ]) {
    edit(`"${before}"`, `"${now}"`);
    await shows('.direct', now);
    const shown = await page.locator('.linked, .computed, .functional, .conditional').allTextContents();
    assert.deepEqual(shown, [`${now}!`, now.toUpperCase(), now, now]);
  }
  assert.equal(await page.evaluate(() => window.updates), undefined);
  edit('"still"', '"moved"');
  await shows('i', 'moved');
  await assertUndisturbed();
});

test("a template's `$t` is the component's own, and is called once for each text", async (t) => {
  const script = `import handing from './handing.vue';
  export default {
    components: { handing },
    beforeCreate() {
      const translate = this.$t;
      this.$t = (key) => ((window.asked ??= []).push(key), translate.call(this, key).toUpperCase());
    },
  };`;
  const handing = component(
    `<div><p class="same">{{ $t === $options.$t }}</p><p class="handed">{{ $t('a') }}</p></div>`,
    'export default { created() { this.$options.$t = this.$t; } };',
    i18n({ a: 'before' }),
  );
  const body = `<div><p class="own">{{ $t('a') }}</p></div><handing />`;
  const source = slide(body, script, i18n({ a: 'one' }));
  const { page, edit, shows, assertUndisturbed } = await openSlide(t, source, { 'handing.vue': handing });
  assert.deepEqual(await page.locator('.own, .same').allTextContents(), ['ONE', 'true']);
  assert.deepEqual(await page.evaluate(() => window.asked), ['a']);
  edit('"one"', '"two"');
  await shows('.own', 'TWO');
  edit('"before"', '"after"', 'handing.vue');
  await shows('.handed', 'after');
  await assertUndisturbed();
});
