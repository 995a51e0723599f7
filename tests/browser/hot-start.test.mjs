// Edits of what start code has seen or done, each against a fresh load.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { component, openSlide, slide } from './hot-slide.mjs';

const EDIT = ['old', 'new'];
const ADD_BAR = ['</p>', '</p><p class="bar" ref="bar2" />'];
const BAR = '<p class="bar" ref="bar1"></p>';
const DRAWN = `<p ref="out" />`;
const draw = (text) => `mounted() { this.$refs.out.textContent = ${text}; }`;
const started = (more = '') => `created() { this.word = 'old'; ${more} }`;

/**
 * `text` is the message `a`. `child` is the template and options of `<Child>`, which `inChild` edits. Without `edit`, the
 * first `old` of the file becomes `new`. With `keeps`, the component must not start again.
 */
const CASES = {
  'a text under v-t': { body: `<p v-t="'a'" />`, text: 'old', keeps: true },
  'a text in a scoped slot': {
    body: `<Child><template #default="{ count }">{{ $t('a') }} {{ count }}</template></Child>`,
    child: ['<p><slot :count="1" /></p>'],
    text: 'old',
    keeps: true,
  },
  'a text in the data': {
    body: '{{ a }} {{ b }}',
    options: `data() { return { a: this.$t('a'), b: '' }; }, created() { this.b = this.$t('a'); }`,
    text: 'old',
    keeps: true,
  },
  'a text in the data, also reworked': {
    body: '{{ $data }}',
    options: `data() { return { plain: this.$t('a'), loud: this.$t('a') + '!' }; }`,
    text: 'old',
  },
  'a text in the data, beside the same literal': {
    body: '{{ $data }}',
    options: `data() { return { literal: 'old', copy: this.$t('a') }; }`,
    text: 'old',
  },
  'an empty text in the data': {
    body: '{{ copy }}',
    options: `data() { return { copy: this.$t('a') }; }`,
    text: '',
    edit: ['""', '"new"'],
  },
  'a text that a hook draws from the data': {
    body: DRAWN,
    options: `data() { return { labels: [this.$t('a')] }; }, ${draw('this.labels')}`,
    text: 'old',
  },
  'a text that a child draws from an object': {
    body: '<Child :labels="labels" />',
    options: `data() { return { labels: [this.$t('a')] }; }`,
    child: [DRAWN, `props: ['labels'], ${draw('this.labels')}`],
    text: 'old',
  },
  'one of two forms of a text': {
    body: DRAWN,
    options: draw(`this.$tc('a', 1) + this.$tc('a', 2)`),
    text: 'old | many',
  },
  'markup within a text': {
    body: `<wiz-text :text="$t('a')" />`,
    options: `mounted() { this.$el.querySelector('sup').title = 'seen'; }`,
    text: 'old<sup>1</sup>',
  },
  'a text deep in a ref that was read': {
    body: `<div ref="box"><wiz-text :text="$t('a')" /></div>{{ copy }}`,
    options: `data: () => ({ copy: '' }), mounted() { this.copy = this.$refs.box.textContent; }`,
    text: 'old',
  },
  'an element that a helper finds a tick later': {
    body: BAR,
    options: 'mounted() { this.$nextTick(() => markBars(this.$el)); }',
    edit: ADD_BAR,
  },
  "an element in a child's template": {
    body: '<Child />',
    options: 'mounted() { markBars(this.$el); }',
    child: [`<div>${BAR}</div>`],
    inChild: true,
    edit: ADD_BAR,
  },
  'an attribute that a selector names': {
    body: `<i data-word="old" />${DRAWN}`,
    options: draw(`this.$el.querySelector('[data-word]').dataset.word`),
  },
  'any ref': { body: BAR + DRAWN, options: draw('Object.keys(this.$refs)'), edit: ADD_BAR },
  "a root's tag": {
    body: '<Child />',
    child: ['<p />', `mounted() { this.$el.title = 'seen'; }`],
    inChild: true,
    edit: ['<p />', '<h1 />'],
  },
  'a child under a directive': { body: `<div v-count>${BAR}</div>`, edit: ADD_BAR },
  'a slot that a computed property has missed': {
    body: '<Child></Child>',
    child: ['<p><slot v-if="hasTitle" name="title" /></p>', 'computed: { hasTitle() { return this.$slots.title; } }'],
    edit: ['<Child>', '<Child><b slot="title" />'],
    keeps: true,
  },
  'a listener for a hook': {
    body: `<Child @hook:mounted="word = 'old'" />{{ word }}`,
    options: `data: () => ({ word: '' })`,
    child: ['<p />'],
  },
  'an attribute of both a tag and its root': {
    body: '<Child title="outer" />',
    child: ['<p title="inner" />'],
    edit: [' title="outer"', ''],
    keeps: true,
  },
  'a class beside those of a hook': {
    body: '<Child class="old waiting" />',
    child: ['<p />', `mounted() { this.$el.classList.replace('waiting', 'shown'); }`],
    keeps: true,
  },
  'a text under a style that a hook has changed': {
    body: '<Child style="opacity: 0">old</Child>',
    child: ['<p><slot /></p>', 'mounted() { this.$el.style.opacity = 1; }'],
    keeps: true,
  },
  'a style under v-show': {
    body: '<p v-show="false" style="display: flex; top: 1px" />',
    edit: ['1px', '2px'],
    keeps: true,
  },
  'a child that has watched a prop change': {
    body: '<Child :active="active" />',
    options: 'data: () => ({ active: false }), mounted() { this.active = true; }',
    child: [DRAWN, `props: ['active'], watch: { active() { this.$refs.out.textContent = 'old'; } }`],
    inChild: true,
  },
  'a child that has heard an event': {
    body: '<Child />',
    options: `mounted() { this.$root.$emit('begin'); }`,
    child: [DRAWN, started(`this.$root.$on('begin', () => (this.$refs.out.textContent = this.word));`)],
    inChild: true,
  },
  'a child that has joined its parent': {
    body: '<Child />{{ words }}',
    options: 'data: () => ({ words: [] })',
    child: ['<p />', started('this.$parent.words.push(this.word);')],
    inChild: true,
  },
  'a child that has filled a prop': {
    body: '<Child :words="words" />{{ words }}',
    options: 'data: () => ({ words: [] })',
    child: ['<p />', `props: ['words'], ${started('this.words.push(this.word);')}`],
    inChild: true,
  },
};

