/** The edges beyond which an element's content is not seen. */
import { centreOf, corners, placed, sidesOf, thickness, type HalfPlane, type Polygon } from './geometry';
import { holdsFixed, type Looks } from './looks';
import { clipShape, paddingShape, pathShape, type Size } from './shapes';

export interface Edge extends HalfPlane {
  /** Null for the window's. */
  of: Element | null;
  /**
   * What is beyond an edge that `cuts` is lost. Scrolling or an animation brings it past one that it `passes`.
   * An ellipsis says that there is more beyond one that `elides`.
   */
  kind: 'cuts' | 'passes' | 'elides';
}

/** What a shape with no area leaves. */
const NOTHING: HalfPlane = { outward: { x: 0, y: 1 }, limit: -1e9 };

/** The boxes of a text's lines can give this many pixels to scroll, with nothing in them. */
const SLACK = 2;

const WITHOUT_OVERFLOW = /^(inline|contents|table-(row|header|footer|column).*)$/;

/** The boxes of perfect-scrollbar, vuescroll, mCustomScrollbar and slimScroll, which hide overflow and scroll it by script. */
const SCRIPTED_SCROLLERS = '.ps, .ps-container, .__vuescroll > .__panel, .mCustomScrollBox, .slimScrollDiv > *';

const isLevel = ({ outward }: HalfPlane): boolean => Math.abs(outward.y) > Math.abs(outward.x);

export class Edges {
  private readonly known = new Map<Element, Edge[]>();

  /** `stage` is the slide's or banner's box. Without one, the page scrolls. */
  constructor(
    private readonly looks: Looks,
    private readonly stage: Element | null,
  ) {}

  /** For the text that stands directly in the element. */
  ofText(element: Element): Edge[] {
    let block = element;
    while (block.parentElement && /^(inline|contents)$/.test(this.looks.of(block).style.display)) {
      block = block.parentElement;
    }
    const { textOverflow, display, writingMode } = this.looks.of(block).style;
    const edges = this.ofContent(element);
    // It is not inherited, and in a flex or grid container it does nothing.
    if (textOverflow === 'clip' || /flex|grid/.test(display)) return edges;
    const [top] = sidesOf(this.inWindow(block, corners({ left: 0, top: 0, right: 1, bottom: 1 })));
    const endsLines = (edge: Edge) => (isLevel(edge) === isLevel(top ?? edge)) !== writingMode.startsWith('horizontal');
    return edges.map((edge) => (edge.of === block && endsLines(edge) ? { ...edge, kind: 'elides' } : edge));
  }

  private ofContent(element: Element): Edge[] {
    let edges = this.known.get(element);
    if (!edges) this.known.set(element, (edges = this.find(element)));
    return edges;
  }

  private find(element: Element): Edge[] {
    if (element === this.stage) return [...this.ofOverflow(element), ...this.ofStage(element)];
    if (element === document.documentElement) return this.stage ? this.ofStage(this.stage) : this.ofPage();
    const own = this.ofOverflow(element);
    const { moves } = this.looks.of(element);
    const scrolling = own.filter(({ kind }) => kind === 'passes').map(isLevel);
    const outer = [...this.ofShapes(element), ...this.around(element)].map((edge): Edge => {
      return moves || scrolling.includes(isLevel(edge)) ? { ...edge, kind: 'passes' } : edge;
    });
    return [...own, ...outer];
  }

  /** A placed element escapes the overflow of ancestors that do not place it, but not their shapes. */
  private around(element: Element): Edge[] {
    const { position } = this.looks.of(element).style;
    const shapes: Edge[] = [];
    for (let ancestor = element.parentElement; ancestor; ancestor = ancestor.parentElement) {
      const { style } = this.looks.of(ancestor);
      const isRoot = ancestor === this.stage || ancestor === document.documentElement;
      const holdsAbsolute = isRoot || style.position !== 'static';
      const holds = position === 'fixed' ? false : position !== 'absolute' || holdsAbsolute;
      if (holds || holdsFixed(style)) return [...shapes, ...this.ofContent(ancestor)];
      shapes.push(...this.ofShapes(ancestor));
    }
    return [...shapes, ...edgesOf(corners({ left: 0, top: 0, right: innerWidth, bottom: innerHeight }), null)];
  }

  private ofStage(stage: Element): Edge[] {
    return edgesOf(corners(stage.getBoundingClientRect()), stage);
  }

