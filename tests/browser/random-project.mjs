// A small e-Detailer that edits itself at random, from a seed. Every version of it is free of errors.
import { deck } from './harness.mjs';

const FOLDER = 'slides/one';
const CLASSES = ['a', 'b', 'item'];
const SHEETS = ['first.css', 'second.css'];

/** What each component may use. A variant is Leaf again: extended in place, spread, or behind a mixin. */
const PARTS = {
  index: ['Panel', 'Card', 'Leaf', 'Note', 'Extended', 'Spread', 'Mixed'],
  Panel: ['Card', 'Leaf', 'Note'],
  Card: ['Leaf', 'Note'],
  Leaf: [],
};
const VARIANTS = {
  Extended: '{ extends: Leaf }',
  Spread: `{ ...Leaf, _Ctor: undefined, name: 'spread' }`,
  Mixed: '{ mixins: [mixin] }',
};

const EXPRESSIONS = [
  'label',
  'first',
  'second',
  'copy',
  'readies',
  'describe()',
  'summary',
  `$t('own')`,
  `$t('common.shared')`,
];

/** Statements for `mounted`, each with another way to leave a mark that a render does not take back. */
const START_STATEMENTS = [
  `this.copy = this.first;`,
  `this.copy = this.label;`,
  `this.copy = this.summary;`,
  `this.copy = this.$t('own').toUpperCase();`,
  `this.copy = this.$theme.word;`,
  `this.copy = helper();`,
  `this.$emit('ready');`,
  `this.waiting = true; setTimeout(() => { this.waiting = false; this.second = this.describe(); });`,
  `this.$el.querySelectorAll('.own-NAME').forEach((found) => { found.dataset.found = 'yes'; });`,
  `[this.$refs.plot ?? []].flat().forEach((plot) => plot.append(document.createElement('canvas')));`,
  `window.addEventListener('roll-call', ({ detail }) => detail.push('NAME hears the window'));`,
  `bus.$on('roll-call', (answers) => answers.push('NAME hears the bus'));`,
  `document.body.append(new (Vue.extend(Toast))().$mount().$el);`,
];

