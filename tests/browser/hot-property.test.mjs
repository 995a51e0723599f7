// After any saves, a page equals a fresh load. WIZ_SEEDS (as in `7` or `1-40`) and WIZ_STEPS make a longer run.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { serve, styled } from './harness.mjs';
import { RandomProject } from './random-project.mjs';

const [firstSeed, lastSeed = firstSeed] = (process.env.WIZ_SEEDS ?? '1-2').split('-').map(Number);
const STEPS = Number(process.env.WIZ_STEPS ?? 15);

/** Runs in the page: every node with its attributes and computed styles, and who listens. Null while a timer is due. */
function describePage() {
  if (document.querySelector('[data-waiting]')) return null;
  const describe = (element, indent) => {
    const { color, borderTopColor, marginTop, top } = getComputedStyle(element);
    const attributes = [...element.attributes].map(({ name, value }) => `${name}="${value}"`).sort();
    const lines = [
      `${indent}<${element.localName} ${attributes.join(' ')}> ${[color, borderTopColor, marginTop, top]}`,
    ];
    for (const child of element.childNodes) {
      if (child instanceof Element) lines.push(...describe(child, `${indent} `));
      else if (child instanceof Text && child.data) lines.push(`${indent} ${JSON.stringify(child.data)}`);
    }
    return lines;
  };
  const answers = [];
  dispatchEvent(new CustomEvent('roll-call', { detail: answers }));
  window.bus.$emit('roll-call', answers);
  const roots = document.querySelectorAll('#app, body > aside');
  return [...[...roots].flatMap((root) => describe(root, '')), ...answers.sort()].join('\n');
}

const described = async (page) => (await page.waitForFunction(describePage)).jsonValue();

/** The last file of each step. It is only a sheet, so that it renders nothing again that an edit has missed. */
const stepSheet = (step) => `html { --step: ${step}; }`;

for (let seed = firstSeed; seed <= lastSeed; seed++) {
  test(`a page equals a fresh load after each of ${STEPS} random saves (seed ${seed})`, async (t) => {
    const project = new RandomProject(seed);
    let files = project.files();
    const app = `${files['App.vue']}<style>@import './step.css';</style>`;
    const wiz = await serve(t, { ...files, 'App.vue': app, 'step.css': stepSheet(0) });
    const [hot, fresh] = [await wiz.open(), await wiz.blank()];
    await hot.evaluate(() => (window.isSameLoad = true));

    for (let step = 1; step <= STEPS; step++) {
      const edits = Array.from({ length: 1 + project.below(3) }, () => project.edit());
      const before = files;
      files = project.files();
      for (const [path, text] of Object.entries(files)) {
        if (typeof text === 'string' && text !== before[path]) wiz.write(path, text);
      }
      wiz.write('step.css', stepSheet(step));
      await styled(hot, 'html', '--step', String(step));

      await fresh.goto(wiz.url);
      await fresh.waitForSelector('html[data-wiz-ready]', { state: 'attached' });
      const expected = await described(fresh);
      assert.match(expected, /wiz-slide/);
      t.diagnostic(`${step}: ${edits.join(', ')}`);
      assert.equal(await described(hot), expected);
      assert.ok(await hot.evaluate(() => window.isSameLoad), 'the page was reloaded');
    }
    assert.deepEqual([...hot.errors, ...fresh.errors], []);
  });
}
