/** Runs a module's code so that a debugger and a stack trace can tell where it comes from. */
import { withHeardLocation } from './assigned-location';
import { isProjectModule, tracesNameModules } from './callers';

/**
 * WebKit's traces give evaluated code no place, and a script element only the page's address and a line. So there
 * each module is a script element that begins on a line of its own, below any that the page itself is likely to have.
 */
const FIRST_LINE = 5000;
/** A source map can be moved this far down. Beyond it the lines are used again. */
const LAST_LINE = 0xffff;

interface Span {
  url: string;
  blankLines: number;
  lines: number;
}

/** The latest first. */
const spans: Span[] = [];

export function evaluateModule(written: string, name: string, id: string, version: string): unknown {
  const code = withHeardLocation(written);
  const url = location.origin + name;
  const map = `${location.origin}/__wiz/map?module=${encodeURIComponent(id)}&version=${version}`;
  const source = `${code}\n//# sourceURL=${url}\n//# sourceMappingURL=${map}`;
  if (tracesNameModules() || !isProjectModule(id)) return (0, eval)(source);

  // A script element would not throw a syntax error to its caller.
  const factory: unknown = (0, eval)(code);
  const next = spans.length ? spans[0].blankLines + spans[0].lines : FIRST_LINE;
  const blankLines = next > LAST_LINE ? FIRST_LINE : next;
  const script: HTMLScriptElement & { factory?: unknown } = document.createElement('script');
  script.text = `document.currentScript.factory = ${'\n'.repeat(blankLines)}${source}&below=${blankLines}`;
  document.head.appendChild(script).remove();
  spans.unshift({ url, blankLines, lines: code.split('\n').length });
  // A page's content security policy may forbid script elements.
  return script.factory ?? factory;
}

/** Gives WebKit's frames the names and lines that other browsers give them. */
export function withModuleNames(stack: string): string {
  if (spans.length === 0) return stack;
  return stack.replace(/@(https?:\S*):(\d+):(\d+)$/gm, (frame, address: string, line: string, column: string) => {
    if (/\.m?js$/.test(address.split('?')[0])) return frame;
    const span = spans.find(({ blankLines, lines }) => +line > blankLines && +line <= blankLines + lines);
    return span ? `@${span.url}:${+line - span.blankLines}:${column}` : frame;
  });
}
