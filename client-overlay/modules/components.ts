/** Puts a `.vue` module's script, template and scope together into one options object. */
import Vue, { type ComponentOptions, type CreateElement, type VNode, type VueConstructor } from 'vue';
import { addBlockHooks } from './block-hooks';
import { defaultExport, type Exports, type Registry, type Require } from './registry';
import { themeVariables } from './sheets';
import { editorData, lineSeparators } from './template-modules';
import { compiled, type ComponentUnit, type TemplateUnit } from './units';

type Render = (this: unknown, h?: CreateElement, context?: object) => VNode;

export interface Renderers {
  render: Render;
  staticRenderFns: Render[];
}

export type Options = Omit<ComponentOptions<Vue>, 'render'> & {
  render?: (this: unknown, h: CreateElement, context?: object) => VNode | VNode[];
  functional?: boolean;
  theme?: Record<string, string>;
  __file?: string;
  /** All that it is made of: what it copies, extends and mixes in, and last its own file. */
  __files?: string[];
  _scopeId?: string;
  _compiled?: boolean;
  ewizardConfig?: unknown;
  _Ctor?: Record<string, unknown>;
};

export type ComponentClass = VueConstructor & { options: Options };

export type CompileTemplate = (template: TemplateUnit, id: string, require: Require) => Renderers;

/** One component through all its versions. */
export interface Component {
  /** Keeps its identity, since parents and global registrations hold it. */
  options: Options;
  /** The present version, if its script exports a class. */
  ownClass?: ComponentClass;
  /** Made at the first render; a library of blocks is imported whole, but few are shown. */
  renderers?: Renderers;
  hasNamedExports: boolean;
}

/** In a browser Vue drops a template's `<style>`, so an export must not apply it either. */
const withoutStyles = {
  preTransformNode(element: { tag: string; forbidden?: boolean }) {
    if (element.tag === 'style') element.forbidden = true;
  },
};

export function compileSource(
  { source, comments }: Pick<TemplateUnit, 'source' | 'comments'>,
  more: object[] = [],
): Renderers {
  return (Vue.compile as (source: string, options: object) => unknown)(source.trim(), {
    comments,
    modules: [withoutStyles, lineSeparators, ...more],
  }) as Renderers;
}

export const compileInPage: CompileTemplate = (template, _, require) => {
  const renderers = compileSource(template, [editorData]);
  if (!Object.keys(template.imports).length && !Object.keys(template.contexts).length) return renderers;
  // Vue compiles in the global scope, where there is no `require`.
  const bind = (render: Render): Render => new Function('require', `return ${render}`)(require);
  return { render: bind(renderers.render), staticRenderFns: renderers.staticRenderFns.map(bind) };
};

/** Vue passes a functional component's context as an argument, but compiled templates read `this`. */
const inContext = (render: Render): Render =>
  function (_, context) {
    return render.call(context ?? this);
  };

function optionsOf(component: unknown): Options | undefined {
  return typeof component === 'function' ? (component as ComponentClass).options : (component as Options | undefined);
}

export class Components {
  readonly all = new Map<string, Component>();
  private readonly claims = new WeakMap<object, { id: string; written: Options }>();
  /** Sees each version's options before Vue does. */
  prepare?: (id: string, options: Options) => void;

  constructor(
    private readonly registry: () => Registry,
    private readonly compile: CompileTemplate,
    /** Adds what only the whole project can tell. */
    private readonly finish: (id: string, options: Options) => void,
  ) {
    Vue.config.optionMergeStrategies.__files = (inherited: string[] = [], own: string[] = []) => [
      ...new Set([...inherited, ...own]),
    ];
  }

