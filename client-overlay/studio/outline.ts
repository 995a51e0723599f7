/** The list at the side: chapters and slides, a site's pages, or banner sizes. */
import type { Position } from '../hosts/slides';
import { type Child, el } from '../overlay/dom';
import type { SlideEntry } from '../runtime/content';
import { choice, param } from './address';
import type { Project } from '../protocol/studio';
import { badge } from './draw';

/** One stop for the Tab key, however long; the arrows move within it. */
export function outline(project: Project, here: Partial<Position>, unreachable: string[]): HTMLElement[] {
  const sections = sectionsOf(project, here, unreachable);
  const links = sections.flatMap((section) => [...section.querySelectorAll('a')]);
  const stop = links.find((link) => link.hasAttribute('aria-current')) ?? links[0];
  for (const link of links) link.tabIndex = link === stop ? 0 : -1;
  return sections;
}

function sectionsOf(project: Project, here: Partial<Position>, unreachable: string[]): HTMLElement[] {
  if (project.runsAs === 'banner') return [bannerList(project)];
  const { slides, chapters, storyboard, pages } = project.structure;
  const unplaced = new Set(slides.map(({ id }) => id));

  const items = (entries: SlideEntry[], chapter: string | null): HTMLElement =>
    el(
      'ul',
      {},
      ...entries.map(({ slide, hidden, subslides }) => {
        unplaced.delete(slide);
        const current = !param('block') && here.slide === slide && (!here.chapter || here.chapter === chapter);
        const text = slides.find(({ id }) => id === slide)?.name || slide;
        const name = el('span', { title: text === slide ? text : `${text} (${slide})` }, text);
        const marks = [hidden && badge('hidden'), unreachable.includes(slide) && badge('unreachable', 'warning')];
        const address = pages.find(({ id }) => id === slide)?.address;
        const entry = choice(
          { slide, chapter, block: null },
          current,
          name,
          address && el('small', {}, address),
          ...marks,
        );
        return el('li', {}, entry, subslides.length > 0 && items(subslides, chapter));
      }),
    );

  const told = storyboard.flatMap(({ chapter }) => chapters.filter(({ id }) => id === chapter));
  const sections = [...new Set([...told, ...chapters])].map(({ id, name, content }) => {
    const place = storyboard.find(({ chapter }) => chapter === id);
    const mark = place ? place.hidden && badge('hidden') : badge('not in storyboard');
    return section([el('span', {}, name || id), mark], items(content, id));
  });
  const loose = [...unplaced].map((slide) => ({ slide, hidden: false, subslides: [] }));
  return loose.length > 0 ? [...sections, section(['In no chapter'], items(loose, null))] : sections;
}

function bannerList({ structure }: Project): HTMLElement {
  const chosen = structure.banners.find(({ id }) => id === param('banner'));
  const sizes = structure.banners.map(({ id, name, size }) =>
    choice({ banner: id }, id === chosen?.id, el('span', {}, name), el('small', {}, `${size.width} × ${size.height}`)),
  );
  const entries = [choice({ banner: null }, !chosen, 'All sizes'), ...sizes];
  return section(['Banners'], el('ul', {}, ...entries.map((entry) => el('li', {}, entry))));
}

function section(title: Child[], list: HTMLElement): HTMLElement {
  return el('section', {}, el('h2', {}, ...title), list);
}
