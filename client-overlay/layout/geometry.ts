/** Convex shapes in the window's coordinates, so that turned and scaled content is judged like any other. */

export interface Point {
  x: number;
  y: number;
}

export type Polygon = Point[];

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Holds the points that are no further than `limit` along `outward`, whose length is 1. */
export interface HalfPlane {
  outward: Point;
  limit: number;
}

export function corners({ left, top, right, bottom }: Box): Polygon {
  return [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
}

export function boundsOf(points: Point[]): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.top = Math.min(box.top, y);
    box.right = Math.max(box.right, x);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

export function centreOf({ left, top, right, bottom }: Box): Point {
  return { x: (left + right) / 2, y: (top + bottom) / 2 };
}

export function grown({ left, top, right, bottom }: Box, by: number): Box {
  return { left: left - by, top: top - by, right: right + by, bottom: bottom + by };
}

export function meet(one: Box, other: Box): boolean {
  return one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;
}

/** Puts points that are given from the middle of something into the window. */
export function placed(points: Point[], { a, b, c, d }: DOMMatrix, centre: Point): Polygon {
  return points.map(({ x, y }) => ({ x: centre.x + a * x + c * y, y: centre.y + b * x + d * y }));
}

const along = (direction: Point, { x, y }: Point): number => direction.x * x + direction.y * y;

/** How far the polygon reaches out of the half-plane; negative if it stays inside. */
export function beyond(polygon: Polygon, { outward, limit }: HalfPlane): number {
  return Math.max(...polygon.map((point) => along(outward, point))) - limit;
}

/** One for each side that has a length. For a polygon that is not convex they hold less than it does. */
export function sidesOf(polygon: Polygon): HalfPlane[] {
  const next = (index: number) => polygon[(index + 1) % polygon.length];
  const area = polygon.reduce((sum, from, index) => sum + from.x * next(index).y - next(index).x * from.y, 0);
  const turn = area < 0 ? -1 : 1;
  return polygon.flatMap((from, index) => {
    const to = next(index);
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    if (length < 1e-6) return [];
    const outward = { x: (turn * (to.y - from.y)) / length, y: (turn * (from.x - to.x)) / length };
    return [{ outward, limit: along(outward, from) }];
  });
}

/** The part that is in every half-plane; no points if there is none. */
export function within(polygon: Polygon, planes: HalfPlane[]): Polygon {
  let rest = polygon;
  for (const { outward, limit } of planes) {
    const depths = rest.map((point) => along(outward, point) - limit);
    if (depths.every((depth) => depth <= 0)) continue;
    const kept: Polygon = [];
    for (const [index, from] of rest.entries()) {
      const next = (index + 1) % rest.length;
      if (depths[index] <= 0) kept.push(from);
      if (depths[index] * depths[next] >= 0) continue;
      const share = depths[index] / (depths[index] - depths[next]);
      kept.push({ x: from.x + share * (rest[next].x - from.x), y: from.y + share * (rest[next].y - from.y) });
    }
    rest = kept;
  }
  return rest;
}

/** The width of the polygon where it is narrowest. */
export function thickness(polygon: Polygon): number {
  const widths = sidesOf(polygon).map(({ outward, limit }) => {
    return limit - Math.min(...polygon.map((point) => along(outward, point)));
  });
  return widths.length ? Math.min(...widths) : 0;
}
