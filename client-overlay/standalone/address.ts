/** eWizard's address parameters, for a build that has no server to choose its scenario. */
import type { BuiltLanguage } from '../protocol/export';
import type { Manifest } from '../runtime/content';
import { merge } from '../runtime/json';
import type { Address } from '../runtime/settings/address';

export function withAddress(built: Manifest, languages: BuiltLanguage[], { lang, clm, theme }: Address): Manifest {
  const manifest = { ...built, scenario: { ...built.scenario } };
  const language = languages.find((each) => [each.key, each.lang].includes(lang ?? ''));
  if (language) {
    const { key, ...differences } = language;
    Object.assign(manifest, differences);
    manifest.scenario.locale = key;
    manifest.settings = merge(manifest.settings, { localization: { current: key } });
  } else if (lang) {
    console.warn(`This build has no language "${lang}". It has ${languages.map(({ key }) => key).join(', ')}.`);
  }

  if (clm) manifest.settings = merge(manifest.settings, { targetCLM: { code: clm } });

  if (theme && Object.keys(built.themes).includes(theme)) {
    manifest.theme = built.themes[theme];
    manifest.scenario.theme = theme;
    manifest.settings = merge(manifest.settings, { theme: { current: theme } });
  } else if (theme) {
    console.warn(`This build has no theme "${theme}".`);
  }

  if ((clm || theme) && built.commonFiles.includes('dynamic')) {
    console.warn(
      'The texts of dynamic.js are those that wiz dev chose. Give it --target-system or --theme for others.',
    );
  }
  return manifest;
}
