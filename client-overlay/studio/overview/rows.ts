/** The overview's rows, and how large its cells are. */
import type { Project } from '../../protocol/studio';
import type { SlideEntry } from '../../runtime/content';
import { type Changes, param } from '../address';
import { chosenDevice } from '../devices';

/** In pixels, as in `overview.css`. */
export const NAMES = 180;
export const GAP = 14;
const NARROWEST = 150;
const WIDEST = 420;
/** Of a page that scrolls, as much shows as fits a window of this shape. */
const PAGE_SHAPE = 3 / 4;

export interface Row {
  id: string;
  name: string;
  /** Its chapter, its address or its size. */
  note: string;
  /** From 1, in the whole list. */
  number: number;
  /** What an address needs to show it. */
  place: Changes;
  template: string;
  /** Of its page, in CSS pixels. */
  width: number;
  height: number;
}

export interface Size {
  width: number;
  height: number;
}

export function hasOverview({ structure, runsAs }: Project): boolean {
  return runsAs !== 'email' && structure.slides.length + structure.banners.length > 0;
}

export function showsOverview(project: Project): boolean {
  return param('view') === 'overview' && hasOverview(project);
}

/** Every slide once, in the order of the storyboard; or every page, or banner. */
export function rowsOf(project: Project): Row[] {
  const { slides, chapters, storyboard, banners, pages } = project.structure;
  const screen = chosenDevice(project)?.screens[0];
  if (!screen) {
    return banners.map(({ id, name, template, size: { width, height } }, index) => {
      const note = `${width} × ${height}`;
      return { id, name: name || id, note, number: index + 1, place: { banner: id }, template, width, height };
    });
  }
  const size = { width: screen.width, height: screen.height ?? Math.max(screen.width * PAGE_SHAPE, 600) };
  const byId = new Map(slides.map((slide) => [slide.id, slide]));
  const addresses = new Map(pages.map(({ id, address }) => [id, address]));
  const rows = new Map<string, Row>();
  const add = (id: string, chapter: string | null, chapterName: string): void => {
    const slide = byId.get(id);
    if (!slide || rows.has(id)) return;
    const [name, note] = [slide.name || id, addresses.get(id) ?? chapterName];
    rows.set(id, {
      id,
      name,
      note,
      number: rows.size + 1,
      place: { slide: id, chapter },
      template: slide.template,
      ...size,
    });
  };
  const flatten = (entries: SlideEntry[]): string[] =>
    entries.flatMap(({ slide, subslides }) => [slide, ...flatten(subslides)]);
  const told = storyboard.flatMap(({ chapter }) => chapters.filter(({ id }) => id === chapter));
  for (const { id, name, content } of new Set([...told, ...chapters])) {
    for (const slide of flatten(content)) add(slide, id, name || id);
  }
  for (const { id } of slides) add(id, null, 'In no chapter');
  return [...rows.values()];
}

/** One size for all, so that a row's place is known without drawing those above it. */
export function cellSize(rows: Row[], columns: number, room: number): Size {
  const width = Math.floor(Math.min(WIDEST, Math.max(NARROWEST, (room - NAMES) / columns - GAP)));
  const shape = Math.max(0.2, ...rows.map((row) => row.height / row.width));
  return { width, height: Math.round(width * Math.min(shape, 1)) };
}

export function scaleOf(row: Row, cell: Size): number {
  return Math.min(1, cell.width / row.width, cell.height / row.height);
}
