/** An email's live tree as the markup that an export would hold. */
import { escapeMarkup, withCarriedStyles, type FilledElement } from '../runtime/markup-tokens';
import { withMarkTexts } from '../runtime/marks/markup';

/** Each text of `v-html` comes as it was written, not as the parser read it. */
export function writtenMarkup(root: Node): string {
  const holders = new Set<Node>();
  const elements: FilledElement[] = root instanceof Element ? [root, ...root.querySelectorAll('*')] : [];
  for (const element of elements.filter(({ wizMarkup }) => wizMarkup)) {
    for (let node: Node | null = element; node && !holders.has(node); node = node.parentNode) holders.add(node);
  }

  const write = (node: Node): string => {
    if (node instanceof Comment) return `<!--${node.data}-->`;
    if (!(node instanceof Element)) return escapeMarkup(node.textContent ?? '');
    if (!holders.has(node)) return node.outerHTML;
    const attributes = Array.from(node.attributes, ({ name, value }) => ` ${name}="${escapeMarkup(value)}"`);
    const content = writtenText(node) ?? Array.from(node.childNodes, write).join('');
    return `<${node.localName}${attributes.join('')}>${content}</${node.localName}>`;
  };
  return withCarriedStyles(write(root));
}

/** Its marks have been numbered in the DOM. */
function writtenText(element: FilledElement): string | undefined {
  if (!element.wizMarkup) return undefined;
  const marks = Array.from(element.querySelectorAll('sup[footnotes], sup[refs]'), (mark) => mark.textContent ?? '');
  return marks.length ? withMarkTexts(element.wizMarkup, marks) : element.wizMarkup;
}
