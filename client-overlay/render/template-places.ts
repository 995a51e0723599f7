/** Finds the expression of a template in which formatting was refused. Vue's compiler makes no source map. */
import type { CompileTemplate, Renderers } from '../modules/components';
import type { Problem } from '../runtime/content';

declare function evaluateNamed(code: string, name: string): unknown;

/** Naming a template's code means parsing it again, which is spared to those that format nothing. */
const MAY_FORMAT = /[lL]ocale|Intl|Date|\$(i18n\.)?[nd]\(/;
const FRAME = /\(template-(\d+):(\d+):(\d+)\)/;

const named: { file: string; source: string; code: string }[] = [];

/** Gives render functions a name that stack traces show. */
export function traceable(compile: CompileTemplate): CompileTemplate {
  return (template, file, require) => {
    const renderers = compile(template, file, require);
    if (!MAY_FORMAT.test(template.source)) return renderers;
    const rename = (render: Renderers['render']) => {
      const code = `(require) => ${render}`;
      const index = named.push({ file, source: template.source, code }) - 1;
      return (evaluateNamed(code, `template-${index}`) as (given: unknown) => typeof render)(require);
    };
    return { render: rename(renderers.render), staticRenderFns: renderers.staticRenderFns.map(rename) };
  };
}

/** An expression stands in the code as it was typed, so the needle is all around the call that both share. */
export function placedInTemplate(problem: Problem): Problem {
  const [, index, line, column] = FRAME.exec(problem.stack ?? '')?.map(Number) ?? [];
  if (!named[index]) return problem;
  const { file, source, code } = named[index];
  const text = code.split('\n')[line - 1];
  let start = indexOfByte(text, column - 1);
  let end = start;
  while (end < text.length && source.includes(text.slice(start, end + 1))) end++;
  while (start > 0 && source.includes(text.slice(start - 1, end))) start--;
  return {
    ...problem,
    file,
    needle: text
      .slice(start, end)
      .replace(/\p{Surrogate}/gu, '')
      .trim(),
  };
}

/** QuickJS counts columns in bytes of UTF-8. */
function indexOfByte(text: string, byte: number): number {
  let index = 0;
  for (let bytes = 0; bytes < byte && index < text.length; index++) {
    const unit = text.charCodeAt(index);
    const isHalf = unit >= 0xd800 && unit <= 0xdfff;
    bytes += unit < 0x80 ? 1 : unit < 0x800 || isHalf ? 2 : 3;
  }
  return index;
}
