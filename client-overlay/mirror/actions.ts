const ACTIONS = ['pointerdown', 'pointerup', 'click', 'keydown', 'input', 'wheel'];

/** Hears the person at this page work its content, before the content does. */
export function onAction(listener: () => void): void {
  const hear = ({ isTrusted, target }: Event): void => {
    if (isTrusted && (target as Element).localName !== 'wiz-overlay') listener();
  };
  for (const type of ACTIONS) addEventListener(type, hear, { capture: true, passive: true });
}
