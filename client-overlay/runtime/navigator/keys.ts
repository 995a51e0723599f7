import type { Navigator } from './navigator';
import { FORM_FIELDS } from '../gestures';

/** Left and right go by slide. Up and down go by subslide where there is one, else by chapter. */
export function listenForKeys(navigator: Navigator): void {
  window.addEventListener('keydown', (event) => {
    const arrow = /^Arrow(Left|Right|Up|Down)$/.exec(event.key)?.[1];
    if (!arrow || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const [target] = event.composedPath();
    if (target instanceof Element && target.closest(`${FORM_FIELDS}, [type=radio], video, audio`)) return;
    const step = arrow === 'Right' || arrow === 'Down' ? 1 : -1;
    const vertical = navigator.getNeighbour('subslide', step) ? 'subslide' : 'chapter';
    const level = arrow === 'Left' || arrow === 'Right' ? 'slide' : vertical;
    if (navigator.getNeighbour(level, step)) event.preventDefault();
    void navigator.step(level, step);
  });
}
