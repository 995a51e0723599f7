/** A module's style sheets, in cascade order. */
import { isBroken, isLazySheet, type ModuleUnit, type SheetUnit, type Units } from './units';

export interface Sheet {
  /** Unit id. */
  id: string;
  css: string;
  /** The media queries of the `@import`s that led to it, outermost first. */
  media: string[];
}

/** A sheet that has never compiled counts as empty. */
export function sheetsOf(units: Units, module: string): Sheet[] {
  const expand = (id: string, media: string[], trail: string[]): Sheet[] => {
    const unit = units[id];
    if (!unit || isBroken(unit) || trail.includes(id)) return [{ id, css: '', media }];
    const { css, imports } = unit.value as SheetUnit;
    const imported = imports.flatMap((it) => expand(it.sheet, it.media ? [...media, it.media] : media, [...trail, id]));
    return [...imported, { id, css, media }];
  };
  if (isLazySheet(module)) return expand(`sheet:${module}:0`, [], []);
  const unit = units[`module:${module}`].value as ModuleUnit;
  const length = unit.kind === 'component' ? unit.sheets : 1;
  return Array.from({ length }, (_, index) => expand(`sheet:${module}:${index}`, [], [])).flat();
}

/** Those of a component's `<style theme>` blocks, if it has any. */
export function themeVariables(units: Units, component: string, sheets: number): Record<string, string> | undefined {
  const variables: Record<string, string> = {};
  for (let index = 0; index < sheets; index++) {
    Object.assign(variables, (units[`sheet:${component}:${index}`]?.value as Partial<SheetUnit> | undefined)?.exports);
  }
  return Object.keys(variables).length ? variables : undefined;
}

export function sheetText({ css, media }: Sheet): string {
  return media.reduceRight((inner, query) => `@media ${query} {${inner}}`, css);
}
