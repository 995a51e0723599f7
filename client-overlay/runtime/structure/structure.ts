/** `$structure`: the functions of eWizard's structure library, without their first argument. */
import type { Content, JsonObject } from '../content';
import type { SystemSettings } from '../settings/system';
import { makeStructure } from './file';
import { recordsOf, type Chapter, type Records, type Slide, type SlideType } from './records';

export interface FlatSlide extends Omit<Slide, 'subslides'> {
  isSubslide: boolean;
  parentSlide: string | null;
}

/** The types that are set true, together. Without one, all. */
type Selection = Partial<Record<SlideType, boolean>> | null;

export class StructureApi {
  constructor(
    private readonly content: Content,
    private readonly systemSettings: SystemSettings,
  ) {}

  getSlides(selection?: Selection): Slide[] {
    const { chapters, archived } = this.records();
    return selectNested([...chapters.flatMap(({ slides }) => slides), ...archived], selection);
  }

  /** Takes a selection, a callback that maps each slide and subslide, or both. */
  async getSlidesAsync(...parameters: unknown[]): Promise<unknown[]> {
    const callback = parameters.find((parameter) => typeof parameter === 'function');
    const slides = this.getSlides(parameters[0] === callback ? undefined : (parameters[0] as Selection));
    if (!callback) return slides;
    const map = async (slide: Slide): Promise<unknown> =>
      callback({ ...slide, subslides: await Promise.all(slide.subslides.map(map)) });
    return Promise.all(slides.map(map));
  }

  getVisibleSlides(): Slide[] {
    return this.getSlides({ visible: true });
  }

  getHiddenSlides(): Slide[] {
    return this.getSlides({ hidden: true });
  }

  getArchivedSlides(): Slide[] {
    return this.getSlides({ archived: true });
  }

  getSlide(id: string): Slide | undefined {
    const withSubslides = (slide: Slide): Slide[] => [slide, ...slide.subslides.flatMap(withSubslides)];
    return this.getSlides()
      .flatMap(withSubslides)
      .find((slide) => slide.id === id);
  }

  getSlideSubslides(id: string, selection?: Selection): Slide[] {
    return selectNested(this.getSlide(id)?.subslides ?? [], selection);
  }

  getStartSlide(): { slide: string; chapter: string | null } | null {
    const { start } = this.content.structure();
    return start && { ...start };
  }

  getFlatSlides(selection?: Selection): FlatSlide[] {
    return select(flatten(this.getSlides()), selection);
  }

  getFlatVisibleSlides(): FlatSlide[] {
    return this.getFlatSlides({ visible: true });
  }

  getFlatHiddenSlides(): FlatSlide[] {
    return this.getFlatSlides({ hidden: true });
  }

  getFlatSlide(id: string): FlatSlide | undefined {
    return this.getFlatSlides().find((slide) => slide.id === id);
  }

  getFlatChapterSlides(id: string, selection?: Selection): FlatSlide[] {
    return select(flatten(this.getChapterSlides(id)), selection);
  }

  getChapters(selection?: Selection): Chapter[] {
    const chapters = select(this.records().chapters, selection);
    return chapters.map((chapter) => ({ ...chapter, slides: selectNested(chapter.slides, selection) }));
  }

  getVisibleChapters(): Chapter[] {
    return this.getChapters({ visible: true });
  }

  getHiddenChapters(): Chapter[] {
    return this.getChapters({ hidden: true });
  }

  getChapter(id: string): Chapter | undefined {
    return this.getChapters().find((chapter) => chapter.id === id);
  }

  getChapterSlides(id: string, selection?: Selection): Slide[] {
    return selectNested(this.getChapter(id)?.slides ?? [], selection);
  }

  getStoryboard(selection?: Selection): Chapter[] {
    return this.getChapters(selection).filter(({ storyboardIndex }) => storyboardIndex >= 0);
  }

  getStructureFileVersion(): number {
    return this.content.structure().version;
  }

  supportsStructureV2(): boolean {
    return true;
  }

  /** The structure as a version 2 file would hold it. */
  convertToStructureV2(): object {
    const { slides, chapters, storyboard, archivedSlides } = this.content.structure();
    const byId = (items: { id: string; custom: JsonObject }[]) =>
      Object.fromEntries(items.map(({ id, custom, ...fields }) => [id, { ...custom, ...fields }]));
    return { structureFileVersion: 2, slides: byId(slides), chapters: byId(chapters), storyboard, archivedSlides };
  }

  makeStructure(slides = this.getSlides(), version = this.getStructureFileVersion()): object {
    return makeStructure(slides, version);
  }

  private records(): Records {
    const path = (key: string) => this.systemSettings.getByPath(`path.${key}`);
    return recordsOf(this.content.structure(), (slide, kind) => `${path('slides')}/${slide}/${path(`slide.${kind}`)}`);
  }
}

function select<Item extends { type: SlideType }>(items: Item[], selection?: Selection): Item[] {
  return selection ? items.filter(({ type }) => selection[type]) : items;
}

function selectNested(slides: Slide[], selection?: Selection): Slide[] {
  return select(slides, selection).map((slide) => ({ ...slide, subslides: selectNested(slide.subslides, selection) }));
}

function flatten(slides: Slide[], parentSlide: string | null = null): FlatSlide[] {
  return slides.flatMap(({ subslides, ...slide }) => [
    { ...slide, isSubslide: parentSlide !== null, parentSlide },
    ...flatten(subslides, slide.id),
  ]);
}
