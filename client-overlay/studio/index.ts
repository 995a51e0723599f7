import { el } from '../overlay/dom';
import { chooseEditor, setProjectFolder } from '../overlay/editor';
import sharedStyles from '../overlay/shared.css';
import { addressWith, type Changes, compared, DIMENSION_NAMES, param, pick, query } from './address';
import type { Project } from '../protocol/studio';
import { Api } from './api';
import { chosenDevice, iPadFor } from './devices';
import { draw } from './draw';
import { iconLink } from './icons';
import { pressKey } from './keys';
import { outline } from './outline';
import { Overview } from './overview';
import overviewStyles from './overview/overview.css';
import { showsOverview } from './overview/rows';
import { openPanel, panelTabs } from './panels';
import { press } from './panels/calls';
import panelStyles from './panels/panels.css';
import { firstColumns, planColumns } from './plan';
import { shareView } from './share';
import shellStyles from './shell.css';
import { Stage } from './stage';
import stageStyles from './stage.css';
import { Toolbar } from './toolbar';

const POLL_MS = 1000;
const DARK = matchMedia('(prefers-color-scheme: dark)');

export function startStudio(): void {
  document.head.append(el('style', {}, sharedStyles + shellStyles + stageStyles + overviewStyles + panelStyles));
  new Studio().start();
}

/** Draws every region from the address and the server's answers, whenever either changes. */
class Studio {
  private scheduled = false;
  private saves = '';
  private readonly api = new Api(() => this.schedule());
  private readonly toolbar = new Toolbar((changes) => this.go(changes));
  private readonly stage = new Stage({
    changed: () => this.schedule(),
    saved: () => this.api.poll(),
    moved: ({ slide, chapter }) => history.replaceState(null, '', addressWith({ slide, chapter })),
    scrolled: (leader) => this.stage.frames().forEach((frame) => frame.scrollWith(leader)),
  });
  private readonly overview = new Overview(this.api, () => this.schedule());
  private readonly regions = {
    title: el('h1'),
    links: el('div', { class: 'links' }),
    notice: el('div', { class: 'notice', role: 'status' }),
    outline: el('nav', { class: 'outline list', 'aria-label': 'Outline' }),
    tabs: el('nav', { class: 'tabs', 'aria-label': 'Panels' }),
    panel: el('section', { class: 'panel', tabindex: 0, hidden: true }),
  };

  start(): void {
    const { title, links, notice, outline, tabs, panel } = this.regions;
    const { toolbar, stage, overview } = this;
    const work = el('div', { class: 'work' }, toolbar.view, stage.element, overview.element, tabs, panel);
    document.body.append(
      el('header', {}, title, toolbar.scenario, links),
      notice,
      el('div', { class: 'body' }, outline, work),
    );
    addEventListener('click', (event) => this.onClick(event));
    addEventListener('keydown', (event) => this.onKey(event));
    addEventListener('change', chooseEditor);
    addEventListener('popstate', () => this.schedule());
    DARK.addEventListener('change', () => this.schedule());
    setInterval(() => document.hidden || this.api.poll(), POLL_MS);
    this.draw();
  }

  private go(changes: Changes | string): void {
    history.pushState(null, '', typeof changes === 'string' ? changes : addressWith(changes));
    this.schedule();
  }

  private schedule(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    requestAnimationFrame(() => {
      this.scheduled = false;
      this.draw();
    });
  }

  private draw(): void {
    document.documentElement.dataset.scheme = param('scheme') ?? '';
    const { value: project, error } = this.api.get('project', activeScenario());
    const reset = error && location.search && el('a', { href: '?', 'data-state': true }, 'Start over');
    draw(this.regions.notice, error, reset);
    if (project) this.drawProject(project);
  }

