/** Renders an email without a browser. `src/render/vue.rs` is the other half. */
import { withGlobals } from '../render/globals';
import Vue from 'vue';
import { installIntl, refusalOf } from '../intl/on-demand';
import { compileInPage, type CompileTemplate } from '../modules/components';
import { openProject } from '../modules/project';
import { sheetsOf, sheetText } from '../modules/sheets';
import type { Units } from '../modules/units';
import type { RenderedBlock, RenderOutcome } from '../protocol/sandbox';
import { withStickyAnchors } from '../render/anchors';
import { blockFiles } from '../render/blocks';
import { lateChangeFinder } from '../render/late-changes';
import { numbered } from '../render/marks';
import { markupOf } from '../render/markup';
import { withoutStaticContent } from '../render/static-content';
import { watchSystemReads } from '../render/system-reads';
import { placedInTemplate, traceable } from '../render/template-places';
import { componentStyles } from '../runtime/components';
import { replacedPackages } from '../runtime/components/installed';
import type { Problem } from '../runtime/content';
import { locate } from '../runtime/navigator/route';
import { createRuntime } from '../runtime/runtime';

declare function evaluateNamed(code: string, name: string): unknown;
declare function decodeEntities(text: string): string;

/** Vue's compiler decodes entities with one element, which it makes on first use and keeps. */
function lendDecoder(): void {
  const decoder = {
    innerHTML: '',
    get textContent() {
      return decodeEntities(this.innerHTML);
    },
  };
  withGlobals({ document: { createElement: () => decoder } }, () => Vue.compile('<p>a</p>'));
}

const compileTemplate: CompileTemplate = (template, file, require) => {
  const source = withoutStaticContent(template.source, template.comments);
  return withStickyAnchors(() => compileInPage({ ...template, source }, file, require));
};

async function render(units: Units, linkedSheets: string[], view?: string): Promise<RenderOutcome> {
  const problems = new Set<Problem>();
  const styled = new Set<string>();
  const report = (problem: Problem) => (problems.add(problem), () => void problems.delete(problem));
  const thrown = (error: unknown, file?: string) => {
    const stack = error instanceof Error ? error.stack : undefined;
    report({ severity: 'error', code: 'runtime-error', message: String(error), file, stack });
    return error;
  };
  const platform = {
    evaluate: (code: string, name: string) => evaluateNamed(code, name),
    applySheets: (id: string) => void styled.add(id),
    removeSheets: (id: string) => void styled.delete(id),
    compileTemplate: traceable(compileTemplate),
  };
  const { content, registry } = openProject(units, platform, {
    report,
    require(id) {
      try {
        return registry.require(id) as Record<string, unknown>;
      } catch (error) {
        throw thrown(error, id);
      }
    },
  });

  const runtime = createRuntime(
    content,
    { banner: content.manifest().runsAs === 'banner' ? view : undefined },
    { notify: () => true },
  );
  const location = view && locate(content.structure(), { slide: view });
  if (location) runtime.stage.shown.value = runtime.stage.current.value = { key: 1, location };
  const readsSystem = watchSystemReads(content.manifest(), runtime.plugins.$settings);
  const options = runtime.createRootOptions();
  const files = blockFiles(content);
  const findLateChanges = content.manifest().runsAs === 'email' ? lateChangeFinder(report) : undefined;
  let markup: string;
  let blocks: RenderedBlock[];
  let replaced: number;
  // An installed component that failed left a hole, and ours may in turn reach another that fails.
  do {
    replaced = replacedPackages();
    ({ markup, blocks } = await markupOf(options, files, findLateChanges));
  } while (replacedPackages() > replaced);
  // A list of the cited notes can be rendered only once they are known.
  if (numbered(markup, runtime.marks)) {
    ({ markup, blocks } = await markupOf(options, files));
    markup = numbered(markup, runtime.marks) ?? markup;
  }

  const refusal = refusalOf(markup);
  if (refusal && ![...problems].some((problem) => problem.severity === 'error')) thrown(refusal);

  const sheetsOfModule = (module: string) =>
    sheetsOf(units, module).map((sheet): [string, string] => [
      sheet.id.slice('sheet:'.length, sheet.id.lastIndexOf(':')),
      sheetText(sheet),
    ]);
  return {
    markup,
    blocks,
    builtInStyles: componentStyles('email'),
    sheets: [...styled].flatMap(sheetsOfModule),
    linkedSheets: linkedSheets.map(sheetsOfModule),
    problems: [...problems].map(placedInTemplate),
    readsSystem: readsSystem(),
  };
}

installIntl();
lendDecoder();
Object.assign(globalThis, {
  renderEmail: (units: string, linkedSheets: string[], view?: string) =>
    render(JSON.parse(units), linkedSheets, view).then(JSON.stringify),
});
