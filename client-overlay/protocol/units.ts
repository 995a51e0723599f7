// Generated from the Rust types by `npm run protocol`.

/** One of `Units`. The kind of its id says which type its value has. */
export type Unit = { hash: string; value: unknown };

/** Units as they travel: one object, by id. */
export type Units = Record<string, Unit>;

/** The value of a unit of code that did not compile. */
export type BrokenCode = { broken: boolean };

/** `module:<file>`: what importing the file gives. */
export type ModuleUnit =
  { kind: 'script' } | { kind: 'style' } | { kind: 'value'; json: string } | ({ kind: 'component' } & ComponentUnit);

/** Which blocks a component has. */
export type ComponentUnit = {
  script: boolean;
  template: boolean;
  sheets: number;
  messages: boolean;
  /** The attribute that its scoped styles select. */
  scope: string | null;
  config: EditorConfig | null;
  /** The name that each `<style module>` gets on the instance. */
  styleModules: Array<string>;
  /** Each `<animation>` block that animates anything. */
  animations: object[];
};

/** The `ewizard.config.js` beside a component, and the markup of the `ewizard.template.vue` there. */
export type EditorConfig = { script: string; template: string | null };

/** Module ids: a project path, `empty:`, or `own:`, `native:`, `bundle:`, `loaded:`, `stand-in:` or `url:` and a name. */
export type Links = {
  /** By specifier. */
  imports: { [key in string]: string };
  /** By folder as written, then by `./<path>`. */
  contexts: { [key in string]: { [key in string]: string } };
};

/** `script:<file>`. */
export type ScriptUnit = {
  code: string;
  /** By specifier. */
  imports: { [key in string]: string };
  /** By folder as written, then by `./<path>`. */
  contexts: { [key in string]: { [key in string]: string } };
};

/** `template:<file>`. */
export type TemplateUnit = {
  source: string;
  comments: boolean;
  functional: boolean;
  /** By specifier. */
  imports: { [key in string]: string };
  /** By folder as written, then by `./<path>`. */
  contexts: { [key in string]: { [key in string]: string } };
};

/** `sheet:<file>:<index>`. */
export type SheetUnit = {
  css: string;
  imports: Array<SheetImport>;
  /** What a script gets by importing the sheet. */
  exports: Record<string, string>;
};

export type SheetImport = { sheet: string; media: string };
