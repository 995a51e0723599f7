/**
 * Where the target systems' tokens begin and end. `src/compile/lang/tokens.rs` is the same rule for the server, and
 * `tests/token-cases.json` holds both to it.
 */

const OPENER =
  /\{(?:\{\{?|!)|%%(?:[[=]|(?= ?[A-Za-z_\xc0-\uffff]))|\*\|(?=[A-Za-z_])|<(?:%|(?:script|SCRIPT)\s(?:[^<>]*\s)?(?:runat|RUNAT)\b[^<>]*>)|&lt;%/g;

const CLOSERS: Record<string, string[]> = {
  '{{{': ['}}}'],
  '{{': ['}}'],
  '{!': ['}'],
  '%%[': [']%%'],
  '%%=': ['=%%'],
  '%%': ['%%'],
  '*|': ['|*'],
  '<%': ['%>', '%&gt;'],
  '&lt;%': ['%>', '%&gt;'],
};

/** A string of AMPscript can hold another token, for `TreatAsContent`. */
const UP_TO_CLOSER_OUTSIDE_STRINGS = /^(?:"[^"]*"|'[^']*'|(?!%%=)[^"'])*?=%%/;
const LONGEST_NESTING = 4096;

/** Where a token ends, unless the next of its kind starts first. */
function endOf(text: string, opener: string, inside: number): number | undefined {
  const closers = (CLOSERS[opener] ?? ['</script>']).map((closer) => ({ closer, at: text.indexOf(closer, inside) }));
  const [first] = closers.filter(({ at }) => at >= 0).sort((one, other) => one.at - other.at);
  if (!first) return undefined;
  const inner = text.slice(inside, first.at);
  const end = first.at + first.closer.length;
  if (opener === '%%') return /[<>"%\n]|&(?:lt|gt|quot);/.test(inner) ? undefined : end;
  if (opener === '%%=' && inner.includes(opener)) {
    const whole = UP_TO_CLOSER_OUTSIDE_STRINGS.exec(text.slice(inside, inside + LONGEST_NESTING));
    return whole ? inside + whole[0].length : undefined;
  }
  return opener in CLOSERS && inner.includes(opener === '{!' ? '{' : opener) ? undefined : end;
}

/** The text cut so that every second part is a token, starting with the second. */
export function splitAtTokens(text: string): string[] {
  const parts: string[] = [];
  let copied = 0;
  OPENER.lastIndex = 0;
  for (let opener = OPENER.exec(text); opener; opener = OPENER.exec(text)) {
    const end = endOf(text, opener[0], OPENER.lastIndex);
    if (end === undefined) continue;
    parts.push(text.slice(copied, opener.index), text.slice(opener.index, end));
    copied = OPENER.lastIndex = end;
  }
  parts.push(text.slice(copied));
  return parts;
}

export function hasToken(text: string): boolean {
  return splitAtTokens(text).length > 1;
}

export function replaceTokens(text: string, replace: (token: string) => string): string {
  return splitAtTokens(text)
    .map((part, index) => (index % 2 ? replace(part) : part))
    .join('');
}
