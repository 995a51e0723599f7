/** An export is an email's first render. Its code is read for what the live page would change after that. */
import type Vue from 'vue';
import type { Problem } from '../runtime/content';

const WAIT = /\bawait\b|\.then\(|setTimeout\(|nextTick\(/;
const ASSIGNMENT = /\bthis\.(\w+)(?:[\w.]*\s*[+-]?=(?!=)|\.push\()/g;
const CALL = /\bthis\.(\w+)\(/g;

/** The part of a function, and of the methods that it calls, that runs after the first render. */
function lateCode(vm: Vue, run: unknown, isLate: boolean, seen: Set<unknown>): string {
  if (typeof run !== 'function' || seen.has(run)) return '';
  seen.add(run);
  const code = String(run);
  const start = isLate ? 0 : (WAIT.exec(code)?.index ?? code.length);
  let late = code.slice(start);
  for (const { 1: name, index } of code.matchAll(CALL)) {
    late += lateCode(vm, vm.$options.methods?.[name], index >= start, seen);
  }
  return late;
}

/** Gives a function that looks at one instance of each of the project's components. */
export function lateChangeFinder(report: (problem: Problem) => void): (vm: Vue) => void {
  const files = new Set<string>();
  return (vm) => {
    const file = vm.$options.__file;
    if (!file || files.has(file) || file.includes('node_modules/')) return;
    files.add(file);
    for (const hook of ['created', 'beforeMount', 'mounted'] as const) {
      const parts = [vm.$options[hook] ?? []].flat().map((run) => lateCode(vm, run, hook !== 'created', new Set()));
      const change = [...parts.join('\n').matchAll(ASSIGNMENT)].find(([, name]) => name in vm.$data);
      if (!change) continue;
      const reason = hook === 'created' ? 'does not wait for that' : 'does not run this hook';
      const message = `\`${hook}\` changes \`${change[1]}\`, but an export ${reason}, so it can differ from the preview. Set it in \`data\`, in a computed property, or at once in \`created\`.`;
      report({ severity: 'warning', code: 'late-change', message, file, needle: change[0] });
    }
  };
}
