/** Fetches the pictures of a slide that has been loaded ahead, so that it does not come in with holes. */
import type { ComponentUnit, ScriptUnit, SheetUnit, TemplateUnit, Units } from '../modules/units';

/** The compiler has made every path that it knows absolute, and encoded it. */
const PICTURE = /(?:["'(]|url:)(\/(?!\/)[^"'()\s]+\.(?:png|jpe?g|svg|gif|webp|avif))\b/gi;

/** A browser keeps a picture at hand only while something holds it. This is enough for a slide's neighbours. */
const MAX_HELD = 200;
let held: HTMLImageElement[] = [];

export function preloadPictures(units: Units, file: string, versioned: (url: string) => string): void {
  const value = <Value>(id: string) => (units[id]?.value ?? {}) as Partial<Value>;
  const { sheets = 0 } = value<ComponentUnit>(`module:${file}`);
  const sources = [
    value<TemplateUnit>(`template:${file}`).source,
    ...Object.values(value<ScriptUnit>(`script:${file}`).imports ?? {}),
    ...Array.from({ length: sheets }, (_, index) => value<SheetUnit>(`sheet:${file}:${index}`).css),
  ];
  const urls = new Set(Array.from(sources.join('\n').matchAll(PICTURE), ([, url]) => url));
  const pictures = [...urls].map((url) => Object.assign(new Image(), { fetchPriority: 'low', src: versioned(url) }));
  held = [...held, ...pictures].slice(-MAX_HELD);
}
