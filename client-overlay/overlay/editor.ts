/** Links that open a file in the author's editor. The browser hands them over, so the server starts no program. */
import { el } from './dom';

export interface FilePlace {
  file: string;
  line: number | null;
  column: number | null;
}

/** By the scheme of their links. */
const EDITORS = {
  vscode: 'VS Code',
  cursor: 'Cursor',
  webstorm: 'JetBrains WebStorm',
  idea: 'JetBrains IntelliJ IDEA',
  zed: 'Zed',
};

let folder: string | null = null;

/** Until this is known, places are plain text. */
export function setProjectFolder(path: string | null): void {
  folder = path;
}

/** A cookie, unlike storage, holds on every port, and so for every project. */
export function chosenEditor(): string | undefined {
  return Object.keys(EDITORS).find((scheme) => document.cookie.split('; ').includes(`wiz-editor=${scheme}`));
}

function editorAddress({ file, line, column }: FilePlace): string {
  const scheme = chosenEditor() ?? 'vscode';
  const parts = (folder ?? '').split(/[\\/]/);
  for (const part of file.split('/')) {
    if (part === '..') parts.pop();
    else parts.push(part);
  }
  const path = parts
    .map(encodeURIComponent)
    .join('/')
    .replace(/^(\w)%3A/, '$1:');
  if (scheme === 'webstorm' || scheme === 'idea')
    return `${scheme}://open?file=${path}&line=${line ?? 1}&column=${column ?? 1}`;
  return `${scheme}://file/${path.replace(/^\//, '')}:${line ?? 1}:${column ?? 1}`;
}

export function placeLink({ file, line, column }: FilePlace): HTMLElement {
  const label = el('code', { class: 'place' }, [file, line, line && column].filter(Boolean).join(':'));
  if (folder === null) return label;
  const place = { file, line, column };
  return el(
    'a',
    { href: editorAddress(place), 'data-place': JSON.stringify(place), title: 'Open in your editor' },
    label,
  );
}

/** Its changes go to `chooseEditor`. */
export function editorChoice(): HTMLElement | null {
  if (folder === null) return null;
  const chosen = chosenEditor();
  const options = Object.entries(EDITORS).map(([value, name]) =>
    el('option', { value, selected: value === chosen }, name),
  );
  const prompt = !chosen && el('option', { value: '', selected: true, disabled: true }, 'Choose your editor…');
  return el('select', { class: 'editor', 'aria-label': 'Editor' }, prompt, ...options);
}

/** Listens for `change` above the choice and the links. */
export function chooseEditor({ target }: Event): void {
  const select = target as HTMLSelectElement;
  if (!select.matches('select.editor')) return;
  document.cookie = `wiz-editor=${select.value}; path=/; max-age=34560000; samesite=strict`;
  for (const link of (select.getRootNode() as ParentNode).querySelectorAll<HTMLAnchorElement>('a[data-place]')) {
    link.href = editorAddress(JSON.parse(link.dataset.place ?? ''));
  }
}
