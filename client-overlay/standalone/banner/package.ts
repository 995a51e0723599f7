/** What the scripts of an exported banner define. `src/export/banner/` writes them. */
export {};

declare global {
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
