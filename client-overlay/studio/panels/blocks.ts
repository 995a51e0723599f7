import { el } from '../../overlay/dom';
import type { BlockRule } from '../../protocol/studio';
import type { Block, Json } from '../../runtime/content';
import { choice, link, param } from '../address';
import { badge, empty, plain } from '../draw';
import type { Panel } from './panel';

export const blocks: Panel = ({ project: { catalog, rules } }) => {
  const ruleOf = new Map(Object.entries(rules));
  const outside = [...ruleOf.keys()].filter((id) => catalog.blocks.every((block) => block.id !== id));
  if (catalog.blocks.length + outside.length === 0) return [empty('This project has no library of blocks or modules.')];
  const isDefault = ({ id }: Block): boolean => catalog.defaultBlocks.includes(id);
  const isOffered = (block: Block): boolean => block.offered || isDefault(block);
  const offered = catalog.blocks.filter(isOffered);
  const all = param('blocks') === 'all';
  const card = (block: Block): HTMLElement => {
    const { id, name, kind, icon, metadata, module } = block;
    const open = param('block') === id;
    const marks = [
      kind === 'module' && badge('module'),
      isDefault(block) && badge('default', 'good'),
      !isOffered(block) && badge('not offered', 'warning'),
      !module && badge('no source', 'warning'),
      ...ruleBadges(ruleOf.get(id)),
    ];
    const picture = el(
      'span',
      { class: 'icon' },
      icon ? el('img', { src: icon, alt: '', loading: 'lazy' }) : 'No icon',
    );
    const details = [
      el('strong', {}, name, ...marks),
      el('code', { class: 'muted' }, id),
      ...ruleFacts(ruleOf.get(id)),
      ...metadata.map(fact),
    ];
    return el('li', {}, choice({ block: open ? null : id }, open, picture, el('span', {}, ...details)));
  };
  const localCard = (id: string): HTMLElement => {
    const open = param('block') === id;
    const details = [el('strong', {}, id, ...ruleBadges(ruleOf.get(id))), ...ruleFacts(ruleOf.get(id))];
    const picture = el('span', { class: 'icon' }, 'Not in the library');
    return el('li', {}, choice({ block: open ? null : id }, open, picture, el('span', {}, ...details)));
  };
  return [
    el(
      'div',
      { class: 'panel-bar' },
      el('span', {}, `${offered.length} of ${catalog.blocks.length} offered in this theme, country and language`),
      offered.length < catalog.blocks.length &&
        link({ blocks: all ? null : 'all' }, { class: 'button' }, all ? 'Hide the others' : 'Show the others'),
      param('block') !== null && link({ block: null }, { class: 'button' }, 'Back to the whole page'),
    ),
    el('ul', { class: 'gallery' }, ...(all ? catalog.blocks : offered).map(card), ...outside.map(localCard)),
  ];
};

function ruleBadges(rule?: BlockRule): (HTMLElement | false)[] {
  if (!rule) return [];
  return [
    !rule.approved && badge('not approved', 'error'),
    rule.required && badge('required'),
    rule.editable?.length === 0 && badge('locked'),
  ];
}

function ruleFacts(rule?: BlockRule): HTMLElement[] {
  if (!rule?.approved) return [];
  const facts = {
    Editable: rule.editable ? rule.editable.join(', ') || 'nothing' : 'everything',
    Place: rule.place,
    After: rule.after.join(', '),
    Needs: rule.needs.join(', '),
  };
  return Object.entries(facts).flatMap(([label, value]) => (value ? fact({ label, value }) : []));
}

function fact(entry: Json): HTMLElement {
  if (typeof entry !== 'object' || entry === null || Array.isArray(entry)) return el('span', {}, plain(entry));
  return el('span', {}, el('span', { class: 'muted' }, `${plain(entry.label ?? entry.id)}: `), plain(entry.value));
}
