// Writes THIRD-PARTY-NOTICES.md from the licence files of the crates and npm packages that the binary holds.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { npm, PLATFORMS, repository, run } from './common.mjs';

const LICENCE_FILE = /^(licen[cs]e|copying|notice|unlicense)/i;
/** Runs at build time, and leaves nothing of its own in the binary. */
const BUNDLER = /(^|\/)@?esbuild(\/|$)/;

function crates() {
  const forEachTarget = (flag) => Object.values(PLATFORMS).flatMap((target) => [flag, target]);
  const tree = [
    'tree',
    '--locked',
    '--edges',
    'normal,no-proc-macro',
    '--prefix',
    'none',
    ...forEachTarget('--target'),
  ];
  const linked = new Set(run('cargo', tree).match(/^\S+ v\S+/gm));
  const metadata = run('cargo', ['metadata', '--locked', '--format-version=1', ...forEachTarget('--filter-platform')]);
  return JSON.parse(metadata)
    .packages.filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map((crate) => ({ ...crate, folder: dirname(crate.manifest_path) }));
}

function npmPackages() {
  const client = join(repository, 'client-overlay');
  if (!existsSync(join(client, 'node_modules'))) npm(['ci', '--no-audit', '--no-fund'], { cwd: client });
  return Object.entries(JSON.parse(readFileSync(join(client, 'package-lock.json'))).packages)
    .filter(([path, { dev, optional }]) => path && !dev && !optional && !BUNDLER.test(path))
    .map(([path, entry]) => ({ ...entry, name: path.split('node_modules/').at(-1), folder: join(client, path) }));
}

/** A `-sys` crate keeps the licence of the C library that it wraps one folder down. */
function licenceTexts({ name, license, folder }) {
  const entries = readdirSync(folder, { withFileTypes: true });
  const inner = name.endsWith('-sys') ? entries.filter((entry) => entry.isDirectory()) : [];
  const files = [folder, ...inner.map((entry) => join(folder, entry.name))].flatMap((place) =>
    readdirSync(place, { withFileTypes: true })
      .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
      .map((entry) => join(place, entry.name)),
  );
  // Where there is a choice of licence, we take MIT.
  const isMit = (file) => /mit/i.test(basename(file));
  const choice = / OR |\//.test(license) && !/ AND /.test(license) && files.some(isMit);
  const taken = choice ? files.filter((file) => isMit(file) || dirname(file) !== folder) : files;
  return taken.sort().map((file) =>
    readFileSync(file, 'utf8')
      .replace(/[^\S\n]+$/gm, '')
      .replace(/^\n+|\n+$/g, ''),
  );
}

const byText = new Map();
const withoutFile = [];
for (const library of [...crates(), ...npmPackages()]) {
  const label = `${library.name} ${library.version} (${library.license ?? 'see the text'})`;
  const texts = licenceTexts(library);
  if (!texts.length) withoutFile.push(`- ${label}${library.repository ? `: ${library.repository}` : ''}`);
  for (const text of texts) {
    const key = text.replace(/\s+/g, ' ').trim();
    if (!byText.has(key)) byText.set(key, { text, labels: new Set() });
    byText.get(key).labels.add(label);
  }
}

const sections = [...byText.values()].map(
  ({ text, labels }) => `${[...labels].join(', ')}\n\n\`\`\`\`text\n${text}\n\`\`\`\``,
);
writeFileSync(
  join(repository, 'THIRD-PARTY-NOTICES.md'),
  `# Third-party notices

The \`wiz\` binary holds code and data of the libraries below. Their sources are published unchanged on crates.io and npm,
under these names and versions. \`node packaging/notices.mjs\` writes this file.

It also holds names of countries and languages, and patterns for dates and numbers, from the Unicode CLDR, which the build reads
out of Node.js. They are copyright Unicode, Inc., under the Unicode License v3, whose text is among those below.

## Licence texts

${sections.join('\n\n')}

## Libraries that name their licence and ship no text

${withoutFile.join('\n')}
`,
);
