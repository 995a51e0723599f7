/** What is wrong with the layout of the page as it is now, in words and with clues to the source. */
import type { ReviewedPage } from '../overlay/review-link';
import type { LayoutFault, Problem } from '../protocol/findings';
import { Tracer } from '../trace/tracer';
import { findCut, type Cut } from './clipped';
import type { Letter } from './letters';
import { findOverlaps, type Overlap } from './overlaps';
import { readTexts, type PageText } from './texts';

const EXCERPT_LENGTH = 40;
/** What a script moves is measured so many milliseconds apart, so many times at most, until it stays. */
const STEADYING = { pause: 40, tries: 50 };

export interface Fault extends LayoutFault {
  texts: PageText[];
  letters: Letter[];
}

export interface Search {
  /** In the original language they are no fault, and count only for comparison. */
  overlaps: boolean;
  /** Awaited between the steps of the work. */
  pause?(): Promise<void> | undefined;
}

interface Measured {
  tracer: Tracer;
  cuts: Cut[];
  overlaps: Overlap[];
}

export async function findFaults(page: ReviewedPage, search: Search): Promise<Fault[]> {
  const { tracer, cuts, overlaps } = await measureSteady(page, search);
  const stageName = page.content.manifest().runsAs === 'banner' ? 'the banner' : 'the slide';
  return [
    ...cuts.map((cut) => describeCut(cut, tracer, stageOf(page) ? stageName : 'the page')),
    ...overlaps.map((overlap) => describeOverlap(overlap, tracer)),
  ];
}

function stageOf({ content }: ReviewedPage): Element | null {
  const { runsAs } = content.manifest();
  return runsAs === 'edetailer' || runsAs === 'banner' ? document.getElementById('app') : null;
}

async function measureSteady(page: ReviewedPage, search: Search): Promise<Measured> {
  let now = await measure(page, search);
  for (let tries = 1; now.cuts.length + now.overlaps.length > 0; tries++) {
    await new Promise((resolve) => setTimeout(resolve, STEADYING.pause));
    const before = new Set([...now.cuts, ...now.overlaps].map(signature));
    now = await measure(page, search);
    const stayed = (found: Cut | Overlap) => before.has(signature(found));
    if (now.cuts.every(stayed) && now.overlaps.every(stayed)) break;
    if (tries === STEADYING.tries)
      return { ...now, cuts: now.cuts.filter(stayed), overlaps: now.overlaps.filter(stayed) };
  }
  return now;
}

function signature(found: Cut | Overlap): string {
  const texts = 'text' in found ? [found.text] : found.texts;
  const starts = 'text' in found ? [] : texts.map(({ runs }) => runs[0].lines[0].left + runs[0].lines[0].top);
  return [...texts.map(({ element }) => pathOf(element)), ...starts, found.depth.toFixed(2)].join();
}

async function measure(page: ReviewedPage, search: Search): Promise<Measured> {
  const tracer = new Tracer(page);
  const steps = (function* () {
    const texts = yield* readTexts({ stage: stageOf(page), holdsMarkup: (element) => tracer.holdsMarkup(element) });
    const cuts: Cut[] = [];
    for (const text of texts) {
      const cut = findCut(text);
      if (cut) cuts.push(cut);
      yield;
    }
    return { tracer, cuts, overlaps: search.overlaps ? yield* findOverlaps(texts) : [] };
  })();
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    const pause = search.pause?.();
    if (pause) await pause;
  }
}

