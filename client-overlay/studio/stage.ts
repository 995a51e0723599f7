import { counted, el } from '../overlay/dom';
import { compared, link, param } from './address';
import type { Project } from '../protocol/studio';
import { highlight, markDifferences } from './differences';
import { draw } from './draw';
import { Frame, type FrameEvents } from './frame';
import { iconLink } from './icons';
import { type ColumnPlan, fit, labelOf } from './plan';

interface Column {
  element: HTMLElement;
  caption: HTMLElement;
  shelf: HTMLElement;
  frames: Map<string, Frame>;
}

/** The frames. One that is still wanted is never moved, as that would load its page again. */
export class Stage {
  readonly element = el('main', { class: 'stage', 'aria-label': 'Preview' });
  /** The live frames of the column that the panels describe. */
  active: Frame[] = [];
  private columns = new Map<string, Column>();
  private room = { width: 0, height: 0 };

  constructor(private readonly events: FrameEvents) {
    new ResizeObserver(([{ contentRect }]) => {
      this.room = contentRect;
      events.changed();
    }).observe(this.element);
  }

  frames(): Frame[] {
    return [...this.columns.values()].flatMap(({ frames }) => [...frames.values()]);
  }

  hide(): void {
    this.element.hidden = true;
    this.columns = reconcile(this.element, this.columns, new Map());
    this.active = [];
  }

  show(project: Project, plans: ColumnPlan[]): void {
    this.element.hidden = false;
    const banners = project.runsAs === 'banner';
    const fitted = fit(plans, banners, this.room);
    this.element.style.setProperty('--across', String(fitted.across));
    this.element.classList.toggle('banners', banners);
    this.element.classList.toggle('comparing', plans.length > 1);
    this.columns = reconcile(this.element, this.columns, new Map(plans.map((plan) => [plan.scenario, createColumn])));

    const columns = [...this.columns.values()];
    const controls = project.runsAs === 'edetailer' && param('controls') !== 'off';
    plans.forEach((plan, index) => {
      const column = columns[index];
      const wanted = plan.frames.map(
        (each, at) => [`${at} ${each.address}`, () => new Frame(each, this.events)] as const,
      );
      column.frames = reconcile(column.shelf, column.frames, new Map(wanted));
      const frames = [...column.frames.values()];
      frames.forEach((frame, at) => frame.show(plan.frames[at], fitted, labelOf(project, plan) ?? 'Content', controls));
      if (plan.active) this.active = frames.filter((frame) => frame.plan.live);
    });

    for (const frame of this.frames()) frame.setLeads(frame === this.active[0]);
    const differences = this.mark(columns);
    plans.forEach((plan, index) => draw(columns[index].caption, ...caption(project, plan, plans, differences[index])));
    const slide = param('slide');
    if (slide) for (const frame of this.frames()) frame.follow(slide, param('chapter'));
  }

  /** Compares the frames in the same position of each column. */
  private mark(columns: Column[]): number[] {
    const pages = columns.map(({ frames }) => [...frames.values()].map((frame) => frame.document));
    const totals = columns.map(() => 0);
    pages[0].forEach((_, at) => {
      const row = pages.map((column) => column[at]).filter((page) => page !== null);
      const marking = row.length === columns.length && row.length > 1 && param('marks') !== 'off';
      if (marking) markDifferences(row).forEach((count, index) => (totals[index] += count));
      else for (const page of row) highlight(page, []);
    });
    return totals;
  }
}

function createColumn(): Column {
  const [caption, shelf] = [el('figcaption'), el('div', { class: 'shelf' })];
  return { element: el('figure', {}, caption, shelf), caption, shelf, frames: new Map() };
}

function reconcile<Item extends { element: HTMLElement }>(
  parent: HTMLElement,
  present: Map<string, Item>,
  wanted: Map<string, () => Item>,
): Map<string, Item> {
  for (const [key, { element }] of present) if (!wanted.has(key)) element.remove();
  const items = new Map([...wanted].map(([key, create]) => [key, present.get(key) ?? create()]));
  [...items.values()].forEach(({ element }, index) => {
    if (parent.children[index] !== element) parent.insertBefore(element, parent.children[index] ?? null);
  });
  return items;
}

function caption(project: Project, plan: ColumnPlan, plans: ColumnPlan[], differences: number) {
  const dimension = compared();
  if (!dimension) return [];
  const label = labelOf(project, plan);
  const values = plans.flatMap(({ value }) => value ?? []);
  const select = { 'aria-current': plan.active && 'true', title: 'Show this column in the panels' };
  const others = values.filter((value) => value !== plan.value);
  const count = counted(differences, 'difference');
  const [number, noun] = count.split(' ');
  return [
    link({ [dimension]: plan.value, column: values }, select, label),
    differences > 0 &&
      el('span', { class: 'differences', title: count }, el('b', {}, number), el('span', {}, ` ${noun}`)),
    others.length > 0 && iconLink({ column: others }, 'close', `Remove ${label}`),
  ];
}
