/** eWizard's address parameters, for a build that has no server to choose its scenario. */
import type { Manifest } from '../runtime/content';
import { merge } from '../runtime/json';
import type { Address } from '../runtime/settings/address';

/** What differs in the manifest for each language of the project. `src/export/dev.rs` writes it. */
export type Languages = Record<string, Pick<Manifest, 'locales' | 'lang' | 'dir'>>;

export function withAddress(built: Manifest, languages: Languages, { lang, clm, theme }: Address): Manifest {
  const manifest = { ...built, scenario: { ...built.scenario } };
  const locale = Object.keys(languages).find((key) => [key, languages[key].lang].includes(lang ?? ''));
  if (locale) {
    Object.assign(manifest, languages[locale]);
    manifest.scenario.locale = locale;
    manifest.settings = merge(manifest.settings, { localization: { current: locale } });
  } else if (lang) {
    console.warn(`This build has no language "${lang}". It has ${Object.keys(languages).join(', ')}.`);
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
