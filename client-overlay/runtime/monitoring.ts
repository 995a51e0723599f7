/** `$monitoring`: seconds per slide and the content's own values, kept in `sessionStorage` under `kpi.storageKey`. */
import { context } from './context';
import type { Navigator } from './navigator/navigator';
import { EDETAILER_DEFAULTS } from './settings/defaults';
import type { Settings } from './settings/settings';

interface Kpi {
  slides: Record<string, number>;
  values: Record<string, unknown>;
}

export class Monitoring {
  constructor(private readonly settings: Settings) {}

  submit(key: string, value: unknown): void {
    this.store((kpi) => (kpi.values[key] = value));
    context().surroundings.notify({ kind: 'monitoring', key, value });
  }

  /** Times each visit, from entering a slide to leaving it or closing the page. */
  timeSlides(navigator: Navigator): void {
    let visit: { slide: string; since: number } | undefined;
    const record = () => {
      if (!visit) return;
      const { slide, since } = visit;
      const seconds = Math.round(performance.now() - since) / 1000;
      visit = undefined;
      if (seconds < Number(this.settings.getRawByPath('kpi.startTime', EDETAILER_DEFAULTS.kpi.startTime))) return;
      this.store(({ slides }) => (slides[slide] = (slides[slide] ?? 0) + seconds));
    };
    navigator.onenter(({ slide }) => (visit = { slide, since: performance.now() }), { global: true });
    navigator.onleave(record, { global: true });
    window.addEventListener('pagehide', record);
  }

  private store(change: (kpi: Kpi) => void): void {
    const key = String(this.settings.getByPath('kpi.storageKey', null, `${this.settings.getRawByPath('id', '')}_KPI`));
    try {
      const kpi: Kpi = { slides: {}, values: {}, ...JSON.parse(sessionStorage.getItem(key) ?? '{}') };
      change(kpi);
      sessionStorage.setItem(key, JSON.stringify(kpi));
    } catch {
      // Storage may be full or forbidden, as in a sandboxed frame; a presentation must go on regardless.
    }
  }
}
