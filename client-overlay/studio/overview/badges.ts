/** What is wrong in each cell: by the check of the project, and by the cell's own page while it was in sight. */
import { el } from '../../overlay/dom';
import type { Diagnostic, PageDiagnostic } from '../../protocol/findings';
import type { Badge } from '../../protocol/studio';
import type { Row } from './rows';

/** Those that only a running page finds. */
const OF_A_PAGE = ['clipped-text', 'overlapping-text', 'runtime-error', 'uncaught-error', 'vue-warning'];
const MOST_KINDS = 2;
const MOST_LINES = 8;

/** `view` is empty for what concerns a whole column. */
export const cellKey = (scenario: string, view: string): string => `${view}?${scenario}`;

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);
const identity = ({ code, file, line }: Diagnostic): string => `${code} ${file} ${line}`;

export class Findings {
  private checked = new Map<string, Diagnostic[]>();
  private readonly seen = new Map<string, Diagnostic[]>();
  private folders = new Set<string>();

  update(badges: Badge[], scenarios: string[], rows: Row[]): void {
    this.folders = new Set(
      rows.filter(({ template }) => template.endsWith('/index.vue')).map(({ template }) => folderOf(template)),
    );
    this.checked = new Map();
    // The row says that itself.
    for (const badge of badges.filter(({ code }) => code !== 'unreachable-slide')) {
      for (const view of badge.views.length > 0 ? badge.views : ['']) {
        for (const column of badge.columns) {
          const key = cellKey(scenarios[column], view);
          if (!this.checked.get(key)?.push(badge)) this.checked.set(key, [badge]);
        }
      }
    }
  }

  /** Returns whether that is news. A page's list has other slides' findings too. */
  note(key: string, row: Row, diagnostics: PageDiagnostic[]): boolean {
    const isElsewhere = (file: string) => this.folders.has(folderOf(file)) && folderOf(file) !== folderOf(row.template);
    const own = diagnostics.filter(({ code, file }) => OF_A_PAGE.includes(code) && !(file && isElsewhere(file)));
    const isNews = JSON.stringify(own) !== JSON.stringify(this.seen.get(key) ?? []);
    this.seen.set(key, own);
    return isNews;
  }

  /** After a save, only a page that is still there can say what holds. */
  forgetAllBut(keys: string[]): void {
    for (const key of this.seen.keys()) if (!keys.includes(key)) this.seen.delete(key);
  }

  of(key: string): Diagnostic[] {
    const checked = this.checked.get(key) ?? [];
    const seen = this.seen.get(key)?.filter((one) => checked.every((other) => identity(one) !== identity(other)));
    return seen?.length ? [...checked, ...seen] : checked;
  }
}

/** One for each code, errors first. */
export function badgesFor(findings: Diagnostic[]): HTMLElement[] {
  const kinds = new Map<string, Diagnostic[]>();
  for (const severity of ['error', 'warning']) {
    for (const finding of findings.filter((each) => each.severity === severity)) {
      if (!kinds.get(finding.code)?.push(finding)) kinds.set(finding.code, [finding]);
    }
  }
  const groups = [...kinds.values()];
  const rest = groups.slice(MOST_KINDS).flat();
  const named = groups
    .slice(0, MOST_KINDS)
    .map((group) => badge(`${group.length > 1 ? `${group.length} ` : ''}${group[0].code}`, group));
  return rest.length > 0 ? [...named, badge(`+${rest.length}`, rest)] : named;
}

export function totalBadge(findings: Diagnostic[]): HTMLElement | false {
  return findings.length > 0 && badge(`${findings.length} in shared files`, findings);
}

function badge(text: string, findings: Diagnostic[]): HTMLElement {
  const tone = findings.some(({ severity }) => severity === 'error') ? 'error' : 'warning';
  const lines = findings
    .slice(0, MOST_LINES)
    .map(({ file, line, message }) => (file ? `${file}:${line ?? 1}: ${message}` : message));
  return el('span', { class: `tag ${tone}`, title: lines.join('\n') }, text);
}
