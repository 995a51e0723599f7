// Vue 2 as authors write it, from the source file to the page.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, serve, shows, styled } from './harness.mjs';

const texts = (page, selector) => page.locator(selector).allTextContents();

async function slide(t, source, files) {
  const server = await serve(t, deck({ one: source }, files));
  return { server, page: await server.open() };
}

test('JSX: injected h, listeners, DOM properties, spread, vModel, vOn and functional arrows', async (t) => {
  const { page, server } = await slide(
    t,
    `<script>
    const Badge = ({ props, children }) => <b class="badge">{props.mark}{children}</b>;
    const Stepper = {
      props: ['value'],
      render() { return <button id="step" onClick={() => this.$emit('input', this.value + 1)}>{this.$scopedSlots.default({ n: this.value })}</button>; },
    };
    export default {
      directives: { note: (element, { value, arg }) => (element.dataset[arg] = value) },
      data: () => ({ form: { name: 'a', size: 's', ticks: [] }, count: 0, log: [] }),
      methods: { state() { return <p id="state">{JSON.stringify([this.form, this.count, this.log])}</p>; } },
      render() {
        const shared = { class: 'shared', attrs: { title: 'spread' }, on: { click: () => this.log.push('spread') } };
        return (
          <wiz-slide>
            <Badge mark="#">one</Badge>
            <p id="html" domPropsInnerHTML="<i>raw</i>" vNote:place="top" />
            <button id="merged" class="own" onClick={() => this.log.push('own')} {...shared}>merged</button>
            <input id="name" vModel_trim={this.form.name} vOn:keyup_enter={() => this.log.push('enter')} />
            <input id="tick" type="checkbox" value="x" vModel={this.form.ticks} />
            <select vModel={this.form.size}><option>s</option><option>m</option></select>
            <Stepper vModel={this.count} nativeOnClick={() => this.log.push('native')} scopedSlots={{ default: ({ n }) => <u>{n}</u> }} />
            {this.state()}
          </wiz-slide>
        );
      },
    };
    </script>`,
  );
  assert.deepEqual(await texts(page, '.badge, #html[data-place=top] > i, #merged.own.shared[title=spread]'), [
    '#one',
    'raw',
    'merged',
  ]);
  await page.click('#merged');
  await page.fill('#name', ' Ada ');
  await page.press('#name', 'Shift');
  await page.press('#name', 'Enter');
  await page.check('#tick');
  await page.selectOption('select', 'm');
  await page.click('#step');
  await shows(page, '#state', '[{"name":"Ada","size":"m","ticks":["x"]},1,["own","spread","enter","native"]]');
  await shows(page, '#step u', '1');

  server.edit('slides/one/index.vue', 'mark="#"', 'mark="+"');
  await shows(page, '.badge', '+one');
  assert.deepEqual(page.errors, []);
});

test('every way of defining a component', async (t) => {
  const { page, server } = await slide(
    t,
    `<template>
      <wiz-slide>
        <rendered class="part" /><inline class="part" /><from-html class="part" /><split class="part" />
        <stateless class="part" word="functional">!</stateless><typed class="part" /><extended class="part" />
        <lazy class="part" /><old-lazy class="part" /><common class="part" /><composed class="part" />
      </wiz-slide>
    </template>
    <script>
    import Vue, { ref } from 'vue';
    import Split from './split';
    import Stateless from './stateless.vue';
    import Typed from './typed.vue';
    export default {
      components: {
        Split, Stateless, Typed,
        Rendered: { render: (h) => h('p', 'render') },
        Inline: { template: '<p>{{ word }}</p>', data: () => ({ word: 'string' }) },
        FromHtml: { template: require('./markup.html'), data: () => ({ word: 'html' }) },
        Extended: Vue.extend({ render: (h) => h('p', process.env.NODE_ENV) }),
        Lazy: () => import(/* webpackChunkName: "lazy" */ './lazy.vue'),
        OldLazy: (resolve) => require(['./lazy.vue'], resolve),
        Common: require('./common.vue').default,
        Composed: { setup() { const word = ref('setup'); return () => <p>{word.value}</p>; } },
      },
    };
    </script>`,
    {
      'slides/one/markup.html': '<p>{{ word }}</p>\n',
      'slides/one/split/index.vue':
        '<template src="./view.html"/><script src="./logic"></script><style src="./look.scss" scoped/>',
      'slides/one/split/view.html': '<p id="split">{{ word }}</p>',
      'slides/one/split/logic.js': 'export default { data: () => ({ word: "src" }) };',
      'slides/one/split/look.scss': '$top: 3px; p { padding-top: $top; }',
      'slides/one/stateless.vue': `<template functional><p id="stateless" :class="data.staticClass"><b>{{ props.word }}</b><slot /><i><u></u></i></p></template>
        <style scoped>p { padding-top: 5px }</style>`,
      'slides/one/typed.vue': `<template><p>{{ word }}</p></template>
        <script lang="ts">
        import Vue from 'vue';
        import { Word, type Shape } from './words';
        export default Vue.extend({ data: (): Shape => ({ word: Word.Typed }) });
        </script>`,
      'slides/one/words.ts': 'export enum Word { Typed = "typescript" }\nexport interface Shape { word: Word }',
      'slides/one/lazy.vue': '<template><p>async</p></template>',
      'slides/one/common.vue':
        '<template><p>{{ word }}</p></template><script>module.exports = { data: () => ({ word: "commonjs" }) };</script>',
    },
  );
  await page.locator('.part').nth(10).waitFor({ state: 'attached' });
  assert.equal(
    (await texts(page, '.part')).join(' '),
    'render string html src functional! typescript development async async commonjs setup',
  );
  await styled(page, '#stateless', 'padding-top', '5px');
  await styled(page, '#split', 'padding-top', '3px');
  await styled(page, '.part', 'padding-top', '0px');

  server.edit('slides/one/split/view.html', '{{ word }}', '{{ word }} view');
  await shows(page, '#split', 'src view');
  server.edit('slides/one/split/logic.js', 'src', 'edited');
  await shows(page, '#split', 'edited view');
  server.edit('slides/one/split/look.scss', '3px', '4px');
  await styled(page, '#split', 'padding-top', '4px');
  server.edit('slides/one/stateless.vue', '</b>', '?</b>');
  await shows(page, '#stateless', 'functional?!');
  assert.deepEqual(page.errors, []);
});

