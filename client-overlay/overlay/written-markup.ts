/** An email's live tree as the markup that an export would hold. */
import { escapeMarkup, withCarriedStyles, type FilledElement } from '../runtime/markup-tokens';
import { withMarkTexts } from '../runtime/marks/markup';

const MARKS = 'sup[footnotes], sup[refs]';

/** Each text of `v-html` comes as it was written, not as the parser read it. */
export function writtenMarkup(root: Node): string {
  const holders = new Set<Node>();
  const elements: FilledElement[] = root instanceof Element ? [root, ...root.querySelectorAll('*')] : [];
  for (const element of elements.filter(({ wizMarkup }) => wizMarkup)) {
    for (let node: Node | null = element; node && !holders.has(node); node = node.parentNode) holders.add(node);
  }
  const hasMarks = Boolean(elements[0]?.querySelector(MARKS));

  let markup = '';
  const write = (node: Node): void => {
    if (node instanceof Comment) markup += `<!--${node.data}-->`;
    else if (!(node instanceof Element)) markup += escapeMarkup(node.textContent ?? '');
    else if (holders.has(node)) writeHolder(node);
    else markup += node.outerHTML;
  };
  const writeHolder = (element: FilledElement): void => {
    markup += `<${element.localName}`;
    for (const name of element.getAttributeNames())
      markup += ` ${name}="${escapeMarkup(element.getAttribute(name) ?? '')}"`;
    markup += '>';
    if (element.wizMarkup) markup += hasMarks ? withNumberedMarks(element, element.wizMarkup) : element.wizMarkup;
    else for (let child = element.firstChild; child; child = child.nextSibling) write(child);
    markup += `</${element.localName}>`;
  };
  write(root);
  return withCarriedStyles(markup);
}

/** Its marks have been numbered in the DOM. */
function withNumberedMarks(element: Element, written: string): string {
  const marks = Array.from(element.querySelectorAll(MARKS), (mark) => mark.textContent ?? '');
  return marks.length ? withMarkTexts(written, marks) : written;
}
