/**
 * A page's compiled templates, in their latest versions only. After an edit within one island, the next render makes
 * only that island and its ancestors anew, and takes the other islands' nodes from the render before.
 */
import { compileToCode, createCompileToFunctionFn, type VNode } from 'vue';
import type { CompileTemplate, Renderers } from '../../modules/components';
import type { Require } from '../../modules/registry';
import type { TemplateUnit } from '../../modules/units';
import { currentWatcher, type Instance } from '../vue/internals';
import { codeForEdit, compileWhole, isClean, ISLAND_CALL, splice, type Compiled } from './islands';

/** Called with the node that an island has rendered, or without one to get the last. */
type IslandCall = (id: number, node?: VNode) => VNode | undefined;
type Render = (this: Instance, islandCall?: IslandCall) => VNode;

interface Version {
  template: TemplateUnit;
  compiled: Compiled;
  renderers: Renderers;
}

export class Templates {
  private readonly latest = new Map<string, Version>();
  /** The nodes of each instance's last render, by island. */
  private readonly rendered = new WeakMap<Instance, Map<number, VNode>>();
  private unchanged?: Instance;

  readonly compile: CompileTemplate = (template, id, require) => {
    const earlier = this.latest.get(id);
    if (earlier?.template === template) return earlier.renderers;
    const source = template.source.trim();
    const { comments } = template;
    const spliced = earlier?.template.comments === comments ? splice(earlier.compiled, source, comments) : undefined;
    const compiled = spliced ?? compileWhole(source, comments);
    // Vue's own route prints what is wrong.
    if (!isClean(compiled)) createCompileToFunctionFn(compileToCode)(source, { comments });
    const renderers = {
      render: this.link(compiled, require),
      staticRenderFns: compiled.staticRenderFns.map((code) => toFunction(code, require)),
    } as Renderers;
    this.latest.set(id, { template, compiled, renderers });
    return renderers;
  };

  /** Promises that nothing but its template has changed since the instance's last render. */
  expectSameState(instance: Instance | undefined): void {
    this.unchanged = instance;
  }

  private link(compiled: Compiled, require: Require): (this: Instance) => VNode {
    let whole: Render | undefined;
    const render = (proxy: Instance) => {
      const partial = proxy._self === this.unchanged ? this.renderEdit(proxy, compiled, require) : undefined;
      if (partial) return partial;
      const nodes = new Map<number, VNode>();
      this.rendered.set(proxy, nodes);
      whole ??= toFunction(compiled.render, require);
      return whole.call(proxy, (id, node) => (nodes.set(id, node!), node));
    };
    return function () {
      return render(this);
    };
  }

  private renderEdit(proxy: Instance, compiled: Compiled, require: Require): VNode | undefined {
    this.unchanged = undefined;
    const nodes = this.rendered.get(proxy);
    if (!nodes || !compiled.edit) return undefined;
    for (const id of compiled.edit.dropped) nodes.delete(id);
    // What is not rendered now still depends on all that it read then.
    currentWatcher()?.depend();
    let isComplete = true;
    const tree = toFunction(codeForEdit(compiled, compiled.edit.island), require).call(proxy, (id, node) => {
      if (node) nodes.set(id, node);
      else isComplete &&= nodes.has(id);
      return node ?? nodes.get(id) ?? proxy.$createElement();
    });
    return isComplete ? tree : undefined;
  }
}

function toFunction(code: string, require: Require): Render {
  // Under `with`, each use of a helper would be three calls on Vue's proxy.
  const body = code.replace('with(this){', `with(this){const{_c,_v,_s}=this,${ISLAND_CALL}=_islandCall;`);
  try {
    return new Function('require', `return(function(_islandCall){${body}})`)(require);
  } catch {
    // As Vue does for code that does not parse, which it has reported.
    return new Function() as Render;
  }
}
