/** Waits until the page looks as it is going to stay. */

/** A picture or font that takes longer than this, in milliseconds, is left out. */
const ASSET_PATIENCE = 5000;

const fetched = new Map<string, Promise<unknown>>();

/** Lets Vue render, and its transitions start: they begin two frames after a change. */
export async function rest(): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve));
  for (let frame = 0; frame < 3 && document.querySelector('[class*="-enter"], [class*="-leave"]'); frame++) {
    await new Promise(requestAnimationFrame);
  }
  for (const animation of document.getAnimations()) {
    const ends = Number.isFinite(animation.effect?.getComputedTiming().endTime);
    if (ends && animation.playState === 'running' && animation.playbackRate) animation.finish();
  }
}

export async function settle(withBackgrounds = true): Promise<void> {
  await rest();
  // Laying the page out is what starts fonts loading.
  document.body.getBoundingClientRect();
  const pictures = withBackgrounds ? [...backgroundUrls()].map(fetchPicture) : [];
  const images = [...document.images].map((image) => {
    image.loading = 'eager';
    return image.complete || image.decode();
  });
  const videos = [...document.querySelectorAll('video')].map(firstFrame);
  const patience = new Promise((resolve) => setTimeout(resolve, ASSET_PATIENCE));
  await Promise.race([Promise.allSettled([...pictures, ...images, ...videos, document.fonts.ready]), patience]);
  await rest();
}

function backgroundUrls(): Set<string> {
  const urls = new Set<string>();
  for (const element of [document.body, ...document.body.querySelectorAll('*')]) {
    if (!element.getClientRects().length) continue;
    for (const part of [null, '::before', '::after']) {
      const { backgroundImage, content, listStyleImage } = getComputedStyle(element, part);
      if (part && content === 'none') continue;
      for (const [, url] of `${backgroundImage}${content}${listStyleImage}`.matchAll(/url\("(?!data:)(.*?)"\)/g))
        urls.add(url);
    }
  }
  return urls;
}

function fetchPicture(src: string): Promise<unknown> {
  if (!fetched.has(src)) {
    fetched.set(src, new Promise((resolve) => Object.assign(new Image(), { onload: resolve, onerror: resolve, src })));
  }
  return fetched.get(src)!;
}

function firstFrame(video: HTMLVideoElement): Promise<unknown> | undefined {
  if (video.poster) return fetchPicture(video.poster);
  if (video.readyState >= video.HAVE_CURRENT_DATA || video.networkState !== video.NETWORK_LOADING) return undefined;
  return new Promise((resolve) => {
    for (const type of ['loadeddata', 'error']) video.addEventListener(type, resolve, { once: true, capture: true });
  });
}
