/** eWizard's own components, where they are installed. When one needs what our engine lacks, ours takes its place. */
import Vue, { nextTick, type ComponentOptions } from 'vue';
import { context } from '../context';
import { lackBehind, noteLack, watchLacks } from '../engine/lacking';
import { rebuildConstructors } from '../engine/rebuild';
import { explainErrorsWith, fileOf, warn, type Warning } from '../problems';
import { componentPackage } from '.';
import { kits } from './channels';
import { pascalCase } from './kit';
import packages from './packages.json';
import { setInstalled } from './styles';
import { findComponent } from './tree';

type Options = ComponentOptions<Vue>;

const PACKAGE = /^(?:.*\/)?node_modules\/((?:@[^/]+\/)?([^/]+))\//;

/** By the folder of their package, the components that we have one for, with their tags. */
const replaceable = new Map<string, Map<Options, string>>();
/** The folders of the packages that ours stand in for. */
const replaced = new Set<string>();
let isWatching = false;

function packageOf(file = '') {
  const [folder, name, bareName] = PACKAGE.exec(file) ?? [];
  return folder === undefined ? undefined : { folder, name, bareName, isStandard: packages.includes(bareName) };
}

const ourComponents = () => kits[context().content.manifest().runsAs].components;

export function replacedPackages(): number {
  return replaced.size;
}

export function isReplaced(file: string | undefined): boolean {
  return replaced.has(packageOf(file)?.folder ?? '');
}

/** A standard package may come compiled, with its components as a script's exports. */
export function noteScript(file: string, exports: unknown): void {
  if (!packageOf(file)?.isStandard) return;
  for (const options of [exports, ...exportedValues(exports)] as (Options | undefined)[]) {
    if (typeof options !== 'object' || !(options?.render || options?.template)) continue;
    // A package's own build leaves a path of its own there, or none.
    if (!packageOf(options.__file) && Reflect.set(options, '__file', file)) noteComponent(file, options);
  }
}

function exportedValues(exports: unknown): unknown[] {
  try {
    return Object.values(exports ?? {});
  } catch {
    // It hands on an export of a module that is still running.
    return [];
  }
}

/** Sees each component's finished options. */
export function noteComponent(file: string, options: Options): void {
  const home = packageOf(file);
  if (home) watchComponents();
  if (!home?.isStandard) return;
  const stem = /([^/]*)\.\w+$/.exec(file)?.[1] ?? '';
  const folder = /([^/]*)\/(?:(?:src|dist|lib)\/)?[^/]*$/.exec(file)?.[1] ?? '';
  const names = [options.name ?? '', stem === 'index' ? folder : stem].map(pascalCase);
  const tags = Object.keys(ourComponents());
  const tag = names.map((name) => tags.find((candidate) => pascalCase(candidate) === name)).find(Boolean);
  if (!tag) return;
  replaceable.set(home.folder, (replaceable.get(home.folder) ?? new Map()).set(options, tag));
  if (replaced.has(home.folder)) replaceComponent(options, tag);
  else setInstalled(tag, true);
}

/** This slows the making of every instance a little, so it waits for a package. `wiz check` sees to the rest. */
function watchComponents(): void {
  if (isWatching) return;
  isWatching = true;
  watchLacks(Vue.prototype, (key, receiver) => {
    // A template reads through a proxy of its component.
    if (key[0] === '$') noteLack({ name: key, holder: (receiver as { _self?: Vue })._self });
  });
}

/** Our package, if `file` is in a standard one that `importer` is not, and its script failed for a lack of ours. */
export function rescueImport(file: string, importer: string, error: unknown): unknown {
  const home = packageOf(file);
  if (!home?.isStandard || importer.startsWith(home.folder)) return undefined;
  const member = lackBehind(error);
  if (member) replacePackage(file, member);
  return isReplaced(file) ? componentPackage(home.bareName, context().content.manifest().runsAs) : undefined;
}

export function explainLacks(): void {
  explainErrorsWith({
    isOver: (vm) => isReplaced(standardFileOf(vm)),
    explain(error, vm) {
      const member = lackBehind(error, vm);
      if (!member) return undefined;
      const file = standardFileOf(vm);
      if (!file) return lackWarning(fileOf(vm), member, '');
      replacePackage(file, member);
      renderAgain(vm!.$root, file);
      return undefined;
    },
  });
}

/** The file of the replaceable component that this one is or, coming from another package, is a part of. */
function standardFileOf(vm: Vue | null | undefined): string | undefined {
  const file = vm?.$options.__file;
  const home = packageOf(file);
  if (!home) return undefined;
  return replaceable.has(home.folder) ? file : standardFileOf(vm!.$vnode?.context);
}

function lackWarning(file: string | undefined, member: string, outcome: string): Warning {
  const home = packageOf(file);
  const user = home ? `The package "${home.name}"` : 'This code';
  const message = `${user} uses ${member}, which wiz's runtime lacks.${outcome} Check this in eWizard's own build.`;
  return { code: 'unknown-engine-member', message, file, needle: /\$?\w+/.exec(member)?.[0] };
}

/** The whole package, since its components count on each other. */
function replacePackage(file: string, member: string): void {
  const { folder, bareName } = packageOf(file)!;
  replaced.add(folder);
  warn(lackWarning(file, member, ` So wiz's own ${bareName} takes its place, and may look different.`));
  for (const [options, tag] of replaceable.get(folder) ?? []) replaceComponent(options, tag);
}

/** In place, because parents and global registrations hold the options and their constructors. */
function replaceComponent(options: Options, tag: string): void {
  for (const key of Object.keys(options)) if (key !== '_Ctor') Reflect.deleteProperty(options, key);
  Object.assign(options, { name: tag, extends: ourComponents()[tag] });
  rebuildConstructors(options);
  setInstalled(tag, false);
}

/** After the present render, which may be the one that makes the failed components. */
function renderAgain(root: Vue, file: string): void {
  if (root.$isServer) return;
  const folder = packageOf(file)!.folder;
  nextTick(() =>
    findComponent(root, (vm) => {
      if (!vm.$options.__file?.startsWith(folder)) return false;
      for (const user of [vm.$vnode.context, vm.$parent]) {
        // Or Vue would reuse what it rendered under `v-once`.
        if (user) Object.assign(user, { _staticTrees: null }).$forceUpdate();
      }
      return false;
    }),
  );
}
