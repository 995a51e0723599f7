/** Which pictures and videos a page shows, and how large. */
import type { Sighting, Size } from '../../protocol/export';
import { realDelay } from './clock';

const PATIENCE = 5000;
const OTHER_PICTURES = ['content', 'list-style-image', 'border-image-source', 'mask-image', '-webkit-mask-image'];

const urlsIn = (css: string) => [...css.matchAll(/url\("(.*?)"\)/g)].map(([, url]) => url);
const layersOf = (css: string) => css.match(/(?:"[^"]*"|\((?:"[^"]*"|\([^()]*\)|[^()])*\)|[^,])+/g) ?? [];
const scaled = ({ width, height }: Size, factor: number) => ({ width: width * factor, height: height * factor });
const larger = (a: Size, b: Size) => ({ width: Math.max(a.width, b.width), height: Math.max(a.height, b.height) });

/** `fit` is a value of `object-fit` or `background-size`. Null for one that depends on the file's own size. */
function drawn(natural: Size, box: Size, fit: string): Size | null {
  const ratios = [box.width / natural.width, box.height / natural.height];
  if (fit === 'fill') return box;
  if (fit === 'cover') return scaled(natural, Math.max(...ratios));
  if (fit === 'contain') return scaled(natural, Math.min(...ratios));
  if (!/^((auto|[\d.]+(px|%)) ?)+$/.test(fit)) return null;
  const stated = fit.split(' ').map((value, axis) => {
    const length = parseFloat(value) || 0;
    return value.endsWith('%') ? (length / 100) * ratios[axis] : length / (axis ? natural.height : natural.width);
  });
  return Math.max(...stated) ? scaled(natural, Math.max(...stated)) : null;
}

function boxOf(element: Element, style: CSSStyleDeclaration, isPart: boolean): Size {
  const sum = (...lengths: string[]) => lengths.reduce((total, length) => total + (parseFloat(length) || 0), 0);
  const { offsetWidth = 0, offsetHeight = 0 } = element as Partial<HTMLElement>;
  const shown = element.getBoundingClientRect();
  if (isPart) {
    const width = sum(style.width, style.paddingLeft, style.paddingRight);
    const height = sum(style.height, style.paddingTop, style.paddingBottom);
    return scaled({ width, height }, Math.max(1, shown.width / (offsetWidth || Infinity)));
  }
  // Layout counts where a transform shrinks the element: it may follow the file's own size.
  const box = larger(shown, { width: offsetWidth, height: offsetHeight });
  const fillsWindow = element.matches('html, body') || style.backgroundAttachment.includes('fixed');
  return fillsWindow ? larger(box, { width: innerWidth, height: innerHeight }) : box;
}

export class MediaSurvey {
  /** By URL, then by element. Undefined while that element has only been hidden. */
  private readonly seen = new Map<string, Map<Element, Size | null | undefined>>();
  private readonly naturalSizes = new Map<string, Promise<Size>>();

  async look(): Promise<void> {
    for (const element of document.querySelectorAll('html, body, body *')) {
      for (const part of [null, '::before', '::after']) {
        const style = getComputedStyle(element, part);
        if (!part || style.content !== 'none') await this.lookAtStyle(element, style, part !== null);
      }
      if (element instanceof HTMLImageElement) await this.lookAtImage(element);
      if (element instanceof HTMLVideoElement) await this.lookAtVideo(element);
      if (element instanceof SVGImageElement) this.note(element.href.baseVal, element, null);
      if (element instanceof HTMLAudioElement) this.note(element.currentSrc, element, null);
    }
  }

  sightings(): Sighting[] {
    return [...this.seen].map(([url, places]) => {
      const sizes = [...places.values()];
      return { url, places: places.size, size: sizes.every((size) => !!size) ? sizes.reduce(larger) : null };
    });
  }

  private async lookAtStyle(element: Element, style: CSSStyleDeclaration, isPart: boolean): Promise<void> {
    const fits = layersOf(style.backgroundSize);
    for (const [index, layer] of layersOf(style.backgroundImage).entries()) {
      const fit = layer.includes('image-set') ? 'auto' : fits[index % fits.length].trim();
      for (const url of urlsIn(layer)) await this.notePicture(url, element, fit, isPart ? style : undefined);
    }
    const others = OTHER_PICTURES.flatMap((name) => urlsIn(style.getPropertyValue(name)));
    for (const url of others) this.note(url, element, null);
  }

  private lookAtImage(image: HTMLImageElement): Promise<void> {
    image.loading = 'eager';
    // The sizes that a `srcset` states have to stay true.
    const hasSet = image.srcset || image.parentElement instanceof HTMLPictureElement;
    return this.notePicture(image.src, image, hasSet ? 'none' : getComputedStyle(image).objectFit);
  }

  private async lookAtVideo(video: HTMLVideoElement): Promise<void> {
    const style = getComputedStyle(video);
    await this.notePicture(video.poster, video, style.objectFit);
    for (const { src } of [video, ...video.querySelectorAll('source')]) {
      if (!src.startsWith('file:')) continue;
      const natural = await this.naturalSize(src, measureVideo);
      // Until then its box is a default one, unless both sides are stated.
      if (natural.width && !video.readyState && !video.error) {
        await settled(Object.assign(video, { preload: 'auto' }), 'loadedmetadata');
      }
      const box = boxOf(video, style, false);
      // For a format that this browser cannot read, the element's box is all that is known.
      this.note(src, video, natural.width ? drawn(natural, box, style.objectFit) : box);
    }
  }

  private async notePicture(url: string, element: Element, fit: string, part?: CSSStyleDeclaration): Promise<void> {
    if (!url.startsWith('file:')) return;
    const { width, height } = await this.naturalSize(url, measurePicture);
    const box = boxOf(element, part ?? getComputedStyle(element), !!part);
    this.note(url, element, width ? drawn({ width, height }, box, fit) : null);
  }

  private naturalSize(url: string, measure: (url: string) => Promise<Size>): Promise<Size> {
    if (!this.naturalSizes.has(url)) this.naturalSizes.set(url, measure(url));
    return this.naturalSizes.get(url)!;
  }

  private note(written: string, element: Element, size: Size | null): void {
    if (!written) return;
    const url = new URL(written, location.href).href;
    if (!url.startsWith('file:')) return;
    const places = this.seen.get(url) ?? new Map<Element, Size | null | undefined>();
    const before = places.get(element);
    const isShown = element.getClientRects().length > 0 && (!size || size.width * size.height > 0);
    const after = before === null ? null : size && larger(size, before ?? size);
    this.seen.set(url, places.set(element, isShown ? after : before));
  }
}

async function measurePicture(src: string): Promise<Size> {
  const image = Object.assign(new Image(), { src });
  await settled(image, 'load');
  return image;
}

async function measureVideo(src: string): Promise<Size> {
  const video = Object.assign(document.createElement('video'), { preload: 'metadata', src });
  await settled(video, 'loadedmetadata');
  return { width: video.videoWidth, height: video.videoHeight };
}

function settled(element: HTMLElement, success: string): Promise<unknown> {
  return new Promise((resolve) => {
    for (const type of [success, 'error']) element.addEventListener(type, resolve, { capture: true });
    void realDelay(PATIENCE).then(resolve);
  });
}
