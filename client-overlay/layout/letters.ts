/** Where the ink of each letter is. A browser tells only of boxes, which are a line high whatever is in them. */
import { centreOf, corners, placed, type Polygon } from './geometry';
import type { Look } from './looks';

export interface Letter {
  node: Text;
  start: number;
  end: number;
  /** The rectangle around its strokes. */
  ink: Polygon;
}

const LETTER = /[^\s\p{M}\p{Cf}]\p{M}*/gu;
/** Their letters join, and so differ from what one measures alone. */
const JOINED = /[\u0600-\u0dff\ufb50-\ufefc]/;

let canvas: CanvasRenderingContext2D | undefined;

/** Measures each letter of a font once. Fonts may load later, so it is good for one state of the page. */
export class Letters {
  private readonly metrics = new Map<string, TextMetrics>();
  private readonly range = new Range();

  of(node: Text, { style, matrix }: Look): Letter[] {
    const caps = style.fontVariantCaps === 'small-caps' ? 'small-caps' : '';
    const font = `${style.fontStyle} ${caps} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    const { textTransform, writingMode } = style;
    const isLevel = writingMode.startsWith('horizontal');
    const turned = isLevel ? matrix : matrix.rotate(writingMode === 'sideways-lr' ? -90 : 90);
    const spacing = parseFloat(style.letterSpacing) || 0;

    const letters: Letter[] = [];
    for (const { 0: written, index: start } of node.data.matchAll(LETTER)) {
      const end = start + written.length;
      const box = this.boxOf(node, start, end);
      if (!box) continue;
      const startsWord = start === 0 || /\s/.test(node.data[start - 1]);
      const metrics = this.measure(font, transformed(written, textTransform, startsWord));
      const baseline = (metrics.fontBoundingBoxAscent - metrics.fontBoundingBoxDescent) / 2;
      const origin = -(metrics.width + spacing) / 2;
      // An italic's tail leans out of any box that the line starts at, and no author would mend that.
      const ink = {
        left: origin + Math.max(0, -metrics.actualBoundingBoxLeft),
        top: baseline - metrics.actualBoundingBoxAscent,
        right: origin + Math.min(metrics.width, metrics.actualBoundingBoxRight),
        bottom: baseline + metrics.actualBoundingBoxDescent,
      };
      if (JOINED.test(written) && turned.b === 0) {
        ink.right = box.width / Math.abs(turned.a) / 2;
        ink.left = -ink.right;
      }
      if (ink.right > ink.left) letters.push({ node, start, end, ink: placed(corners(ink), turned, centreOf(box)) });
    }
    return letters;
  }

  /** A letter that begins a line may also get the end of the line before, such as its hyphen. */
  private boxOf(node: Text, start: number, end: number): DOMRect | undefined {
    this.range.setStart(node, start);
    this.range.setEnd(node, end);
    return [...this.range.getClientRects()].filter(({ width, height }) => width > 0 && height > 0).pop();
  }

  private measure(font: string, letter: string): TextMetrics {
    let metrics = this.metrics.get(font + letter);
    if (!metrics) {
      canvas ??= document.createElement('canvas').getContext('2d')!;
      canvas.font = font;
      canvas.direction = 'ltr';
      this.metrics.set(font + letter, (metrics = canvas.measureText(letter)));
    }
    return metrics;
  }
}

function transformed(letter: string, textTransform: string, startsWord: boolean): string {
  if (textTransform === 'uppercase' || (textTransform === 'capitalize' && startsWord)) return letter.toUpperCase();
  return textTransform === 'lowercase' ? letter.toLowerCase() : letter;
}
