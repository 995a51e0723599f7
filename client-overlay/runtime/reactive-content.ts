import { shallowRef } from 'vue';
import type { Content } from './content';

/** The same content, except that a render which reads the manifest, structure or catalog follows their changes. */
export function reactiveContent(content: Content): Content {
  const follow = <Value>(kind: 'manifest' | 'structure' | 'catalog', read: () => Value) => {
    const changes = shallowRef(0);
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
