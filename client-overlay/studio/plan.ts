/** Which frames the state asks for, and how large they can be. */
import { compared, DIMENSION_NAMES, type Dimension, NONE, param, pick, query, valueOf } from './address';
import type { Project } from '../protocol/studio';
import { chosenDevice, type Screen } from './devices';

export const MOST_COLUMNS = 9;
const FIRST_COLUMNS = 4;
/** As in `stage.css`. */
const GAP = 20;
const BEZEL = 2 * 8;
const CAPTION = 30;

export interface FramePlan extends Screen {
  /** Without the slide, which changes in place. */
  address: string;
  label: string | null;
  /** False for the static export, which runs no script. */
  live: boolean;
}

export interface ColumnPlan {
  /** Of the compared dimension; null when nothing is compared. */
  value: string | null;
  /** The column that the panels describe. */
  active: boolean;
  /** The query of its scenario. */
  scenario: string;
  frames: FramePlan[];
}

export function comparedValues(project: Project, dimension: Dimension): string[] {
  const asked = [...new Set(query().getAll('column'))].slice(0, MOST_COLUMNS);
  return asked.length > 0 ? asked : firstColumns(project, dimension);
}

/** The present value, then others that the project names. "None" is compared only for want of those. */
export function firstColumns(project: Project, dimension: Dimension): string[] {
  const options = project.options[dimension];
  const named = options.filter((option) => option.named);
  const isEnough = named.length > 1;
  const others = isEnough ? named : [...named, ...options];
  const values = new Set([valueOf(project.scenario, dimension), ...others.map(({ value }) => value)]);
  if (isEnough) values.delete(NONE);
  return [...values].slice(0, isEnough ? FIRST_COLUMNS : 2);
}

export function planColumns(project: Project): ColumnPlan[] {
  const dimension = compared();
  const values = dimension ? comparedValues(project, dimension) : [null];
  const active = Math.max(
    0,
    values.findIndex((value) => dimension && value === param(dimension)),
  );
  return values.map((value, index) => {
    const scenario = pick(DIMENSION_NAMES, dimension ? { [dimension]: value } : {});
    return { value, active: index === active, scenario, frames: planFrames(project, scenario) };
  });
}

export function labelOf(project: Project, { value }: ColumnPlan): string | null {
  const dimension = compared();
  return (dimension && project.options[dimension].find((option) => option.value === value)?.label) ?? value;
}

function planFrames(project: Project, scenario: string): FramePlan[] {
  const page = (more = {}, path = '/') =>
    `${path}?${[scenario, pick(['block', 'tokens', 'separate-slides'], more)].filter(Boolean).join('&')}`;
  const device = chosenDevice(project);
  if (!device) {
    const { banners } = project.structure;
    const chosen = banners.filter(({ id }) => id === param('banner'));
    // Tallest first, so that the others fill the space beside it.
    const shown = chosen.length > 0 ? chosen : [...banners].sort((a, b) => b.size.height - a.size.height);
    return shown.map(({ id, name, size: { width, height } }) => {
      return { width, height, address: page({ banner: id }), label: `${name} · ${width} × ${height}`, live: true };
    });
  }
  const withExport = project.runsAs === 'email' && param('export') === 'on' && !param('block');
  return device.screens.flatMap((screen) => {
    const live = { ...screen, address: page(), label: withExport ? 'Live' : null, live: true };
    const exported = { ...screen, address: page({}, '/__wiz/api/export'), label: 'Static export', live: false };
    return withExport ? [live, exported] : [live];
  });
}

export interface Fit {
  across: number;
  scale: number;
  /** On the stage, for frames that scroll. */
  height: number;
}

/** The grid that shows every column at the largest scale, never above 1. Banners wrap, and the stage may scroll. */
export function fit(columns: ColumnPlan[], wraps: boolean, room: { width: number; height: number }): Fit {
  const { frames, value } = columns[0];
  const widths = frames.map(({ width }) => width);
  const width = wraps ? Math.max(1, ...widths) : widths.reduce((sum, each) => sum + each, 0);
  const chrome = wraps ? 0 : frames.length * (BEZEL + GAP) - GAP;
  const captions = CAPTION * (Number(value !== null) + Number(Boolean(frames[0]?.label)));
  const fixedHeight = wraps ? null : frames[0].height;
  const tallest = Math.max(0, ...frames.map(({ height }) => height ?? 0));

  const grids = fixedHeight ? columns.map((_, index) => columns.length - index) : [columns.length];
  const fits = grids.map((across): Fit => {
    const share = (length: number, parts: number): number => (length - GAP * (parts - 1)) / parts;
    const height = share(room.height, Math.ceil(columns.length / across)) - captions - BEZEL;
    const scale = Math.min(1, (share(room.width, across) - chrome) / width, tallest ? height / tallest : 1);
    return { across, scale: Math.max(scale, 0.1), height };
  });
  return fits.reduce((best, each) => (each.scale > best.scale ? each : best));
}
