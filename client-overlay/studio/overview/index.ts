/** Every slide as a row, and the compared values as columns. Only the rows in sight are drawn. */
import { el } from '../../overlay/dom';
import type { Badge, Project } from '../../protocol/studio';
import { type Changes, compared, link, param } from '../address';
import type { Api } from '../api';
import { badge, draw, empty } from '../draw';
import { iconLink } from '../icons';
import { type ColumnPlan, labelOf } from '../plan';
import { badgesFor, cellKey, Findings, totalBadge } from './badges';
import { cellSize, GAP, NAMES, type Row, rowsOf, type Size } from './rows';
import { type Cell, Screens } from './screens';

/** In pixels, as in `overview.css`: the columns' names, and the line of badges under a cell. */
const HEAD = 40;
const BADGES = 34;
/** Rows beyond those in sight, for the Tab key to reach. */
const MARGIN = 2;
/** How long scrolling must have rested before pages follow it, in milliseconds. */
const REST = 90;

export class Overview {
  readonly element = el('main', { class: 'overview', 'aria-label': 'Overview', tabindex: 0, hidden: true });
  private readonly head = el('div', { class: 'overview-head', role: 'row' });
  private readonly body = el('div', { class: 'overview-body', role: 'rowgroup' });
  private readonly table = el('div', { role: 'table', 'aria-label': 'Slides' }, this.head, this.body);
  private readonly notice = el('div');
  private readonly findings = new Findings();
  private readonly screens: Screens;
  private readonly drawn = new Map<string, HTMLElement>();
  private columns: ColumnPlan[] = [];
  private labels: string[] = [];
  private rows: Row[] = [];
  private unreachable = new Set<string>();
  private size: Size = { width: 0, height: 0 };
  private badges: { asked: string; value?: Badge[] } = { asked: '' };
  /** In rows. Kept while a cell is open, for the way back, and while the cells change their size. */
  private scrolled = 0;
  private filling?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly api: Api,
    changed: () => void,
  ) {
    this.screens = new Screens({
      changed,
      saved: () => api.poll(),
      found: ({ key, row }, diagnostics) => this.findings.note(key, row, diagnostics) && changed(),
    });
    this.element.append(this.screens.element, this.table, this.notice);
    new ResizeObserver(changed).observe(this.element);
    this.element.addEventListener('scroll', () => {
      if (this.element.hidden) return;
      this.scrolled = this.element.scrollTop / this.pitch;
      this.drawRows(false);
      this.fillAfter(REST);
    });
  }

  get contentSize(): Size | undefined {
    return this.screens.contentSize;
  }

  hide(): void {
    this.element.hidden = true;
    clearTimeout(this.filling);
    this.filling = undefined;
    this.screens.clear();
  }

  /** A save may have mended what a page found before it scrolled out. */
  saved(): void {
    this.findings.forgetAllBut(this.element.hidden ? [] : this.cellsInSight().map(({ key }) => key));
  }

  show(project: Project, columns: ColumnPlan[]): void {
    const pitchBefore = this.element.hidden ? 0 : this.pitch;
    this.element.hidden = false;
    this.columns = columns;
    this.labels = columns.map((column) => labelOf(project, column) ?? 'This scenario');
    this.unreachable = new Set(this.api.get('unreachable').value);
    const all = rowsOf(project);
    const isChecked = this.takeBadges(all);
    const hasFindings = ({ id }: Row) =>
      this.unreachable.has(id) || columns.some(({ scenario }) => this.findings.of(cellKey(scenario, id)).length > 0);
    this.rows = param('only') === 'findings' ? all.filter(hasFindings) : all;
    this.size = cellSize(all, columns.length, this.element.clientWidth);

    const sizes = { '--cell-width': this.size.width, '--cell-height': this.size.height, '--rows': this.rows.length };
    for (const [name, size] of Object.entries(sizes)) this.element.style.setProperty(name, String(size));
    this.table.setAttribute('aria-rowcount', String(this.rows.length + 1));
    this.table.setAttribute('aria-busy', String(!isChecked));
    if (this.pitch !== pitchBefore) this.element.scrollTop = this.scrolled * this.pitch;
    this.drawHead(all.length, isChecked);
    this.drawRows(true);
    draw(this.notice, this.rows.length === 0 && empty(isChecked ? 'No slide has a finding.' : 'Checking…'));

    const cells = new Map(this.cells(0, this.rows.length).map((cell) => [cell.key, cell]));
    this.screens.place((key) => cells.get(key), this.size);
    if (!this.filling) this.fillAfter(0);
  }

  private get pitch(): number {
    return this.size.height + BADGES;
  }

  /** Returns whether the check has answered for these columns. */
  private takeBadges(rows: Row[]): boolean {
    const scenarios = this.columns.map(({ scenario }) => scenario);
    const asked = new URLSearchParams(scenarios.map((scenario) => ['column', scenario])).toString();
    const { value, query } = this.api.get('badges', asked);
    const answer = query === asked ? value : undefined;
    if (answer !== this.badges.value || asked !== this.badges.asked)
      this.findings.update(answer ?? [], scenarios, rows);
    this.badges = { asked, value: answer };
    return answer !== undefined;
  }

  private drawHead(total: number, isChecked: boolean): void {
    const values = this.columns.flatMap(({ value }) => value ?? []);
    const names = this.columns.map(({ value, scenario }, index) =>
      el(
        'div',
        { role: 'columnheader' },
        el('strong', {}, this.labels[index]),
        link({ panel: 'findings' }, {}, totalBadge(this.findings.of(cellKey(scenario, '')))),
        values.length > 1 &&
          iconLink({ column: values.filter((other) => other !== value) }, 'close', `Remove ${this.labels[index]}`),
      ),
    );
    const count = this.rows.length < total ? `${this.rows.length} of ${total}` : `All ${total}`;
    draw(this.head, el('div', { role: 'columnheader', class: 'muted' }, count, !isChecked && ' · checking…'), ...names);
  }

  /** A row keeps its element, and so the focus, for as long as it is near. */
  private drawRows(isChanged: boolean): void {
    const [first, end] = this.range(MARGIN);
    const near = new Set(this.rows.slice(first, end).map(({ id }) => id));
    for (const [id, element] of this.drawn) {
      if (near.has(id)) continue;
      element.remove();
      this.drawn.delete(id);
    }
    for (let index = first; index < end; index++) {
      const row = this.rows[index];
      const known = this.drawn.get(row.id);
      const element = known ?? el('div', { class: 'overview-row', role: 'row' });
      this.drawn.set(row.id, element);
      const inPlace = this.body.children[index - first];
      if (inPlace !== element) this.body.insertBefore(element, inPlace ?? null);
      if (known && !isChanged) continue;
      element.style.top = `${index * this.pitch}px`;
      element.setAttribute('aria-rowindex', String(index + 2));
      const title = el('strong', { title: row.id }, el('span', { class: 'muted' }, `${row.number} `), row.name);
      const cells = this.columns.map((column, at) => this.cell(row, column, this.labels[at]));
      draw(
        element,
        el(
          'div',
          { role: 'rowheader' },
          title,
          el('small', {}, row.note),
          this.unreachable.has(row.id) && badge('unreachable', 'warning'),
        ),
        ...cells,
      );
    }
  }

  private cell(row: Row, { value, scenario }: ColumnPlan, label: string): HTMLElement {
    const dimension = compared();
    const alone: Changes = { ...row.place, view: null, only: null, block: null, compare: null, column: null };
    if (dimension) alone[dimension] = value;
    const badges = badgesFor(this.findings.of(cellKey(scenario, row.id)));
    return el(
      'div',
      { role: 'cell' },
      link(alone, { class: 'opener', 'aria-label': `${row.name}, ${label}` }),
      badges.length > 0 && link({ ...alone, panel: 'findings' }, { class: 'badges' }, ...badges),
    );
  }

  private range(margin: number): [first: number, end: number] {
    const { scrollTop, clientHeight } = this.element;
    const first = Math.floor(scrollTop / this.pitch) - margin;
    const end = Math.ceil((scrollTop + clientHeight - HEAD) / this.pitch) + margin;
    return [Math.max(0, first), Math.min(this.rows.length, end)];
  }

  private cells(first: number, end: number): Cell[] {
    return this.rows.slice(first, end).flatMap((row, index) =>
      this.columns.map(({ scenario }, at) => {
        const [left, top] = [NAMES + at * (this.size.width + GAP), HEAD + (first + index) * this.pitch];
        return { key: cellKey(scenario, row.id), row, scenario, left, top };
      }),
    );
  }

  private cellsInSight(): Cell[] {
    const { scrollLeft, clientWidth } = this.element;
    const isInSight = ({ left }: Cell) =>
      left + this.size.width > scrollLeft + NAMES && left < scrollLeft + clientWidth;
    return this.cells(...this.range(0)).filter(isInSight);
  }

  /** One page in each task, so that the studio answers in between. */
  private fillAfter(delay: number): void {
    clearTimeout(this.filling);
    this.filling = setTimeout(() => {
      this.filling = undefined;
      if (this.screens.fillOne(this.cellsInSight(), this.size)) this.fillAfter(0);
    }, delay);
  }
}
