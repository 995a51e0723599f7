/** vue-i18n, fed from the content: one instance for the common files, and one for each `<i18n>` block in use. */
import Vue, { markRaw, shallowRef, watch, type ShallowRef } from 'vue';
import VueI18n from 'vue-i18n';
import type { Content, JsonObject } from '../content';
import { expose } from '../instance';
import { isObject, merge } from '../json';
import { fileOf, warn } from '../problems';
import { copiesOf, noteCopy, refreshCopies } from './copies';
import { formatter, shieldTokens } from './tokens';

interface Internals {
  _translate(messages: unknown, locale: string, fallback: unknown, key: string, host: null, mode: 'string'): unknown;
  _getMessages(): VueI18n.LocaleMessages;
  _fallbackRootWithEmptyString: boolean;
  _vm: { messages: VueI18n.LocaleMessages };
}

type Component = Vue & { _i18n?: VueI18n & Internals };

const QUIET = { formatter, silentTranslationWarn: true, silentFallbackWarn: true, fallbackRootWithEmptyString: false };

export class Translations {
  /** Counts changes of the common files, reactively. */
  readonly commonChanges = shallowRef(0);
  root: VueI18n;
  private readonly blocks = new Map<string, ShallowRef<VueI18n | null>>();
  /** The instances of components that have an `i18n` option, with the messages that they came with. */
  private readonly options = new Map<VueI18n & Internals, { messages: JsonObject; files: Set<string> }>();
  private readonly commonKeys = new Map<string, string[]>();
  /** Languages that the content switched to while running. */
  private readonly extraLocales = new Set<string>();
  private readonly missing = new WeakMap<Vue, Map<string, () => void>>();
  private scenarioLocale?: string;
  private asking?: Vue;
  private followingLink = false;

  constructor(private readonly content: Content) {
    expose('$i18n', (vm) => this.instanceFor(vm));
    Vue.use(VueI18n);
    shieldTokens(VueI18n.prototype);
    this.watchCalls('$t');
    this.watchCalls('$tc');
    this.root = this.adopt(new VueI18n(QUIET));
    watch(
      () => this.root.locale,
      (locale) => this.fetchLocale(locale),
      { flush: 'sync' },
    );

    content.onChange((change) => {
      if (change.kind === 'componentMessages') this.fillBlock(change.file);
      else if (change.kind === 'commonMessages') this.fillCommon();
      else if (change.kind === 'manifest') this.fillAll();
      else return;
      refreshCopies();
    });
  }

  /** The languages to look in, in order. Reactive. */
  chain(): string[] {
    return [...new Set([this.root.locale, ...this.content.manifest().locales])];
  }

  /** Makes an instance the one for the common files. An extension may bring its own. */
  adopt(root: VueI18n): VueI18n {
    this.root = Object.assign(root, { formatter, silentTranslationWarn: true, silentFallbackWarn: true });
    root.missing ??= (_locale, key) => this.onMissing(key);
    this.commonKeys.clear();
    this.scenarioLocale = undefined;
    this.fillAll();
    return root;
  }

  private instanceFor(vm: Component): VueI18n {
    const own = vm._i18n ?? this.root;
    const file = this.fileWithTexts(vm.$options.__files);
    if (!file) return own;
    if (own === this.root) return this.block(file).value!;
    this.joinOption(vm, file);
    return own;
  }

  /** As with any option, the last one wins: the component's own, else that of a mixin or of what it extends. */
  private fileWithTexts(files: string[] = []): string | undefined {
    for (let index = files.length - 1; index >= 0; index--) if (this.block(files[index]).value) return files[index];
    return undefined;
  }

  /** A component with an `i18n` option as well has one instance for both, in which its block wins. */
  private joinOption(vm: Component, file: string): void {
    const own = vm._i18n!;
    let joined = this.options.get(own);
    if (!joined) {
      this.options.set(own, (joined = { messages: own._getMessages() as JsonObject, files: new Set() }));
      own._fallbackRootWithEmptyString = false;
      if (vm.$options.i18n !== own) vm.$once('hook:destroyed', () => this.options.delete(own));
    }
    if (joined.files.has(file)) return;
    joined.files.add(file);
    this.fillOption(own);
  }

  private fillOption(own: VueI18n & Internals): void {
    const { messages, files } = this.options.get(own)!;
    const blocks = [...files].map((file) => (this.blockMessages(file) ?? {}) as JsonObject);
    own._vm.messages = blocks.reduce(merge, messages) as VueI18n.LocaleMessages;
  }

  /** Made on first use, in the midst of a render: so nothing reactive is written here. */
  private block(file: string): ShallowRef<VueI18n | null> {
    let block = this.blocks.get(file);
    if (!block) this.blocks.set(file, (block = shallowRef(this.createBlock(file))));
    return block;
  }

  private fillBlock(file: string): void {
    const block = this.blocks.get(file);
    if (!block) return;
    const messages = block.value && this.blockMessages(file);
    if (block.value && messages) {
      block.value.fallbackLocale = this.fallbackLocales();
      (block.value as VueI18n & Internals)._vm.messages = messages;
    } else {
      block.value = this.createBlock(file);
    }
    for (const [own, { files }] of this.options) if (files.has(file)) this.fillOption(own);
  }

