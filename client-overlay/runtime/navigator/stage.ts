/** Carries out a move: fetches the slide, has the viewer show it, and publishes the events on the way. */
import { nextTick, shallowRef, triggerRef } from 'vue';
import type { Content } from '../content';
import { context } from '../context';
import { Events, type Visit } from './events';
import { samePlace, type Location, type Step } from './route';

export interface Motion {
  axis: 'X' | 'Y';
  step: Step;
}

export class Stage {
  readonly events = new Events();
  /** Where the presentation is. */
  readonly current = shallowRef<Visit>();
  /** What the viewer shows: behind `current` while a slide is being fetched. */
  readonly shown = shallowRef<Visit>();
  /** Whether a site was opened at an address that no page has. */
  readonly isLost = shallowRef(false);
  /** Hears of each move before the surroundings do. */
  onArrival?: () => void;
  /** How the shown slide comes in; undefined for a cut. */
  motion?: Motion;
  /** The viewer's running transition. */
  animations: Animation[] = [];
  private swaps = 0;
  private leaving?: Visit;
  private left?: Visit;
  private visits = 0;

  constructor(private readonly content: Content) {}

  /** Whether the viewer is exchanging one slide for another. */
  get swapping(): boolean {
    return this.swaps > 0;
  }

  templateOf(slide: string): string | undefined {
    return this.content.structure().slides.find(({ id }) => id === slide)?.template;
  }

  /** Settles on arrival; with false when another move overtook this one. */
  async move(location: Location, motion?: Motion): Promise<boolean> {
    const from = this.current.value;
    this.prepareToLeave(from);
    // A handler may have gone somewhere else meanwhile, and it has the last word.
    if (from !== this.current.value) return false;

    const visit = { key: ++this.visits, location };
    const overtaken = () => this.current.value !== visit;
    this.current.value = visit;
    this.isLost.value = false;
    this.events.expect(from, visit);
    this.onArrival?.();
    context().surroundings.notify({ kind: 'navigation', ...location });

    const loading = this.fetch(location);
    if (loading) await loading;
    if (overtaken()) return false;
    this.motion = motion;
    this.shown.value = visit;
    this.swaps++;
    await nextTick();
    this.swaps--;
    if (overtaken()) return false;
    this.events.publishNext();
    if (this.animations.length) await Promise.allSettled(this.animations.map(({ finished }) => finished));
    if (overtaken()) return false;
    this.finishTransition();
    this.events.publishRest();
    return !overtaken();
  }

  /** Ends a visit before a page load, and leaves its slide on show. False if a handler has gone somewhere else. */
  leave(from: Visit): boolean {
    const departure = ++this.visits;
    this.prepareToLeave(from);
    if (departure === this.visits && from !== this.left) {
      this.left = from;
      this.events.publish('leave', from);
    }
    return departure === this.visits;
  }

  /** The present slide has moved within the structure: it stays as it is, and no event is published. */
  relocate(location: Location): void {
    const visit = this.current.value;
    if (!visit || samePlace(visit.location, location)) return;
    visit.location = location;
    triggerRef(this.current);
    context().surroundings.notify({ kind: 'navigation', ...location });
  }

  /** Undefined when the slide is here already. A failure is left for the viewer, which shows a notice. */
  fetch({ slide }: Location): Promise<void> | undefined {
    const template = this.templateOf(slide);
    return template && !this.content.has(template) ? this.content.load(template).catch(() => {}) : undefined;
  }

  private prepareToLeave(from: Visit | undefined): void {
    this.finishTransition();
    this.events.publishRest();
    if (from && from === this.current.value && from !== this.leaving) {
      this.leaving = from;
      this.events.publish('beforeleave', from);
    }
  }

  private finishTransition(): void {
    for (const animation of this.animations.splice(0)) animation.finish();
  }
}
