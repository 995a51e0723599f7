/** Which slide lies next to which. Pure functions of the structure, or of a custom flow. */
import type { SlideEntry, Structure } from '../content';

export interface Location {
  slide: string;
  chapter: string | null;
}

export interface Stop extends Location {
  hidden?: boolean;
  /** For a subslide, the slide that it belongs to. */
  parent?: string;
}

export type Step = 1 | -1;
export type Level = 'slide' | 'chapter' | 'subslide';

/** The stops in order, and the index of the present one: -1 when it is not among them. */
export interface Route {
  stops: Stop[];
  index: number;
}

export function samePlace(a: Location, b: Location): boolean {
  return a.slide === b.slide && a.chapter === b.chapter;
}

/** The whole storyboard, or only the chapter when that lies outside it. A hidden chapter is open from within. */
export function stopsAround(structure: Structure, chapter: string | null): Stop[] {
  if (!structure.storyboard.some((entry) => entry.chapter === chapter)) return stopsOf(structure, chapter);
  const known = slideIds(structure);
  return structure.storyboard.flatMap((entry) =>
    stopsOf(structure, entry.chapter, entry.hidden && entry.chapter !== chapter, known),
  );
}

/** Completes a target that names a slide, a chapter or both. Undefined when there is no such slide or chapter. */
export function locate(structure: Structure, target: Partial<Location>, near?: string | null): Location | undefined {
  const { slide, chapter = null } = target;
  if (!slide) {
    const stops = stopsOf(structure, chapter);
    const first = stops.find(({ hidden }) => !hidden) ?? stops[0];
    return first && { slide: first.slide, chapter };
  }
  if (!structure.slides.some(({ id }) => id === slide)) return undefined;
  const holds = (entries: SlideEntry[]): boolean =>
    entries.some((entry) => entry.slide === slide || holds(entry.subslides));
  const homes = structure.chapters.filter(({ content }) => holds(content)).map(({ id }) => id);
  const preferred = [chapter, near, ...structure.storyboard.map((entry) => entry.chapter), ...homes];
  const named = structure.chapters.some(({ id }) => id === chapter) ? chapter : null;
  return { slide, chapter: preferred.find((id) => id && homes.includes(id)) ?? named };
}

export function neighbour({ stops, index }: Route, level: Level, step: Step, atFirstSlide = true): Stop | undefined {
  const here: Stop | undefined = stops[index];
  const family = here?.parent ?? here?.slide;
  const ahead = step > 0 ? stops.slice(index + 1) : stops.slice(0, Math.max(index, 0)).reverse();
  const visible = ahead.filter(({ hidden }) => !hidden);
  if (level === 'subslide') {
    const [next] = visible;
    const related = next && (next.parent === family || (step < 0 && next.slide === here.parent));
    return here && related ? next : undefined;
  }
  const slides = visible.filter(({ parent, slide }) => !parent && slide !== here?.parent);
  if (level === 'slide') return slides[0];
  const start = slides.findIndex(({ chapter }) => chapter !== here?.chapter);
  if (step > 0 || start < 0 || !atFirstSlide) return slides[start];
  // Going back, a chapter is met at its end, and opens at its beginning.
  const end = slides.findIndex(({ chapter }, at) => at > start && chapter !== slides[start].chapter);
  return slides[(end < 0 ? slides.length : end) - 1];
}

function slideIds(structure: Structure): Set<string> {
  return new Set(structure.slides.map(({ id }) => id));
}

function stopsOf(structure: Structure, chapter: string | null, allHidden = false, known = slideIds(structure)): Stop[] {
  const list = (entries: SlideEntry[], above: boolean, parent?: string): Stop[] =>
    entries
      .filter(({ slide }) => known.has(slide))
      .flatMap(({ slide, hidden, subslides }) => [
        { slide, chapter, hidden: above || hidden, parent },
        ...list(subslides, above || hidden, parent ?? slide),
      ]);
  return list(structure.chapters.find(({ id }) => id === chapter)?.content ?? [], allHidden);
}
