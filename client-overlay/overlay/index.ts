import { startHost } from '../hosts';
import { CallLog, describeCall } from '../hosts/call-log';
import { projectDeck } from '../hosts/project-deck';
import { Records } from '../hosts/records';
import { wrongSystemHint } from '../hosts/wrong-system';
import type { PageDiagnostic } from '../protocol/findings';
import type { Session } from '../hot/protocol';
import type { Activity, App, Content, Scenario, Surroundings } from '../runtime/content';
import { studioListener } from './cell';
import { setProjectFolder } from './editor';
import { ErrorOverlay } from './error-overlay';
import { FilledEmail } from './filled-email';
import { Pill, type Status } from './pill';
import { offerReview } from './review-link';
import { keepOverlayInHead } from './shadow';
import { warnings } from './warnings';

export interface Preview {
  surroundings: Surroundings;
  log: CallLog;
  records: Records;
  /** Settles as `app.ready` does, but for an email only once its tokens are filled. */
  attach(app: App): Promise<void>;
  /** While muted, the player hears no call, and no link or PDF opens. */
  mute(isMuted: boolean): void;
}

/** Everything that a previewed page has around its content. Call it before any project code runs. */
export function startPreview(content: Content, session: Session): Preview {
  const { runsAs, scenario } = content.manifest();
  const tellStudio = studioListener();
  const log = new CallLog();
  const records = new Records(() => session.samples());
  const warn = warnings(content, session);
  let isMuted = false;
  const deck = projectDeck(content);
  const host = startHost({ content, deck, log, records, warn, onDevice: Boolean(tellStudio), isMuted: () => isMuted });
  const buttons = host.buttons ?? {};

  const status: Status = { label: describeScenario(scenario), connected: true, diagnostics: [], rawTokens: null };
  let pill: Pill | undefined;
  const show = (change: Partial<Status>): void => {
    Object.assign(status, change);
    pill?.update(status);
  };
  const withHint = (error: PageDiagnostic): PageDiagnostic => {
    const hint = wrongSystemHint(error, scenario.targetSystem);
    if (!hint) return error;
    // As a warning too, so that the terminal has it.
    warn('wrong-target-system', hint.text, hint.needle);
    return { ...error, message: `${error.message}\n${hint.text}` };
  };

  setProjectFolder(session.folder);
  if (runsAs === 'email') keepOverlayInHead();
  const errors = new ErrorOverlay();
  session.onDiagnostics((diagnostics) => {
    errors.update(diagnostics.filter(({ blocking }) => blocking).map(withHint));
    show({ diagnostics });
  });
  session.onConnection((connected) => show({ connected }));
  if (host.updated) session.onUpdate(() => setTimeout(() => host.updated?.()));
  content.onChange(({ kind }) => kind === 'manifest' && show({ label: describeScenario(content.manifest().scenario) }));

  return {
    log,
    records,
    mute: (muted) => void (isMuted = muted),
    surroundings: {
      notify(activity) {
        if (isMuted) return true;
        log.add(activity.kind, describeActivity(activity));
        return host.notify?.(activity) ?? false;
      },
    },
    attach(app) {
      const email = runsAs === 'email' && scenario.targetSystem ? new FilledEmail(session, app) : undefined;
      const toggleTokens = (): void => {
        email?.toggle();
        show({ rawTokens: email?.raw });
      };
      const review = offerReview({ content, session, app });
      const checkLayout = async () => (await review()).checkLayout();
      // In a task of its own, so that the first view is not held up.
      const addControls = (): void =>
        void setTimeout(() => {
          if (tellStudio) tellStudio({ content, session, app, log, records, buttons, review, checkLayout });
          else if (session.role !== 'audience')
            pill = new Pill(Object.assign(status, { rawTokens: email?.raw ?? null }), log, buttons, toggleTokens);
        });
      app.ready.then(addControls, addControls);
      return email?.ready ?? app.ready.then(() => host.ready?.());
    },
  };
}

function describeScenario({ country, targetSystem, locale, theme, subtype }: Scenario): string {
  return [country, targetSystem, locale, theme, subtype].filter(Boolean).join(' · ');
}

function describeActivity(activity: Activity): string {
  if (activity.kind === 'navigation') return [activity.chapter, activity.slide].filter(Boolean).join(' / ');
  return activity.kind === 'monitoring' ? describeCall('submit', [activity.key, activity.value]) : activity.url;
}
