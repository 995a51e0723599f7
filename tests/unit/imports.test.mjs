// No files import each other in a circle, and each folder of src/ uses only those above it on the architecture page.
import assert from 'node:assert/strict';
import { posix } from 'node:path';
import { test } from 'node:test';
import { circles, read, rustImports, sources, typescriptImports } from './imports.mjs';

const rust = rustImports(sources('src', '.rs'));
const browser = sources('client-overlay', '.ts');

test('the search finds circles, also through a re-export, between folders and by a path in the code', () => {
  const found = (files) => circles(rustImports(new Map(Object.entries({ 'src/lib.rs': '', ...files }))));
  const reexported = { 'src/a/mod.rs': 'pub use self::c::{C, D};', 'src/a/b.rs': 'use super::C;' };
  assert.deepEqual(found({ ...reexported, 'src/a/c.rs': 'use super::{b::B, Own};' }), [['src/a/b.rs', 'src/a/c.rs']]);
  assert.deepEqual(found({ ...reexported, 'src/a/c.rs': 'use super::Own; // super::b' }), []);
  const folder = { 'src/a/mod.rs': '', 'src/a/x.rs': 'fn f() { crate::b::g() }', 'src/a/y.rs': '' };
  assert.deepEqual(found({ ...folder, 'src/b.rs': 'use crate::a::y;' }), [['src/a', 'src/b.rs']]);
  const scripts = { 'a.ts': "import type { B } from './b';", 'b/index.ts': "export * from '../a';" };
  assert.deepEqual(circles(typescriptImports(new Map(Object.entries(scripts)))), [['a.ts', 'b/index.ts']]);
});

test('no Rust modules import each other in a circle', () => {
  assert.deepEqual(circles(rust), []);
});

test('no TypeScript files import each other in a circle', () => {
  assert.deepEqual(circles(typescriptImports(browser)), []);
});

test('the architecture page names every folder, and each of src/ uses only those above it', () => {
  const rows = read('docs/internals/architecture.md').matchAll(/^\| `((?:src|client-overlay)\/[\w-]+)\/` \|/gm);
  const listed = [...rows].map(([, folder]) => folder);
  const files = [...sources('src', '.rs').keys(), ...browser.keys(), ...sources('client-overlay', '.mjs').keys()];
  const folders = files.map((file) => posix.dirname(file).split('/').slice(0, 2).join('/'));
  assert.deepEqual(listed.toSorted(), [...new Set(folders.filter((folder) => folder.includes('/')))].sort());

  const layers = listed.filter((folder) => folder.startsWith('src/'));
  const upward = layers.flatMap((folder, index) =>
    layers.slice(index + 1).flatMap((later) => (rust.get(folder)?.has(later) ? [`${folder} uses ${later}`] : [])),
  );
  assert.deepEqual(upward, []);
});
