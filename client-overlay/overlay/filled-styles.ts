import { morphChildren } from './morph';

type SheetElement = HTMLStyleElement | HTMLLinkElement;

const SHEETS = 'style, link[rel~="stylesheet" i]';

const cssOf = (style: Element) => style.textContent?.replace(/\/\*# source.*?\*\//g, '') ?? '';

/** The sheets that wiz has put into the head. The server has those of `index.html`. */
export function liveStyles(): { builtInStyles: string; sheets: string[] } {
  const own = (selector: string) => Array.from(document.querySelectorAll(`head > ${selector}`), cssOf);
  return { builtInStyles: own('style[data-wiz-components]').join(''), sheets: own('style[data-file]') };
}

/** Puts the head's sheets aside for filled copies, if tokens have made those differ. */
export class FilledStyles {
  private readonly copies = Object.assign(document.createElement('wiz-filled-styles'), { hidden: true });
  private disabled: SheetElement[] = [];

  show(filled: Document): void {
    const live = [...document.head.children].filter((child): child is SheetElement => child.matches(SHEETS));
    const wanted = [...filled.head.querySelectorAll(SHEETS)];
    const summary = (sheets: Element[]) =>
      sheets.map((sheet) => sheet.getAttribute('href')?.split('?')[0] ?? cssOf(sheet)).join('');
    if (summary(live) === summary(wanted)) return this.hide();
    const holder = filled.createElement('div');
    holder.append(...wanted);
    morphChildren(this.copies, holder);
    if (!this.copies.isConnected) document.head.append(this.copies);
    this.disabled = live;
    for (const sheet of live) sheet.disabled = true;
  }

  hide(): void {
    this.copies.remove();
    for (const sheet of this.disabled.splice(0)) sheet.disabled = false;
  }
}
