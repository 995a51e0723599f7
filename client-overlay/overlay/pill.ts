import type { CallLog } from '../hosts/call-log';
import type { PageDiagnostic } from '../protocol/findings';
import { callsView } from './call-view';
import { diagnosticView } from './diagnostic-view';
import { counted, el, setChildren } from './dom';
import { editorChoice } from './editor';
import { shadow } from './shadow';

export interface Status {
  /** The scenario, or the player. */
  label: string;
  connected: boolean;
  diagnostics: PageDiagnostic[];
  /** Null where there are no tokens to fill. */
  rawTokens: boolean | null;
}

type Panel = 'problems' | 'calls';

/** The scenario, the connection and the problem count in a corner, with a panel for the details. */
export class Pill {
  private open: Panel | null = null;
  private drawn = '';
  private readonly scenario = el('button', { type: 'button', class: 'scenario' });
  private readonly buttons = { problems: this.panelButton('problems'), calls: this.panelButton('calls') };
  private readonly tokens = el('button', { type: 'button', role: 'switch', class: 'switch' }, 'Raw tokens');
  private readonly studio = el('a', { href: '/__wiz/' }, 'Studio');
  private controls: HTMLElement[] = [this.studio];
  private readonly panel = el('section', { class: 'card panel', hidden: true });

  constructor(
    private status: Status,
    private readonly log: CallLog,
    private readonly playerButtons: Record<string, () => void>,
    toggleTokens: () => void,
  ) {
    const { problems, calls } = this.buttons;
    calls.textContent = 'Call log';
    this.tokens.addEventListener('click', toggleTokens);
    // The address follows navigation, so the link takes it at the last moment.
    for (const type of ['pointerdown', 'focus', 'click']) {
      this.studio.addEventListener(type, () => (this.studio.search = location.search));
    }
    const bar = el('div', { class: 'pill' }, this.scenario, problems, calls, this.tokens, this.studio);
    // The pill may lie over the content's own controls.
    this.scenario.addEventListener('click', () => bar.classList.toggle('folded'));
    const dock = el('aside', { class: 'dock', 'aria-label': 'wiz status' }, bar, this.panel);
    dock.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape' || !this.open) return;
      this.buttons[this.open].focus();
      this.toggle(this.open);
    });
    log.onChange(() => this.open === 'calls' && this.drawPanel());
    this.update(status);
    shadow().append(dock);
  }

  update(status: Status): void {
    const key = JSON.stringify(status);
    if (key === this.drawn) return;
    this.drawn = key;
    this.status = status;

    const { label, connected, diagnostics, rawTokens } = status;
    this.scenario.textContent = connected ? label : 'Reconnecting…';
    this.scenario.title = connected ? 'Connected. Click to fold or unfold.' : 'Is wiz still running?';
    this.scenario.classList.toggle('offline', !connected);

    const { problems } = this.buttons;
    problems.textContent = counted(diagnostics.length, 'problem');
    problems.className = diagnostics.some(({ severity }) => severity === 'error') ? 'count error' : 'count warning';
    problems.hidden = diagnostics.length === 0;
    this.tokens.hidden = rawTokens === null;
    this.tokens.setAttribute('aria-checked', String(rawTokens === true));

    if (this.open !== 'problems') return;
    if (problems.hidden) this.toggle('problems');
    else this.drawPanel();
  }

  /** They take the place of the link to the studio. */
  setControls(controls: HTMLElement[]): void {
    for (const control of this.controls) control.remove();
    this.controls = controls;
    this.tokens.after(...controls);
  }

  private panelButton(panel: Panel): HTMLButtonElement {
    return el('button', { type: 'button', 'aria-expanded': 'false', onclick: () => this.toggle(panel) });
  }

  private toggle(panel: Panel): void {
    this.open = this.open === panel ? null : panel;
    for (const [name, button] of Object.entries(this.buttons)) {
      button.setAttribute('aria-expanded', String(name === this.open));
    }
    this.panel.hidden = !this.open;
    const title = el('h1', {}, this.open === 'calls' ? 'Call log' : 'Problems');
    const actions = Object.entries(
      this.open === 'calls' ? { ...this.playerButtons, Clear: () => this.log.clear() } : {},
    );
    const buttons = actions.map(([label, onclick]) => el('button', { onclick }, label));
    const header = el('header', {}, title, this.open === 'problems' && editorChoice(), ...buttons);
    setChildren(this.panel, ...(this.open ? [header, el('div', { class: 'scroll', tabindex: 0 })] : []));
    this.drawPanel();
  }

  private drawPanel(): void {
    const rows = this.open === 'calls' ? [callsView(this.log.calls)] : this.status.diagnostics.map(diagnosticView);
    this.panel.querySelector('.scroll')?.replaceChildren(...rows);
  }
}
