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
    for (const part of style.split(/;(?![^(]*\))/)) {
      const [name, value] = part.split(/:(.+)/);
      if (value) all[name.trim()] = value.trim();
    }
  }
}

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
function withLaterWinning(written: Style): Style {
  const style = { ...written };
  const important = new Map<string, string>();
  for (const name in style) {
    const value = style[name];
    if (!name || !value || name.startsWith('--') || typeof value !== 'string') continue;
    const isImportant = value.includes('!') && IMPORTANT.test(value);
    if (!isImportant && important.size === 0) continue;
    const property = propertyOf(name).toLowerCase();
    if (isImportant) {
      important.set(name, property);
      continue;
    }
    for (const [earlierName, earlier] of important) {
      if (earlier === property || covers(property, earlier)) {
        style[earlierName] = String(style[earlierName]).replace(IMPORTANT, '');
        important.delete(earlierName);
      } else if (covers(earlier, property)) {
        style[name] = `${value} !important`;
      }
    }
    if (style[name] !== value) important.set(name, property);
  }
  return style;
}

/** The text of each name's values. An email repeats few, and QuickJS is slow to read one. */
const texts = new Map<string, Map<unknown, string>>();

function declaration(name: string, given: unknown): string {
  if (Array.isArray(given)) return given.map((fallback) => declaration(name, fallback)).join('');
  if (!given && given !== 0) return '';
  if (!name) return String(given).replace(/;?\s*$/, ';');
  const property = propertyOf(name);
  const value = closed(String(given));
  // Vue hands the browser the flag as a part of a custom property's value, and the browser refuses it.
  const isRefused = !property || !value || (property.startsWith('--') && IMPORTANT.test(value));
  return isRefused ? '' : `${property}:${value};`;
}

function joined(style: Style): string {
  let text = '';
  for (const name in style) {
    const given = style[name];
    let known = texts.get(name);
    if (!known) texts.set(name, (known = new Map()));
    let written = known.get(given);
    if (written === undefined) known.set(given, (written = declaration(name, given)));
    text += written;
  }
  return text;
}

export function styleText(style: Style): string {
  const text = joined(style);
  return text.includes('!') ? joined(withLaterWinning(style)) : text;
}
