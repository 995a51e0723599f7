/** What the presenter's side and the audience's share. */
import { el, type Child } from '../dom';
import { shadow } from '../shadow';
import styles from './room.css';

export interface Stop {
  slide: string | null;
  chapter: string | null;
}

/** What a page tells its side of the room. */
export interface RoomMember {
  /** On each arrival at a slide, after the address has changed. */
  arrived(stop: Stop): void;
  rendered(): void;
  /** On a viewer's page, before a move that is a page load. One that the viewer did not make waits for the presenter. */
  mayLeave?(): boolean;
  isAlone?(): boolean;
}

/** The pointer is given relative to the content, which sits differently on every screen. */
export function contentBox(): DOMRect {
  const box = document.getElementById('app')?.getBoundingClientRect();
  return box?.width && box.height ? box : new DOMRect(0, 0, innerWidth, innerHeight);
}

/** How far the page can scroll. */
export function scrollRange(): number {
  return (document.scrollingElement?.scrollHeight ?? 0) - innerHeight;
}

export function showBadge(...children: Child[]): void {
  shadow().append(
    el('style', {}, styles),
    el('aside', { class: 'room', 'aria-label': 'Shared presentation' }, ...children),
  );
}
