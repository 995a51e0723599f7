/**
 * Compiles a template with Vue's own compiler, and finds its islands. After an edit, the compiler sees just the smallest
 * island around the change, whose code is then spliced into the rest.
 */
import { compileToCode } from 'vue';
import { editorData, lineSeparators } from '../../modules/template-modules';
import { commonEnds } from '../../modules/text-diff';
import { countTexts, type SyntaxElement } from './fixed';

declare module 'vue' {
  /** `tools/vue-additions.mjs` adds these two exports. */
  export function compileToCode(source: string, options: object): Output;
  export function createCompileToFunctionFn(compile: typeof compileToCode): (source: string, options: object) => void;
}

interface Output {
  render: string;
  staticRenderFns: string[];
  errors: unknown[];
  tips: unknown[];
}

interface Range {
  start: number;
  end: number;
}

/** An element whose code depends on nothing around it but its ancestors' tags, and on which nothing else's depends. */
interface Island {
  id: number;
  /** From the root down to the element. */
  tags: string[];
  isOnlyChild: boolean;
  source: Range;
  code: Range;
}

export interface Compiled extends Output {
  source: string;
  /** Each before its ancestors. */
  islands: Island[];
  /** The island in which it differs from the version before, if it came from that by a splice. */
  edited?: Island;
}

const SHAPES_DESCENDANTS = ['for', 'once', 'pre', 'slotScope', 'scopedSlots', 'inlineTemplate', 'component'];
const SHAPES_SIBLINGS = ['if', 'elseif', 'else'];

/** These private-use characters enclose an island's code while it is generated. */
const MARKS = /\uF8F2(\d+):|\uF8F3/g;

/** The name of the `IslandRender` in compiled code. */
export const ISLANDS = '_islands';

/** In place of the number of its texts, for an island that reads more than texts. */
const NOT_FIXED = -1;

let lastIslandId = 0;

export function isClean({ errors, tips }: Output): boolean {
  return !errors.length && !tips.length;
}

export function compileWhole(source: string, comments: boolean): Compiled {
  const elements = new Map<number, SyntaxElement>();
  const canMark = source.search(MARKS) < 0;
  const transformCode = (element: SyntaxElement, code: string) => {
    if (!canMark || !isIsland(element)) return code;
    elements.set(++lastIslandId, element);
    const texts = element.children.every(isAccountedFor) ? countTexts(element) : undefined;
    const begin = `${ISLANDS}.begin(${lastIslandId},${texts ?? NOT_FIXED})`;
    return `\uF8F2${lastIslandId}:(${begin}||${ISLANDS}.end(${code}))\uF8F3`;
  };
  const modules = [lineSeparators, editorData, { transformCode }];
  const output = compileToCode(source, { comments, outputSourceRange: true, modules });
  const { staticRenderFns, errors, tips } = output;

  const islands: Island[] = [];
  const open: { id: number; start: number }[] = [];
  let removed = 0;
  const unmark = (mark: string, opened: string | undefined, offset: number) => {
    const at = offset - removed;
    removed += mark.length;
    if (opened) {
      open.push({ id: Number(opened), start: at });
    } else {
      const { id, start } = open.pop()!;
      const element = elements.get(id)!;
      islands.push({
        id,
        tags: lineOf(element).map(({ tag }) => tag),
        isOnlyChild: element.parent?.children.length === 1,
        source: { start: element.start, end: element.end },
        code: { start, end: at },
      });
    }
    return '';
  };
  const render = canMark ? output.render.replace(MARKS, unmark) : output.render;
  return { source, render, staticRenderFns, errors, tips, islands };
}

function lineOf(element: SyntaxElement): SyntaxElement[] {
  return element.parent ? [...lineOf(element.parent), element] : [element];
}

function isIsland(element: SyntaxElement): boolean {
  // Vue hoists static trees out of the code. It does not look for any inside a component's tag.
  if (element.static || SHAPES_SIBLINGS.some((key) => element[key])) return false;
  return lineOf(element).every(
    (member) => member.tag !== 'template' && member.tag !== 'slot' && !SHAPES_DESCENDANTS.some((key) => member[key]),
  );
}

/** Whether the child reads nothing that an island does not account for. */
function isAccountedFor(child: SyntaxElement['children'][number]): boolean {
  return child.tag === undefined || Boolean(child.static) || isIsland(child);
}

/** Undefined where only the whole template can tell what the edit means. Otherwise `earlier` is used up. */
export function splice(earlier: Compiled, source: string, comments: boolean): Compiled | undefined {
  if (!isClean(earlier)) return undefined;
  const { head, tail } = commonEnds(earlier.source, source);
  const changeEnd = earlier.source.length - tail;
  const island = earlier.islands.find(({ source }) => source.start < head && changeEnd < source.end);
  if (!island || island.tags.length === 1) return undefined;

  const growth = source.length - earlier.source.length;
  const ancestors = island.tags.slice(0, -1);
  const opening = ancestors.map((tag) => `<${tag}>`).join('');
  const closing = ancestors.reduceRight((tags, tag) => `${tags}</${tag}>`, '');
  const markup = source.slice(island.source.start, island.source.end + growth);
  const part = compileWhole(opening + markup + closing, comments);
  const successor = part.islands.find(
    ({ source }) => source.start === opening.length && source.end === opening.length + markup.length,
  );
  if (!isClean(part) || !successor?.isOnlyChild || successor.tags.join() !== island.tags.join()) return undefined;

  const { start, end } = island.code;
  const code = part.render.slice(successor.code.start, successor.code.end);
  // Vue numbers `v-once` trees through the whole template, and marks scoped slots by their ancestors' conditions.
  if (/\b_[mou]\(/.test(code + earlier.render.slice(start, end))) return undefined;

  const kept = earlier.islands.filter((other) => !holds(island, other));
  const added = part.islands.filter((other) => holds(successor, other));
  move(kept, { source: island.source.end, code: end }, { source: growth, code: code.length - (end - start) });
  const distance = { source: island.source.start - opening.length, code: start - successor.code.start };
  move(added, { source: 0, code: 0 }, distance);
  return {
    ...earlier,
    source,
    render: earlier.render.slice(0, start) + code + earlier.render.slice(end),
    islands: [...added, ...kept],
    edited: successor,
  };
}

/** The render code in which every island beside the edited one, or beside one of its ancestors, is only named. */
export function codeForEdit({ render, islands }: Compiled, edited: Island): string {
  const others = islands.filter((other) => !holds(other, edited) && !holds(edited, other));
  let [code, copied] = ['', 0];
  for (const other of others.sort((first, second) => first.code.start - second.code.start)) {
    if (other.code.start < copied) continue;
    code += `${render.slice(copied, other.code.start)}${ISLANDS}.take(${other.id})`;
    copied = other.code.end;
  }
  return code + render.slice(copied);
}

function holds(outer: Island, inner: Island): boolean {
  return outer.code.start <= inner.code.start && inner.code.end <= outer.code.end;
}

type Offsets = Record<'source' | 'code', number>;

/** Moves every offset from `from` on. */
function move(islands: Island[], from: Offsets, distance: Offsets): void {
  const moveRange = (range: Range, from: number, distance: number) => {
    if (range.start >= from) range.start += distance;
    if (range.end >= from) range.end += distance;
  };
  for (const { source, code } of islands) {
    moveRange(source, from.source, distance.source);
    moveRange(code, from.code, distance.code);
  }
}
