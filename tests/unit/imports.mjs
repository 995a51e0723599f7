// Who imports whom, as a map from each file or folder to the set of those that it uses.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

const ROOT = new URL('../../', import.meta.url);
export const read = (path) => readFileSync(new URL(path, ROOT), 'utf8').replaceAll('\r\n', '\n');

/** Texts by path. */
export function sources(folder, extension) {
  const found = readdirSync(new URL(folder, ROOT), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return ['node_modules', 'dist'].includes(entry.name) ? [] : [...sources(path, extension)];
    return path.endsWith(extension) ? [[path, read(path)]] : [];
  });
  return new Map(found);
}

export function typescriptImports(files) {
  const imports = new Map();
  for (const [path, text] of files) {
    const specifiers = [...text.matchAll(/\b(?:from |import\(?\s*)'(\.[^']*)'/g)];
    const targets = specifiers.map(([, specifier]) => posix.join(posix.dirname(path), specifier));
    const candidates = targets.flatMap((target) => [`${target}.ts`, `${target}/index.ts`]);
    imports.set(path, new Set(candidates.filter((candidate) => files.has(candidate))));
  }
  return imports;
}

/**
 * Between the modules of each folder, where a subfolder counts as one. A module may use what the folder's own
 * `mod.rs` defines. Tests do not count.
 */
export function rustImports(files) {
  const isTest = (module) => {
    const declaration = new RegExp(`#\\[cfg\\(test\\)\\]\\n(pub\\S* )?mod ${posix.basename(module)};`);
    return declaration.test(files.get(`${posix.dirname(module)}/mod.rs`) ?? files.get('src/lib.rs'));
  };
  const modules = new Map();
  for (const [file, text] of files) {
    const module = file.replace(/(\/mod|\/lib)?\.rs$/, '');
    const code = text.split('#[cfg(test)]\nmod tests {')[0].replace(/(^|\s)\/\/.*/g, '');
    if (!isTest(module) && file !== 'src/main.rs') modules.set(module, code);
  }

  /** The module that defines what a path names. */
  function resolve(from, [first, ...rest]) {
    if (first === undefined) return from;
    if (first === 'crate') return resolve('src', rest);
    if (first === 'super') return resolve(posix.dirname(from), rest);
    if (first === 'self') return resolve(from, rest);
    if (modules.has(`${from}/${first}`)) return resolve(`${from}/${first}`, rest);
    const imported = usedPaths(modules.get(from) ?? '').find((path) => path.length > 1 && path.at(-1) === first);
    const isOurs = imported && (/^(crate|super|self)$/.test(imported[0]) || modules.has(`${from}/${imported[0]}`));
    return isOurs ? resolve(from, [...imported, ...rest]) : from;
  }

  const imports = new Map();
  const name = (parts) => (files.has(`${parts.join('/')}.rs`) ? `${parts.join('/')}.rs` : parts.join('/'));
  for (const [module, code] of modules) {
    const inCode = [...code.matchAll(/\b(?:crate|super)(?:::\w+)+/g)].map(([path]) => path.split('::'));
    for (const path of [...usedPaths(code), ...inCode]) {
      const [from, to] = [module.split('/'), resolve(module, path).split('/')];
      const fork = from.findIndex((part, index) => part !== to[index]);
      if (fork === -1 || fork === to.length) continue;
      const user = name(from.slice(0, fork + 1));
      imports.set(user, (imports.get(user) ?? new Set()).add(name(to.slice(0, fork + 1))));
    }
  }
  return imports;
}

/** Every path of every `use`, with its braces written out. */
function usedPaths(code) {
  const paths = [];
  for (const [, tree] of code.matchAll(/^\s*(?:pub\S* )?use ([^;]+);/gm)) {
    const prefixes = [[]];
    let path = [];
    for (const token of `${tree.replace(/ as \w+/g, '')},`.match(/[\w*]+|[{},]/g)) {
      if (token === '{') prefixes.push([...prefixes.at(-1), ...path]);
      else if (token !== ',' && token !== '}') path.push(token);
      else if (path.length) paths.push([...prefixes.at(-1), ...path]);
      if (token === '}') prefixes.pop();
      if ('{},'.includes(token)) path = [];
    }
  }
  return paths;
}

/** Each group whose members all lead to one another. */
export function circles(imports) {
  const reachable = new Map();
  for (const [start, direct] of imports) {
    const seen = new Set(direct);
    for (const node of seen) for (const next of imports.get(node) ?? []) seen.add(next);
    reachable.set(start, seen);
  }
  const groups = new Map();
  for (const [start, seen] of reachable) {
    const group = [...seen].filter((node) => reachable.get(node)?.has(start)).sort();
    if (group.length) groups.set(group[0], group);
  }
  return [...groups.values()];
}
