/** Letters of two texts that lie over each other. */
import { boundsOf, centreOf, corners, meet, sidesOf, thickness, within, type Box, type Point } from './geometry';
import { density, isLiftedOver, layersAt, showsPicture, withAllLayers } from './layers';
import type { Letter } from './letters';
import { isAllowed, type PageText, type Run } from './texts';

/** The rectangles of two letters may share less than this while their strokes do not touch. In pixels, and in ems. */
const SLIGHT = { pixels: 1.5, ems: 0.15 };
/** A backdrop of this density between two texts puts them in different layers, as a pop-up's does. */
const BACKDROP = 0.4;
const OPAQUE = 0.9;
/** So many places of an overlap are looked at for something that hides it. */
const PROBES = 12;

export interface Overlap {
  texts: [PageText, PageText];
  crossings: Crossing[];
  /** How far one would have to move, in pixels. */
  depth: number;
}

interface Crossing {
  /** In the order of `texts`. */
  letters: [Letter, Letter];
  shared: Box;
}

interface Seen {
  text: PageText;
  order: number;
  run: Run;
  box: Box;
}

/** Yields where the work may pause. */
export function* findOverlaps(texts: PageText[]): Generator<void, Overlap[]> {
  const seen = texts.flatMap(seenRuns).sort((one, other) => one.box.top - other.box.top);
  const found = new Map<string, Overlap>();
  for (const [index, upper] of seen.entries()) {
    for (let next = index + 1; next < seen.length && seen[next].box.top < upper.box.bottom; next++) {
      const [first, second] = [upper, seen[next]].sort((one, other) => one.order - other.order);
      if (first.text === second.text || !meet(first.box, second.box)) continue;
      const crossings = crossingsOf(first, second);
      yield;
      if (crossings.length === 0 || scrolledBy(first.run) !== scrolledBy(second.run)) continue;
      const pair = `${first.order} ${second.order}`;
      const overlap = found.get(pair) ?? { texts: [first.text, second.text], crossings: [], depth: 0 };
      overlap.crossings = overlap.crossings.concat(crossings);
      found.set(pair, overlap);
    }
  }
  if (found.size === 0) return [];
  return withAllLayers(() => [...found.values()].filter(isInSight)).map((overlap) => {
    const { left, top, right, bottom } = boundsOf(overlap.crossings.flatMap(({ shared }) => corners(shared)));
    return { ...overlap, depth: Math.min(right - left, bottom - top) };
  });
}

function seenRuns(text: PageText, order: number): Seen[] {
  return text.runs.flatMap((run) => {
    const points = run.lines.flatMap((line) => within(corners(line), run.edges));
    if (points.length === 0 || run.look.isCarried || isAllowed(run, 'overlapping-text')) return [];
    return [{ text, order, run, box: boundsOf(points) }];
  });
}

function crossingsOf(first: Seen, second: Seen): Crossing[] {
  if (!first.run.lines.some((line) => second.run.lines.some((other) => meet(line, other)))) return [];
  const slight = Math.max(SLIGHT.pixels, SLIGHT.ems * Math.min(first.run.em, second.run.em));
  const near = ({ run }: Seen, { box }: Seen) => {
    const letters = run.letters().map((letter) => ({ letter, bounds: boundsOf(letter.ink) }));
    return letters.filter(({ bounds }) => meet(bounds, box));
  };
  const others = near(second, first);
  const edges = [...first.run.edges, ...second.run.edges];
  const crossings: Crossing[] = [];
  for (const one of near(first, second)) {
    for (const other of others) {
      if (!meet(one.bounds, other.bounds)) continue;
      const shared = within(one.letter.ink, [...sidesOf(other.letter.ink), ...edges]);
      if (thickness(shared) >= slight)
        crossings.push({ letters: [one.letter, other.letter], shared: boundsOf(shared) });
    }
  }
  return crossings;
}

/** A text that was scrolled under one that stays is not out of place. */
function scrolledBy({ node }: Run): number {
  let distance = 0;
  for (let element = node.parentElement; element; element = element.parentElement) {
    distance += Math.abs(element.scrollTop) + Math.abs(element.scrollLeft);
    if (/fixed|sticky/.test(getComputedStyle(element).position)) break;
  }
  return distance;
}

function isInSight({ crossings }: Overlap): boolean {
  const step = Math.ceil(crossings.length / PROBES);
  const probes = crossings.filter((_, index) => index % step === 0);
  return probes.some(({ letters, shared }) => !isCovered(letters, centreOf(shared)));
}

/** Whether something lies between the two letters, or hides both. */
function isCovered(letters: Letter[], point: Point): boolean {
  const layers = layersAt(point);
  const [upper, lower] = letters
    .map(({ node }) => ({ node, index: layers.findIndex((layer) => layer.contains(node)) }))
    .sort((one, other) => one.index - other.index);
  if (upper.index < 0) return false;
  const hides = (layer: Element) => density(layer) >= OPAQUE;
  const parts = (layer: Element) => density(layer) >= BACKDROP || showsPicture(layer);
  return layers.slice(0, lower.index).some((layer, index) => {
    return (index < upper.index ? hides(layer) : parts(layer)) && isLiftedOver(layer, lower.node);
  });
}
