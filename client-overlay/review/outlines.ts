/** The pill's switch that outlines clipped and overlapping texts, and the outlines. */
import type { Fault } from '../layout/faults';
import type { Letter } from '../layout/letters';
import type { PageText } from '../layout/texts';
import { counted, el } from '../overlay/dom';
import { outline, surface } from './surface';

export class Outlines {
  private faults: Fault[] = [];
  private isOn = false;
  private readonly layer = el('div');
  private readonly button = el('button', {
    type: 'button',
    role: 'switch',
    class: 'switch',
    onclick: () => this.toggle(),
  });

  constructor() {
    for (const type of ['scroll', 'resize']) addEventListener(type, () => this.isOn && this.draw(), true);
  }

  show(faults: Fault[]): void {
    this.faults = faults;
    this.button.textContent = `Outline ${counted(faults.length, 'text')}`;
    this.button.title = 'Texts that are cut off, or overlap another';
    // In the studio there is no pill.
    const count = document.querySelector('wiz-overlay')?.shadowRoot?.querySelector('.pill > .count');
    if (faults.length === 0) this.button.remove();
    else if (!this.button.isConnected) count?.after(this.button);
    this.draw();
  }

  private toggle(): void {
    this.isOn = !this.isOn;
    surface().append(this.layer);
    this.draw();
  }

  private draw(): void {
    this.button.setAttribute('aria-checked', String(this.isOn));
    const outlines = (this.isOn ? this.faults : []).flatMap(({ texts, letters }) => [
      ...texts.flatMap(boxOf).map((box) => outline(box, 'text')),
      ...stretchesOf(letters).flatMap((range) => [...range.getClientRects()].map((box) => outline(box, 'letters'))),
    ]);
    this.layer.replaceChildren(...outlines);
  }
}

function boxOf({ runs }: PageText): DOMRect[] {
  const [first, last] = [runs[0].node, runs[runs.length - 1].node];
  if (!first.isConnected || !last.isConnected) return [];
  const range = new Range();
  range.setStart(first, 0);
  range.setEnd(last, last.length);
  return [range.getBoundingClientRect()];
}

/** Letters with no more than a space between them are marked as one. */
function stretchesOf(letters: Letter[]): Range[] {
  const ranges: Range[] = [];
  for (const { node, start, end } of letters) {
    if (end > node.length) continue;
    const last = ranges[ranges.length - 1];
    const gap = last?.endContainer === node ? start - last.endOffset : -1;
    if (gap < 0 || gap > 1) ranges[ranges.push(new Range()) - 1].setStart(node, start);
    ranges[ranges.length - 1].setEnd(node, end);
  }
  return ranges;
}
