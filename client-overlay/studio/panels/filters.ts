import { diagnosticView } from '../../overlay/diagnostic-view';
import { el } from '../../overlay/dom';
import { placeLink } from '../../overlay/editor';
import type { FilterOutcome } from '../../runtime/dynamic/filter';
import type { Explanation } from '../../protocol/studio';
import { badge, empty, plain } from '../draw';
import { type Panel, whenAnswered } from './panel';

const OUTRANKED = new Map([
  ['specificity', 'matched, fewer keys'],
  ['order', 'matched, a later one wins'],
]);

export const filters: Panel = ({ api, scenario }) =>
  whenAnswered(api.get('filters', scenario), ({ explanations, diagnostics }) => [
    ...diagnostics.map(diagnosticView),
    explanations.length > 0
      ? el('div', { class: 'decisions' }, ...explanations.map(decision))
      : diagnostics.length === 0 && empty('Neither dynamic.js nor the theme has a filter.'),
  ]);

function decision({ key, value, text, winner, filters }: Explanation): HTMLElement {
  const fallback = winner === null && filters.length > 0 && badge('default', 'good');
  const title = el('h3', {}, el('code', {}, key === null ? 'theme' : `dynamic.${key}`), ' ', fallback);
  const result = el('p', {}, el('code', {}, plain(value)), text && el('span', { class: 'muted' }, text));
  return el('article', {}, el('header', {}, title, result), el('ul', {}, ...filters.map(outcome)));
}

function outcome({ filter, value, lostOn, inapplicable, source }: FilterOutcome): HTMLElement {
  const reason = lostOn && (inapplicable.includes(lostOn) ? `${lostOn} does not apply` : `lost on ${lostOn}`);
  const conditions = Object.entries(filter).map(([key, wanted]) =>
    el('code', { class: key === lostOn && 'failed' }, `${key}: ${[wanted].flat().map(plain).join(' | ')}`),
  );
  return el(
    'li',
    { class: lostOn === null && 'winner' },
    lostOn === null ? badge('wins', 'good') : badge(OUTRANKED.get(lostOn) ?? String(reason)),
    el('span', { class: 'conditions' }, ...conditions),
    el('code', { class: 'muted value', title: plain(value) }, plain(value)),
    el('code', { class: 'muted source' }, source && sourceLink(source)),
  );
}

function sourceLink(source: string): HTMLElement {
  const colon = source.lastIndexOf(':');
  return placeLink({ file: source.slice(0, colon), line: Number(source.slice(colon + 1)), column: null });
}
