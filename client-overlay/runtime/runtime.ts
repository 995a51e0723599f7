/** Sets Vue up for a project and makes the root instance's options. Needs no DOM, so a server can render from them. */
import Vue, { type ComponentOptions } from 'vue';
import VueI18n from 'vue-i18n';
import { blockView, installComponents } from './components';
import { explainLacks } from './components/installed';
import type { Content, Place, Surroundings } from './content';
import { setContext } from './context';
import { Editor, getComponentType, NEVER_EDITING, watchPlugins } from './engine/members';
import { Translations } from './i18n/translations';
import { expose, type Plugins } from './instance';
import { isObject } from './json';
import { Marks } from './marks/marks';
import { shieldTokensInMarkup } from './markup-tokens';
import { Monitoring } from './monitoring';
import { Navigator } from './navigator/navigator';
import { noteReader } from './navigator/owners';
import { Stage } from './navigator/stage';
import { reportError, reportVueProblems, tryRequire, warn } from './problems';
import { reactiveContent } from './reactive-content';
import { Settings } from './settings/settings';
import { SystemSettings } from './settings/system';
import { renderModule } from './shell/module-view';
import { createRoot, WizSlide } from './shell/root';
import { createViewer } from './shell/viewer';
import { StructureApi } from './structure/structure';
import { followTheme } from './theme';
import { TriggeredEmail } from './triggered-email';

export interface Runtime {
  content: Content;
  plugins: Omit<Plugins, '$theme'>;
  stage: Stage;
  marks: Marks;
  /** Runs the project's theme and extensions. */
  createRootOptions(): ComponentOptions<Vue>;
}

export function createRuntime(source: Content, place: Place, surroundings: Surroundings): Runtime {
  const content = reactiveContent(source);
  setContext({ content, surroundings });
  reportVueProblems();
  explainLacks();
  if (content.manifest().runsAs === 'email') shieldTokensInMarkup();

  const stage = new Stage(content);
  const banner = bannerChooser(content, place);
  const translations = new Translations(content);
  const settings = new Settings(content.manifest, {
    structure: content.structure,
    location: () => stage.current.value?.location,
    setLocale: (locale) => (translations.root.locale = locale),
    setTheme: (id) => Vue.prototype.$setCurrentTheme(id),
  });
  if (content.manifest().runsAs === 'banner')
    Object.assign(settings, { getCurrentBanner: () => banner() ?? NO_BANNER });
  const systemSettings = new SystemSettings(() => content.manifest().systemSettings, Vue.observable);
  const marks = new Marks(content, translations);
  const plugins = {
    $navigator: new Navigator(content, settings, stage, banner),
    $structure: new StructureApi(content, systemSettings),
    $settings: settings,
    $systemSettings: systemSettings,
    $monitoring: new Monitoring(settings),
    $footnotes: marks.footnotes,
    $references: marks.references,
    $editor: new Editor(),
    $triggeredEmail: new TriggeredEmail(() => content.manifest().triggeredEmail),
  };
  Object.assign(Vue.prototype, plugins, { $getComponentType: getComponentType });
  watchPlugins({
    $navigator: Navigator,
    $structure: StructureApi,
    $settings: Settings,
    $systemSettings: SystemSettings,
    $monitoring: Monitoring,
    $editor: Editor,
    $footnotes: marks.footnotes.constructor,
    $references: marks.references.constructor,
  });
  expose('$navigator', (vm) => (noteReader(vm), plugins.$navigator));

  Vue.component('wiz-root', createRoot(banner));
  Vue.component('wiz-viewer', createViewer(stage, banner));
  Vue.component('wiz-slide', WizSlide);

  const createRootOptions = (): ComponentOptions<Vue> => {
    const theme = followTheme(content, { settings, systemSettings });
    expose('$theme', theme.current);
    Vue.prototype.$setCurrentTheme = theme.setCurrentTheme;
    installComponents(Vue, content);
    const mixins = content
      .manifest()
      .extensions.flatMap((file) => (file === CLASSIC_ENTRY ? runEntry() : runExtension(file)));
    for (const { i18n } of mixins) if (i18n instanceof VueI18n) translations.adopt(i18n);
    const block = place.block && blockView(content, place.block);
    return {
      mixins,
      ...{ externalMonitoringAPI: plugins.$monitoring },
      i18n: translations.root,
      beforeCreate(this: Vue) {
        Object.assign(this, { isEditMode$: NEVER_EDITING });
      },
      render(this: Vue, h) {
        const { app, runsAs } = content.manifest();
        if (block) return h('wiz-root', [h(block)]);
        return runsAs === 'component' ? h('wiz-root', [renderModule(this, app)]) : renderModule(this, app);
      },
    };
  };
  return { content, plugins, stage, marks, createRootOptions };
}

/** What `$settings.getCurrentBanner` gives where none shows. */
const NO_BANNER = { size: { width: 300, height: 250 } };

/** What an extension returns joins the root instance's options. */
function runExtension(file: string): ComponentOptions<Vue>[] {
  const exports = tryRequire(file);
  const extension = exports?.default ?? exports;
  try {
    const options = typeof extension === 'function' ? extension(Vue) : undefined;
    return isObject(options) ? [options] : [];
  } catch (error) {
    reportError(error, 'an extension', file);
    return [];
  }
}

const CLASSIC_ENTRY = 'index.js';

/** A classic email's entry script counts for what it registers. It would also mount the app, which is our job. */
function runEntry(): [] {
  const { $mount } = Vue.prototype;
  Vue.prototype.$mount = function (this: Vue) {
    return this;
  };
  runExtension(CLASSIC_ENTRY);
  Vue.prototype.$mount = $mount;
  return [];
}

function bannerChooser(content: Content, place: Place) {
  const asked = () => content.structure().banners.find(({ id }) => id === place.banner);
  if (place.banner && !asked()) {
    const withdraw = warn({ code: 'unknown-banner', message: `There is no banner "${place.banner}" in the structure` });
    content.onChange(() => asked() && withdraw());
  }
  return () =>
    content.manifest().runsAs === 'banner' && !place.block ? (asked() ?? content.structure().banners[0]) : undefined;
}
