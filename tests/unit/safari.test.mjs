// Safari 15.0 is the oldest browser of an audience. What our code uses is looked up in MDN's compatibility data.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const data = createRequire(import.meta.url)('@mdn/browser-compat-data');
const client = fileURLToPath(new URL('../../client-overlay', import.meta.url));
const nameOf = (path) => relative(client, path).replaceAll('\\', '/');

/** These run in the author's own browser, in Chromium or in QuickJS. */
const NOT_FOR_AUDIENCES = /^(node_modules|dist|studio|capture|intl|render|standalone\/inspector)\//;

/** Without these a page only looks or scrolls a little differently. */
const DISPENSABLE_CSS = ['overscroll-behavior', 'scrollbar-width', 'scrollbar-color', 'accent-color', 'focus-visible'];

/** The build adds the prefix that Safari 15 wants. */
const PREFIXED_BY_BUILD = ['user-select', 'appearance', 'backface-visibility', 'backdrop-filter', 'text-size-adjust'];

function isTooNew(feature) {
  if (!feature?.__compat) return false;
  const ways = [feature.__compat.support.safari_ios].flat();
  return !ways.some((way) => !way.prefix && !way.flags && parseFloat(String(way.version_added).replace('≤', '')) <= 15);
}

/** MDN's entry for a name that TypeScript's own libraries declare. */
function entryOf(checker, name) {
  const declaration = checker.getSymbolAtLocation(name)?.declarations?.[0];
  if (!declaration?.getSourceFile().hasNoDefaultLib) return undefined;
  const { api, javascript } = data;
  if (!ts.isPropertyAccessExpression(name.parent) || name.parent.name !== name) {
    return api[name.text] ?? api.Window[name.text] ?? javascript.builtins[name.text];
  }
  const receiver = checker.getTypeAtLocation(name.parent.expression).getNonNullableType().symbol?.name;
  const owners = [declaration.parent.name?.text, receiver, name.parent.expression.getText(), 'Element', 'Document'];
  for (const owner of owners.filter(Boolean)) {
    const members = api[owner] ?? javascript.builtins[owner.replace(/^Readonly|Constructor$/, '')];
    const entry = members?.[name.text] ?? members?.[`${name.text}_static`];
    if (entry) return entry;
  }
  return api[name.text];
}

/** `a.b?.()` and `a.b?.c` cope without `b`. */
const isOptional = (name) => name.parent.parent.questionDotToken && name.parent.parent.expression === name.parent;

test('scripts use no function or member that Safari 15 lacks', () => {
  const config = ts.readConfigFile(join(client, 'tsconfig.json'), ts.sys.readFile).config;
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, client);
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  const tooNew = [];
  let looked = 0;
  for (const path of fileNames.filter((path) => !NOT_FOR_AUDIENCES.test(nameOf(path)))) {
    const visit = (node) => {
      if (ts.isTypeNode(node)) return;
      const entry = ts.isIdentifier(node) && entryOf(checker, node);
      if (entry) looked++;
      if (entry && isTooNew(entry) && !isOptional(node)) tooNew.push(`${nameOf(path)}: ${node.text}`);
      ts.forEachChild(node, visit);
    };
    visit(program.getSourceFile(path));
  }
  assert.ok(looked > 1000, `only ${looked} names were found in the data`);
  assert.deepEqual(tooNew, []);
});

function newerCssIn(sheet) {
  const { properties, selectors, types, 'at-rules': atRules } = data.css;
  // Neither what `@supports` guards, nor a declaration that directly follows a fallback.
  const css = sheet
    .replace(/\/\*[^]*?\*\//g, '')
    .replace(/^@supports[^]*?^\}/gm, '')
    .replace(/^(\s*([\w-]+):[^;{]*;)\s*\2:[^;{]*;/gm, '$1');
  const kinds = [
    [/^\s*([a-z-]+): /gm, (name) => ![...DISPENSABLE_CSS, ...PREFIXED_BY_BUILD].includes(name) && properties[name]],
    [
      /^\s*([a-z-]+): ([a-z-]+);/gm,
      (name, keyword) => !['cursor', ...DISPENSABLE_CSS].includes(name) && properties[name]?.[keyword],
    ],
    [/:([a-z-]+)/g, (name) => !DISPENSABLE_CSS.includes(name) && selectors[name]],
    [/[\s(]([a-z-]+)\(/g, (name) => types[name] ?? types.color[name]],
    [/@([a-z-]+)/g, (name) => atRules[name]],
    [
      /\d([dsl]v[hw]|cq[whib])\b/g,
      (unit) =>
        types.length[unit.startsWith('cq') ? 'container_query_length_units' : 'viewport_percentage_units_dynamic'],
    ],
  ];
  return kinds.flatMap(([pattern, lookUp]) =>
    [...css.matchAll(pattern)].filter(([, ...names]) => isTooNew(lookUp(...names))).map(([text]) => text.trim()),
  );
}

test('style sheets use nothing that Safari 15 lacks without a fallback', () => {
  const sample =
    'a:has(b) {\n  color: light-dark(red, blue);\n  height: 1dvh;\n  overflow: clip;\n}\n@container (a) {}';
  assert.deepEqual(newerCssIn(sample), ['overflow: clip;', ':has', 'light-dark(', '@container', '1dvh']);

  const sheets = ts.sys.readDirectory(client, ['.css']).filter((path) => !NOT_FOR_AUDIENCES.test(nameOf(path)));
  const tooNew = sheets.flatMap((path) =>
    newerCssIn(readFileSync(path, 'utf8')).map((text) => `${nameOf(path)}: ${text}`),
  );
  assert.deepEqual(tooNew, []);
});