function describeCut({ text, letters, edge, depth }: Cut, tracer: Tracer, stageName: string): Fault {
  const { x, y } = edge.outward;
  const side = Math.abs(y) > Math.abs(x) ? (y > 0 ? 'bottom' : 'top') : x > 0 ? 'right' : 'left';
  const isStage = !edge.of || edge.of.matches('#app, .wiz-viewer-fixed, .wiz-frame');
  const box = edge.of && !isStage ? nameOf(edge.of) : stageName;
  const amount = Math.round(depth);
  const count = letters.length === 1 ? '1 letter' : `${letters.length} letters`;
  const message =
    `${excerpt(text)} is cut off by ${amount} px at the ${side} of ${box} (${count}, from "${wordAt(letters[0])}"). ` +
    'Shorten the text, or give it more room.';
  const problem: Problem = {
    severity: 'warning',
    code: 'clipped-text',
    message,
    clues: tracer.cluesTo(letters[0].node, letters[0].start),
  };
  return { problem, amount, subject: excerpt(text), pair: null, texts: [text], letters };
}

function describeOverlap({ texts, crossings, depth }: Overlap, tracer: Tracer): Fault {
  const sides = texts.map((text, index) => {
    const letters = [...new Set(crossings.map((crossing) => crossing.letters[index]))];
    const clues = tracer.cluesTo(letters[0].node, letters[0].start);
    // What has grown is a message with words in it, and it runs into its neighbour with its end.
    const mayGrow = clues.message && /\p{L}/u.test(text.element.textContent ?? '');
    return { text, letters, clues, blame: (mayGrow ? 1 : 0) + shareBefore(text, letters[0]) };
  });
  const [grown, other] = sides.sort((first, second) => second.blame - first.blame);
  const amount = Math.round(depth);
  const message =
    `${excerpt(grown.text)} overlaps ${excerpt(other.text)} by ${amount} px, and does not in the original language. ` +
    'Shorten the text, or move them apart.';
  return {
    problem: { severity: 'warning', code: 'overlapping-text', message, clues: grown.clues },
    amount,
    subject: excerpt(grown.text) + excerpt(other.text),
    pair: texts.map(({ element }) => pathOf(element)).join(' and '),
    texts,
    letters: [...grown.letters, ...other.letters],
  };
}

/** How far into the text the letter is, from 0 to 1. */
function shareBefore({ runs }: PageText, { node, start }: Letter): number {
  const lengthOf = (some: typeof runs) => some.reduce((sum, run) => sum + run.node.length, 0);
  const earlier = runs.slice(
    0,
    runs.findIndex((run) => run.node === node),
  );
  return (lengthOf(earlier) + start) / lengthOf(runs);
}

function excerpt({ element }: PageText): string {
  const shown = (element instanceof HTMLElement && element.innerText) || (element.textContent ?? '');
  const letters = [...shown.replace(/\s+/g, ' ').trim()];
  return `"${letters.slice(0, EXCERPT_LENGTH).join('').trimEnd()}${letters.length > EXCERPT_LENGTH ? '…' : ''}"`;
}

function wordAt({ node, start }: Letter): string {
  const before = node.data
    .slice(Math.max(0, start - EXCERPT_LENGTH / 2), start)
    .split(/\s/)
    .pop();
  const word = before + node.data.slice(start, start + EXCERPT_LENGTH / 2).split(/\s/)[0];
  // Half of a character is not valid in JSON that the server reads.
  return word.replace(/\p{Surrogate}/gu, '');
}

function nameOf({ localName, id, classList }: Element): string {
  if (id) return `#${id}`;
  const names = [...classList];
  const own = names.filter((name) => !name.startsWith('wiz-')).pop() ?? names[0];
  return own ? `.${own}` : `a <${localName}>`;
}

/** Names an element alike in every language. */
function pathOf(element: Element): string {
  const parent = element.parentElement;
  if (!parent || element === document.body) return '';
  const kin = [...parent.children].filter((other) => kindOf(other) === kindOf(element));
  return `${pathOf(parent)}/${kindOf(element)}:${kin.indexOf(element)}`;
}

/** A number in an id may be counted at run time, and differ between loads. */
function kindOf({ localName, id, classList }: Element): string {
  return `${localName}#${id.replace(/\d+/g, '')}.${classList[0] ?? ''}`;
}
