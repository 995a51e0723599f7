/** `$navigator`. Its getters are reactive. */
import type Vue from 'vue';
import { markRaw, shallowReactive, shallowRef } from 'vue';
import type { Code } from '../../protocol/findings';
import type { BannerDefinition, Content, Place, Stride } from '../content';
import { context, openExternal } from '../context';
import { fileOf, warn } from '../problems';
import { EDETAILER_DEFAULTS } from '../settings/defaults';
import type { Settings } from '../settings/settings';
import type { EventName, Handler } from './events';
import { journeyTo, keepJourney } from './journey';
import { callingComponent, componentInHook } from './owners';
import { locate, neighbour, samePlace, stopsAround } from './route';
import type { Level, Location, Route, Step, Stop } from './route';
import type { Motion, Stage } from './stage';

export interface GoToOptions {
  slide?: string;
  subslide?: string;
  chapter?: string | null;
  animation?: boolean;
}

interface HandlerOptions {
  global?: boolean;
}

/** A lock holds the component that set it from a lifecycle hook, if one did. */
type Lock = { owner?: Vue } | null;

/** Every `goTo…` settles on arrival: with false if the move was refused or overtaken. */
export class Navigator {
  private readonly flows = shallowRef<Stop[][]>([]);
  private readonly locks = shallowReactive<{ next: Lock; prev: Lock }>({ next: null, prev: null });
  private readonly owners = new WeakSet<Vue>();
  /** Tells apart the places of a slide that a route has twice. */
  private lastIndex = -1;
  private withdrawWarnings: (() => void)[] = [];

  constructor(
    private readonly content: Content,
    private readonly settings: Settings,
    private readonly stage: Stage,
    readonly getCurrentBanner: () => BannerDefinition | undefined,
  ) {
    markRaw(this);
    content.onChange(({ kind }) => kind === 'structure' && this.followStructure());
  }

  /** Opens the first slide: the one that the address asks for, else the structure's start. */
  start({ slide, chapter }: Place): Promise<boolean> {
    const journey = context().surroundings.handOver && journeyTo(slide);
    if (journey) {
      chapter ??= journey.to.chapter ?? undefined;
      this.flows.value = journey.flows;
    }
    const asked = slide || chapter ? locate(this.content.structure(), { slide, chapter }) : undefined;
    const location = asked ?? this.content.structure().start;
    const arrival = location ? this.move(location, undefined, journey?.index) : Promise.resolve(false);
    if (!asked && (slide || chapter)) this.warnUnknown({ slide, chapter });
    return arrival;
  }

  onbeforeenter(handler: Handler, options?: HandlerOptions) {
    return this.subscribe('beforeenter', handler, options);
  }

  onenter(handler: Handler, options?: HandlerOptions) {
    return this.subscribe('enter', handler, options);
  }

  onbeforeleave(handler: Handler, options?: HandlerOptions) {
    return this.subscribe('beforeleave', handler, options);
  }

  /** The guide's spelling. */
  onbeforleave(handler: Handler, options?: HandlerOptions) {
    return this.onbeforeleave(handler, options);
  }

  onleave(handler: Handler, options?: HandlerOptions) {
    return this.subscribe('leave', handler, options);
  }

  async goTo(options: GoToOptions | string, force = false): Promise<boolean> {
    const { slide, subslide, chapter, animation } =
      typeof options === 'string' ? ({ slide: options } as GoToOptions) : (options ?? {});
    const target = { slide: subslide ?? slide, chapter };
    const { stops, index } = this.route();
    const inFlow = this.flow() && findInFlow(stops, target);
    const location = inFlow ?? locate(this.content.structure(), target, this.here()?.chapter);
    if (!location) return this.warnUnknown(target);
    if (this.flow() && !inFlow && force !== true) {
      return this.refuse(
        'slide-outside-flow',
        `The slide "${location.slide}" is not in the current flow`,
        location.slide,
      );
    }
    const here = this.here();
    if (here && samePlace(here, location)) return true;

    const at = stops.findIndex((stop) => samePlace(stop, location));
    const onRoute = at >= 0 && index >= 0;
    const step = onRoute && at < index ? -1 : 1;
    const locked = onRoute ? this.isLocked(step) : this.isLocked(1) && this.isLocked(-1);
    if (locked && force !== true) return false;
    return this.move(location, animation === false ? undefined : this.motion('slide', step), at);
  }

