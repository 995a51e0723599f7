/** Alt+click: where the thing under the pointer comes from. */
import type { Point } from '../layout/geometry';
import { density, layersAt, showsPicture, withAllLayers } from '../layout/layers';
import { studioListener } from '../overlay/cell';
import { el } from '../overlay/dom';
import { chooseEditor, chosenEditor, editorChoice, placeLink } from '../overlay/editor';
import type { ReviewedPage } from '../overlay/review-link';
import type { Origin } from '../protocol/findings';
import { Tracer } from '../trace/tracer';
import { outline, surface } from './surface';

/** Between the card and the pointer or the window's edge, in pixels. */
const GAP = 12;
const ROLES: Record<Origin['role'], string> = { text: 'Text', filter: 'Filter', tag: 'Component' };

interface Target {
  node: Node;
  offset: number;
}

let close: (() => void) | undefined;

export async function showSource(page: ReviewedPage, click: MouseEvent): Promise<void> {
  const point = { x: click.clientX, y: click.clientY };
  const { node, offset } = withAllLayers(() => targetAt(point)) ?? { node: click.target as Node, offset: 0 };
  const query = new URLSearchParams(location.search);
  query.set('clues', JSON.stringify(new Tracer(page).cluesTo(node, offset)));
  const answer = await fetch(`${location.origin}/__wiz/api/source?${query}`).catch(() => undefined);
  const origins: Origin[] | undefined = answer?.ok ? await answer.json() : undefined;

  close?.();
  const card = cardOf(origins);
  const marked = outline(boxOf(node), 'source');
  surface().append(marked);
  // A banner's frame in the studio is too small for the card.
  const holder = studioListener() ? parent : window;
  surface(holder.document).append(card);
  card.style.colorScheme = holder === window ? '' : holder.getComputedStyle(holder.document.body).colorScheme;
  placeNear(card, holder === window ? point : inParent(point), holder);

  const listening = new AbortController();
  close = () => {
    listening.abort();
    card.remove();
    marked.remove();
  };
  for (const view of new Set([window, holder])) {
    const options = { capture: true, signal: listening.signal };
    view.addEventListener('pointerdown', (event) => event.composedPath().includes(card) || close?.(), options);
    view.addEventListener('scroll', () => marked.remove(), options);
    view.addEventListener('keydown', closeOnEscape, options);
  }
  listening.signal.addEventListener(
    'abort',
    page.app.onRender(() => marked.remove()),
  );
  if (chosenEditor()) card.querySelector('a')?.click();
}

function closeOnEscape(event: KeyboardEvent): void {
  if (event.key !== 'Escape') return;
  event.stopImmediatePropagation();
  close?.();
}

/** What one sees there. Slides are full of empty boxes that lie over it. */
function targetAt(point: Point): Target | undefined {
  const layers = layersAt(point);
  const painted = layers.find((layer) => density(layer) > 0.1 || showsPicture(layer));
  const inSight = painted ? layers.slice(0, layers.indexOf(painted) + 1) : layers;
  for (const layer of inSight) {
    const letter = letterAt(layer, point);
    if (letter) return letter;
  }
  // The space around a button's label, or after a paragraph's last word, stands for the text.
  const beside = inSight.filter((layer) => layer === layers[0] || !layer.contains(layers[0]));
  const text = beside.map(labelOf).find(Boolean);
  const node = text ?? (painted && beside.includes(painted) ? painted : layers[0]);
  return node && { node, offset: 0 };
}

/** The element's own text, or else, in a `wiz-text`, a link or a button, the first inside it. */
function labelOf(element: Element): Node | undefined {
  const own = [...element.childNodes].find((node) => node instanceof Text && node.data.trim());
  if (own || !element.closest('.wiz-text, a, button') || showsPicture(element)) return own;
  return [...element.children].map(labelOf).find(Boolean);
}

function letterAt(element: Element, { x, y }: Point): Target | undefined {
  const range = new Range();
  const reaches = (node: Text, end: number) => {
    range.setStart(node, 0);
    range.setEnd(node, end);
    return [...range.getClientRects()].some(
      (box) => box.left <= x && x <= box.right && box.top <= y && y <= box.bottom,
    );
  };
  for (const node of element.childNodes) {
    if (!(node instanceof Text) || !node.data.trim() || !reaches(node, node.length)) continue;
    let offset = 0;
    while (!reaches(node, offset + 1)) offset++;
    return { node, offset };
  }
  return undefined;
}

function boxOf(node: Node): DOMRect {
  if (node instanceof Element) return node.getBoundingClientRect();
  const range = new Range();
  range.selectNodeContents(node);
  return range.getBoundingClientRect();
}

function cardOf(origins: Origin[] | undefined): HTMLElement {
  const rows = (origins ?? []).map((origin, index, all) => {
    const isOuter = origin.role === 'tag' && all[index - 1]?.role === 'tag';
    const role = el('span', { class: 'tag' }, isOuter ? 'Used in' : ROLES[origin.role]);
    return el('li', {}, role, el('span', { class: 'what' }, origin.label), placeLink(origin));
  });
  const nothing = origins ? 'No file of the project renders this.' : 'The server does not answer.';
  return el(
    'section',
    { class: 'source-card', role: 'dialog', 'aria-label': 'Source', onchange: chooseEditor },
    el('header', {}, el('h1', {}, 'Source'), editorChoice()),
    rows.length ? el('ul', {}, ...rows) : el('p', { class: 'empty' }, nothing),
  );
}

function inParent({ x, y }: Point): Point {
  const { left, top, width } = frameElement!.getBoundingClientRect();
  return { x: left + (x * width) / innerWidth, y: top + (y * width) / innerWidth };
}

function placeNear(card: HTMLElement, { x, y }: Point, view: Window): void {
  const { width, height } = card.getBoundingClientRect();
  const fitsBelow = y + height + 2 * GAP <= view.innerHeight;
  card.style.left = `${Math.max(GAP, Math.min(x, view.innerWidth - width - GAP))}px`;
  card.style.top = `${Math.max(GAP, fitsBelow ? y + GAP : y - GAP - height)}px`;
}
