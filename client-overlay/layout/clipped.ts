/** Letters that an ancestor, or the edge of the slide, cuts off. */
import type { Edge } from './edges';
import { beyond, corners, grown, thickness, within } from './geometry';
import type { Letter } from './letters';
import { isAllowed, type PageText, type Run } from './texts';

/** A cut of less than both takes only the rim of a stroke. In pixels, and in ems. */
const SLIGHT = { pixels: 1.5, ems: 0.1 };
/** Accents may reach so far out of a line's box, in ems. */
const OVERHANG = 0.3;
/** A text that shows no more than this, in pixels, is hidden: as one for screen readers is. */
const SLIVER = 2;

export interface Cut {
  text: PageText;
  letters: Letter[];
  /** The edge that cuts deepest, and how deep in pixels. */
  edge: Edge;
  depth: number;
}

export function findCut(text: PageText): Cut | undefined {
  const doubtful = text.runs.filter((run) => nearsAnEdge(run) && !isAllowed(run, 'clipped-text'));
  if (doubtful.length === 0 || !text.runs.some(shows)) return undefined;

  let cut: Cut | undefined;
  for (const run of doubtful) {
    const slight = Math.max(SLIGHT.pixels, SLIGHT.ems * run.em);
    const [cutting, eliding] = [edgesThat('cuts', run), edgesThat('elides', run)];
    for (const letter of run.letters()) {
      const ink = within(letter.ink, eliding);
      for (const edge of ink.length ? cutting : []) {
        const depth = beyond(ink, edge);
        if (depth < slight) continue;
        cut ??= { text, letters: [], edge, depth };
        if (depth > cut.depth + 0.01) Object.assign(cut, { edge, depth });
        if (cut.letters[cut.letters.length - 1] !== letter) cut.letters.push(letter);
      }
    }
  }
  return cut;
}

function edgesThat(kind: Edge['kind'], { edges }: Run): Edge[] {
  return edges.filter((edge) => edge.kind === kind);
}

function nearsAnEdge(run: Run): boolean {
  const cutting = edgesThat('cuts', run);
  const reaches = run.lines.map((line) => corners(grown(line, OVERHANG * run.em)));
  return reaches.some((reach) => cutting.some((edge) => beyond(reach, edge) > SLIGHT.pixels));
}

function shows(run: Run): boolean {
  const fixed = run.edges.filter(({ kind }) => kind !== 'passes');
  if (!run.lines.some((line) => within(corners(line), fixed).length)) return false;
  return run.letters().some(({ ink }) => thickness(within(ink, fixed)) > SLIVER);
}
