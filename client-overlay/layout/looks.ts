/** What an element's own styles and its ancestors' add up to. Good for one state of the page. */

/** What can be animated without moving a letter. */
const STILL = /^(offset|computedOffset|easing|composite|opacity|visibility|filter|background.*|.*[cC]olor|.*Shadow)$/;

export interface Look {
  style: CSSStyleDeclaration;
  /** How it is turned and scaled in the window. */
  matrix: DOMMatrix;
  opacity: number;
  /** Whether it is the back of a card, or in one. */
  facesAway: boolean;
  /** Whether an animation of its own is moving it. */
  moves: boolean;
  /** Whether that holds for it or an ancestor. */
  isCarried: boolean;
}

export class Looks {
  private readonly known = new Map<Element, Look>();
  private readonly moving = new Set<Element | null>();

  constructor() {
    for (const { playState, effect } of document.getAnimations()) {
      if (playState !== 'running' || !(effect instanceof KeyframeEffect) || effect.pseudoElement) continue;
      const properties = effect.getKeyframes().flatMap(Object.keys);
      if (!properties.every((name) => STILL.test(name))) this.moving.add(effect.target);
    }
  }

  of(element: Element): Look {
    let look = this.known.get(element);
    if (!look) this.known.set(element, (look = this.read(element)));
    return look;
  }

  private read(element: Element): Look {
    const style = getComputedStyle(element);
    const parent = element.parentElement && this.of(element.parentElement);
    const own = ownMatrix(style);
    let matrix = parent?.matrix ?? new DOMMatrix();
    if (element instanceof SVGGraphicsElement && element.ownerSVGElement) {
      matrix = DOMMatrix.fromMatrix(element.getScreenCTM() ?? matrix);
    } else if (own) {
      matrix = matrix.multiply(own);
    }
    const hidesBack = (style.backfaceVisibility ?? style.getPropertyValue('-webkit-backface-visibility')) === 'hidden';
    const moves = this.moving.has(element);
    return {
      style,
      matrix,
      // The root's does not count: `wiz check --layout` makes it clear.
      opacity: parent ? parent.opacity * Number(style.opacity) : 1,
      facesAway: Boolean(parent?.facesAway) || (hidesBack && matrix.m33 < 0),
      moves,
      isCarried: moves || Boolean(parent?.isCarried),
    };
  }
}

const isSet = (value: string | undefined): value is string => Boolean(value) && value !== 'none';

function ownMatrix({ transform, rotate, scale, zoom, display }: CSSStyleDeclaration): DOMMatrix | undefined {
  const steps = [];
  if (Number(zoom) && Number(zoom) !== 1) steps.push(`scale(${zoom})`);
  if (display !== 'inline' && display !== 'contents') {
    if (isSet(rotate)) steps.push(rotation(rotate.split(' ')));
    if (isSet(scale)) steps.push(`scale(${scale.split(' ').slice(0, 2).join()})`);
    // An element with no box keeps its transform as written, which may hold a percentage.
    if (transform.startsWith('matrix')) steps.push(transform);
  }
  return steps.length ? new DOMMatrix(steps.join(' ')) : undefined;
}

function rotation(parts: string[]): string {
  if (parts.length === 1) return `rotate(${parts[0]})`;
  return parts.length === 2 ? `rotate${parts[0].toUpperCase()}(${parts[1]})` : `rotate3d(${parts.join()})`;
}

/** Whether its fixed descendants are placed, and so clipped, by it. */
export function holdsFixed(style: CSSStyleDeclaration): boolean {
  const effects = ['transform', 'translate', 'rotate', 'scale', 'perspective', 'filter'];
  return (
    effects.some((name) => isSet(style.getPropertyValue(name)) || style.willChange.includes(name)) ||
    /paint|layout|strict|content/.test(style.getPropertyValue('contain'))
  );
}

/** Of a computed colour, from 0 to 1. */
export function alphaOf(colour: string): number {
  return Number(/(?:^rgba\(.*,|\/) ([\d.e-]+)\)$/.exec(colour)?.[1] ?? 1);
}
