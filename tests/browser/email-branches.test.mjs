// For every branch of any email, the filled export equals the filled preview. `CASES=200 SEED=2` makes this a fuzzing run.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { fill, generatedEmail, SYSTEMS, VALUES } from './generated-email.mjs';
import { binary, serve, shows } from './harness.mjs';

const CASES = Number(process.env.CASES ?? 3);
const SEED = Number(process.env.SEED ?? 1);

/** Each element's text, link and look, as they are and in Outlook.com's dark mode. */
function describe() {
  const properties = `display color background-color font-size font-family line-height padding-top padding-left
    border-top-width border-top-color border-left-color`.split(/\s+/);
  return [false, true].flatMap((isDark) => {
    document.documentElement.toggleAttribute('data-ogsc', isDark);
    const all = [document.body, ...document.body.querySelectorAll(':not(style)')].map((element) => {
      const own = [...element.childNodes].filter((node) => node instanceof Text).map(({ data }) => data);
      const style = getComputedStyle(element);
      const { x, y, width, height } = element.getBoundingClientRect();
      const said = [element.localName, own.join('').trim(), element.getAttribute('href'), element.title];
      return [...said, ...properties.map((name) => style.getPropertyValue(name)), x, y, width, height].join('|');
    });
    document.documentElement.removeAttribute('data-ogsc');
    return all;
  });
}

async function looks(page) {
  const widths = [];
  for (const width of [800, 400]) {
    await page.setViewportSize({ width, height: 600 });
    widths.push(...(await page.evaluate(describe)));
  }
  return widths;
}

for (const [index, [name, system]] of Object.entries(SYSTEMS).entries()) {
  test(`${name}: each recipient of the export gets what the preview showed`, async (t) => {
    const server = await serve(t, generatedEmail(system, 0), ['--target-system', name]);
    const [preview, received] = [await server.blank(), await server.blank()];
    const branches = system.when
      ? [
          ['', ''],
          ['yes', ''],
          ['', 'yes'],
          ['yes', 'yes'],
        ]
      : [['', '']];
    for (let round = 0; round < CASES; round++) {
      const seed = (SEED * 10 + index) * 10_000 + round;
      await preview.goto('about:blank');
      for (const [path, content] of Object.entries(generatedEmail(system, seed))) server.write(path, content);
      const out = join(server.root, 'out');
      await promisify(execFile)(binary, ['export', server.root, '--out', out, '--target-system', name]);
      await preview.goto(server.url);

      for (const [VIP, RX] of branches) {
        const fields = { ...VALUES, VIP, RX, BRANCH: `(${VIP}/${RX})` };
        server.write('.ewizard/preview.json', { tokens: fields, records: { Account: [fields] } });
        await shows(preview, '#version', `${seed} ${fields.BRANCH}`);
        await received.setContent(fill(server.read('out/index.html'), system, fields));
        const [seen, shown] = [await looks(received), await looks(preview)];

        const differs = seen.findIndex((element, index) => element !== shown[index]);
        const place = `seed ${seed}, branch ${fields.BRANCH}, element ${differs}`;
        assert.deepEqual([place, seen.length, seen[differs]], [place, shown.length, shown[differs]]);
      }
    }
  });
}
