// The page finds the same tokens as the server, which is tested on the same cases.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { build } from '../../client-overlay/node_modules/esbuild/lib/main.js';

const entryPoints = [fileURLToPath(new URL('../../client-overlay/runtime/tokens.ts', import.meta.url))];
const [bundle] = (await build({ entryPoints, bundle: true, format: 'esm', write: false })).outputFiles;
const { replaceTokens } = await import(
  `data:text/javascript;base64,${Buffer.from(bundle.contents).toString('base64')}`
);

test('the shared cases hold', () => {
  for (const marked of JSON.parse(readFileSync(new URL('../token-cases.json', import.meta.url), 'utf8'))) {
    assert.equal(
      replaceTokens(marked.replace(/[«»]/g, ''), (token) => `«${token}»`),
      marked,
    );
  }
});
