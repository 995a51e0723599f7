/**
 * Opens the drafts of packages in a frame, which costs the browser far less than a page load does.
 * `src/export/presentation/inspect.rs` asks, and `presentation-inspector.ts` answers from inside.
 */
import type { Area, SlideReport } from '../protocol/export';

type Draft = Window & {
  wizInspect?(delay: number): Promise<SlideReport['problems']>;
  wizScreenshoter: { areaOf(selector: string): Area };
};

const { innerWidth: width, innerHeight: height } = window;
let frame: HTMLIFrameElement | undefined;

async function wizVisit(src: string, delay: number): Promise<SlideReport> {
  frame?.remove();
  const next = (frame = Object.assign(document.createElement('iframe'), { name: 'wiz-draft', src }));
  next.style.cssText = `position: absolute; top: 0; left: 0; border: 0; width: ${width}px; height: ${height}px`;
  await new Promise((resolve) => document.body.append(Object.assign(next, { onload: resolve })));
  const draft = next.contentWindow as Draft;
  if (!next.contentDocument || !draft.wizInspect) throw new Error('It goes to another page as it opens.');
  const problems = await draft.wizInspect(delay);
  // A slide that is larger than the window is pictured whole.
  const stage = draft.wizScreenshoter.areaOf('#app');
  next.style.width = `${Math.max(width, stage.x + stage.width)}px`;
  next.style.height = `${Math.max(height, stage.y + stage.height)}px`;
  return { problems, area: draft.wizScreenshoter.areaOf('#app') };
}

Object.assign(window, { wizVisit });
