/** The page as something to picture and print. */
import type { Area } from '../protocol/export';

/** Adopted, so that it is last in the cascade and outside the markup. */
export function addStyles(css: string): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}

/** The first element that matches and has a box; otherwise the whole document. */
export function areaOf(selector: string | null): Area {
  const boxes = selector
    ? [...document.querySelectorAll(selector)].map((element) => element.getBoundingClientRect())
    : [];
  const box = boxes.find(({ width, height }) => width >= 1 && height >= 1);
  if (box) return { x: box.x + scrollX, y: box.y + scrollY, width: box.width, height: box.height };
  const { scrollWidth, scrollHeight } = document.documentElement;
  return { x: 0, y: 0, width: scrollWidth, height: scrollHeight };
}

/** In print `vh` means the paper, and a site's paper is as long as the site: a 100vh header would fill all of it. */
export function freezeViewportUnits(): void {
  const unit = /(?<![\w-])(-?[\d.]+)[dsl]?vh\b/g;
  const freeze = (style: CSSStyleDeclaration) => {
    for (const name of [...style]) {
      const value = style.getPropertyValue(name);
      const frozen = value.includes('url(')
        ? value
        : value.replace(unit, (_, amount) => `${(amount * innerHeight) / 100}px`);
      if (frozen !== value) style.setProperty(name, frozen, style.getPropertyPriority(name));
    }
  };
  const visit = (holder: CSSStyleSheet | CSSRule) => {
    const { style, cssRules, styleSheet } = holder as Partial<CSSStyleRule & CSSImportRule>;
    if (style) freeze(style);
    for (const rule of cssRules ?? []) visit(rule);
    if (styleSheet && isReadable(styleSheet)) visit(styleSheet);
  };
  for (const sheet of document.styleSheets) if (isReadable(sheet)) visit(sheet);
  for (const element of document.querySelectorAll<HTMLElement>('[style*="vh"]')) freeze(element.style);
}

function isReadable({ href }: CSSStyleSheet): boolean {
  return !href || href.startsWith(`${location.origin}/`);
}
