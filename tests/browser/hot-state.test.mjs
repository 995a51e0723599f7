// Which script edits keep a component's state, and which must not.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { component, openSlide, slide } from './hot-slide.mjs';

test('edits of members and of untouched initial values keep what the user has set up', async (t) => {
  const body = `<input v-model="name"><button @click="count">{{ clicks }}</button><Relay :say="greet" />
<h1>{{ greet() }}</h1><h2>{{ loud }}</h2><h3>{{ caption }} {{ rows.length }}</h3><h4>{{ heard }}</h4><h5></h5>`;
  const script = `import Relay from './Relay.vue';
const MARK = '!';
export default {
  components: { Relay },
  data() { return { name: '', clicks: 0, heard: '', caption: 'Dose', rows: [1], title: this.$t('title') }; },
  computed: { loud() { return this.greet().toUpperCase() + MARK; } },
  watch: { name(name) { this.heard = 'typed ' + name; } },
  methods: { greet() { return 'Hello ' + this.name; }, count() { this.clicks += 1; } },
  mounted() { window.starts = (window.starts ?? 0) + 1; },
};`;
  const { page, edit, shows, assertUndisturbed } = await openSlide(t, slide(body, script), {
    'Relay.vue': component('<q>{{ say() }}</q>', `export default { props: ['say'] };`),
  });
  await page.fill('.wiz-slide input', 'Ada');
  await page.click('.wiz-slide button');

  edit('Hello', 'Welcome');
  await shows('h1', 'Welcome Ada');
  await shows('h2', 'WELCOME ADA!');
  await shows('q', 'Welcome Ada');
  edit('toUpperCase()', 'toLowerCase(');
  await page.getByRole('alert').waitFor();
  edit('toLowerCase(', 'toLowerCase()');
  await shows('h2', 'welcome ada!');
  edit(`'Dose', rows: [1]`, `'Doses', rows: [1, 2]`);
  await shows('h3', 'Doses 2');
  edit('+= 1', '+= 10');
  edit('typed', 'entered');
  edit('computed: {', 'computed: { twice() { return this.double(this.clicks); },');
  edit('methods: {', 'methods: { double: (number) => 2 * number,');
  edit('<h5>', '<h5>{{ twice }}');
  await shows('h5', '2');
  await page.click('.wiz-slide button');
  await shows('h5', '22');
  await page.fill('.wiz-slide input', 'Bea');
  await shows('h4', 'entered Bea');
  assert.equal(await page.evaluate(() => window.starts), 1);
  await assertUndisturbed();
});

/** Each shows `old` in its `text`, by a route that a patch would miss. */
const MUST_RECREATE = {
  'a method that a hook calls': `mounted() { this.fill(); }, methods: { fill() { this.text = this.word(); }, word: () => 'old' }`,
  'a method that a timer is yet to call': `mounted() { this.text = window.hasStarted ? "new" : "old"; window.hasStarted = true; setTimeout(() => this.word(), 1e6); }, methods: { word: () => 'old' }`,
  'a method under a computed name': `created() { this.text = this['wo' + 'rd'](); }, methods: { word: () => 'old' }`,
  'a method that a child calls': `methods: { ready() { this.text = 'old'; } }`,
  'a method that a child calls later': `methods: { later() { this.text = 'old'; } }`,
  'a computed property that was copied': `created() { const { word } = this; this.text = word; }, computed: { word: () => 'old' }`,
  'a watcher that a hook sets off': `mounted() { this.step++; }, watch: { step() { this.text = 'old'; } }`,
  'an immediate watcher': `watch: { step: { immediate: true, handler() { this.text = 'old'; } } }`,
  'a datum that a hook copies': `mixins: [{ created() { this.text = this.seed; } }], DATA seed: 'old'`,
  'a datum that a child copies': `DATA forChild: 'old'`,
  'a datum that a helper copies': `created() { copySeed(this); }, DATA seed: 'old'`,
  'a datum that a debounced method copies': `created() { this.fill(); }, methods: { fill: wrap(function () { this.text = this.seed; }) }, DATA seed: 'old' TOP const wrap = (inner) => function () { inner.call(this); };`,
  'a constant': `created() { this.text = WORD; } TOP const WORD = 'old';`,
  'a method that shares a variable': `created() { kept = ''; }, computed: { shown() { return kept + 'old'; } } TOP let kept;`,
};

test('code that has run, or may yet, as the component starts needs a new instance', async (t) => {
  const names = Object.keys(MUST_RECREATE);
  const child = `export default { mounted() {
  this.$emit('ready');
  setTimeout(() => this.$emit('later'));
  if (this.$parent.forChild) this.$parent.text = this.$parent.forChild;
} };`;
  const files = Object.values(MUST_RECREATE).map((written, index) => {
    const [rest, top = ''] = written.split(' TOP ');
    const [options, data = ''] = rest.split('DATA ');
    const events = ['ready', 'later'].filter((name) => options.includes(name)).map((name) => `@${name}="${name}"`);
    const template = `<p id="case${index}">{{ ${options.includes('shown') ? 'shown' : 'text'} }}<Child ${events} /></p>`;
    const script = `import Child from './Child.vue'; import copySeed from './copy-seed'; ${top}
export default { components: { Child }, data: () => ({ text: '', step: 0, ${data} }), ${options} };`;
    return [`Case${index}.vue`, component(template, script)];
  });
  const script = `${names.map((_, index) => `import Case${index} from './Case${index}.vue';`).join('\n')}
export default { components: { ${names.map((_, index) => `Case${index}`)} } };`;
  const { page, edit, shows, assertUndisturbed } = await openSlide(
    t,
    slide(names.map((_, index) => `<Case${index} />`).join(''), script),
    {
      ...Object.fromEntries(files),
      'Child.vue': component('<i />', child),
      'copy-seed.js': `export default (target) => { target.text = target.seed; };`,
    },
  );
  for (const [index, name] of names.entries()) {
    await t.test(name, async () => {
      await shows(`#case${index}`, 'old');
      edit(`'old'`, `'new'`, `Case${index}.vue`);
      await shows(`#case${index}`, 'new');
    });
  }
  assert.equal(await page.locator('.wiz-slide p').count(), names.length);
  await assertUndisturbed();
});

test('an initial value that the user has changed needs a new instance', async (t) => {
  const source = slide(
    '<button @click="count++">{{ count }}</button>',
    'export default { data: () => ({ count: 0 }) };',
  );
  const { page, edit, shows } = await openSlide(t, source);
  await page.click('.wiz-slide button');
  edit('count: 0', 'count: 5');
  await shows('.wiz-slide button', '5');
});
