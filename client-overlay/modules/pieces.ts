/** Cuts a changed style sheet around the rules that changed, so that the browser parses and matches few others. */
import { commonEnds } from './text-diff';

/** Comments, strings, bare addresses and escapes, in which a bracket means nothing; then the brackets. */
const SYNTAX =
  /\/\*[^]*?(?:\*\/|$)|"(?:\\[^]|[^"\\\n])*"?|'(?:\\[^]|[^'\\\n])*'?|(?<![\w-])url\((?!\s*["'])(?:\\[^]|[^)\\])*\)?|\\[^]|[{}()[\]]/gi;
const CLOSERS: Record<string, string | undefined> = { '{': '}', '(': ')', '[': ']' };

/** What these mean depends on the sheet that they stand in, and on their place in it. */
const BINDS_THE_SHEET = /@namespace|@import/i;

/** A few rules. Each piece is a `<style>` element, and each of those slows every restyling a little. */
const PIECE_LENGTH = 300;
const FIRST_PIECES = 24;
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

/** Texts that, as sheets in this order, mean what `css` does. `earlier` is the result for its last version. */
export function piecesOf(css: string, earlier: string[] = []): string[] {
  if (!earlier.length || BINDS_THE_SHEET.test(css)) return [css];
  const old = earlier.join('');
  if (old === css) return earlier;
  const before = earlier.length > MAX_PIECES ? [old] : earlier;

  // The last piece may end within a rule, so it is kept only as the last.
  const { head, tail } = commonEnds(old, css);
  let [first, start] = [0, 0];
  while (first < before.length - 1 && start + before[first].length <= head) start += before[first++].length;
  let [last, end] = [before.length, css.length];
  while (last > first + 1 && end - before[last - 1].length >= css.length - tail) end -= before[--last].length;

  let ends = ruleEnds(css.slice(start, end));
  if (last < before.length && start + (ends[ends.length - 1] ?? 0) !== end) {
    [last, end] = [before.length, css.length];
    ends = ruleEnds(css.slice(start));
  }
  const pieces = cut(css.slice(start, end), ends, head - start, css.length - tail - start);
  return [...before.slice(0, first), ...pieces, ...before.slice(last)];
}

/** The rules that touch the change become one piece, and those around them pieces of a few rules each. */
function cut(css: string, ends: number[], changeStart: number, changeEnd: number): string[] {
  const from = ends.filter((end) => end <= changeStart).pop() ?? 0;
  const to = ends.find((end) => end > from && end >= changeEnd) ?? css.length;
  const length = Math.max(PIECE_LENGTH, css.length / FIRST_PIECES);
  const pieces: string[] = [];
  let start = 0;
  for (const end of ends) {
    const isFull = end - start >= length && (end < from || end > to);
    if (end === css.length || !(isFull || end === from || end === to)) continue;
    pieces.push(css.slice(start, end));
    start = end;
  }
  return [...pieces, css.slice(start)];
}