function randomNumbers(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

export class RandomProject {
  #words = 0;

  constructor(seed) {
    this.below = randomNumbers(seed);
    this.components = Object.fromEntries(Object.keys(PARTS).map((name) => [name, this.#component(name)]));
    this.values = Object.fromEntries(['helper', 'shared', 'note', 'toast', 'theme'].map((key) => [key, this.#word()]));
    this.sheets = Object.fromEntries(SHEETS.map((name) => [name, [this.#rule()]]));
    this.theme = 'day';
  }

  #pick = (items) => items[this.below(items.length)];
  #word = () => `w${this.#words++}`;
  #rule = () =>
    `.${this.#pick(CLASSES)} { ${this.#pick(['color', 'border-top-color'])}: rgb(${this.#words++ % 256}, 0, 0); }`;

  #component(name) {
    return {
      nodes: Array.from({ length: 4 }, () => this.#node(name)),
      values: Object.fromEntries(['first', 'second', 'method', 'computed'].map((key) => [key, this.#word()])),
      text: this.#word(),
      start: [this.#pick(START_STATEMENTS)],
      imports: [],
      rules: [this.#rule()],
      isScoped: this.below(2) > 0,
    };
  }

  #leaf(name) {
    return this.#pick([
      () => this.#word(),
      () => `{{ ${this.#pick(EXPRESSIONS)} }}`,
      () => `<u v-once>{{ ${this.#pick(['label', 'first', `$t('own')`])} }}</u>`,
      () => `<s v-html="${this.#pick(EXPRESSIONS)}"></s>`,
      () => `<div ref="plot" class="plot"></div>`,
      () => `<i class="own-${name}">${this.#word()}</i>`,
      () => `<b><i>${this.#word()}</i><i>static</i></b>`,
      () => `<p><em :title="$t('common.shared')">{{ $t('own') }}</em> ${this.#word()}</p>`,
      () => `<wiz-text :text="${this.#pick(EXPRESSIONS)}" />`,
    ])();
  }

  #attributes() {
    return this.#pick([
      '',
      `class="${this.#pick(CLASSES)}"`,
      `class="${this.#pick(CLASSES)}" title="${this.#word()}"`,
      `style="margin-top: ${this.below(9)}px"`,
      `v-if="${this.#pick(['true', 'false'])}"`,
      `v-for="n in ${1 + this.below(2)}" :key="'${this.#word()}' + n"`,
    ]);
  }

  #label = () =>
    this.#pick([
      `@ready="readies += first.length"`,
      `label="${this.#word()}"`,
      `:label="${this.#pick(['first', 'summary', `$t('own')`])}"`,
    ]);

  #node(name, depth = 0) {
    if (depth > 1 || !this.below(3)) return { markup: this.#leaf(name) };
    const tag = this.#pick(['div', 'section', ...PARTS[name]]);
    const isComponent = PARTS[name].includes(tag);
    const hasContent = !isComponent || tag === 'Panel';
    return {
      tag,
      attributes: this.#attributes(),
      label: isComponent ? this.#label() : '',
      isInFooter: tag === 'Panel' && this.below(2) > 0,
      nodes: hasContent ? Array.from({ length: this.below(3) }, () => this.#node(name, depth + 1)) : undefined,
    };
  }

  /** Makes one edit, and says which. */
  edit() {
    const name = this.#pick([...Object.keys(PARTS), 'index']);
    const component = this.components[name];
    const listsIn = (nodes) => [nodes, ...nodes.flatMap((node) => (node.nodes ? listsIn(node.nodes) : []))];
    const nodes = this.#pick(listsIn(component.nodes));
    const node = this.#pick(nodes) ?? {};
    const insert = (list, item) => list.splice(this.below(list.length + 1), 0, item);
    const remove = (list) => list.splice(this.below(list.length), 1);
    const vary = (list, item) =>
      this.below(4) < list.length || list.includes(item) ? remove(list) : insert(list, item);
    const edits = {
      'insert a node': () => insert(nodes, this.#node(name, 1)),
      'add a branch': () => vary(component.nodes, this.#node(name)),
      'remove a node': () => remove(nodes),
      'move a node': () => nodes.length && insert(nodes, ...remove(nodes)),
      'change a node': () => Object.assign(node, { markup: this.#leaf(name), attributes: this.#attributes() }),
      'change a prop': () => (node.label &&= this.#label()),
      'change a datum': () => (component.values[this.#pick(['first', 'second'])] = this.#word()),
      'change a member': () => (component.values[this.#pick(['method', 'computed'])] = this.#word()),
      'change the start': () => vary(component.start, this.#pick(START_STATEMENTS)),
      'change a text': () => (component.text = this.below(5) ? this.#word() : undefined),
      'change an import': () => vary(component.imports, this.#pick(SHEETS)),
      'change a rule': () => vary(component.rules, this.#rule()),
      'change the scope': () => (component.isScoped = !component.isScoped),
      'change a sheet': () => vary(this.sheets[this.#pick(SHEETS)], this.#rule()),
      'change a shared file': () => (this.values[this.#pick(Object.keys(this.values))] = this.#word()),
      'switch the theme': () => (this.theme = this.theme === 'day' ? 'night' : 'day'),
    };
    const kind = this.#pick(Object.keys(edits));
    edits[kind]();
    return `${kind} (${name})`;
  }

  files() {
    const { helper, shared, note, toast, theme } = this.values;
    const inFolder = {
      ...Object.fromEntries(Object.entries(this.components).map(([name, it]) => [`${name}.vue`, source(name, it)])),
      ...Object.fromEntries(
        Object.entries(this.sheets).map(([name, rules]) => [name, `${rules.join('\n')}\n/* end */`]),
      ),
      'Note.vue': `<template functional><p class="a"><b><i>${note}</i></b> {{ props.label }}</p></template>`,
      'Toast.vue': `<template><aside>{{ word }}</aside></template>
<script>export default { data: () => ({ word: '${toast}' }) };</script>`,
      'mixin.js': `import Leaf from './Leaf.vue';\nexport default { mixins: [Leaf] };`,
      'helper.js': `export default () => '${helper}';`,
    };
    const themeFiles = ['day', 'night'].flatMap((name, index) => [
      [`themes/${name}/index.js`, `import './look.css';\nexport default { word: '${name} ${theme}' };`],
      [`themes/${name}/look.css`, `.a, .b { color: rgb(0, ${index + 1}, 0); } .item { top: ${index}px; }`],
    ]);
    return deck(
      { one: '' },
      {
        ...Object.fromEntries(Object.entries(inFolder).map(([name, text]) => [`${FOLDER}/${name}`, text])),
        ...Object.fromEntries(themeFiles),
        'settings.json': JSON.stringify({ name: 'Random', localization: { current: 'eng' }, theme: this.theme }),
        'common/i18n/common.json': JSON.stringify({ eng: { shared } }),
        'common/bus.js': `import Vue from 'vue';\nexport default new Vue();`,
        'extensions/bus.js': `import bus from '../common/bus';\nexport default () => { window.bus = bus; };`,
      },
    );
  }
}

function markupOf({ tag, markup, attributes, label, isInFooter, nodes = [] }) {
  if (!tag) return markup;
  const content = nodes.map(markupOf).join('\n');
  return `<${tag} ${attributes} ${label}>${isInFooter ? `<template #footer>${content}</template>` : content}</${tag}>`;
}

function source(name, { nodes, values, text, start, imports, rules, isScoped }) {
  const slots = name === 'Panel' ? '<slot /><footer><slot name="footer" /></footer>' : '';
  const root = name === 'index' ? 'wiz-slide' : 'article';
  const markup = nodes.map(markupOf).join('\n');
  const used = PARTS[name].filter((part) => markup.includes(`<${part} `));
  const components = used.map((part) => `${part}: ${VARIANTS[part] ?? part}`);
  const statements = start.map((statement) => statement.replace('NAME', name));
  const paths = {
    Vue: 'vue',
    bus: '../../common/bus',
    helper: './helper',
    mixin: './mixin',
    ...Object.fromEntries(['Panel', 'Card', 'Leaf', 'Note', 'Toast'].map((part) => [part, `./${part}.vue`])),
  };
  const code = [...components, ...statements].join(' ').replace(/'[^']*'/g, '');
  const needed = Object.entries(paths).filter(([binding]) => new RegExp(`\\b${binding}\\b`).test(code));
  return `<template><${root} :data-waiting="waiting">\n${markup}\n${slots}</${root}></template>
<script>
${imports.map((sheet) => `import './${sheet}';`).join('\n')}
${needed.map(([binding, path]) => `import ${binding} from '${path}';`).join('\n')}
export default {
  components: { ${components.join(', ')} },
  props: { label: { default: 'none' } },
  data: () => ({ first: '${values.first}', second: '${values.second}', copy: '', readies: 0, waiting: false }),
  computed: { summary() { return '${values.computed} ' + this.first; } },
  methods: { describe() { return '${values.method}'; } },
  mounted() { ${statements.join(' ')} },
};
</script>
${rules.length ? `<style${isScoped ? ' scoped' : ''}>\n${rules.join('\n')}\n</style>` : ''}
${text ? `<i18n>{ "eng": { "own": "${text}" } }</i18n>` : ''}`;
}