  goToNextSlide(force = false) {
    return this.step('slide', 1, force);
  }

  goToPrevSlide(force = false) {
    return this.step('slide', -1, force);
  }

  goToNextChapter(force = false) {
    return this.step('chapter', 1, force);
  }

  goToPrevChapter(force = false) {
    return this.step('chapter', -1, force);
  }

  goToNextSubslide(force = false) {
    return this.step('subslide', 1, force);
  }

  goToPrevSubslide(force = false) {
    return this.step('subslide', -1, force);
  }

  /** Only `true` forces: a method used as a listener receives an event here. */
  async step(level: Level, step: Step, force: unknown = false): Promise<boolean> {
    const route = this.route();
    const stop = this.neighbour(route, level, step);
    if (!stop || (this.isLocked(step) && force !== true)) return false;
    return this.move(stop, this.motion(level, step), route.stops.indexOf(stop), { level, step });
  }

  lockNext(): void {
    this.locks.next = { owner: this.own(componentInHook()) };
  }

  lockPrev(): void {
    this.locks.prev = { owner: this.own(componentInHook()) };
  }

  lock(): void {
    this.lockNext();
    this.lockPrev();
  }

  unlockNext(): void {
    this.locks.next = null;
  }

  unlockPrev(): void {
    this.locks.prev = null;
  }

  unlock(): void {
    this.unlockNext();
    this.unlockPrev();
  }

  getNavigationStatus() {
    return { prevNavigationLocked: this.isLocked(-1), nextNavigationLocked: this.isLocked(1) };
  }

  getCurrentSlide(): { slide: string | null; chapter: string | null } {
    return { slide: null, chapter: null, ...this.here() };
  }

  get currentBanner(): BannerDefinition | undefined {
    return this.getCurrentBanner();
  }

  getNextSlide(): Location | null {
    return this.getNeighbour('slide', 1);
  }

  getPreviousSlide(): Location | null {
    return this.getNeighbour('slide', -1);
  }

  getNeighbour(level: Level, step: Step): Location | null {
    const stop = this.neighbour(this.route(), level, step);
    return stop ? { slide: stop.slide, chapter: stop.chapter } : null;
  }

  async setFlow(structureFlow: Partial<Location>[], goToOptions?: GoToOptions): Promise<boolean> {
    const flow = structureFlow.flatMap((entry) => {
      const location = locate(this.content.structure(), entry);
      if (!location) this.warnUnknown(entry);
      return location ? [{ slide: location.slide, chapter: entry.chapter ?? location.chapter }] : [];
    });
    if (!flow.length) return false;
    this.flows.value = [...this.flows.value, flow];
    return this.goTo(goToOptions?.slide || goToOptions?.chapter ? goToOptions : { ...goToOptions, ...flow[0] }, true);
  }

  resetFlow(): void {
    this.flows.value = this.flows.value.slice(0, -1);
    keepJourney();
  }

  reset(): void {
    this.flows.value = [];
    keepJourney();
  }

  openPdf(path: string): void {
    openExternal('pdf', path);
  }

  private here(): Location | undefined {
    return this.stage.current.value?.location;
  }

  private flow(): Stop[] | undefined {
    return this.flows.value[this.flows.value.length - 1];
  }

  private route(): Route {
    const here = this.here();
    if (!here) return { stops: [], index: -1 };
    const stops = this.flow() ?? stopsAround(this.content.structure(), here.chapter);
    const known = stops[this.lastIndex] && samePlace(stops[this.lastIndex], here);
    return { stops, index: known ? this.lastIndex : stops.findIndex((stop) => samePlace(stop, here)) };
  }

  private neighbour(route: Route, level: Level, step: Step): Stop | undefined {
    const atFirstSlide = this.settings.getRawByPath('navigation.swipe.chapter.getPrevChapterFirstSlide') !== false;
    return neighbour(route, level, step, atFirstSlide);
  }

