import { el, setChildren } from '../overlay/dom';
import type { Option } from '../protocol/studio';

/** A field that finds one of many options by name or code. */
export class Picker {
  readonly element: HTMLElement;
  private readonly input: HTMLInputElement;
  private readonly list: HTMLElement;
  private options: Option[] = [];
  private found: Option[] = [];
  private at = 0;
  private shown = '';

  constructor(
    private readonly id: string,
    label: string,
    private readonly choose: (value: string) => void,
  ) {
    this.list = el('ul', { id: `${id}-options`, role: 'listbox', 'aria-label': 'Matches', hidden: true, tabindex: -1 });
    this.input = el('input', {
      id,
      role: 'combobox',
      placeholder: 'Search…',
      autocomplete: 'off',
      spellcheck: 'false',
      'aria-autocomplete': 'list',
      'aria-controls': this.list.id,
      'aria-expanded': 'false',
      onfocus: () => this.input.select(),
      onclick: () => this.list.hidden && this.search(''),
      oninput: () => this.search(this.input.value),
      onblur: () => this.close(),
      onkeydown: (event) => this.onKey(event as KeyboardEvent),
    });
    // The field keeps the focus while an option is pressed.
    this.list.addEventListener('mousedown', (event) => event.preventDefault());
    this.element = el('div', { class: 'field picker' }, el('label', { for: id }, label), this.input, this.list);
  }

  update(options: Option[], shown: string): void {
    this.options = options;
    if (shown === this.shown) return;
    this.shown = shown;
    this.close();
  }

  private search(text: string): void {
    const wanted = simplified(text);
    const rank = ({ label, codes }: Option): number => {
      const names = [label, ...codes].map(simplified);
      const tests = [names.includes(wanted), names[0].startsWith(wanted), names.some((name) => name.includes(wanted))];
      return tests.indexOf(true);
    };
    this.found = this.options.filter((option) => rank(option) >= 0).sort((a, b) => rank(a) - rank(b));
    const items = this.found.map((option, index) =>
      el(
        'li',
        { id: `${this.id}-${index}`, role: 'option', onclick: () => this.accept(option) },
        option.label,
        el('small', {}, option.named ? 'in the project' : option.codes[0]),
      ),
    );
    setChildren(this.list, ...items, items.length === 0 && el('li', { class: 'empty' }, 'No match'));
    this.setOpen(true);
    this.point(0);
  }

  private point(index: number): void {
    this.list.children[this.at]?.removeAttribute('aria-selected');
    this.at = Math.max(0, Math.min(index, this.found.length - 1));
    const item = this.list.children[this.at];
    item.setAttribute('aria-selected', String(this.found.length > 0));
    item.scrollIntoView({ block: 'nearest' });
    this.input.setAttribute('aria-activedescendant', item.id);
  }

  private onKey(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && this.list.hidden) this.search('');
    else if (step) this.point(this.at + step);
    else if (event.key === 'Enter' && !this.list.hidden && this.found.length > 0) this.accept(this.found[this.at]);
    else if (event.key === 'Escape') this.close();
    else return;
    event.preventDefault();
  }

  private accept({ value }: Option): void {
    this.close();
    this.choose(value);
  }

  private close(): void {
    this.setOpen(false);
    this.list.replaceChildren();
    this.input.removeAttribute('aria-activedescendant');
    this.input.value = this.shown;
    if (document.activeElement === this.input) this.input.select();
  }

  private setOpen(open: boolean): void {
    this.list.hidden = !open;
    this.input.setAttribute('aria-expanded', String(open));
  }
}

/** Without case or accents. */
function simplified(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
}
