/** Joins the parts that `tools/runtime-parts.mjs` split the runtime into. */
import type { Require } from '../modules/registry';

/** Those that the export uses. `src/export/build/runtime.rs` writes them. */
declare const wizParts: Record<string, ((module: { exports: unknown }, require: Require) => void) | undefined>;

const LIBRARIES: Record<string, string> = { vue: 'Vue', 'vue-i18n': 'VueI18n' };

/** What Vue reads of a component that was left out, when its tag is used all the same. */
const NOTHING = { render: (h: () => unknown) => h() };

/** A part that the export does not use. The core still wires it up, so it can be constructed and called. */
const absent: object = new Proxy(function () {}, {
  get(_, key) {
    if (key === 'options') return NOTHING;
    return typeof key === 'symbol' || key.startsWith('__') || key === 'then' ? undefined : absent;
  },
  construct: () => absent,
});

const modules = new Map<string, { exports: unknown }>();

export function requirePart(specifier: string): unknown {
  if (specifier in LIBRARIES) return Reflect.get(window, LIBRARIES[specifier]);
  const name = specifier.replace('./', '');
  const part = wizParts[name];
  if (!part) return absent;
  if (!modules.has(name)) {
    const module = { exports: {} };
    modules.set(name, module);
    part(module, requirePart);
  }
  return modules.get(name)?.exports;
}
