import { shallowRef } from 'vue';
import type { Content } from './content';

/** The same content, except that a render which reads the manifest, structure or catalog follows their changes. */
export function reactiveContent(content: Content): Content {
  const counts = { manifest: shallowRef(0), structure: shallowRef(0), catalog: shallowRef(0) };
  const follow = <Value>(kind: keyof typeof counts, read: () => Value) => {
    const changes = counts[kind];
    let latest: { at: number; value: Value } | undefined;
    content.onChange((change) => change.kind === kind && changes.value++);
    return () => {
      if (latest?.at !== changes.value) latest = { at: changes.value, value: read() };
      return latest.value;
    };
  };
  return {
    manifest: follow('manifest', () => content.manifest()),
    structure: follow('structure', () => content.structure()),
    catalog: follow('catalog', () => content.catalog()),
    chooseTheme(id) {
      content.chooseTheme(id);
      counts.manifest.value++;
    },
    has: (id) => content.has(id),
    load: (id) => content.load(id),
    require: (id) => content.require(id),
    commonMessages: (locale) => content.commonMessages(locale),
    componentMessages: (file, locale) => content.componentMessages(file, locale),
    languages: (file) => content.languages(file),
    loadLocale: (locale) => content.loadLocale(locale),
    report: (problem) => content.report(problem),
    onChange: (listener) => content.onChange(listener),
  };
}
