/** The settings that eWizard assumes when its engine is not installed, or has no file for the content type. */
import type { JsonObject, Manifest } from '../content';

const swipe = (direction: string) => ({ direction, touchesCount: 1, enabled: true });

const FILE_NAME = '{settings.name}_{structure.slide.id}';
const ITEM = '{settings.name}';
const SLIDE = '{structure.slide.name}';
const SHARED = '{settings.name} shared resource';

const COMMON = {
  localization: { current: 'eng', original: '', langs: ['eng'] },
  fonts: { alternative: '', external: [] },
};

/** The runtime also takes what it needs from here when the settings lack it. */
export const EDETAILER_DEFAULTS = {
  ...COMMON,
  navigation: {
    // The guide has the chapter swipe on, though eWizard's settings library has it off.
    swipe: { slide: swipe('horizontal'), chapter: swipe('horizontal'), subslide: swipe('vertical') },
    openOnHiddenSlideSwipe: 'hidden',
  },
  clms: {
    irep: {
      assetFileNameTemplate: FILE_NAME,
      customSwipe: true,
      swipeSensitivity: 400,
      irepDisplayOrder: false,
      sharedResourceName: 'shared-resources_{settings.id}',
      vault: {
        presentation: { name__v: ITEM, title__v: ITEM },
        keyMessage: { name__v: SLIDE, title__v: SLIDE, ios_resolution__v: 'Default For Device' },
        sharedResource: { name__v: SHARED, title__v: SHARED, external_id__v: '{settings.id}_shared_resource' },
      },
      crm: {
        presentation: {},
        keyMessage: { Name: SLIDE, Description_vod__c: SLIDE, Product_vod__c: '' },
        sharedResource: { Name: SHARED, Description_vod__c: SHARED },
      },
    },
    iqvia: { assetFileNameTemplate: FILE_NAME },
  },
  kpi: { storageKey: '{settings.id}_KPI', startTime: 2 },
  adaptationScale: false,
  screenshoter: {
    delay: 0,
    slideWithCommonLayout: '',
    componentsOnLastSlide: [],
    componentsOnEveryChapter: [],
    componentsOnEverySlide: [],
  },
};

const EMAIL = {
  ...COMMON,
  targetCLM: { name: '', code: '' },
  writeFrameworkVersion: true,
  content: { automaticLink: false },
};

const SITE = {
  ...EMAIL,
  navigation: { router: { mode: 'history' }, anchors: { scrollBehavior: 'auto' } },
  seo: { robots: { userAgent: '*', allow: '/*' }, sitemap: { hostname: '', changefreq: 'monthly', priority: 0.5 } },
  screenshoter: { delay: 0, pageWithCommonLayout: '', componentsOnEveryPage: [] },
};

export const DEFAULTS: Record<Manifest['runsAs'], JsonObject> = {
  edetailer: EDETAILER_DEFAULTS,
  email: EMAIL,
  site: SITE,
  banner: COMMON,
  component: COMMON,
};