  private isLocked(step: Step): boolean {
    return this.locks[step > 0 ? 'next' : 'prev'] !== null;
  }

  private motion(level: Level, step: Step): Motion {
    const usual = EDETAILER_DEFAULTS.navigation.swipe[level].direction;
    const direction = this.settings.getRawByPath(`navigation.swipe.${level}.direction`, usual);
    return { axis: direction === 'vertical' ? 'Y' : 'X', step };
  }

  private async move({ slide, chapter }: Location, motion?: Motion, index = -1, stride?: Stride): Promise<boolean> {
    const from = this.stage.current.value;
    const { surroundings } = context();
    if (from && surroundings.handOver) {
      if (!this.stage.leave(from)) return false;
      keepJourney({ to: { slide, chapter }, index, flows: this.flows.value });
      surroundings.handOver({ slide, chapter }, this.flow() ? undefined : stride);
      return true;
    }
    const arrival = this.stage.move({ slide, chapter }, motion);
    if (this.stage.current.value === from) return arrival;
    this.lastIndex = index;
    this.unlock();
    const arrived = await arrival;
    if (arrived) setTimeout(() => this.prefetch());
    return arrived;
  }

  private prefetch(): void {
    const route = this.route();
    for (const level of ['slide', 'subslide', 'chapter'] as const) {
      for (const stop of [neighbour(route, level, 1), neighbour(route, level, -1)])
        if (stop) void this.stage.fetch(stop);
    }
  }

  /** Stays on the slide if it still exists, in whichever chapter now has it. */
  private followStructure(): void {
    for (const withdraw of this.withdrawWarnings.splice(0)) withdraw();
    const structure = this.content.structure();
    const exists = ({ slide }: Location) => structure.slides.some(({ id }) => id === slide);
    this.flows.value = this.flows.value.map((flow) => flow.filter(exists)).filter((flow) => flow.length);
    const here = this.here();
    if (here && exists(here)) {
      this.stage.relocate(this.route().index < 0 ? (locate(structure, here) ?? here) : here);
      this.prefetch();
    } else if (structure.start && !this.stage.isLost.value) {
      void this.move(this.flow()?.[0] ?? structure.start);
    }
  }

  private subscribe(event: EventName, handler: Handler, options?: HandlerOptions): () => void {
    if (typeof handler !== 'function') throw new TypeError(`$navigator.on${event} needs a function`);
    const visit = options?.global ? null : (this.stage.current.value ?? null);
    return this.stage.events.subscribe(event, handler, visit, this.own(callingComponent()));
  }

  /** Undoes a component's handlers and locks when it goes, unless it goes with its slide: global ones outlive that. */
  private own(owner: Vue | undefined): Vue | undefined {
    if (!owner || this.owners.has(owner)) return owner;
    this.owners.add(owner);
    owner.$once('hook:destroyed', () => {
      if (this.stage.swapping) return;
      this.stage.events.release(owner);
      if (this.locks.next?.owner === owner) this.unlockNext();
      if (this.locks.prev?.owner === owner) this.unlockPrev();
    });
    return owner;
  }

  private warnUnknown({ slide, chapter }: Partial<Location>): false {
    if (slide) return this.refuse('unknown-slide', `There is no slide "${slide}" in the structure`, slide);
    if (chapter)
      return this.refuse('unknown-chapter', `There is no chapter "${chapter}" with slides in the structure`, chapter);
    return this.refuse('unknown-slide', 'goTo needs a slide or a chapter', 'goTo');
  }

  private refuse(code: Code, message: string, needle: string): false {
    this.withdrawWarnings.push(warn({ code, message, needle, file: fileOf(callingComponent()) }));
    return false;
  }
}

function findInFlow(flow: Stop[], { slide, chapter }: Partial<Location>): Stop | undefined {
  const inChapter = (stop: Stop) => stop.chapter === chapter;
  const candidates = flow.filter(slide ? (stop) => stop.slide === slide : inChapter);
  return candidates.find(inChapter) ?? candidates[0];
}
