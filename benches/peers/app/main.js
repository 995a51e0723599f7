// The least that lets a peer show the same project: no router, gestures, footnotes or tokens.
import Vue from 'vue';
import VueI18n from 'vue-i18n';
import App from './App.vue';
import common from './common/i18n/common.json';
import register from './extensions/components.js';
import slides from './slides.js';

const position = Vue.observable({ index: 0 });
addEventListener('keydown', (event) => event.key === 'ArrowRight' && position.index++);

const box = (name, attrs) => ({
  render(h) {
    return h('div', { class: name, attrs }, this.$slots.default);
  },
});

Vue.use(VueI18n);
Vue.component('wiz-root', box('root', { id: 'app' }));
Vue.component('wiz-slide', box('wiz-slide'));
Vue.component('wiz-viewer', { render: (h) => h('div', [h(slides[position.index])]) });
register(Vue);

const i18n = new VueI18n({
  locale: Object.keys(common)[0] ?? 'eng',
  messages: Object.fromEntries(Object.entries(common).map(([language, texts]) => [language, { common: texts }])),
  formatter: { interpolate: (message) => [message] },
  silentFallbackWarn: true,
});
new Vue({ i18n, render: (h) => h(App) }).$mount('#app');
