/** Hears a played page ask for the internet, or throw. The server sees the files that it misses. */
import { onAssignedLocation } from '../hot/assigned-location';
import type { Problem } from '../protocol/findings';

export interface Reporter {
  found(problem: Problem, line?: number): void;
  /** A link that leads out of the presentation. */
  linked(url: string): void;
}

/** The policy that the server gives each page forbids the internet, or with `online` only tells of it. */
export function watchPage(reporter: Reporter, online: boolean): void {
  const asked = (url: string, source = location.href, line?: number): void => {
    const problem = { code: 'internet-request', message: url, needle: url, file: pathOf(source) } as const;
    reporter.found({ severity: 'warning', ...problem }, line);
  };
  const violated = ({ blockedURI, sourceFile, lineNumber }: SecurityPolicyViolationEvent): void => {
    if (isOnInternet(blockedURI)) asked(blockedURI, sourceFile, pathOf(sourceFile) ? lineNumber : undefined);
  };
  addEventListener('securitypolicyviolation', violated, true);

  const open = window.open.bind(window);
  /** A device opens it over the presentation. Returns whether the address was such a link. */
  const followLink = (url: string): boolean => {
    if (!isOnInternet(url)) return false;
    asked(url);
    reporter.linked(url);
    if (online) open(url, '_blank', 'noopener');
    return true;
  };
  window.open = (url, ...rest) => (followLink(String(url)) ? null : open(url, ...rest));
  onAssignedLocation(followLink);
  addEventListener('click', (event) => {
    const link = event.target instanceof Element ? event.target.closest('a[href], area[href]') : null;
    if (!event.defaultPrevented && followLink(link?.getAttribute('href') ?? '')) event.preventDefault();
  });

  const threw = (error: unknown, source?: string, line?: number): void =>
    reporter.found({ severity: 'error', code: 'uncaught-error', message: String(error), file: pathOf(source) }, line);
  addEventListener('error', ({ error, message, filename, lineno }) => {
    // Browsers tell nothing of an error in another site's script, and a late resize is none.
    if (error || (filename && !message.startsWith('ResizeObserver')))
      threw(error ?? message, filename, pathOf(filename) ? lineno : undefined);
  });
  addEventListener('unhandledrejection', ({ reason }) => threw(reason));
}

function isOnInternet(url: string): boolean {
  const [, host] = /^\s*(?:https?:|wss?:)?\/\/([^/?#]+)/i.exec(url) ?? [];
  return host !== undefined && host.toLowerCase() !== location.host;
}

/** Of a file of the packages. */
function pathOf(url: string | undefined): string | undefined {
  const path = url?.startsWith(`${location.origin}/`) ? new URL(url).pathname : undefined;
  return path?.startsWith('/__wiz/') ? undefined : path;
}
