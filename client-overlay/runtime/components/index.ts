import type { VueConstructor } from 'vue';
import { registerLocalBlocks } from '../blocks/local';
import type { Content, Manifest } from '../content';
import { openPdf } from '../directives/open';
import { kits } from './channels';
import { installKit, pascalCase } from './kit';
import packages from './packages.json';
import { showComponentStyles } from './styles';

export { DynamicBlocksLoader } from '../blocks/loader';
export { blockView } from '../blocks/view';
export { componentStyles } from './styles';

/** Call before the project's extensions run. Where there is a document, this adds `componentStyles` to it. */
export function installComponents(Vue: VueConstructor, content: Content): void {
  installKit(Vue, kits[content.manifest().runsAs]);
  showComponentStyles();
  registerLocalBlocks(Vue, content);
}

/** The tags that a package holds besides its own. */
const companions: Record<string, string[]> = {
  'wiz-accordion': ['wiz-accordion-tab'],
  'wiz-placeholder': ['wiz-column'],
  'wiz-tab-group': ['wiz-tab'],
};

/** What `import` gives for a built-in package. Its default export is both a component (or directive) and a plugin. */
export function componentPackage(name: string, runsAs: Manifest['runsAs']): Record<string, unknown> | undefined {
  if (!packages.includes(name)) return undefined;
  const { components } = kits[runsAs];
  const tags = [name, ...(companions[name] ?? [])];
  const isDirective = name === 'wiz-open-pdf';
  const install = (Vue: VueConstructor) => {
    if (isDirective) Vue.directive('open-pdf', openPdf);
    else for (const tag of tags) Vue.component(tag, components[tag]);
  };
  const main = { ...(isDirective ? openPdf : components[name]), install };
  const exports: Record<string, unknown> = { __esModule: true, default: main, install };
  for (const tag of tags) {
    const pascal = pascalCase(tag);
    exports[pascal] = exports[`w${pascal.slice(1)}`] = tag === name ? main : components[tag];
  }
  return exports;
}