  private createBlock(file: string): VueI18n | null {
    const messages = this.blockMessages(file);
    if (!messages) return null;
    const { pluralizationRules } = this.root;
    const root = fallbackTo(() => this.root);
    const options = { ...QUIET, messages, pluralizationRules, root, fallbackLocale: this.fallbackLocales() };
    // A page has one language, whichever component sets it.
    return Object.defineProperty(new VueI18n(options), 'locale', {
      get: () => this.root.locale,
      set: (locale) => (this.root.locale = locale),
    });
  }

  private blockMessages(file: string): VueI18n.LocaleMessages | undefined {
    const languages = this.locales(file).map(
      (locale) => [locale, this.content.componentMessages(file, locale)] as const,
    );
    if (languages.every(([, messages]) => !messages)) return undefined;
    const written = languages.filter(([, messages]) => hasTexts(messages));
    return Object.fromEntries(written.map(([locale, messages]) => [locale, unobserved(messages)]));
  }

  private fallbackLocales(): string[] {
    return [...this.content.manifest().locales];
  }

  private fillCommon(): void {
    const locales = this.locales();
    for (const locale of new Set([...locales, ...this.commonKeys.keys()])) {
      const files = locales.includes(locale) ? Object.entries(this.content.commonMessages(locale)) : [];
      const common = Object.fromEntries(files.filter(([, texts]) => hasTexts(texts)));
      const stale = this.commonKeys.get(locale) ?? [];
      const added = Object.entries(this.root.getLocaleMessage(locale)).filter(([key]) => !stale.includes(key));
      const messages = { ...Object.fromEntries(added), ...common } as JsonObject;
      if (hasTexts(messages) || locale === this.scenarioLocale)
        this.root.setLocaleMessage(locale, unobserved(messages));
      else Vue.delete((this.root as VueI18n & Internals)._vm.messages, locale);
      this.commonKeys.set(locale, Object.keys(common));
    }
    this.commonChanges.value++;
  }

  private fillAll(): void {
    const { locales } = this.content.manifest();
    if (locales[0] !== this.scenarioLocale) this.root.locale = this.scenarioLocale = locales[0];
    this.root.fallbackLocale = this.fallbackLocales();
    this.fillCommon();
    for (const file of this.blocks.keys()) this.fillBlock(file);
  }

  /** Those that the page holds of a component or, without a file, of the common files. */
  private locales(file?: string): string[] {
    return [...new Set([...this.content.manifest().locales, ...this.extraLocales, ...this.content.languages(file)])];
  }

  private fetchLocale(locale: string): void {
    if (this.content.manifest().locales.includes(locale) || this.extraLocales.has(locale)) return;
    this.extraLocales.add(locale);
    void this.content.loadLocale(locale).then(() => this.fillAll());
  }

  /** vue-i18n does not say which component asked once it has fallen back, nor whether it asked while rendering. */
  private watchCalls(name: '$t' | '$tc'): void {
    const original: (...values: unknown[]) => unknown = Vue.prototype[name];
    const translate = (vm: Vue, values: unknown[]) => {
      this.asking = vm;
      try {
        return original.apply(vm, values);
      } finally {
        this.asking = undefined;
      }
    };
    Vue.prototype[name] = function (this: Vue, ...values: unknown[]) {
      const text = translate(this, values);
      if (this.$parent && !this._watcher) noteCopy(this, { text, translate: () => translate(this, values) });
      return text;
    };
  }

  private onMissing(key: string): string | undefined {
    // vue-i18n looks for the target of an `@:` link in one language only.
    const root = this.root as VueI18n & Internals;
    const linked = this.followingLink ? null : this.followLink(root, key);
    if (typeof linked === 'string') return linked;

    const vm = this.asking;
    const message = `There is no message "${key}" in ${this.chain().join(', ')}`;
    const report = () => warn({ code: 'missing-message', message, file: fileOf(vm), needle: key });
    if (!vm) return void report();
    const reported = this.missingIn(vm);
    if (!reported.has(key)) reported.set(key, report());
  }

  private followLink(root: VueI18n & Internals, key: string): unknown {
    this.followingLink = true;
    try {
      return root._translate(root._getMessages(), root.locale, root.fallbackLocale, key, null, 'string');
    } finally {
      this.followingLink = false;
    }
  }

  /** A component's warnings last until it renders again, which repeats those that still hold. */
  private missingIn(vm: Vue): Map<string, () => void> {
    const known = this.missing.get(vm);
    if (known) return known;
    const reported = new Map<string, () => void>();
    this.missing.set(vm, reported);
    vm.$on(['hook:beforeUpdate', 'hook:destroyed'], () => {
      for (const withdraw of reported.values()) withdraw();
      reported.clear();
    });
    // No render repeats the calls in `data()`.
    vm.$on('hook:beforeUpdate', () => copiesOf(vm).forEach(({ translate }) => translate()));
    return reported;
  }
}

/** What vue-i18n asks of the component that holds the messages to fall back on. */
function fallbackTo(i18n: () => VueI18n) {
  return {
    get $i18n() {
      return i18n();
    },
    $t: (...values: Parameters<VueI18n['t']>) => i18n().t(...values),
    $d: (...values: Parameters<VueI18n['d']>) => i18n().d(...values),
    $n: (...values: Parameters<VueI18n['n']>) => i18n().n(...values),
  };
}

function hasTexts(messages: unknown): boolean {
  return isObject(messages) && Object.keys(messages).length > 0;
}

/** A language is replaced as a whole, so Vue need not watch each of its texts. */
function unobserved(messages: JsonObject = {}): VueI18n.LocaleMessageObject {
  return markRaw({ ...messages }) as VueI18n.LocaleMessageObject;
}
