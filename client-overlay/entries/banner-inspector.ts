/** Takes the Enabler's place in a draft of an exported banner, and plays it. `src/export/banner/inspect.rs` asks. */
import { CallLog } from '../hosts/call-log';
import { installEnabler } from '../hosts/enabler';
import type { BannerReport } from '../protocol/export';
import type { Problem } from '../runtime/content';
import { listen } from '../standalone/events';
import { Clock, realDelay, realFrame } from '../standalone/inspector/clock';
import { links } from '../standalone/inspector/links';
import { MediaSurvey } from '../standalone/inspector/media';

/** Google's limit for animation, in milliseconds. */
const PLAYING_TIME = 30_000;
const STEP = 250;

const problems: Problem[] = [];
const clock = new Clock();
const studio = installEnabler(new CallLog(), (code, message) => problems.push({ severity: 'warning', code, message }));

const started = new Promise<unknown>((resolve) => {
  const uncaught = (severity: Problem['severity'], reason: unknown) =>
    problems.push({ severity, code: 'uncaught-error', message: String(reason) });
  listen('wiz-problem', (problem) => problems.push(problem));
  listen('wiz-ready', resolve);
  addEventListener('error', ({ message }) => uncaught('error', message));
  // Once it runs, these are mostly a refused autoplay or a request that cannot be made from here.
  addEventListener('unhandledrejection', ({ reason }) =>
    resolve(uncaught(document.documentElement.hasAttribute('data-wiz-ready') ? 'warning' : 'error', reason)),
  );
});

/** Returns whether any was running. */
async function advanceAnimations(): Promise<boolean> {
  const running = document.getAnimations().filter(({ playState }) => playState === 'running');
  for (const animation of running)
    animation.currentTime = Number(animation.currentTime) + STEP * animation.playbackRate;
  // Their end events come with a frame.
  if (running.some(({ playState }) => playState === 'finished')) await realFrame();
  return running.length > 0;
}

async function wizInspect(): Promise<BannerReport> {
  studio.open('pageLoaded');
  await started;
  studio.open('visible');
  const media = new MediaSurvey();
  const exits = new Set<string>();
  for (let time = 0, wasStill = false; time <= PLAYING_TIME; time += STEP) {
    await media.look();
    await realDelay();
    for (const url of links()) exits.add(url);
    const isStill = !(await advanceAnimations()) && clock.isIdle;
    if (isStill && wasStill) break;
    wasStill = isStill;
    if (time < PLAYING_TIME) await clock.advance(STEP);
  }
  clock.stop();
  return { problems, exits: [...exits], media: media.sightings() };
}

Object.assign(window, { wizInspect, open: () => null });
