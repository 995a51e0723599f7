/** Cuts a changed style sheet around the rules that changed, so that the browser parses and matches few others. */
import { commonEnds } from './text-diff';

/** Comments, strings, bare addresses (not `my-url(`) and escapes, in which a bracket means nothing; then the brackets. */
const SYNTAX =
  /\/\*[^]*?(?:\*\/|$)|"(?:\\[^]|[^"\\\n])*"?|'(?:\\[^]|[^'\\\n])*'?|[\w-]url(?=\()|url\((?!\s*["'])(?:\\[^]|[^)\\])*\)?|\\[^]|[{}()[\]]/gi;
const CLOSERS: Record<string, string | undefined> = { '{': '}', '(': ')', '[': ']' };

/** What these mean depends on the sheet that they stand in, and on their place in it. */
const BINDS_THE_SHEET = /@namespace|@import/i;

/** A few rules. Each piece is a `<style>` element, and each of those slows every restyling a little. */
const PIECE_LENGTH = 200;
const USUAL_PIECES = 32;
const MAX_PIECES = 100;

/** The offset after each top-level rule. */
function ruleEnds(css: string): number[] {
  const ends: number[] = [];
  const open: string[] = [];
  for (const { 0: token, index } of css.matchAll(SYNTAX)) {
    const closer = CLOSERS[token];
    if (closer) open.push(closer);
    else if (token === open[open.length - 1] && open.pop() === '}' && !open.length) ends.push(index + 1);
  }
  return ends;
}

export interface Cut {
  /** Texts that, as sheets in this order, mean what the whole does. */
  pieces: string[];
  /** The offset of the last change. */
  changedAt?: number;
}

/** `earlier` is the result for the sheet's last version. */
export function cutSheet(css: string, earlier?: Cut): Cut {
  if (!earlier || BINDS_THE_SHEET.test(css)) return { pieces: [css] };
  const old = earlier.pieces.join('');
  if (old === css) return earlier;
  const before = earlier.pieces.length > MAX_PIECES ? [old] : earlier.pieces;

  // The last piece may end within a rule, so it is kept only as the last.
  const { head, tail } = commonEnds(old, css);
  let [first, start] = [0, 0];
  while (first < before.length - 1 && start + before[first].length <= head) start += before[first++].length;
  let [last, end] = [before.length, css.length];
  while (last > first + 1 && end - before[last - 1].length >= css.length - tail) end -= before[--last].length;

  const endsFrom = (limit: number) => ruleEnds(css.slice(start, limit)).map((offset) => start + offset);
  let ends = endsFrom(end);
  if (last < before.length && (ends[ends.length - 1] ?? start) !== end) {
    [last, end] = [before.length, css.length];
    ends = endsFrom(end);
  }

  // Making elements costs more than parsing a few rules, so only a rule that is adjusted again gets its own.
  const from = ends.filter((offset) => offset <= head).pop() ?? start;
  const to = ends.find((offset) => offset > from && offset >= css.length - tail) ?? end;
  const { changedAt = -1 } = earlier;
  const forced = from <= changedAt && changedAt < to ? [from, to] : [];

  const length = Math.max(PIECE_LENGTH, css.length / USUAL_PIECES);
  const pieces = before.slice(0, first);
  for (const offset of ends) {
    const isFull = offset - start >= length && end - offset >= length;
    if (offset === end || !(isFull || forced.includes(offset))) continue;
    pieces.push(css.slice(start, offset));
    start = offset;
  }
  return { pieces: [...pieces, css.slice(start, end), ...before.slice(last)], changedAt: head };
}
