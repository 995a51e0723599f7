/** What a set of changed units calls for. */
import type { ComponentUnit, Links, ScriptUnit, SheetUnit, TemplateUnit, Units } from '../modules/units';
import { isReplaced } from '../runtime/components/installed';
import type { Change, Manifest } from '../runtime/content';
import { isSameValue } from './same-value';

/** What cannot be undone in a running page. */
function foundationOf({ runsAs, app, extensions, localBlocks, scenario }: Manifest): unknown {
  return [runsAs, app, extensions, localBlocks, scenario.targetSystem];
}

function haveSameLinks(before: Partial<Links>, now: Partial<Links>): boolean {
  return isSameValue(before.imports, now.imports) && isSameValue(before.contexts, now.contexts);
}

export class Plan {
  needsReload = false;
  /** Whether anything but styles has changed that the page had before. */
  mayFixErrors = false;
  /** Whether a template requires other modules than it did. */
  changesLinks = false;
  /** Unit ids. */
  readonly sheets = new Set<string>();
  /** Components that have gained or lost a `<style>` block. */
  readonly restyled = new Set<string>();
  readonly templates = new Set<string>();
  /** Modules that must be evaluated again. */
  readonly modules = new Set<string>();
  /** By module, its code before the edit, where nothing else of the module has changed. */
  readonly scriptEdits = new Map<string, string>();
  /** What an instance may have copied as it started, and would now find changed. */
  readonly plugins = new Set<string>();
  private readonly changes = new Map<string, Change>();

  /** Also puts the incoming units among those held. */
  constructor(held: Units, incoming: Units) {
    for (const [id, unit] of Object.entries(incoming)) {
      const before = held[id]?.value;
      held[id] = unit;
      this.add(id, before, unit.value);
      this.mayFixErrors ||= before !== undefined && !id.startsWith('sheet:');
    }
    for (const id of this.modules) this.scriptEdits.delete(id);
  }

  tell(change: Change): void {
    this.changes.set(JSON.stringify(change), change);
    if (change.kind === 'theme') this.plugins.add('$theme');
  }

  tells(...kinds: Change['kind'][]): boolean {
    return this.changesToTell().some(({ kind }) => kinds.includes(kind));
  }

  /** For the runtime. */
  changesToTell(): Change[] {
    return [...this.changes.values()];
  }

  private add(id: string, before: unknown, now: unknown): void {
    const [, kind, subject] = /^([^:]*):?(.*)$/s.exec(id) ?? [];
    const file = subject.slice(0, subject.lastIndexOf(':'));
    switch (kind) {
      case 'shell':
        this.needsReload = true;
        return;
      case 'manifest':
        return this.addManifest(before as Manifest, now as Manifest);
      case 'structure':
        this.plugins.add('$structure');
        return this.tell({ kind });
      case 'catalog':
        return this.tell({ kind });
      case 'common':
        if (before !== undefined && (file === 'footnotes' || file === 'references')) this.plugins.add(`$${file}`);
        return this.tell({ kind: 'commonMessages' });
      case 'messages':
        return this.tell({ kind: 'componentMessages', file });
      case 'languages':
        return this.tell(subject ? { kind: 'componentMessages', file: subject } : { kind: 'commonMessages' });
      case 'sheet':
        return this.addSheet(id, file, before as Partial<SheetUnit> | undefined, now as Partial<SheetUnit>);
    }
    if (before === undefined) return;
    // Its components are ours by now, and only a fresh page tries the installed ones again.
    this.needsReload ||= isReplaced(subject);
    if (kind === 'template') this.addTemplate(subject, before as Partial<TemplateUnit>, now as Partial<TemplateUnit>);
    if (kind === 'module') this.addModule(subject, before as ComponentUnit, now as ComponentUnit);
    if (kind === 'script') this.addScript(subject, before as Partial<ScriptUnit>, now as Partial<ScriptUnit>);
  }

  private addManifest(before: Manifest, now: Manifest): void {
    this.needsReload ||= !isSameValue(foundationOf(before), foundationOf(now));
    this.tell({ kind: 'manifest' });
    if (!isSameValue([before.settings, before.engine], [now.settings, now.engine]))
      this.plugins.add('$settings').add('$theme');
    if (!isSameValue(before.systemSettings, now.systemSettings)) this.plugins.add('$systemSettings');
    if (!isSameValue(before.commonFiles, now.commonFiles)) this.tell({ kind: 'commonMessages' });
    if (!isSameValue(before.theme, now.theme)) this.tell({ kind: 'theme' });
  }

  private addSheet(id: string, file: string, before: Partial<SheetUnit> | undefined, now: Partial<SheetUnit>): void {
    this.sheets.add(id);
    if (!isSameValue(before?.exports ?? {}, now.exports ?? {})) this.modules.add(file);
  }

  private addTemplate(id: string, before: Partial<TemplateUnit>, now: Partial<TemplateUnit>): void {
    this.changesLinks ||= !haveSameLinks(before, now);
    const formOf = ({ functional, source }: Partial<TemplateUnit>) => [functional, !source?.trim()];
    if (isSameValue(formOf(before), formOf(now))) this.templates.add(id);
    else this.modules.add(id);
  }

  private addScript(id: string, before: Partial<ScriptUnit>, now: Partial<ScriptUnit>): void {
    if (before.code !== undefined && haveSameLinks(before, now)) this.scriptEdits.set(id, before.code);
    else this.modules.add(id);
  }

  private addModule(id: string, before: ComponentUnit, now: ComponentUnit): void {
    const codeOf = (unit: ComponentUnit) => ({ ...unit, sheets: 0, messages: false });
    if (!isSameValue(codeOf(before), codeOf(now))) this.modules.add(id);
    if (before.sheets !== now.sheets) this.restyled.add(id);
    if (before.messages !== now.messages) this.tell({ kind: 'componentMessages', file: id });
  }
}
