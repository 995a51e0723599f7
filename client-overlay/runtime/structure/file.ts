/** Turns slide records back into the contents of a `structure.json`. */
import type { Slide } from './records';

/** A caller may have written these itself, with no more than it needs. */
type Written = Pick<Slide, 'id'> & Partial<Omit<Slide, 'subslides'>> & { subslides?: Written[] };

export function makeStructure(records: Written[], version = 1): object {
  const mention = (key: 'slide' | 'chapter', id: string, hidden: boolean, rest?: object) =>
    version === 1 ? `${hidden ? '!' : ''}${id}` : { [key]: id, ...(hidden && { hidden }), ...rest };

  const slides: Record<string, object> = {};
  /** Defines a slide, and gives what its chapter or parent lists. */
  const define = ({ id, name, template, custom, type, subslides = [] }: Written, isAboveHidden: boolean): unknown => {
    slides[id] = { name, template, ...custom };
    const hidden = type === 'hidden';
    const below = subslides.map((subslide) => define(subslide, hidden));
    const listed = below.length ? { subslides: below } : undefined;
    if (version === 1) Object.assign(slides[id], listed);
    return mention('slide', id, hidden && !isAboveHidden, listed);
  };

  const chapters: Record<string, { name: string; content: unknown[] }> = {};
  const storyboard: { id: string; hidden: boolean; index: number }[] = [];
  const archivedSlides: string[] = [];
  for (const record of records) {
    const { id, name, custom, type, storyboardIndex = records.length } = record.chapter ?? {};
    const entry = define(record, type === 'hidden');
    if (id === undefined || record.type === 'archived') {
      archivedSlides.push(record.id);
      continue;
    }
    if (!chapters[id] && storyboardIndex >= 0)
      storyboard.push({ id, hidden: type === 'hidden', index: storyboardIndex });
    chapters[id] ??= { name: name ?? id, ...custom, content: [] };
    chapters[id].content.push(entry);
  }
  storyboard.sort((first, second) => first.index - second.index);
  const file = { slides, chapters, storyboard: storyboard.map(({ id, hidden }) => mention('chapter', id, hidden)) };
  return version === 1 ? file : { structureFileVersion: version, ...file, archivedSlides };
}
