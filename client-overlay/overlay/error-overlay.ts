import type { PageDiagnostic } from '../protocol/findings';
import { diagnosticView } from './diagnostic-view';
import { counted, el } from './dom';
import { editorChoice } from './editor';
import { shadow } from './shadow';

/** Covers the last good page while something on it cannot run. */
export class ErrorOverlay {
  private view: HTMLElement | null = null;
  private shown = '[]';

  /** Errors that were dismissed stay away until they change. */
  update(errors: PageDiagnostic[]): void {
    const key = JSON.stringify(errors);
    if (key === this.shown) return;
    this.shown = key;
    this.dismiss();
    if (errors.length === 0) return;

    this.view = el(
      'div',
      { class: 'backdrop', onclick: (event) => event.target === this.view && this.dismiss() },
      el(
        'section',
        { class: 'card errors', role: 'alert' },
        el(
          'header',
          {},
          el('h1', {}, `${counted(errors.length, 'error')} on this page`),
          el('button', { type: 'button', onclick: this.dismiss }, 'Dismiss ', el('kbd', {}, 'Esc')),
        ),
        el('div', { class: 'scroll' }, ...errors.map(diagnosticView)),
        el('footer', {}, 'Save a fix, and the page carries on where it was.', editorChoice()),
      ),
    );
    shadow().prepend(this.view);
    addEventListener('keydown', this.onKey, true);
  }

  private readonly dismiss = (): void => {
    this.view?.remove();
    this.view = null;
    removeEventListener('keydown', this.onKey, true);
  };

  private readonly onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    this.dismiss();
  };
}
