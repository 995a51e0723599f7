/** Tells the elements that nothing but an edit of their texts can change. Most of a slide is made of them. */

export interface SyntaxElement extends Record<string, unknown> {
  tag: string;
  start: number;
  end: number;
  attrsMap: Record<string, string>;
  parent?: SyntaxElement;
  children: (SyntaxElement | SyntaxText)[];
}

interface SyntaxText {
  tag?: undefined;
  /** Of a text with `{{ }}`. */
  tokens?: (string | { '@binding': string })[];
}

const DIRECTIVE = /^(?:v-|[:@#.])/;
/** It looks up a text after the render. */
const TEXT_DIRECTIVE = /^v-t(?:\.|$)/;
const LISTENER = /^(?:@|v-on:)/;
/** Such a listener is looked up by the render. Any other runs only when its event comes. */
const PATH = /^[\w$.[\]'"]+$/;
const LITERAL = /^(?:|true|false|null|-?[\d.]+|'[^'\\]*'|"[^"\\]*")$/;
const TRANSLATION = /^\$t\(\s*(['"])[^'"\\]*\1\s*\)$/;

/** How many texts its own attributes and text look up, or undefined if they read anything else. */
export function countTexts(element: SyntaxElement): number | undefined {
  const expressions: string[] = [];
  for (const [name, value] of Object.entries(element.attrsMap)) {
    if (!DIRECTIVE.test(name)) continue;
    if (name.includes('[') || TEXT_DIRECTIVE.test(name)) return undefined;
    if (!LISTENER.test(name) || PATH.test(value.trim())) expressions.push(value.trim());
  }
  for (const child of element.children) {
    if (child.tag !== undefined) continue;
    for (const token of child.tokens ?? []) if (typeof token !== 'string') expressions.push(token['@binding']);
  }

  let count = 0;
  for (const expression of expressions) {
    if (TRANSLATION.test(expression)) count++;
    else if (!LITERAL.test(expression)) return undefined;
  }
  return count;
}
