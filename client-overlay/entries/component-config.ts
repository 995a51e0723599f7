/** Reads the file props out of an `ewizard.config.js`, on the server. `src/compile/file_props.rs` is the other half. */
import { Registry } from '../modules/registry';
import type { Units } from '../modules/units';
import * as componentTypes from '../runtime/component-types';

interface Prop {
  actualType?: string | { type?: string; subtype?: Props };
  subtype?: Props;
}

type Props = Record<string, Prop | (() => Prop) | undefined>;

const { PropType } = componentTypes;

function pathsIn(props: Props | undefined): string[] {
  return Object.entries(props ?? {}).flatMap(([name, stated]) => {
    const prop = called(stated);
    const { type, subtype } =
      typeof prop.actualType === 'object' ? prop.actualType : { ...prop, type: prop.actualType };
    if (type === PropType.File) return [name];
    const hasMembers = type === PropType.Array || type === PropType.Object;
    return hasMembers ? pathsIn(subtype).map((inner) => `${name}.${inner}`) : [];
  });
}

/** The Editor calls a function with the component. The build has none, and takes a failure for no file. */
function called(prop: Props[string]): Prop {
  try {
    return (typeof prop === 'function' ? prop.call({}) : prop) ?? {};
  } catch {
    return {};
  }
}

/** A template has the prop in kebab case, and the keys inside it as they are. */
function asInTemplate(path: string): string {
  return path.replace(/^[^.]*/, (name) => name.replace(/([a-z])([A-Z])/g, '$1-$2').toLowerCase());
}

/** Takes the `script:` unit of each script that the config needs, and each JSON file by its path. */
function fileProps(entry: string, scripts: string, files: string): string[] {
  const units: Units = JSON.parse(scripts);
  const values: Record<string, unknown> = JSON.parse(files);
  for (const id of Object.keys(units))
    units[id.replace('script:', 'module:')] = { hash: '', value: { kind: 'script' } };
  for (const [path, value] of Object.entries(values)) {
    units[`module:${path}`] = { hash: '', value: { kind: 'value', json: JSON.stringify(value) } };
  }
  const unavailable = (name: string) => {
    throw new Error(`${name} is not available`);
  };
  const registry = new Registry(units, {
    evaluate: (code) => (0, eval)(code),
    ownPackage: (name) =>
      name.endsWith('component-types') ? { __esModule: true, default: componentTypes, ...componentTypes } : {},
    standIn: unavailable,
    component: unavailable,
    applySheets: () => undefined,
  });
  const config = registry.require(entry) as { default?: { props?: Props } };
  return pathsIn(config.default?.props).map(asInTemplate);
}

Object.assign(globalThis, { fileProps });
