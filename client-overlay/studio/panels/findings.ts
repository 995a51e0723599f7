import { diagnosticView, type Finding } from '../../overlay/diagnostic-view';
import { counted, el } from '../../overlay/dom';
import { editorChoice } from '../../overlay/editor';
import { link, param } from '../address';
import { badge, empty } from '../draw';
import type { Panel, Subject } from './panel';

/** More warnings of one kind than this fold into a line. */
const MOST_UNFOLDED = 3;

const identity = ({ file, line, code, message }: Finding): string => JSON.stringify([file, line, code, message]);

export function pageProblems({ frames }: Subject): Finding[] {
  return [...new Map(frames.flatMap(({ diagnostics }) => diagnostics).map((each) => [identity(each), each])).values()];
}

/** What the page reports, with what the check of the whole project finds. */
export const findings: Panel = (subject) => {
  const checked = subject.api.get('findings').value?.diagnostics;
  const merged = new Map<string, Finding>();
  for (const each of [...pageProblems(subject), ...(checked ?? [])]) {
    merged.set(identity(each), { ...each, ...merged.get(identity(each)) });
  }
  const all = [...merged.values()];
  if (all.length === 0) return [empty(checked ? 'No problems, on this page or in any variant.' : 'Checking…')];
  const errors = all.filter(({ severity }) => severity === 'error').length;
  const summary = `${counted(errors, 'error')} and ${counted(all.length - errors, 'warning')}`;
  return [el('h3', { class: 'panel-bar' }, summary, !checked && ' so far', editorChoice()), ...grouped(all)];
};

/** Errors first, so that seventy stand-ins cannot bury one. */
function grouped(all: Finding[]): HTMLElement[] {
  const kinds = new Map<string, Finding[]>();
  for (const each of all.filter(({ severity }) => severity !== 'error')) {
    kinds.set(each.code, [...(kinds.get(each.code) ?? []), each]);
  }
  const warnings = [...kinds]
    .sort(([, one], [, other]) => one.length - other.length)
    .flatMap(([code, ofKind]) => {
      if (ofKind.length <= MOST_UNFOLDED) return ofKind.map(diagnosticView);
      const isOpen = param('code') === code;
      const line = link(
        { code: isOpen ? null : code },
        { class: 'folded', 'aria-expanded': String(isOpen) },
        badge(counted(ofKind.length, 'warning'), 'warning'),
        el('code', {}, code),
        el('span', { class: 'muted' }, ofKind[0].message),
      );
      return [line, ...(isOpen ? ofKind.map(diagnosticView) : [])];
    });
  return [...all.filter(({ severity }) => severity === 'error').map(diagnosticView), ...warnings];
}
