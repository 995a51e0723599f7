/** The page's texts, as far as they are drawn. */
import type { Code } from '../protocol/findings';
import { Edges, type Edge } from './edges';
import type { Box } from './geometry';
import { Letters, type Letter } from './letters';
import { alphaOf, Looks, type Look } from './looks';

/** On an element or an ancestor: the codes of what is meant to be so, or none for all. */
const ALLOWANCE = 'data-wiz-allow';
const FAINTEST = 0.05;

/** A stretch in one style. */
export interface Run {
  node: Text;
  look: Look;
  lines: Box[];
  edges: Edge[];
  /** Its font's size in the window. */
  em: number;
  /** Slow, so for runs that are in doubt. */
  letters(): Letter[];
}

/** What an author wrote as one: a message with all its paragraphs, or else a block. */
export interface PageText {
  element: Element;
  runs: Run[];
}

export interface Scene {
  /** The slide's or banner's box. */
  stage: Element | null;
  /** Whether the element's content is one piece of markup, as with `v-html`. */
  holdsMarkup(element: Element): boolean;
}

/** Yields where the work may pause. */
export function* readTexts({ stage, holdsMarkup }: Scene): Generator<void, PageText[]> {
  const looks = new Looks();
  const edges = new Edges(looks, stage);
  const allLetters = new Letters();
  const texts = new Map<Element, PageText>();
  const range = new Range();
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    const parent = node.parentElement;
    if (!parent || !node.data.trim()) continue;
    range.selectNodeContents(node);
    const lines = [...range.getClientRects()].filter(({ width, height }) => width > 0 && height > 0);
    if (lines.length === 0 || !isDrawn(parent, looks)) continue;

    const look = looks.of(parent);
    const em = parseFloat(look.style.fontSize) * Math.hypot(look.matrix.c, look.matrix.d);
    let measured: Letter[] | undefined;
    const letters = () => (measured ??= allLetters.of(node, look));
    const element = wholeOf(parent, looks, holdsMarkup);
    if (!texts.has(element)) texts.set(element, { element, runs: [] });
    texts.get(element)?.runs.push({ node, look, lines, edges: edges.ofText(parent), em, letters });
    yield;
  }
  return [...texts.values()];
}

export function isAllowed({ node }: Run, code: Code): boolean {
  return Boolean(node.parentElement?.closest(`[${ALLOWANCE}=""], [${ALLOWANCE}~="${code}"]`));
}

function isDrawn(element: Element, looks: Looks): boolean {
  const { style, opacity, facesAway } = looks.of(element);
  if (style.visibility !== 'visible' || opacity < FAINTEST || facesAway) return false;
  // What a closed `<details>` holds has boxes too.
  if (style.display !== 'contents' && element.checkVisibility?.() === false) return false;
  if (element.matches('details:not([open])')) return false;
  if (element instanceof SVGElement || alphaOf(style.webkitTextFillColor) >= FAINTEST) return true;
  if (style.textShadow !== 'none' || parseFloat(style.webkitTextStrokeWidth) > 0) return true;
  for (let holder: Element | null = element; holder; holder = holder.parentElement) {
    if (looks.of(holder).style.getPropertyValue('-webkit-background-clip') === 'text') return true;
  }
  return false;
}

/** What is placed or clipped by itself is a text of its own, even inside a message. */
function wholeOf(parent: Element, looks: Looks, holdsMarkup: Scene['holdsMarkup']): Element {
  let block: Element | undefined;
  let apart: Element | undefined;
  for (let element: Element | null = parent; element; element = element.parentElement) {
    const { display, position, overflow } = looks.of(element).style;
    if (position === 'absolute' || position === 'fixed' || overflow !== 'visible') apart ??= element;
    if (holdsMarkup(element) || element.classList.contains('wiz-text')) {
      // A bare `<span v-html>` is a part of the block around it.
      if (display !== 'inline' || block) return apart ?? element;
    }
    if (element === apart || !/^(inline|contents|ruby)/.test(display)) block ??= element;
  }
  return block ?? parent;
}
