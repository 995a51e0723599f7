/** An element's `style` as text. In a browser Vue sets one property after another, and the text has to end the same. */
import { IMPORTANT, withoutComment } from '../runtime/markup-tokens';
import { hasToken } from '../runtime/tokens';

/** Under the empty name stands text that is written as it is. */
export type Style = Record<string, unknown>;

export function addStyle(all: Style, style: unknown): void {
  if (Array.isArray(style)) {
    for (const part of style) addStyle(all, part);
  } else if (typeof style !== 'string') {
    Object.assign(all, style);
  } else if (hasToken(style)) {
    delete all[''];
    all[''] = style;
  } else {
    for (const declaration of style.split(/;(?![^(]*\))/)) {
      const [name, value] = declaration.split(/:(.+)/);
      if (value) all[name.trim()] = value.trim();
    }
  }
}

/** Few names are ever used. */
const properties = new Map<string, string>();

/** Empty for what is no name. Capitals stay, since `Margin` is written for Outlook.com. */
function propertyOf(written: string): string {
  if (written.includes('/*') && !written.includes('*/')) return '';
  const name = withoutComment(written);
  if (name === 'cssFloat') return 'float';
  if (/^(?:--|(?!Webkit|Moz)[A-Z])/.test(name)) return name;
  return name.replace(/^(?=(?:[Ww]ebkit|Moz|ms)[A-Z])|\B(?=[A-Z])/g, '-').toLowerCase();
}

const MAY_RUN_ON = /["'(;]|\/\*/;
const CLOSED_PARTS = /\\.|\([^()]*\)|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\*.*?\*\//g;

/** A browser closes what one value leaves open, and refuses one that goes on after a `;`. */
function closed(value: string): string {
  if (!MAY_RUN_ON.test(value)) return value;
  const [outside, opener = ''] = value.replace(CLOSED_PARTS, '').split(/(["']|\/\*)/);
  const depth = Math.max(0, outside.split('(').length - outside.split(')').length);
  if ((!opener && !depth && !outside.includes(';')) || hasToken(value)) return value;
  if (outside.includes(';') && !depth) return '';
  return value + (opener === '/*' ? '*/' : opener) + ')'.repeat(depth);
}

const SHORTHAND = /^(?:background|border(?!-collapse|-spacing|.*-radius)|font|margin|padding)(?=-|$)/;

/** As `padding` does `padding-top`. */
function covers(wide: string, narrow: string): boolean {
  return narrow.startsWith(`${wide}-`) && SHORTHAND.test(narrow);
}

/** A property that is set later wins, even over an important one. */
function letLaterWin(declarations: [property: string, value: string][]): void {
  declarations.forEach((later, index) => {
    if (IMPORTANT.test(later[1])) return;
    for (const earlier of declarations.slice(0, index)) {
      if (!IMPORTANT.test(earlier[1])) continue;
      const [first, second] = [earlier[0].toLowerCase(), later[0].toLowerCase()];
      if (!first || !second) continue;
      if (first === second || covers(second, first)) earlier[1] = earlier[1].replace(IMPORTANT, '');
      else if (covers(first, second) && !IMPORTANT.test(later[1])) later[1] += ' !important';
    }
  });
}

export function styleText(style: Style): string {
  const declarations: [string, string][] = [];
  let hasImportant = false;
  for (const name in style) {
    let property = properties.get(name);
    if (property === undefined) properties.set(name, (property = propertyOf(name)));
    const given = style[name];
    for (const fallback of Array.isArray(given) ? given : [given]) {
      if ((!fallback && fallback !== 0) || (name && !property)) continue;
      const value = name ? closed(String(fallback)) : String(fallback).replace(/;?\s*$/, '');
      const isImportant = value.includes('!') && IMPORTANT.test(value);
      // Vue hands the browser the flag as a part of a custom property's value, and the browser refuses it.
      if (!value || (isImportant && property.startsWith('--'))) continue;
      hasImportant ||= isImportant;
      declarations.push([property, value]);
    }
  }
  if (hasImportant) letLaterWin(declarations);
  let text = '';
  for (const [property, value] of declarations) text += property ? `${property}:${value};` : `${value};`;
  return text;
}