function filesOf({ body, options = '', text, child }, index) {
  const script = `import markBars from './mark-bars'; ${child ? `import Child from './Child${index}.vue';` : ''}
export default {
  components: { ${child ? 'Child' : ''} },
  directives: { count: { inserted: (element) => (element.title = element.children.length) } },
  ${options}
};`;
  const texts = text === undefined ? '' : `<i18n>${JSON.stringify({ eng: { a: text } })}</i18n>\n`;
  const files = [[`Case${index}.vue`, texts + component(`<div id="case${index}">${body}</div>`, script)]];
  if (child) files.push([`Child${index}.vue`, component(child[0], `export default { ${child[1] ?? ''} };`)]);
  return files;
}

/** Runs in the page. */
function describeCase(index) {
  const describe = (node) => {
    if (!(node instanceof Element)) return node.data;
    const attributes = [...node.attributes].map(({ name, value }) => `${name}="${value}"`).sort();
    return `<${node.localName} ${attributes.join(' ')}>${[...node.childNodes].map(describe).join('')}</>`;
  };
  return describe(document.getElementById(`case${index}`));
}

test('an edit of what start code has seen or done ends as a fresh load does', async (t) => {
  const cases = Object.values(CASES);
  const names = cases.map((_, index) => `Case${index}`);
  const script = `${names.map((name) => `import ${name} from './${name}.vue';`).join('\n')}
export default { components: { ${names} } };`;
  const source = slide(names.map((name) => `<${name} />`).join(''), script);
  const { wiz, page, edit, assertUndisturbed } = await openSlide(t, source, {
    ...Object.fromEntries(cases.flatMap(filesOf)),
    'mark-bars.js': `export default (root) => root.querySelectorAll('.bar').forEach((bar) => (bar.title = 'seen'));`,
  });

  const seen = [];
  for (const [index, { edit: [from, to] = EDIT, inChild }] of cases.entries()) {
    const before = await page.evaluate(describeCase, index);
    const element = await page.$(`#case${index}`);
    edit(from, to, `${inChild ? 'Child' : 'Case'}${index}.vue`);
    await page.waitForFunction(`(${describeCase})(${index}) !== ${JSON.stringify(before)}`);
    seen.push([await page.evaluate(describeCase, index), await element.evaluate((node) => node.isConnected)]);
  }
  await assertUndisturbed();

  const fresh = await wiz.open();
  for (const [index, [name, { keeps }]] of Object.entries(CASES).entries()) {
    await t.test(name, async () => {
      const [description, isKept] = seen[index];
      assert.equal(description, await fresh.evaluate(describeCase, index));
      if (keeps) assert.ok(isKept, 'the component was recreated');
    });
  }
});
