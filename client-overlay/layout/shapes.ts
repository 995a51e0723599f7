/** The outlines to which CSS clips, in pixels from the corner of the element's border box. */
import { beyond, corners, sidesOf, type Box, type Point, type Polygon } from './geometry';

export interface Size {
  width: number;
  height: number;
}

/** A quarter of an ellipse is drawn in so many straight pieces. */
const PIECES = 6;

/** Not a number for what cannot be read here, such as `calc()`. */
function pixels(length: string, whole: number): number {
  return length.endsWith('%') ? (parseFloat(length) * whole) / 100 : parseFloat(length);
}

/** The quarters count clockwise from the top left. */
function arc(centre: Point, radius: Point, quarter: number): Polygon {
  if (!(radius.x > 0 && radius.y > 0)) return [centre];
  return Array.from({ length: PIECES + 1 }, (_, step) => {
    const angle = ((quarter + 2 + step / PIECES) * Math.PI) / 2;
    return { x: centre.x + radius.x * Math.cos(angle), y: centre.y + radius.y * Math.sin(angle) };
  });
}

/** The padding box; with `rounded`, as the border's radii shape it. */
export function paddingShape(element: Element, style: CSSStyleDeclaration, size: Size, rounded: boolean): Polygon {
  const { borderTopLeftRadius, borderTopRightRadius, borderBottomRightRadius, borderBottomLeftRadius } = style;
  const box: Box = {
    left: element.clientLeft,
    top: element.clientTop,
    right: Math.max(element.clientLeft, size.width - parseFloat(style.borderRightWidth)),
    bottom: Math.max(element.clientTop, size.height - parseFloat(style.borderBottomWidth)),
  };
  if (!rounded) return corners(box);
  const written = [borderTopLeftRadius, borderTopRightRadius, borderBottomRightRadius, borderBottomLeftRadius];
  const radii = written.map((radius) => {
    const [x, y = x] = radius.split(' ');
    return { x: pixels(x, size.width) || 0, y: pixels(y, size.height) || 0 };
  });
  const widest = Math.max(radii[0].x + radii[1].x, radii[2].x + radii[3].x, size.width);
  const tallest = Math.max(radii[0].y + radii[3].y, radii[1].y + radii[2].y, size.height);
  const fit = Math.min(size.width / widest, size.height / tallest);
  return corners(box).flatMap((corner, quarter) => {
    const radius = { x: radii[quarter].x * fit - box.left, y: radii[quarter].y * fit - box.top };
    if (!(radius.x > 0 && radius.y > 0)) return [corner];
    const x = corner.x + (quarter === 0 || quarter === 3 ? radius.x : -radius.x);
    const y = corner.y + (quarter < 2 ? radius.y : -radius.y);
    return arc({ x, y }, radius, quarter);
  });
}

/** Of `clip`, which holds for placed elements only. */
export function clipShape(style: CSSStyleDeclaration, { width, height }: Size): Polygon | undefined {
  const written = /^rect\((.*)\)$/.exec(style.getPropertyValue('clip'))?.[1].split(/,? /);
  if (!written || (style.position !== 'absolute' && style.position !== 'fixed')) return undefined;
  const [top, right, bottom, left] = [0, width, height, 0].map((auto, side) => {
    return written[side] === 'auto' ? auto : parseFloat(written[side]);
  });
  return corners({ left, top, right: Math.max(left, right), bottom: Math.max(top, bottom) });
}

/** Of `clip-path`, if it is a basic shape and convex. */
export function pathShape({ clipPath }: CSSStyleDeclaration, size: Size): Polygon | undefined {
  const [, kind, values] = /^(inset|circle|ellipse|polygon)\(([^()]*)\)/.exec(clipPath) ?? [];
  if (!kind) return undefined;
  const shape =
    kind === 'inset' ? inset(values, size) : kind === 'polygon' ? polygon(values, size) : oval(values, size);
  const isRead = shape.every(({ x, y }) => Number.isFinite(x + y));
  return isRead && sidesOf(shape).every((side) => beyond(shape, side) < 0.01) ? shape : undefined;
}

function inset(values: string, { width, height }: Size): Polygon {
  const [above, after = above, below = above, before = after] = values.split(' round ')[0].split(' ');
  const [left, top] = [pixels(before, width), pixels(above, height)];
  const [right, bottom] = [width - pixels(after, width), height - pixels(below, height)];
  return corners({ left, top, right: Math.max(left, right), bottom: Math.max(top, bottom) });
}

function pointAt(values: string, { width, height }: Size): Point {
  const [x, y = ''] = values.split(' ');
  return { x: pixels(x, width), y: pixels(y, height) };
}

function polygon(values: string, size: Size): Polygon {
  return values.split(', ').map((point) => pointAt(point, size));
}

function oval(values: string, size: Size): Polygon {
  const [radii, at = '50% 50%'] = values.split(/ ?at /);
  const across = pixels(radii, Math.hypot(size.width, size.height) / Math.SQRT2);
  const radius = radii.includes(' ') ? pointAt(radii, size) : { x: across, y: across };
  if (Number.isNaN(radius.x + radius.y)) return [radius];
  return [0, 1, 2, 3].flatMap((quarter) => arc(pointAt(at, size), radius, quarter));
}
