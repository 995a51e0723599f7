/**
 * A page's compiled templates, in their latest versions only. After an edit within one island, the next render makes
 * only that island and its ancestors anew, and takes the other islands' nodes from the render before. After an edit of
 * texts or a patched script, it takes those that cannot have changed.
 */
import { compileToCode, createCompileToFunctionFn, type VNode } from 'vue';
import type { CompileTemplate, Renderers } from '../../modules/components';
import type { Require } from '../../modules/registry';
import type { TemplateUnit } from '../../modules/units';
import { currentWatcher, type Instance } from '../vue/internals';
import { IslandRender } from './island-render';
import { codeForEdit, compileWhole, isClean, ISLANDS, splice, type Compiled } from './islands';

type Render = (this: Instance, islands?: IslandRender) => VNode;

/** What the renders that follow an update may rely on. */
export interface Expectation {
  /** Nothing but its template has changed since this instance's last render. */
  sameState?: Instance;
  /** Whether every tag of this component's template still stands for the same component. */
  hasSameTags?(id: string): boolean;
}

interface Version {
  template: TemplateUnit;
  compiled: Compiled;
  renderers: Renderers;
}

export class Templates {
  private readonly latest = new Map<string, Version>();
  private readonly lastRenders = new WeakMap<Instance, { compiled: Compiled; islands: IslandRender }>();
  private expected: Expectation = {};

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
      render: this.link(id, compiled, require),
      staticRenderFns: compiled.staticRenderFns.map((code) => toFunction(code, require)),
    } as Renderers;
    this.latest.set(id, { template, compiled, renderers });
    return renderers;
  };

  expect(expected: Expectation): void {
    this.expected = expected;
  }

  private link(id: string, compiled: Compiled, require: Require): (this: Instance) => VNode {
    let whole: Render | undefined;
    const render = (proxy: Instance) => {
      const isEdit = proxy._self === this.expected.sameState;
      const partial = isEdit ? this.renderEdit(proxy, compiled, require) : undefined;
      if (partial) return partial;
      const last = this.lastRenders.get(proxy);
      const keepsFixed = last?.compiled === compiled && this.expected.hasSameTags?.(id);
      whole ??= toFunction(compiled.render, require, callsOwnT(proxy, compiled));
      return this.run(whole, proxy, compiled, new IslandRender(proxy, last?.islands, keepsFixed));
    };
    return function () {
      return render(this);
    };
  }

  private renderEdit(proxy: Instance, compiled: Compiled, require: Require): VNode | undefined {
    this.expected.sameState = undefined;
    const last = this.lastRenders.get(proxy);
    if (!last || !compiled.edited) return undefined;
    // What is not rendered now still depends on all that it read then.
    currentWatcher()?.depend();
    const islands = new IslandRender(proxy, last.islands);
    const render = toFunction(codeForEdit(compiled, compiled.edited), require, callsOwnT(proxy, compiled));
    const tree = this.run(render, proxy, compiled, islands);
    if (islands.isComplete) return tree;
    this.lastRenders.delete(proxy);
    return undefined;
  }

  private run(render: Render, proxy: Instance, compiled: Compiled, islands: IslandRender): VNode {
    // A render that throws leaves nodes that never reach the page.
    this.lastRenders.delete(proxy);
    const tree = render.call(proxy, islands);
    islands.finish();
    this.lastRenders.set(proxy, { compiled, islands });
    return tree;
  }
}

/** A functional component has no `$t`, and a `$t` that is handed on loses its instance. Both must stay so. */
function callsOwnT(proxy: Instance, { source }: Compiled): boolean {
  return '_self' in proxy && !/\$t\b(?!\()/.test(source);
}

function toFunction(code: string, require: Require, notesTexts = false): Render {
  // Under `with`, each use of a helper would be three calls on Vue's proxy.
  const helpers = `const{_c,_v,_s}=this,${ISLANDS}=_render_${notesTexts ? `,$t=${ISLANDS}.translate` : ''};`;
  const body = code.replace('with(this){', () => `with(this){${helpers}`);
  try {
    return new Function('require', `return(function(_render_){${body}})`)(require);
  } catch {
    // As Vue does for code that does not parse, which it has reported.
    return new Function() as Render;
  }
}
