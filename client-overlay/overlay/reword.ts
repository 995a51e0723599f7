import { commonEnds } from '../modules/text-diff';

/** Words that a parser takes as they are, wherever they stand. */
const PLAIN = /^[^<>&\r\n\0]*[^\s<>&\0][^<>&\r\0]*$/;

/**
 * Most edits change only the words of one text, which is quicker to set than the whole is to parse. `shown` holds what
 * `before` gave. False, with nothing changed, for any other difference.
 */
export function reword(shown: Element, before: string, now: string): boolean {
  const { head, tail } = commonEnds(before, now);
  const start = before.lastIndexOf('>', head - 1) + 1;
  const end = before.indexOf('<', before.length - tail);
  if (start === 0 || end < start) return false;
  const [old, fresh] = [before.slice(start, end), now.slice(start, end + now.length - before.length)];
  if (!PLAIN.test(old) || !PLAIN.test(fresh)) return false;
  // Words that stand only here, and are a node, are neither in a tag nor in a comment.
  if (before.indexOf(old) !== before.lastIndexOf(old)) return false;

  const texts = document.createTreeWalker(shown, NodeFilter.SHOW_TEXT);
  for (let text = texts.nextNode(); text; text = texts.nextNode()) {
    if (text.nodeValue !== old) continue;
    text.nodeValue = fresh;
    return true;
  }
  return false;
}
