import { el } from '../../overlay/dom';
import { link } from '../address';
import type { Coverage } from '../../protocol/studio';
import { empty, row, table } from '../draw';
import { type Panel, whenAnswered } from './panel';

const NAMED_KEYS = 5;

export const translations: Panel = ({ api }) =>
  whenAnswered(api.get('coverage'), ({ locales, rows }) => {
    if (rows.length === 0) return [empty('This project has no texts in <i18n> blocks or common files.')];
    const total = rows.reduce((sum, { keys }) => sum + keys, 0);
    const share = (index: number): number =>
      1 - rows.reduce((sum, { missing }) => sum + missing[index].length, 0) / total;
    const headings = locales.map((locale, index) => `${locale} · ${Math.floor(share(index) * 100)}%`);
    const lines = rows.map((each) => row(each.name, ...locales.map((locale, index) => cell(each, locale, index))));
    return [table(['Texts of', ...headings], lines)];
  });

function cell({ keys, missing, place }: Coverage['rows'][number], locale: string, index: number): HTMLElement {
  const lacking = missing[index];
  const done = keys - lacking.length;
  const tone = lacking.length === 0 ? 'good' : done === 0 ? 'error' : 'warning';
  const named = lacking.slice(0, NAMED_KEYS).join(', ') + (lacking.length > NAMED_KEYS ? ', …' : '');
  return link(
    { locale, ...(place && { block: null, chapter: null, [place[0]]: place[1] }) },
    { class: `coverage ${tone}`, title: lacking.join(', ') },
    el('span', { class: 'bar', style: `--done: ${(done / keys) * 100}%` }),
    `${done}/${keys}`,
    done > 0 && lacking.length > 0 && el('code', { class: 'muted' }, `lacks ${named}`),
  );
}
