/** Starts a project in the document. */
import Vue, { nextTick, watchEffect } from 'vue';
import type { App, Content, Place, Surroundings } from './content';
import { bindDirectivesInTexts } from './directives/in-texts';
import { installPrelude, listRootComponent } from './engine/members';
import { PageAddresses } from './navigator/addresses';
import { listenForKeys } from './navigator/keys';
import { listenForSwipes } from './navigator/swipes';
import { createRuntime, type Runtime } from './runtime';
import { markAncestors } from './shell/ancestors';
import { watchRenders } from './shell/renders';
import shellStyles from './shell/shell.css';

// Vue prints its tips soon after it loads, which may be before the app starts.
Vue.config.productionTip = false;
Vue.config.devtools = '__VUE_DEVTOOLS_GLOBAL_HOOK__' in globalThis;

export function startApp(source: Content, place: Place, surroundings: Surroundings): App {
  const runtime = createRuntime(source, place, surroundings);
  const { content, plugins, stage, marks } = runtime;
  const { $navigator, $settings, $monitoring } = plugins;
  prepareDocument(runtime);
  installPrelude(content);
  bindDirectivesInTexts();

  const { runsAs } = content.manifest();
  if (runsAs === 'edetailer') {
    listenForSwipes($navigator, $settings);
    listenForKeys($navigator);
    $monitoring.timeSlides($navigator);
  }
  const hasSlides = (runsAs === 'edetailer' || runsAs === 'site') && !place.block;
  const addresses = runsAs === 'site' ? new PageAddresses(content, $navigator, stage) : undefined;
  const arrival = hasSlides ? (addresses ?? $navigator).start(place) : undefined;

  const root = new Vue(runtime.createRootOptions());
  root.$once('hook:destroyed', () => Object.assign(window, { ewizardjs: null }));
  listRootComponent(content);
  const listeners = new Set<() => void>();
  marks.attach(
    () => (root._isMounted && root.$el instanceof Element ? root.$el : document.body),
    () => stage.shown.value,
  );
  watchRenders(
    () => marks.pageChanging(),
    () => {
      keepAppId(root.$el);
      markAncestors();
      marks.pageChanged();
      for (const listener of listeners) listener();
    },
  );
  root.$mount(document.getElementById('app') ?? document.body.appendChild(document.createElement('div')));
  keepAppId(root.$el);

  return {
    ready: Promise.resolve(arrival).then(() => nextTick()),
    element: () => root.$el,
    onRender(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

function prepareDocument({ content, plugins }: Runtime): void {
  // An email is sent with no styles but its own, so it is shown that way too.
  if (content.manifest().runsAs !== 'email') {
    document.head.prepend(Object.assign(document.createElement('style'), { textContent: shellStyles }));
    // Styles that eWizard's older builders compiled begin with this attribute.
    document.body.toggleAttribute('ewizardjs-content', true);
  }
  watchEffect(() => {
    const { lang, dir } = content.manifest();
    Object.assign(document.documentElement, { lang, dir });
  });
  const page = window as { ewizardjs?: object };
  page.ewizardjs = {
    ...page.ewizardjs,
    navigator: plugins.$navigator,
    structure: plugins.$structure,
    settings: plugins.$settings,
    monitoring: plugins.$monitoring,
    triggeredEmail: plugins.$triggeredEmail,
  };
}

/** Vue replaces the element that it mounts on, yet styles begin with `#app` in apps without a `wiz-root` too. */
function keepAppId(element: Node): void {
  if (element instanceof Element && !element.id && !document.getElementById('app')) element.id = 'app';
}
