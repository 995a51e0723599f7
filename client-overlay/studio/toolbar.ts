import { el } from '../overlay/dom';
import { type Changes, choice, compared, type Dimension, DIMENSION_NAMES, DIMENSIONS, param, valueOf } from './address';
import type { Project } from '../protocol/studio';
import { chosenDevice, devices } from './devices';
import { draw } from './draw';
import { hasOverview, showsOverview } from './overview/rows';
import { Picker } from './picker';
import { type ColumnPlan, comparedValues, firstColumns, MOST_COLUMNS } from './plan';

type Choice = { value: string; label: string };

/** The scenario's five switchers, and the fields that say how to look at it. */
export class Toolbar {
  readonly scenario: HTMLElement;
  readonly view: HTMLElement;
  private readonly country = new Picker('country', 'Country', (value) => this.set('country', value));
  private readonly column = new Picker('add-column', 'Add a column', (value) => this.addColumn(value));
  private readonly regions = { switchers: el('div'), layout: el('div'), toggles: el('div'), views: el('div') };
  private project?: Project;

  constructor(private readonly go: (changes: Changes) => void) {
    const { switchers, layout, toggles } = this.regions;
    this.scenario = el(
      'div',
      { class: 'fields', role: 'group', 'aria-label': 'Scenario' },
      this.country.element,
      switchers,
    );
    this.view = el(
      'div',
      { class: 'fields view', role: 'group', 'aria-label': 'View' },
      layout,
      this.column.element,
      toggles,
      this.regions.views,
    );
    for (const region of Object.values(this.regions)) {
      region.addEventListener('change', ({ target }) => {
        const { name, value, checked, dataset } = target as HTMLInputElement;
        this.set(name, checked === false ? (dataset.off ?? '') : value);
      });
    }
  }

  show(project: Project, columns: ColumnPlan[]): void {
    this.project = project;
    const { options, scenario, runsAs } = project;
    const dimension = compared();
    const values = columns.map(({ value }) => value);
    const offered = DIMENSION_NAMES.filter((name) => options[name].length > 1);
    // The address is ahead of the server's answer, but may spell a value in another way.
    const asked = (name: Dimension) => (name === dimension ? columns.find(({ active }) => active)?.value : param(name));
    const chosen = (name: Dimension) =>
      options[name].find(({ value }) => value === asked(name))?.value ?? valueOf(scenario, name);
    const switcher = (name: Dimension) => select(name, DIMENSIONS[name].label, options[name], chosen(name));
    const device = chosenDevice(project);
    const systems = dimension === 'target-system' ? values : [scenario.targetSystem];
    const comparable = offered.map((value) => ({ value, label: DIMENSIONS[value].label }));

    this.country.update(options.country, chosen('country'));
    draw(this.regions.switchers, ...DIMENSION_NAMES.slice(1).map(switcher));
    draw(
      this.regions.layout,
      device &&
        select(
          'device',
          'Device',
          devices(project).map(({ id, label }) => ({ value: id, label })),
          device.id,
        ),
      select('compare', 'Compare', [{ value: '', label: 'Off' }, ...comparable], dimension ?? ''),
    );
    const addable = dimension ? options[dimension].filter(({ value }) => !values.includes(value)) : [];
    this.column.update(addable, '');
    this.column.element.hidden = addable.length === 0 || columns.length >= MOST_COLUMNS;
    draw(this.regions.views, hasOverview(project) && views(project));
    if (showsOverview(project)) return draw(this.regions.toggles, toggle('only', 'Only with findings', 'findings', ''));
    draw(
      this.regions.toggles,
      dimension && toggle('marks', 'Mark differences', '', 'off'),
      runsAs === 'edetailer' && systems.includes('veeva') && toggle('controls', 'Veeva controls', '', 'off'),
      runsAs === 'edetailer' && separateSlides(project),
      runsAs === 'email' && toggle('tokens', 'Raw tokens', 'raw', ''),
      runsAs === 'email' && toggle('export', 'Static export', 'on', ''),
    );
  }

  private set(name: string, value: string): void {
    const { project } = this;
    if (!project) return;
    const dimension = compared();
    const next = DIMENSION_NAMES.find((each) => each === value);
    if (name === 'compare') return this.go({ compare: value, column: next ? firstColumns(project, next) : null });
    if (name !== dimension) return this.go({ [name]: value });
    // A value of the compared dimension that has no column yet takes the active one's.
    const columns = comparedValues(project, dimension);
    if (!columns.includes(value)) columns[Math.max(0, columns.indexOf(valueOf(project.scenario, dimension)))] = value;
    this.go({ [name]: value, column: columns });
  }

  private addColumn(value: string): void {
    const dimension = compared();
    if (dimension && this.project) this.go({ column: [...comparedValues(this.project, dimension), value] });
  }
}

/** The overview starts by comparing languages, where there are several and nothing else is compared. */
function views(project: Project): HTMLElement {
  const isOverview = showsOverview(project);
  const hasLanguages = project.options.locale.filter(({ named }) => named).length > 1;
  const languages: Changes =
    isOverview || compared() || !hasLanguages ? {} : { compare: 'locale', column: firstColumns(project, 'locale') };
  return el(
    'div',
    { class: 'views' },
    choice({ view: null, only: null }, !isOverview, 'Preview'),
    choice({ view: 'overview', ...languages }, isOverview, 'Overview'),
  );
}

function select(name: string, label: string, choices: Choice[], chosen: string): HTMLElement {
  const options = choices.map(({ value, label }) => el('option', { value, selected: value === chosen }, label));
  const field = el('select', { id: name, name, disabled: choices.length < 2 }, ...options);
  return el('div', { class: `field ${name}` }, el('label', { for: name }, label), field);
}

/** The address needs a value only to differ from `--separate-slides`, and may have one anyway. */
function separateSlides({ separatesSlides }: Project): HTMLElement {
  const isOn = (param('separate-slides') ?? (separatesSlides ? 'on' : 'off')) === 'on';
  return toggle('separate-slides', 'Separate slides', 'on', separatesSlides ? 'off' : '', isOn);
}

/** `on` and `off` are what the address holds in each state. */
function toggle(
  name: string,
  label: string,
  on: string,
  off: string,
  checked = (param(name) ?? '') === on,
): HTMLElement {
  return el(
    'label',
    { class: 'toggle' },
    el('input', { type: 'checkbox', name, value: on, 'data-off': off, checked }),
    label,
  );
}
