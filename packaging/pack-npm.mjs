// Packs the npm packages: one with the `wiz` command, and one optional package for each platform's binary.
import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { crate, npm, PLATFORMS, refuse, repository } from './common.mjs';

const NAME = 'wiz-dev-server';
const USAGE = `Usage: node packaging/pack-npm.mjs [--bundle] --out FOLDER [PLATFORM=]BINARY...

PLATFORM is one of ${Object.keys(PLATFORMS).join(', ')}; the default is this machine's.
--bundle puts the platform packages inside the main one, so that one tarball installs with no registry.`;

const { values, positionals } = parseArgs({
  options: { out: { type: 'string' }, bundle: { type: 'boolean' } },
  allowPositionals: true,
});
if (!values.out || !positionals.length) refuse(USAGE);

const binaries = positionals.map((argument) => {
  const [, platform = `${process.platform}-${process.arch}`, path] = argument.match(/^(?:([\w-]+)=)?(.*)$/s);
  if (!Object.hasOwn(PLATFORMS, platform)) refuse(`There is no platform "${platform}".\n\n${USAGE}`);
  if (!existsSync(path)) refuse(`${path} does not exist. Build it with \`cargo build --release\`.`);
  return { platform, path, name: `${NAME}-${platform}` };
});

const { version, description, license } = crate();

function writePackage(folder, manifest, files) {
  mkdirSync(folder, { recursive: true });
  for (const file of ['LICENSE', ...files]) cpSync(join(repository, file), join(folder, file));
  const shared = { version, description: `${description}. Independent of eWizard's maker.`, license };
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, ...shared }, null, 2));
}

function writePlatformPackage(folder, { platform, path, name }) {
  const [os, cpu] = platform.split('-');
  const libc = os === 'linux' ? ['glibc'] : undefined;
  writePackage(folder, { name, os: [os], cpu: [cpu], libc, preferUnplugged: true }, ['THIRD-PARTY-NOTICES.md']);
  const binary = join(folder, os === 'win32' ? 'wiz.exe' : 'wiz');
  cpSync(path, binary, { dereference: true });
  chmodSync(binary, 0o755);
}

const stage = mkdtempSync(join(tmpdir(), 'wiz-npm-'));
try {
  const main = join(stage, NAME);
  const manifest = {
    name: NAME,
    bin: { wiz: 'wiz' },
    scripts: { postinstall: 'node install.cjs' },
    engines: { node: '>=16' },
    // Only what is packed here is named, so an install never asks a registry for a package that is not ours.
    optionalDependencies: Object.fromEntries(binaries.map(({ name }) => [name, version])),
    bundleDependencies: values.bundle ? binaries.map(({ name }) => name) : undefined,
  };
  writePackage(main, manifest, ['README.md']);
  cpSync(join(repository, 'packaging/npm'), main, { recursive: true });
  renameSync(join(main, 'wiz.cjs'), join(main, 'wiz'));
  const folders = binaries.map(({ name }) => join(values.bundle ? join(main, 'node_modules') : stage, name));
  binaries.forEach((binary, index) => writePlatformPackage(folders[index], binary));

  const out = resolve(values.out);
  mkdirSync(out, { recursive: true });
  for (const cwd of values.bundle ? [main] : [main, ...folders]) {
    console.log(join(out, npm(['pack', '--silent', '--pack-destination', out], { cwd }).trim()));
  }
} finally {
  rmSync(stage, { recursive: true });
}