  /** Nothing scrolls to before a page's start. */
  private ofPage(): Edge[] {
    const { documentElement: root, body } = document;
    const { overflowX } = this.looks.of(this.bodyScrollsWindow() ? body : root).style;
    const [left, top] = [-scrollX, -scrollY];
    const [above, right, , before] = edgesOf(corners({ left, top, right: left + root.clientWidth, bottom: 1 }), null);
    if (!before) return [];
    if (overflowX === 'hidden' || overflowX === 'clip') return [above, right, before];
    return [above, this.looks.of(body).style.direction === 'rtl' ? right : before];
  }

  private bodyScrollsWindow(): boolean {
    return this.looks.of(document.documentElement).style.overflow === 'visible';
  }

  private ofShapes(element: Element): Edge[] {
    const { style } = this.looks.of(element);
    if (style.clipPath === 'none' && style.getPropertyValue('clip') === 'auto') return [];
    const size = this.sizeOf(element);
    const shapes = [clipShape(style, size), pathShape(style, size)];
    return shapes.flatMap((shape) => (shape ? edgesOf(this.inWindow(element, shape), element) : []));
  }

  private ofOverflow(element: Element): Edge[] {
    const { style } = this.looks.of(element);
    const isContained = /paint|strict|content/.test(style.getPropertyValue('contain'));
    if (style.overflow === 'visible' && !isContained) return [];
    const hasBox = element instanceof SVGElement ? !element.ownerSVGElement : !WITHOUT_OVERFLOW.test(style.display);
    if (!hasBox || (element === document.body && this.bodyScrollsWindow())) return [];

    const kindOf = (overflow: string, excess: number): Edge['kind'] | undefined => {
      if (overflow === 'visible') return isContained ? 'cuts' : undefined;
      const scrolls = overflow === 'auto' || overflow === 'scroll' || element.matches(SCRIPTED_SCROLLERS);
      return scrolls && excess > SLACK ? 'passes' : 'cuts';
    };
    const across = kindOf(style.overflowX, element.scrollWidth - element.clientWidth);
    const down = kindOf(style.overflowY, element.scrollHeight - element.clientHeight);
    const kinds = [down, across, showsClampedLines(element, style) ? 'elides' : down, across];
    const size = this.sizeOf(element);
    const shape = (rounded: boolean) => this.inWindow(element, paddingShape(element, style, size, rounded));
    if (style.borderRadius !== '0px' && kinds.every((kind) => kind === 'cuts')) return edgesOf(shape(true), element);
    const sides = edgesOf(shape(false), element);
    if (sides.length === 4)
      return sides.flatMap((side, index) => (kinds[index] ? { ...side, kind: kinds[index] } : []));
    const isShut = (down && element.clientHeight === 0) || (across && element.clientWidth === 0);
    return isShut ? sides : [];
  }

  /** Before any transform. */
  private sizeOf(element: Element): Size {
    const { a, b, c, d } = this.looks.of(element).matrix;
    if (b === 0 && c === 0 && a !== 0 && d !== 0) {
      const { width, height } = element.getBoundingClientRect();
      return { width: width / Math.abs(a), height: height / Math.abs(d) };
    }
    if (element instanceof HTMLElement) return { width: element.offsetWidth, height: element.offsetHeight };
    return { width: element.clientWidth, height: element.clientHeight };
  }

  private inWindow(element: Element, shape: Polygon): Polygon {
    const { width, height } = this.sizeOf(element);
    const fromMiddle = shape.map(({ x, y }) => ({ x: x - width / 2, y: y - height / 2 }));
    return placed(fromMiddle, this.looks.of(element).matrix, centreOf(element.getBoundingClientRect()));
  }
}

function edgesOf(shape: Polygon, of: Element | null): Edge[] {
  const sides = thickness(shape) > 0.01 ? sidesOf(shape) : [NOTHING];
  return sides.map((side) => ({ ...side, of, kind: 'cuts' }));
}

/** A box that is too low for its clamped lines loses the one with the ellipsis. */
function showsClampedLines(element: Element, style: CSSStyleDeclaration): boolean {
  const lines = Number(style.webkitLineClamp);
  if (!lines || style.webkitBoxOrient !== 'vertical' || !/box|flow-root|inline-block/.test(style.display)) return false;
  const lineHeight = parseFloat(style.lineHeight) || 1.1 * parseFloat(style.fontSize);
  return element.clientHeight >= (lines - 0.25) * lineHeight;
}
