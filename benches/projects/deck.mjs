import {
  i18nBlock,
  inEveryLanguage,
  lengthEdit,
  newRuleEdit,
  picture,
  projectFiles,
  range,
  textEdit,
} from './content.mjs';

const TEXTS_PER_SLIDE = 28;
const SLIDES_PER_CHAPTER = 10;

export const slideId = (index) => `slide${index}`;
export const slideFile = (index) => `slides/${slideId(index)}/index.vue`;

const EDITS = {
  text: textEdit(slideFile(0), '#slide0-text0', 'Text'),
  template: textEdit(slideFile(0), '.from-template', 'Template'),
  script: textEdit(slideFile(0), '.from-script', 'Script'),
  style: lengthEdit(slideFile(0), '.from-template', 'padding-left', 'padding-left'),
  rule: newRuleEdit(slideFile(0), '.from-template'),
  hook: textEdit(slideFile(0), '.from-hook', 'Hook'),
  component: textEdit('common/components/deck-badge/index.vue', '.deck-badge', 'Component'),
  common: textEdit('common/i18n/common.json', '.from-common', 'Common'),
  theme: lengthEdit('themes/brand/variables.scss', '.from-script', 'padding-left', '$gutter'),
  dynamic: textEdit('common/i18n/dynamic.js', '.from-dynamic', 'Dynamic'),
};
const initial = (kind) => EDITS[kind].source(0);

/** About 14 KB, laid out as eWizard's editor does it: one positioned component and one rule per text. */
function slide(index, themed) {
  const id = slideId(index);
  const texts = range(TEXTS_PER_SLIDE);
  const messages = inEveryLanguage((sentence, language) => ({
    ...Object.fromEntries(texts.map((n) => [`text${n}`, `<p><b>${index}.${n}</b> ${sentence(index + n, 8)}</p>`])),
    ...(language === 'eng' && { text0: initial('text') }),
  }));
  const element = (n) => `<wiz-text id="${id}-text${n}" class="placed" :text="$t('text${n}')"></wiz-text>`;
  const rule = (n) => `#${id}-text${n} {
  width: 300px;
  transform: matrix(1, 0, 0, 1, ${40 + (n % 3) * 320}, ${180 + Math.floor(n / 3) * 56});
}`;
  return `${i18nBlock(messages)}

<template>
  <wiz-slide :class="{ expanded }">
    <p class="from-template" @click="toggle">${initial('template')}</p>
    <p class="from-script">{{ caption }}</p>
    <p class="from-hook">{{ mark }}</p>
    <wiz-text class="from-common" :text="$t('common.footer')"></wiz-text>
    ${themed ? `<wiz-text class="from-dynamic" :text="$t('dynamic.claim')"></wiz-text>` : ''}
    <deck-badge></deck-badge>
    <wiz-image class="chart placed" src="./media/chart.svg"></wiz-image>
    ${texts.map(element).join('\n    ')}
  </wiz-slide>
</template>

<script>
import deckBadge from '../../common/components/deck-badge/index.vue';

export default {
  name: '${id}',
  components: { deckBadge },
  data() {
    return { expanded: false, caption: '${initial('script')}', mark: '' };
  },
  created() {
    this.mark = '${initial('hook')}';
  },
  methods: {
    toggle() {
      this.expanded = !this.expanded;
    },
  },
};
</script>

<style scoped${themed ? ' lang="scss"' : ''}>
.from-template {
  ${initial('style')}
}
.from-script {
  padding-left: ${themed ? '$gutter' : '0'};
}
.chart {
  width: 200px;
  transform: matrix(1, 0, 0, 1, 780, 30);
}
${texts.map(rule).join('\n')}
</style>
`;
}

function structure(count) {
  const chapters = range(Math.ceil(count / SLIDES_PER_CHAPTER)).map((n) => {
    const content = range(Math.min(SLIDES_PER_CHAPTER, count - n * SLIDES_PER_CHAPTER)).map((offset) =>
      slideId(n * SLIDES_PER_CHAPTER + offset),
    );
    return [`chapter${n}`, { name: `Chapter ${n}`, content }];
  });
  return {
    slides: Object.fromEntries(range(count).map((n) => [slideId(n), { name: `Slide ${n}`, template: slideFile(n) }])),
    chapters: Object.fromEntries(chapters),
    storyboard: chapters.map(([id]) => id),
  };
}

const APP = `<template>
  <wiz-root><wiz-viewer></wiz-viewer></wiz-root>
</template>

<style>
#app.root { position: relative; width: 1024px; height: 768px; margin: 0 auto; font: 16px sans-serif; }
.placed { position: absolute; top: 0; left: 0; }
</style>
`;

const THEME_FILES = {
  'themes/brand/variables.scss': `${initial('theme')}\n`,
  'themes/brand/index.js': 'export default {};\n',
  'common/i18n/dynamic.js': `import { DynamicFilterKey } from 'ewizardjs';

export default () => ({
  claim: {
    defaultValue: '${initial('dynamic')}',
    dynamic: [{ filter: { [DynamicFilterKey.Country]: 'Ukraine' }, value: 'For Ukraine' }],
  },
});
`,
};

/**
 * An e-Detailer of `count` slides. In a `themed` one every slide also uses a Sass variable of the theme
 * and a text of `dynamic.js`, which only wiz can serve.
 */
export function deck(count, { themed = false } = {}) {
  const lastText = (index) => ({ selector: `#${slideId(index)}-text${TEXTS_PER_SLIDE - 1}` });
  const slides = range(count).flatMap((index) => [
    [slideFile(index), slide(index, themed)],
    [`slides/${slideId(index)}/media/chart.svg`, picture(index)],
  ]);
  return {
    files: {
      ...projectFiles('edetailer', themed ? { theme: 'brand' } : {}),
      ...(themed && THEME_FILES),
      ...Object.fromEntries(slides),
      'App.vue': APP,
      'structure.json': structure(count),
      [EDITS.common.file]: inEveryLanguage(() => ({ footer: initial('common') })),
      [EDITS.component.file]: `<template>\n  <span class="deck-badge">${initial('component')}</span>\n</template>\n`,
    },
    peerFiles: {
      'slides.js': `export default [\n${range(count)
        .map((n) => `  () => import('./${slideFile(n)}'),\n`)
        .join('')}];\n`,
    },
    edits: EDITS,
    firstView: lastText(0),
    secondView: lastText(1),
  };
}

export const SLIDE_EDITS = {
  text: 'Text edit',
  template: 'Template edit',
  script: 'Script edit',
  hook: 'Script edit that recreates',
  style: 'Style edit',
  rule: 'New rule',
};
