/** The pieces in which a project reaches a page. Each has an id, `<kind>:<subject>`, and changes alone. */
export interface Unit<Value = unknown> {
  hash: string;
  value: Value;
}

export type Units = Record<string, Unit>;

/** `module:<file>`. */
export type ModuleUnit = { kind: 'script' | 'style' } | { kind: 'value'; json: string } | ComponentUnit;

export interface ComponentUnit {
  kind: 'component';
  script: boolean;
  template: boolean;
  sheets: number;
  messages: boolean;
  scope: string | null;
  /** The `ewizard.config.js` beside it, and the markup of the `ewizard.template.vue` there. */
  config: { script: string; template: string | null } | null;
}

/** Module ids: a project path, `empty:`, or `own:`, `bundle:`, `stand-in:` or `url:` and a name. */
export interface Links {
  /** By specifier. */
  imports: Record<string, string>;
  /** By folder as written, then by `./<path>`. */
  contexts: Record<string, Record<string, string>>;
}

/** `script:<file>`. */
export interface ScriptUnit extends Links {
  code: string;
}

/** `template:<file>`. */
export interface TemplateUnit extends Links {
  source: string;
  comments: boolean;
  functional: boolean;
}

/** `sheet:<file>:<index>`. */
export interface SheetUnit {
  css: string;
  imports: { sheet: string; media: string }[];
  exports: Record<string, string>;
}

/** Stands for code that did not compile. The server has already said why. */
export class BrokenUnit extends Error {
  static readonly NAME = 'BrokenUnit';

  constructor(id: string) {
    super(`${id.slice(id.indexOf(':') + 1)} could not be compiled`);
    this.name = BrokenUnit.NAME;
  }
}

export function isBroken(unit: Unit): boolean {
  return (unit.value as { broken?: unknown }).broken === true;
}

/** The value of a code unit. */
export function compiled<Value>(units: Units, id: string): Value {
  const unit = units[id];
  if (!unit || isBroken(unit)) throw new BrokenUnit(id);
  return unit.value as Value;
}
