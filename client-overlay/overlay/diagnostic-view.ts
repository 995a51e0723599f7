import type { Diagnostic, ListedFinding } from '../protocol/findings';
import { el } from './dom';
import { placeLink } from './editor';

export type Finding = Diagnostic & Partial<ListedFinding>;

export function diagnosticView(finding: Finding): HTMLElement {
  const { severity, code, message, file, line, column, frame, scenarios = [] } = finding;
  return el(
    'article',
    { class: `diagnostic ${severity}` },
    el(
      'header',
      {},
      el('span', { class: 'severity' }, severity),
      ' ',
      file && placeLink({ file, line, column }),
      ' ',
      scenarios.length > 0 && el('span', {}, `in ${scenarios.join(', ')} `),
      el('span', { class: 'rule' }, code),
    ),
    el('p', {}, message),
    frame && el('pre', { tabindex: 0 }, ...frameLines(frame, line)),
  );
}

function frameLines(frame: string, faultyLine: number | null): HTMLElement[] {
  return frame
    .trimEnd()
    .split('\n')
    .map((text) => {
      const faulty = Number(/^[>\s]*(\d+)\s*[|│]/.exec(text)?.[1]) === faultyLine;
      const caret = /^\s*[|│]\s*\^/.test(text);
      return el('span', { class: faulty ? 'faulty' : caret && 'caret' }, `${text}\n`);
    });
}
