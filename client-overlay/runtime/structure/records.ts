/** The slides and chapters of `structure.json` as the records that `$structure` gives out. */
import type { JsonObject, SlideEntry, Structure } from '../content';

export type ChapterType = 'visible' | 'hidden';
/** A slide is hidden with its parent or chapter too, and archived when it is in no chapter. */
export type SlideType = ChapterType | 'archived';

export interface ChapterFields {
  id: string;
  name: string;
  type: ChapterType;
  custom: JsonObject;
  /** -1 outside the storyboard. */
  storyboardIndex: number;
}

export interface Slide {
  id: string;
  name: string;
  type: SlideType;
  hidden: boolean;
  /** Empty for an archived slide. */
  chapter: Partial<ChapterFields>;
  /** Project paths. */
  template: string;
  thumbnail: string;
  screenshot: string;
  custom: JsonObject;
  subslides: Slide[];
}

export interface Chapter extends ChapterFields {
  hidden: boolean;
  slides: Slide[];
}

export interface Records {
  /** In storyboard order; then those outside the storyboard, which count as hidden. */
  chapters: Chapter[];
  archived: Slide[];
}

export function recordsOf(structure: Structure, picture: (slide: string, kind: string) => string): Records {
  const definitions = new Map(structure.slides.map((slide) => [slide.id, slide]));
  const placed = new Set<string>();
  const describe = (entries: SlideEntry[], chapter: Slide['chapter'], above: SlideType): Slide[] =>
    entries.flatMap((entry) => {
      const definition = definitions.get(entry.slide);
      if (!definition) return [];
      placed.add(entry.slide);
      const type = entry.hidden ? 'hidden' : above;
      const [thumbnail, screenshot] = ['thumbnail', 'screenshot'].map((kind) => picture(entry.slide, kind));
      const subslides = describe(entry.subslides, chapter, type);
      return [{ ...definition, type, hidden: type !== 'visible', chapter, thumbnail, screenshot, subslides }];
    });

  const { storyboard } = structure;
  const unlisted = structure.chapters.filter(({ id }) => !storyboard.some(({ chapter }) => chapter === id));
  const order = [...storyboard, ...unlisted.map(({ id }) => ({ chapter: id, hidden: true }))];
  const chapters = order.flatMap(({ chapter, hidden }, index) => {
    const definition = structure.chapters.find(({ id }) => id === chapter);
    if (!definition) return [];
    const { id, name, custom, content } = definition;
    const storyboardIndex = index < storyboard.length ? index : -1;
    const fields: ChapterFields = { id, name, custom, storyboardIndex, type: hidden ? 'hidden' : 'visible' };
    return [{ ...fields, hidden, slides: describe(content, fields, fields.type) }];
  });
  const loose = structure.slides.filter(({ id }) => !placed.has(id));
  const entries = loose.map(({ id }) => ({ slide: id, hidden: false, subslides: [] }));
  return { chapters, archived: describe(entries, {}, 'archived') };
}