  /** As under vue-loader, what the script exports is completed in place, since the script may hand it out itself. */
  define(id: string, unit: ComponentUnit, exports: Exports): Exports {
    const exported = defaultExport(exports) as Options | ComponentClass | undefined;
    const asWritten = this.claim(id, exported);
    const ownObject = asWritten && typeof exported === 'object' ? exported : undefined;
    const ownClass = asWritten && typeof exported === 'function' ? exported : undefined;
    const written: Options =
      typeof exported === 'function'
        ? (asWritten ?? { extends: exported, name: exported.options?.name })
        : (asWritten ?? { ...exported });
    const template = unit.template ? compiled<TemplateUnit>(this.registry().units, `template:${id}`) : undefined;

    const earlier = this.all.get(id);
    const component: Component = earlier ?? { options: ownObject ?? {}, hasNamedExports: false };
    this.all.set(id, component);
    component.renderers = undefined;
    component.ownClass = ownClass;
    component.hasNamedExports = Boolean(exports.__esModule) && Object.keys(exports).some((name) => name !== 'default');

    const { options } = component;
    const kept = { _Ctor: earlier?.options._Ctor, name: written.name ?? options.name };
    for (const key of Object.keys(options)) delete options[key as keyof Options];
    Object.assign(options, written, kept, { __file: id, __files: [...(written.__files ?? []), id] });
    const theme = themeVariables(this.registry().units, id, unit.sheets);
    if (theme) options.theme = { ...options.theme, ...theme };
    if (unit.scope) options._scopeId = unit.scope;
    addBlockHooks(options, unit);
    if (template?.source.trim()) this.attachTemplate(id, component, template.functional);
    else if (template && !options.render) options.render = (h) => h();
    if (unit.config) options.ewizardConfig = this.configOf(id, unit.config);
    this.finish(id, options);
    this.prepare?.(id, options);

    if (ownObject) Object.assign(ownObject, options);
    if (ownClass) {
      Object.assign(ownClass.options, options, { _Ctor: undefined });
      // Vue's cache of constructors, by the `cid` of their base. Ours is the first class, which importers hold.
      options._Ctor = { 0: ownClass, ...options._Ctor };
    }
    const named = exports.__esModule ? Object.getOwnPropertyDescriptors(exports) : {};
    const value = typeof exported === 'function' ? Vue.extend(options as ComponentOptions<Vue>) : options;
    if (!this.claims.has(value)) this.claims.set(value, { id, written });
    return Object.defineProperties({}, { ...named, __esModule: { value: true }, default: { value, enumerable: true } });
  }

  /** Its options as the script wrote them. Undefined if it may not be changed: it is frozen, or another component. */
  private claim(id: string, exported: Options | ComponentClass | undefined): Options | undefined {
    if (!exported || !Object.isExtensible(exported)) return undefined;
    // A class that `Vue.extend` did not make has only its base's options.
    if (typeof exported === 'function' && !Object.keys(exported).includes('extendOptions')) return undefined;
    const claim = this.claims.get(exported) ?? { id, written: { ...optionsOf(exported) } };
    this.claims.set(exported, claim);
    return claim.id === id ? claim.written : undefined;
  }

  private configOf(id: string, { script, template }: NonNullable<ComponentUnit['config']>): unknown {
    const require = this.registry().requireFor(id, { imports: { script }, contexts: {} });
    const config = (require('script') as Exports).default as object | undefined;
    return template === null ? config : { ...config, template, templatePath: './ewizard.template.vue' };
  }

  private attachTemplate(id: string, component: Component, functional: boolean): void {
    const staticRenderFns: Render[] = [];
    const render = () => {
      component.renderers ??= this.link(id);
      staticRenderFns.splice(0, Infinity, ...component.renderers.staticRenderFns.map(inContext));
      return component.renderers.render;
    };
    const { options } = component;
    options.staticRenderFns = staticRenderFns;
    if (functional) options.functional = true;
    if (options.functional) options._compiled = true;
    options.render = function (_, context) {
      return render().call(context ?? this);
    };
  }

  private link(id: string): Renderers {
    const registry = this.registry();
    const template = compiled<TemplateUnit>(registry.units, `template:${id}`);
    return this.compile(template, id, registry.requireFor(id, template));
  }
}
