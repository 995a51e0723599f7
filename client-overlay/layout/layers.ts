/** What lies over what at a point of the window. */
import type { Point } from './geometry';
import { alphaOf, holdsFixed } from './looks';

const PICTURES = 'img, video, canvas, iframe, object, embed';

/** Runs `work` while even elements that take no taps can be found at a point. */
export function withAllLayers<Result>(work: () => Result): Result {
  const sheet = document.createElement('style');
  sheet.textContent = 'body * { pointer-events: auto !important }';
  document.documentElement.append(sheet);
  try {
    return work();
  } finally {
    sheet.remove();
  }
}

/** Topmost first. A browser answers only for what is in the window, so this may scroll there and back. */
export function layersAt({ x, y }: Point): Element[] {
  const [left, top] = [scrollX, scrollY];
  const isOutside = x < 0 || y < 0 || x >= innerWidth || y >= innerHeight;
  if (isOutside) scrollTo({ left: left + x - innerWidth / 2, top: top + y - innerHeight / 2, behavior: 'instant' });
  const layers = document.elementsFromPoint(x + left - scrollX, y + top - scrollY);
  if (isOutside) scrollTo({ left, top, behavior: 'instant' });
  return layers.filter((layer) => document.body.contains(layer));
}

/** How much of what is behind it the element's colour hides, from 0 to 1. */
export function density(element: Element): number {
  return alphaOf(getComputedStyle(element).backgroundColor) * opacityOf(element);
}

export function showsPicture(element: Element): boolean {
  const isShape = element instanceof SVGGeometryElement;
  const isPicture = isShape || element.matches(PICTURES) || getComputedStyle(element).backgroundImage !== 'none';
  return isPicture && opacityOf(element) > 0.5;
}

/** The background of a plain block is painted under all text around it, even text that comes before it. */
export function isLiftedOver(layer: Element, text: Node): boolean {
  if (layer instanceof SVGElement || layer.matches(PICTURES)) return true;
  for (let element = layer; element.parentElement && !element.contains(text); element = element.parentElement) {
    const style = getComputedStyle(element);
    const isItem = /flex|grid/.test(getComputedStyle(element.parentElement).display);
    const isApart = style.position !== 'static' || Number(style.opacity) < 1 || holdsFixed(style);
    if (isItem || isApart || style.display.startsWith('inline')) return true;
  }
  return false;
}

function opacityOf(element: Element): number {
  return element.parentElement ? Number(getComputedStyle(element).opacity) * opacityOf(element.parentElement) : 1;
}
