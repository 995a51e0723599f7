/** The footnote and reference marks in a text of markup. */

const COMMENT_OR_MARK = /<!--[^]*?-->|(<sup\s[^>]*\b(?:footnotes|refs)\s*=[^>]*>)[^]*?(?=<\/sup>)/gi;

/** The start tag of each. */
export function markTags(html: string): string[] {
  if (!html.includes('<sup') && !html.includes('<SUP')) return [];
  return Array.from(html.matchAll(COMMENT_OR_MARK), ([, tag]) => tag).filter(Boolean);
}

/** The markup with these texts in its marks, in order. */
export function withMarkTexts(html: string, texts: string[]): string {
  const escaped = texts.map((text) => text.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`));
  return html.replace(COMMENT_OR_MARK, (whole, tag?: string) =>
    tag && escaped.length ? tag + escaped.shift() : whole,
  );
}
