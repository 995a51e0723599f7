/** The CSS of our components. An installed component has the same classes, and must get none of it. */
import type { Manifest } from '../content';
import { context } from '../context';
import { kits } from './channels';

/** Classes inside our components that do not begin with their tag. */
const INNER_CLASSES: Record<string, string> = { 'button-container': 'wiz-button', 'button-text': 'wiz-button' };

const installedTags = new Set<string>();
let element: HTMLStyleElement | undefined;

export function componentStyles(runsAs: Manifest['runsAs']): string {
  const { css } = kits[runsAs];
  if (!installedTags.size) return css;
  return css.replace(/([^{}]+)(\{[^{}]*\})/g, (_, list: string, declarations: string) => {
    const selectors = list.split(/,(?![^(]*\))/).filter((selector) => !installedTags.has(tagOf(selector)));
    return selectors.length ? selectors.join() + declarations : '';
  });
}

function tagOf(selector: string): string {
  const names = [...selector.matchAll(/\.([a-z-]+)/g)].map(([, name]) => INNER_CLASSES[name] ?? name);
  return names.find((name) => name.startsWith('wiz-') && !name.startsWith('wiz-root')) ?? '';
}

/** Does nothing where there is no document. */
export function showComponentStyles(): void {
  if (typeof document === 'undefined') return;
  if (!element) {
    element = document.createElement('style');
    element.dataset.wizComponents = '';
    // First, so that the project's rules win at equal weight.
    document.head.prepend(element);
  }
  const css = componentStyles(context().content.manifest().runsAs);
  if (element.textContent !== css) element.textContent = css;
}

export function setInstalled(tag: string, isInstalled: boolean): void {
  if (isInstalled) installedTags.add(tag);
  else installedTags.delete(tag);
  showComponentStyles();
}