  private drawProject(project: Project): void {
    const { api, stage, overview, regions } = this;
    setProjectFolder(project.folder);
    this.completeAddress(project);
    const columns = planColumns(project);
    const { scenario } = columns.find(({ active }) => active) ?? columns[0];
    this.toolbar.show(project, columns);
    const isOverview = showsOverview(project);
    regions.outline.hidden = isOverview || param('outline') === 'off';
    (isOverview ? stage : overview).hide();
    (isOverview ? overview : stage).show(project, columns);
    this.followSaves();

    document.title = `${project.name} · wiz studio`;
    const origin = project.origin !== null && el('small', { class: 'origin', title: project.origin }, project.origin);
    draw(regions.title, el('span', { class: 'logo' }, 'wiz'), el('span', {}, project.name, origin));
    const share = api.get('share').value;
    const alone = [scenario, pick(['slide', 'chapter', 'banner', 'block', 'tokens', 'separate-slides'])]
      .filter(Boolean)
      .join('&');
    const unreachable = project.runsAs === 'edetailer' ? api.get('unreachable').value : [];
    const here = stage.active[0]?.navigator?.getCurrentSlide() ?? {};
    const sections = isOverview ? [] : outline(project, here, unreachable ?? []);
    const isDark = (param('scheme') ?? (DARK.matches && 'dark')) === 'dark';
    draw(
      regions.links,
      sections.length > 0 &&
        iconLink({ outline: regions.outline.hidden ? null : 'off' }, 'outline', 'Show or hide the outline'),
      iconLink({ scheme: isDark ? 'light' : 'dark' }, 'scheme', isDark ? 'Light colours' : 'Dark colours'),
      ...(share ? shareView(share) : []),
      el('a', { class: 'button', href: `/?${alone}` }, 'Open page'),
    );

    const current = () => regions.outline.querySelector<HTMLAnchorElement>('[aria-current]');
    const before = current();
    draw(regions.outline, ...sections);
    if (current() !== before) current()?.scrollIntoView({ block: 'nearest', inline: 'nearest' });

    const subject = { api, project, scenario, frames: stage.active };
    const panel = openPanel();
    draw(regions.tabs, ...panelTabs(subject));
    if (regions.panel.ariaLabel !== panel?.label) regions.panel.scrollTo(0, 0);
    Object.assign(regions.panel, { hidden: !panel, ariaLabel: panel?.label });
    regions.panel.classList.toggle('tall', param('tall') !== null);
    draw(regions.panel, ...(panel?.view(subject) ?? []));
  }

  /** Names the first columns of a comparison, and a larger iPad for a presentation made for one. */
  private completeAddress(project: Project): void {
    const dimension = compared();
    if (dimension && !param('column')) {
      history.replaceState(null, '', addressWith({ column: firstColumns(project, dimension) }));
      this.schedule();
    }
    const isOpen = project.runsAs === 'edetailer' && !param('device');
    const size = isOpen && (this.stage.active[0] ?? this.overview).contentSize;
    const device = size && iPadFor(project, size).id;
    if (device && device !== chosenDevice(project)?.id) history.replaceState(null, '', addressWith({ device }));
  }

  private followSaves(): void {
    const before = this.saves;
    this.saves = JSON.stringify(this.api.get('changes').value) ?? '';
    if (!before || before === this.saves) return;
    for (const frame of this.stage.frames()) frame.refresh();
    this.overview.saved();
  }

  private onClick(event: MouseEvent): void {
    const control = (event.target as Element).closest<HTMLElement>('[data-state], [data-press]');
    if (!control || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (control.dataset.press) press(control.dataset.press, this.stage.active);
    else this.go(control.getAttribute('href') ?? '?');
  }

  private onKey(event: KeyboardEvent): void {
    if (pressKey(event, this.stage.active[0]?.navigator, (changes) => this.go(changes))) event.preventDefault();
  }
}

/** The scenario that the address names, kept to one of the compared columns. */
function activeScenario(): string {
  const dimension = compared();
  const columns = query().getAll('column');
  const strays = dimension && columns.length > 0 && !columns.includes(param(dimension) ?? '');
  return pick(DIMENSION_NAMES, strays ? { [dimension]: columns[0] } : {});
}
