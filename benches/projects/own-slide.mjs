// One slide of any e-Detailer, with something added for each kind of edit to change. The project itself is only read.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { parse } from 'vue/compiler-sfc';
import { lengthEdit, newRuleEdit, textEdit } from './content.mjs';

const START_HOOKS = ['created', 'beforeMount', 'mounted'];
const DATA_START = /\bdata\b\s*(?::\s*(?:function\s*)?)?\(\)\s*(?:=>\s*\(\{|(?:=>\s*)?\{[^]*?\breturn\s*\{)/;
const OPTIONS_START = /export\s+default\s*\{/;
const START_TAG = /<[a-z](?:"[^"]*"|'[^']*'|[^>])*>/i;

const editsOf = (file) => ({
  text: textEdit(file, '.from-text', 'Text'),
  template: textEdit(file, '.from-template', 'Template'),
  script: textEdit(file, '.from-script', 'Script'),
  hook: textEdit(file, '.from-hook', 'Hook'),
  style: lengthEdit(file, '.from-template', 'padding-left', 'padding-left'),
  rule: newRuleEdit(file, '.from-template'),
});

export function ownSlide(folder, id) {
  const read = (path) => readFileSync(join(folder, path), 'utf8').replace(/^\uFEFF/, '');
  const { slides = {} } = JSON.parse(read('structure.json'));
  const entry = Array.isArray(slides) ? slides.find((slide) => slide.id === id) : slides[id];
  if (!entry) throw new Error(`${join(folder, 'structure.json')} has no slide "${id}".`);
  const file = posix.normalize(entry.template ?? `slides/${id}/index.vue`);
  const locale = JSON.parse(read('settings.json')).localization?.current ?? 'eng';
  const edits = editsOf(file);
  const source = withEdits(read(file).replaceAll('\r\n', '\n'), file, locale, (kind) => edits[kind].source(0));
  return {
    folder,
    files: { [file]: source },
    peerFiles: peerFiles(file, source, locale),
    address: `/?slide=${encodeURIComponent(id)}`,
    edits,
    firstView: { selector: '.from-template' },
  };
}

function withEdits(source, file, locale, initial) {
  const { template, script, styles, customBlocks } = parse({ source });
  const i18n = customBlocks.find(({ type }) => type === 'i18n');
  const blocks = [template, script, styles.at(-1), i18n];
  if (!template || blocks.some((block) => block?.attrs.src)) throw new Error(`${file} must hold its blocks itself.`);

  const markup = `
    <wiz-text class="from-text" :text="$t('benchmark')"></wiz-text>
    <p class="from-template">${initial('template')}</p>
    <p class="from-script">{{ benchmarkCaption }}</p>
    <p class="from-hook">{{ benchmarkMark }}</p>`;
  const messages = JSON.parse(i18n?.content ?? '{}');
  messages[locale] = { ...messages[locale], benchmark: initial('text') };
  const contents = {
    template: template.content.replace(START_TAG, (tag) => tag + markup),
    script: scriptWithEdits(script?.content ?? 'export default {};', file, initial),
    style: `${styles.at(-1)?.content ?? ''}\n.from-template {\n  ${initial('style')}\n}\n`,
    i18n: `\n${JSON.stringify(messages, null, 2)}\n`,
  };

  const changes = Object.entries(contents).map(([tag, content], index) => ({ tag, content, block: blocks[index] }));
  let edited = source;
  for (const { tag, content, block } of changes.sort((a, b) => (b.block?.start ?? 0) - (a.block?.start ?? 0))) {
    if (block) edited = edited.slice(0, block.start) + content + edited.slice(block.end);
    else edited += `\n<${tag}>${content}</${tag}>\n`;
  }
  return edited;
}

function scriptWithEdits(script, file, initial) {
  const hook = START_HOOKS.find((name) => !script.includes(name));
  if (!OPTIONS_START.test(script) || !hook) {
    throw new Error(`${file} must export a plain object that lacks one of ${START_HOOKS.join(', ')}.`);
  }
  const data = `benchmarkCaption: '${initial('script')}', benchmarkMark: '',`;
  const members = `\n  ${hook}() {\n    this.benchmarkMark = '${initial('hook')}';\n  },`;
  if (!DATA_START.test(script)) return script.replace(OPTIONS_START, `$&${members}\n  data: () => ({ ${data} }),`);
  return script.replace(DATA_START, `$& ${data}`).replace(OPTIONS_START, `$&${members}`);
}

/** A peer shows the slide alone, with a plain box for each of eWizard's components. */
function peerFiles(file, source, locale) {
  const tags = new Set(source.match(/(?<=<)wiz-[\w-]+/g));
  return {
    'App.vue': '<template><wiz-root><wiz-viewer></wiz-viewer></wiz-root></template>\n',
    'slides.js': `export default [() => import('./${file}')];\n`,
    'common/i18n/common.json': { [locale]: {} },
    'extensions/components.js': `import wizImage from 'wiz-image';
import wizText from 'wiz-text';

const box = () => ({ render(h) { return h('div', this.$slots.default); } });

export default (Vue) => {
  for (const tag of ${JSON.stringify([...tags])}) if (!Vue.component(tag)) Vue.component(tag, box());
  Vue.component('wiz-image', wizImage);
  Vue.component('wiz-text', wizText);
};
`,
  };
}
