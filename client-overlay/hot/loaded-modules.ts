/** Keeps the page's modules and sheets to those that a fresh load would have, in its order. */
import type { Content } from '../runtime/content';
import { isProjectModule } from './callers';
import type { RunningProject } from './running-project';

export class LoadedModules {
  private named: Set<string>;

  constructor(private readonly project: RunningProject) {
    this.named = namedModules(project.content);
  }

  /** Call when the manifest, the structure or the catalog has changed, once the page has been rendered. */
  dropUnnamed(): void {
    const { content, graph, instances } = this.project;
    const named = namedModules(content);
    const isBlock = (id: string) => content.catalog().blocks.some(({ module }) => module === id);
    for (const id of this.named) {
      if (!named.has(id) && !(isBlock(id) && instances.madeFrom(id).length)) graph.dropRoot(id);
    }
    this.named = named;
  }

  arrange(): void {
    const { content, registry, components, graph, effects, styles } = this.project;
    const loaded = graph.loadOrder((roots) => inRuntimeOrder(roots, content));
    // A package stays evaluated, as it could not be installed a second time.
    const unused = new Set(graph.modules().filter((id) => !loaded.has(id) && isProjectModule(id)));
    if (unused.size) effects.undo(effects.running().filter(({ module }) => unused.has(module)));
    for (const id of unused) {
      graph.remove(id);
      registry.forget(id);
      components.all.delete(id);
      styles.remove(id);
    }
    styles.arrange(loaded);
  }
}

function themeModules(content: Content): string[] {
  const { style, script, schemes } = content.manifest().theme;
  return [style, script, schemes].filter((id) => id !== null);
}

function defaultBlockModules(content: Content): string[] {
  const { blocks, defaultBlocks } = content.catalog();
  return defaultBlocks.flatMap((id) => blocks.find((block) => block.id === id)?.module ?? []);
}

/** The modules that the runtime asks for because a setting names them. */
function namedModules(content: Content): Set<string> {
  const { slides, banners } = content.structure();
  const templates = [...slides, ...banners].map(({ template }) => template);
  return new Set([...themeModules(content), ...defaultBlockModules(content), ...templates]);
}

/** The runtime asks for the theme first, and for the default blocks in their order, however late an edit named them. */
function inRuntimeOrder(roots: string[], content: Content): string[] {
  const theme = themeModules(content).filter((id) => roots.includes(id));
  const blocks = [...new Set(defaultBlockModules(content))].filter((id) => roots.includes(id));
  const queue = [...blocks];
  const rest = roots.filter((id) => !theme.includes(id)).map((id) => (blocks.includes(id) ? queue.shift()! : id));
  return [...theme, ...rest];
}
