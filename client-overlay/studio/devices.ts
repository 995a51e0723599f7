import type { Project } from '../protocol/studio';
import { param } from './address';

export interface Screen {
  width: number;
  /** Null for a page that scrolls: it takes the height that there is. */
  height: number | null;
}

export interface Device {
  id: string;
  label: string;
  screens: Screen[];
}

/** In points, landscape. */
const IPADS: [string, number, number][] = [
  ['iPad 9.7″', 1024, 768],
  ['iPad 10.2″', 1080, 810],
  ['iPad Air 10.5″', 1112, 834],
  ['iPad mini 8.3″', 1133, 744],
  ['iPad Air 11″', 1180, 820],
  ['iPad Pro 11″, to 2022', 1194, 834],
  ['iPad Pro 11″', 1210, 834],
  ['iPad Air 13″', 1366, 1024],
  ['iPad Pro 13″', 1376, 1032],
];

const scrolling = (id: string, name: string, ...widths: number[]): Device => ({
  id,
  label: `${name} · ${widths.join(' and ')}`,
  screens: widths.map((width) => ({ width, height: null })),
});

const PHONES = [scrolling('phone', 'Phone', 375), scrolling('small-phone', 'Small phone', 320)];

export function devices({ runsAs }: Project): Device[] {
  if (runsAs === 'banner') return [];
  if (runsAs === 'email') return [scrolling('desktop', 'Desktop', 760), ...PHONES, scrolling('both', 'Both', 760, 375)];
  if (runsAs === 'site') {
    const wide = [scrolling('desktop', 'Desktop', 1280), scrolling('tablet', 'Tablet', 768)];
    return [...wide, ...PHONES, scrolling('both', 'Both', 1280, 375)];
  }
  return IPADS.map(([name, width, height]) => ({
    id: `${width}x${height}`,
    label: `${name} · ${width} × ${height}`,
    screens: [{ width, height }],
  }));
}

export function chosenDevice(project: Project): Device | undefined {
  const all = devices(project);
  return all.find(({ id }) => id === param('device')) ?? all[0];
}

/** The smallest iPad that holds a presentation of this size, or else the largest. */
export function iPadFor(project: Project, size: { width: number; height: number }): Device {
  const all = devices(project);
  const holds = ({ screens: [{ width, height }] }: Device) => width >= size.width && Number(height) >= size.height;
  return all.find(holds) ?? all[all.length - 1];
}
