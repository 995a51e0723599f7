/**
 * Gives a viewer's page the presenter's state. It sets data and replays no taps, so no handler of a tap runs.
 * Watchers do run, and may act much later, so the player is muted from the first change until the viewer acts.
 */
import { onAction } from './actions';
import { PageData, type Datum } from './data';
import { listElements, watchScrolling } from './elements';
import type { ViewerMirror } from './link';
import { Values } from './values';

/** How soon what the page's own code has changed is put right. */
const CORRECTION_MS = 100;

const UNSCROLLED = '[0,0]';

export function view(mute: (isMuted: boolean) => void): ViewerMirror {
  const values = new Values(() => mute(true));
  const data = new PageData(values);
  const scrolled = watchScrolling();
  let parts = new Map<string, string>();
  /** What each component and element was last given, by the part's name. */
  let given = new WeakMap<object, Map<string, string>>();
  let isFollowing = false;
  /** What the viewer does stays until the presenter changes that very part. */
  let hasActed = false;
  let correction: number | undefined;

  const isNews = (target: object, name: string, json: string): boolean => {
    const last = given.get(target) ?? new Map<string, string>();
    const isNew = last.get(name) !== json;
    given.set(target, last.set(name, json));
    return isNew;
  };
  const writeDatum = ({ vm, owner, key, store }: Datum, json: string): void => {
    const assign = () => values.assign(vm, owner, key, JSON.parse(json));
    if (store) store._withCommit(assign);
    else assign();
  };
  const writeElements = (corrects: boolean): void => {
    if (!isFollowing || parts.size === 0) return;
    const elements = listElements(data.roots, (box, name) => parts.has(name) || scrolled.has(box));
    for (const { name, element, aspect } of elements) {
      const json = parts.get(name) ?? (aspect.name === 'scroll' ? UNSCROLLED : undefined);
      if (json === undefined) continue;
      const isNew = isNews(element, name, json);
      if (!(isNew || corrects) || json === JSON.stringify(aspect.read(element))) continue;
      mute(true);
      aspect.write(element, JSON.parse(json), isNew);
    }
  };
  /** Writes what is new, and if it `corrects`, whatever else differs. */
  const write = (corrects: boolean): void => {
    const listed = data.list();
    if (!isFollowing) return;
    for (const datum of listed) {
      const json = parts.get(datum.name);
      if (json !== undefined && (isNews(datum.vm, datum.name, json) || corrects)) writeDatum(datum, json);
    }
    // After Vue has rendered the data.
    void Promise.resolve().then(() => writeElements(corrects));
  };
  const correctSoon = (): void => {
    correction ??= setTimeout(() => {
      correction = undefined;
      if (!hasActed) write(true);
    }, CORRECTION_MS);
  };

  onAction(() => {
    hasActed = true;
    mute(false);
  });
  // A box is too short to scroll until its pictures are there.
  for (const type of ['load', 'loadedmetadata']) document.addEventListener(type, correctSoon, true);
  return {
    rendered() {
      write(false);
      correctSoon();
    },
    replace(whole) {
      parts = new Map(Object.entries(whole));
    },
    change(changed) {
      for (const [name, json] of Object.entries(changed)) {
        if (json === null) parts.delete(name);
        else parts.set(name, json);
      }
      write(false);
    },
    setFollowing(follows) {
      isFollowing = follows;
      hasActed = false;
      given = new WeakMap();
      write(false);
    },
  };
}
