// Runs `wiz pdf` and `wiz thumbs`, and reads what they wrote.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { extractText, getDocumentProxy } from 'unpdf';
import { launchChromium, LOOPBACK_ONLY } from './chromium.mjs';
import { binary } from './harness.mjs';
import { spawnOwned } from './processes.mjs';

/** Starts wiz in the project's folder; `ended` settles with its status and all that it printed. */
export function start({ root }, args, env = {}) {
  const child = spawnOwned(binary, args, {
    cwd: root,
    env: { ...process.env, WIZ_CHROME_FLAGS: LOOPBACK_ONLY, ...env },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, output })) };
}

export const wiz = (...args) => start(...args).ended;

/** Each page's text, size in CSS pixels and links; and the bookmarks as `title@page`, with children in an array after it. */
export async function readPdf({ root }, path) {
  const pdf = await getDocumentProxy(new Uint8Array(readFileSync(join(root, path))));
  const texts = (await extractText(pdf)).text.map((text) => text.replace(/\s+/g, ' ').trim());
  const first = await pdf.getPage(1);
  const outline = async (items) => {
    const list = [];
    for (const { title, dest, items: children } of items) {
      list.push(`${title}@${(await pdf.getPageIndex(dest[0])) + 1}`);
      if (children.length) list.push(await outline(children));
    }
    return list;
  };
  return {
    texts,
    size: first.view.slice(2).map((points) => Math.round((points * 96) / 72)),
    links: (await first.getAnnotations()).map(({ url }) => url),
    bookmarks: await outline(await pdf.getOutline()),
  };
}

/** Each picture as `WxH` and the colours of its top left and bottom right, such as `400x300 #f00 #f00`. */
export async function readPictures({ root }, paths) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const describe = async (base64) => {
      const image = await createImageBitmap(await (await fetch(`data:;base64,${base64}`)).blob());
      const { width, height } = image;
      const canvas = new OffscreenCanvas(width, height).getContext('2d');
      canvas.drawImage(image, 0, 0);
      const digits = (x, y) =>
        [...canvas.getImageData(x, y, 1, 1).data].slice(0, 3).map((it) => Math.round(it / 17).toString(16));
      return `${width}x${height} #${digits(3, 3).join('')} #${digits(width - 10, height - 8).join('')}`;
    };
    return await Promise.all(paths.map((path) => page.evaluate(describe, readFileSync(join(root, path), 'base64'))));
  } finally {
    await browser.close();
  }
}
