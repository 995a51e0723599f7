/** Marks the texts that not every compared page has. Highlights leave the pages' own nodes alone. */

const HIGHLIGHT = 'wiz-differs';
/** Translucent, as a solid mark would cover the descenders of the line above. */
const STYLE = `::highlight(${HIGHLIGHT}) { background: #ffc80059; text-decoration: underline 0.08em #ffc800; }`;
/** WebKit, which alone knows this function, draws no highlight on text that cannot be selected. */
const WEBKIT_STYLE = `@supports (background: -webkit-named-image(a)) {
  * { -webkit-user-select: text !important; }
  ::selection { background: transparent; }
}`;

const styled = new WeakSet<Document>();

/** Returns how many marked texts each page shows. Those of a closed pop-up are marked too, but not counted. */
export function markDifferences(pages: Document[]): number[] {
  const texts = pages.map(textNodes);
  const wordings = texts.map((nodes) => new Set(nodes.map(wording)));
  return pages.map((page, index) => {
    const different = texts[index].filter((node) => wordings.some((other) => !other.has(wording(node))));
    highlight(page, different);
    return different.filter((node) => node.parentElement?.checkVisibility?.({ visibilityProperty: true }) ?? true)
      .length;
  });
}

export function highlight(page: Document, nodes: Node[]): void {
  const view = page.defaultView;
  if (!view?.Highlight || (nodes.length === 0 && !styled.has(page))) return;
  if (!styled.has(page)) {
    const sheet = new view.CSSStyleSheet();
    sheet.replaceSync(STYLE + WEBKIT_STYLE);
    page.adoptedStyleSheets = [...page.adoptedStyleSheets, sheet];
    styled.add(page);
  }
  const ranges = nodes.map((node) => {
    const range = page.createRange();
    range.selectNodeContents(node);
    return range;
  });
  view.CSS.highlights.set(HIGHLIGHT, new view.Highlight(...ranges));
}

function wording(node: Node): string {
  return node.textContent?.replace(/\s+/g, ' ').trim() ?? '';
}

function textNodes(page: Document): Node[] {
  const nodes: Node[] = [];
  const walker = page.body && page.createTreeWalker(page.body, NodeFilter.SHOW_TEXT);
  for (let node = walker?.nextNode(); node; node = walker.nextNode()) {
    if (wording(node) && !node.parentElement?.closest('script, style, .wiz-leaving')) nodes.push(node);
  }
  return nodes;
}
