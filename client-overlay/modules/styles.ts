/** The project's `<style>` elements. A module's sheets are replaced as a set, and keep their place in the cascade. */
import { cutSheet, type Cut } from './pieces';
import { sheetsOf, sheetText, type Sheet } from './sheets';
import { isLazySheet, type Units } from './units';

interface Piece {
  text: string;
  element: HTMLStyleElement;
  node: Text;
}

interface Applied {
  sheets: Sheet[];
  /** One for each sheet. */
  cuts: Cut[];
  /** Of all the sheets; at least one, to hold the place. */
  pieces: Piece[];
}

export class Styles {
  private readonly applied = new Map<string, Applied>();

  constructor(
    private readonly units: Units,
    private readonly rewrite: (css: string) => string = (css) => css,
  ) {}

  apply(module: string): void {
    const sheets = sheetsOf(this.units, module);
    const before = this.applied.get(module);
    if (!sheets.length && !before) return;
    const cuts = sheets.map((sheet, index) => cutSheet(this.rewrite(sheetText(sheet)), before?.cuts[index]));
    const texts = sheets.length ? cuts.flatMap(({ pieces }) => pieces) : [''];
    const pieces = before ? replacePieces(before.pieces, texts, module) : texts.map((text) => newPiece(text, module));
    if (!before) for (const { element } of pieces) appendToHead(element);
    this.applied.set(module, { sheets, cuts, pieces });
  }

  /** Applies again each module that has such a sheet. */
  refresh(isAffected: (sheet: Sheet) => boolean): void {
    for (const [module, { sheets }] of this.applied) if (sheets.some(isAffected)) this.apply(module);
  }

  /** Leaves only these modules' sheets in the document, in this order. */
  arrange(modules: Set<string>): void {
    for (const [module, { pieces }] of this.applied) {
      if (!modules.has(module)) for (const { element } of pieces) element.remove();
    }
    let following: Element | undefined;
    for (const module of [...modules].reverse()) {
      const elements = this.applied.get(module)?.pieces.map(({ element }) => element);
      // A lazy sheet's place is where `use()` put it.
      if (!elements || isLazySheet(module)) continue;
      if (!following && !elements[0].isConnected) elements.forEach(appendToHead);
      if (following && !precedes(elements[0], following)) following.before(...elements);
      following = elements[0];
    }
  }

  remove(module: string): void {
    for (const { element } of this.applied.get(module)?.pieces ?? []) element.remove();
    this.applied.delete(module);
  }
}

/** Not by `append`, which a live page watches for the project's own additions. */
function appendToHead(element: Element): void {
  document.head.insertAdjacentElement('beforeend', element);
}

function precedes(element: Element, other: Element): boolean {
  return element.isConnected && Boolean(element.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING);
}

function newPiece(text: string, module: string): Piece {
  const element = document.createElement('style');
  element.dataset.file = module;
  return { text, element, node: element.appendChild(new Text(text)) };
}

/** The pieces at either end that have not changed keep their elements, and so their parsed rules. */
function replacePieces(before: Piece[], texts: string[], module: string): Piece[] {
  const shorter = Math.min(before.length, texts.length);
  let tail = 0;
  while (tail < shorter - 1 && before[before.length - 1 - tail].text === texts[texts.length - 1 - tail]) tail++;

  const spare = before.slice(0, before.length - tail);
  const pieces: Piece[] = [];
  for (const text of texts.slice(0, texts.length - tail)) {
    let piece = spare.shift();
    if (!piece) {
      piece = newPiece(text, module);
      pieces[pieces.length - 1].element.after(piece.element);
    } else if (piece.text !== text) {
      piece.text = piece.node.data = text;
    }
    pieces.push(piece);
  }
  for (const { element } of spare) element.remove();
  return [...pieces, ...before.slice(before.length - tail)];
}
