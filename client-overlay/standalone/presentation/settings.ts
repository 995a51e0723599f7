/** What an export tells its pages. `src/export/presentation/layout.rs` writes it. */

export interface PlayerSettings {
  system: 'veeva' | 'oce';
  /** By slide, the name of its zip without `.zip`. */
  packages: Record<string, string>;
  /** The content answers swipes, and the player must not. */
  customSwipe: boolean;
  /** Next and previous follow the player's order. */
  playerOrder: boolean;
}

declare global {
  const wizExport: {
    /** In a zip. */
    player?: PlayerSettings;
    /** In the static folder: by a slide's template, the script that brings it. */
    chunks?: Record<string, string>;
  };
}