test('mixins, filters, plugins, slots old and new, transitions and keep-alive', async (t) => {
  const { page } = await slide(
    t,
    `<template>
      <wiz-slide>
        <p class="part">{{ mixed | shout | end-with('!') }} {{ $greeting }}</p>
        <list class="part"><b slot="head">old </b><template slot="row" slot-scope="{ item }">{{ item }}</template></list>
        <list class="part"><template #head>new </template><template v-slot:row="{ item }">{{ item * 2 }}</template></list>
        <button id="switch" @click="first = !first">switch</button>
        <keep-alive><counter v-if="first" key="first" /><counter v-else key="second" /></keep-alive>
        <transition name="fade" @after-leave="left = true"><p v-if="first" id="fading">fading</p></transition>
        <p id="left">{{ left }}</p>
      </wiz-slide>
    </template>
    <script>
    export default {
      mixins: [{ data: () => ({ mixed: 'mixin' }) }],
      filters: { shout: (text) => text.toUpperCase() },
      components: {
        List: { template: '<p><slot name="head" /><slot v-for="item in 2" name="row" :item="item" /></p>' },
        Counter: { data: () => ({ n: 0 }), template: '<button id="counter" @click="n++">{{ n }}</button>' },
      },
      data: () => ({ first: true, left: false }),
    };
    </script>
    <style scoped>.fade-leave-active { transition: opacity 50ms } .fade-leave-to { opacity: 0 }</style>`,
    {
      'extensions/plugin.js': `const plugin = { install(Vue, { greeting }) {
          Vue.prototype.$greeting = greeting;
          Vue.filter('endWith', (text, end) => text + end);
        } };
        export default (Vue) => { Vue.use(plugin, { greeting: 'plugin' }); };`,
    },
  );
  assert.deepEqual(await texts(page, '.part'), ['MIXIN! plugin', 'old 12', 'new 24']);
  await page.click('#counter');
  await page.click('#switch');
  await shows(page, '#counter', '0');
  await shows(page, '#left', 'true');
  assert.equal(await page.locator('#fading').count(), 0);
  await page.click('#switch');
  await shows(page, '#counter', '1');
  assert.deepEqual(page.errors, []);
});

test('vue-router inside a slide, with a lazy route', async (t) => {
  const { page } = await slide(
    t,
    `<template><wiz-slide><inner /></wiz-slide></template>
    <script>
    import Vue from 'vue';
    import VueRouter from 'vue-router';
    Vue.use(VueRouter);
    const router = new VueRouter({ mode: 'abstract', routes: [{ path: '/dose/:mg', component: () => import('./dose') }] });
    export default {
      components: { Inner: { router, template: '<div><router-link to="/dose/20">go</router-link><router-view /></div>' } },
    };
    </script>`,
    { 'slides/one/dose.vue': '<template><p id="dose">{{ $route.params.mg }} mg</p></template>' },
  );
  await page.click('a');
  await shows(page, '#dose', '20 mg');
  assert.deepEqual(page.errors, []);
});

test('what a script exports is the component itself, through edits too', async (t) => {
  const { page, server } = await slide(
    t,
    `<template><wiz-slide><dose-badge /><side-note /><again /><frozen /></wiz-slide></template>
    <script>
    import Vue from 'vue';
    import Badge from './Badge.vue';
    import './Note.vue';
    import Again from './Again.vue';
    import Frozen from './Frozen.vue';
    Vue.use(Badge);
    export default { components: { Again, Frozen } };
    </script>`,
    {
      'slides/one/Badge.vue': `<template><b>{{ dose }} mg</b></template><script>
        const Badge = { data: () => ({ dose: 10 }), install: (Vue) => Vue.component('dose-badge', Badge) };
        export default Badge;</script>`,
      'slides/one/Note.vue': `<template><b>{{ word }} {{ mark }}</b></template><script>
        import Vue from 'vue';
        const Note = Vue.component('side-note', { data: () => ({ word: 'note' }) });
        Note.prototype.mark = 1;
        export default Note;</script>`,
      'slides/one/Again.vue': `<template><b>again {{ dose }}</b></template>
        <script>export { default } from './Badge.vue';</script>`,
      'slides/one/Frozen.vue': '<template><b>frozen</b></template><script>export default Object.freeze({});</script>',
    },
  );
  assert.deepEqual(await texts(page, 'b'), ['10 mg', 'note 1', 'again 10', 'frozen']);
  server.edit('slides/one/Badge.vue', '10', '20');
  await shows(page, 'b', '20 mg');
  await shows(page, 'b:nth-child(3)', 'again 20');
  for (const mark of [2, 3]) {
    server.edit('slides/one/Note.vue', `= ${mark - 1}`, `= ${mark}`);
    await shows(page, 'b:nth-child(2)', `note ${mark}`);
  }
  server.edit('slides/one/Note.vue', '{{ word }}', 'a {{ word }}');
  await shows(page, 'b:nth-child(2)', 'a note 3');
  assert.deepEqual(page.errors, []);
});
