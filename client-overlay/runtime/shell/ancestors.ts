/** Asked once: the answer takes a parse, and this runs after every render. */
let supportsHas: boolean | undefined;

/** Marks what `shell.css` finds with `:has()`, in a browser that lacks it. */
export function markAncestors(): void {
  supportsHas ??= CSS.supports('selector(:has(a))');
  if (supportsHas) return;
  const { body, documentElement } = document;
  body.toggleAttribute('data-wiz-flush', !!document.querySelector('body > .wiz-root'));
  const isPresentation = !!document.querySelector('body > .wiz-root-edetailer');
  for (const element of [documentElement, body]) element.toggleAttribute('data-wiz-tall', isPresentation);
  let around = document.querySelector('.wiz-viewer-fixed')?.parentElement;
  for (; around?.matches('.wiz-root-edetailer *'); around = around.parentElement) {
    if (around.localName === 'div') around.toggleAttribute('data-wiz-tall', true);
  }
}
