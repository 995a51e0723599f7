/** A project's slides, as its export would name them. The player moves through the Navigator. */
import type Vue from 'vue';
import { getCurrentInstance } from 'vue';
import type { Content } from '../runtime/content';
import { describe } from './call-log';
import type { Deck } from './deck';
import { type Alive, visitLifetime } from './lifetime';
import {
  currentSlide,
  exportedName,
  framework,
  goToSlide,
  nextSlide,
  orderedSlides,
  previousSlide,
  slideInFile,
} from './slides';
import { blockSwipes } from './swipes';

export function projectDeck(content: Content): Deck {
  return {
    presentation() {
      const { id = 'presentation', name = '' } = content.manifest().settings;
      return { id, name };
    },
    slides: () =>
      orderedSlides(content).map((slide) => ({
        id: slide.id,
        name: slide.name,
        fileName: () => exportedName(slide, 'irep'),
      })),
    current: currentSlide,
    openKeyMessage(file, presentation) {
      const slide = slideInFile(content, file, 'irep');
      if (slide) return void goToSlide(slide);
      const elsewhere = presentation ? ` The preview cannot open another presentation, such as ${presentation}.` : '';
      return {
        code: 'veeva-request-failed',
        message: `No slide of this project is ${file}.${elsewhere}`,
        needle: file,
      };
    },
    // An export makes one sequence of each slide.
    openSequence(sequence, page, animation) {
      const names = [page, sequence].flatMap((name) => name ?? []);
      const slide = names
        .flatMap((name) => [name, name.replace(/^\d+_/, '')])
        .map((name) => slideInFile(content, name, 'oce'))
        .find(Boolean);
      if (slide) return void goToSlide(slide, animation);
      const message = `gotoSlide: no slide of this project is ${names.map(describe).join(' or ')}.`;
      return { code: 'unknown-slide', message, needle: names[0] };
    },
    next: nextSlide,
    previous: previousSlide,
    on: (event, handler) => framework().navigator?.[`on${event}`](handler, { global: true }),
    blockSwipes,
    callerLifetime,
  };
}

/** Of the component whose lifecycle hook is running. */
function callerLifetime(): Alive | undefined {
  const component = getCurrentInstance()?.proxy;
  if (!component) return undefined;
  let alive = isOnSlide(component) ? visitLifetime() : () => true;
  component.$once('hook:destroyed', () => (alive = () => false));
  return () => alive();
}

function isOnSlide({ $options, $parent }: Vue): boolean {
  return $options.name === 'wiz-frame' || Boolean($parent && isOnSlide($parent));
}
