import type { PageDiagnostic } from '../protocol/findings';
import type { HostContext } from './host';
import { watchAddresses } from './veeva/transports';

const SYSTEMS = [
  { flag: 'veeva', name: 'Veeva CLM', sign: /\bcom\.veeva\b|messageHandlers\.veeva|external\.notify|'veeva'\)|^com$/ },
  { flag: 'oce', name: 'IQVIA OCE', sign: /\bCLMPlayer\b|messageHandlers\.nativeCall/ },
  {
    flag: 'iqvia',
    name: 'IQVIA MI Touch',
    sign: /\bparent\.(navigateToSequence|getCurrentSequence|onEnterPage|addData|addAsset|PDFHelper|context)\b/,
  },
  { flag: 'google-studio', name: 'Google Studio', sign: /\bEnabler\b|\bstudio\.events\b|^studio$/ },
];

/** How Chromium, Firefox and Safari say that something is missing. */
const MISSING_NAME = /(\w+) is not defined|find variable: (\w+)/;
const MISSING_MEMBER = /undefined|is not a function/;

function hint({ name, flag }: (typeof SYSTEMS)[number]): string {
  return `This call needs ${name}. Preview it with --target-system ${flag}, or ?target-system=${flag} in the address.`;
}

/** What to do about an error that came from calling a player other than the one simulated. */
export function wrongSystemHint(
  { message, frame, line }: PageDiagnostic,
  target: string | null,
): { text: string; needle?: string } | undefined {
  const [, chromiumName, safariName] = MISSING_NAME.exec(message) ?? [];
  const missingName = chromiumName ?? safariName;
  if (!missingName && !MISSING_MEMBER.test(message)) return undefined;
  const source = frame?.split('\n').find((text) => Number(/\d+/.exec(text)?.[0]) === line) ?? '';
  const clues = missingName ? [missingName] : [message, source];
  const system = SYSTEMS.find(({ flag, sign }) => flag !== target && clues.some((clue) => sign.test(clue)));
  return system && { text: hint(system), needle: system.sign.exec(source)?.[0] };
}

/** Without this the browser would look for an application to open the address, and say nothing. */
export function refuseVeevaAddresses({ log, warn }: HostContext): void {
  watchAddresses((request) => {
    log.add('veeva', request, 'Nothing answers', true);
    const name = request.split('(')[0];
    warn('wrong-target-system', `Nothing answers ${name}(). ${hint(SYSTEMS[0])}`, name);
  });
}
