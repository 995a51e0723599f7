/** What the scripts of an exported banner define. `src/export/banner/` writes them. */
import type { Renderers } from '../../modules/components';
import type { Require } from '../../modules/registry';
import type { Units } from '../../modules/units';

export type Part = (module: { exports: unknown }, require: Require) => void;

declare global {
  /** The parts of the runtime that the banner uses. */
  const wizParts: Record<string, Part | undefined>;
  /** Its units hold no code: that is in `scripts` and `templates`, under the same ids. */
  const wizProject: {
    units: Units;
    scripts: Record<string, unknown>;
    templates: Record<string, (require: Require) => Renderers>;
  };
  /** The CSS of our components, unless it is in the banner's CSS files. */
  const wizStyles: string | undefined;
  /** By URL as written, a function that calls `Enabler.exit`. */
  const wizExits: Record<string, () => void>;
  /** The id under which a URL that the export could not foresee is counted. */
  const wizMainExit: string;

  const Enabler: {
    isInitialized(): boolean;
    isPageLoaded(): boolean;
    addEventListener(type: string, listener: () => void): void;
    exitOverride(id: string, url: string): void;
  };
  const studio: { events: { StudioEvent: Record<'INIT' | 'PAGE_LOADED', string> } };
}
