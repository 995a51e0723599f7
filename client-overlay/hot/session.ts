/** A page that stays in step with the server: the project's `Content`, and the `Session` for its surroundings. */
import { openProject, type Project } from '../modules/project';
import type { Exports } from '../modules/registry';
import { Styles } from '../modules/styles';
import type { Change, Content } from '../runtime/content';
import { Assets } from './assets';
import { Connection } from './connection';
import { watchBrowser, watchDocument } from './effects/browser';
import { Effects } from './effects/effects';
import { watchVue, watchVuex } from './effects/vue';
import { ImportGraph } from './import-graph';
import { preloadPictures } from './pictures';
import { Problems } from './problems';
import type { Boot, PageMessage, Role, ServerMessage } from '../protocol/messages';
import type { PageDiagnostic } from '../protocol/findings';
import type { Room, RoomMessage, Session } from './protocol';
import type { Samples } from '../protocol/project';
import { Updates } from './updates';
import { Constructors } from './vue/constructors';
import { Instances } from './vue/instances';
import { Templates } from './templates/templates';

type Request = Extract<PageMessage, { request: number }>;

class Listeners<Value> extends Set<(value: Value) => void> {
  emit(value: Value): void {
    for (const listener of [...this]) listener(value);
  }
}

export class LiveSession implements Session, Room {
  readonly role: Role;
  readonly content: Content;
  private readonly project: Project;
  private readonly connection: Connection;
  private readonly styles: Styles;
  private readonly graph: ImportGraph;
  private readonly updates: Updates;
  private readonly assets = new Assets((urls) => this.connection.send({ type: 'assets', urls }));
  private readonly problems = new Problems((problems) => this.connection.send({ type: 'problems', problems }));

  private readonly wanted: Set<string>;
  private readonly locales = new Set<string>();
  private showing: string[];
  /** Kept until answered, and sent again on a new connection. */
  private readonly requests = new Map<number, { request: Request; settle(answer: string): void }>();
  private lastRequest = 0;
  private diagnostics: PageDiagnostic[];
  private connected = true;

  private readonly listeners = {
    change: new Listeners<Change>(),
    diagnostics: new Listeners<PageDiagnostic[]>(),
    connection: new Listeners<boolean>(),
    room: new Listeners<RoomMessage>(),
    update: new Listeners<void>(),
  };

  constructor(private readonly boot: Boot) {
    const { units } = boot;
    this.role = boot.role;
    this.wanted = new Set(boot.wanted);
    this.showing = boot.wanted;
    this.diagnostics = boot.diagnostics;
    this.styles = new Styles(units, (css) => this.assets.rewriteCss(css));
    const graph = (this.graph = new ImportGraph(units));
    const effects = new Effects(graph, () => location.reload());
    const instances = new Instances();
    const constructors = new Constructors(graph);
    const templates = new Templates();
    watchBrowser(effects);
    watchVue(effects);
    document.addEventListener('readystatechange', () => watchDocument(effects), { once: true });
    this.project = openProject(
      units,
      {
        evaluate: (code, name, id) => {
          const map = `/__wiz/map?module=${encodeURIComponent(id)}&version=${units[`script:${id}`].hash}`;
          return (0, eval)(
            `${code}\n//# sourceURL=${location.origin}${name}\n//# sourceMappingURL=${location.origin}${map}`,
          );
        },
        applySheets: (id) => this.styles.apply(id),
        compileTemplate: templates.compile,
        observer: {
          imported: (id, importer) => graph.imported(id, importer),
          evaluate: (id, run) => {
            graph.evaluate(id, run);
            if (/\bvuex\b/.test(id)) watchVuex(effects, this.project.registry.require(id));
          },
        },
      },
      {
        require: (id) => this.require(id),
        load: (id) => this.want([id], []),
        loadLocale: (locale) => this.want([], [locale]),
        report: (problem) => this.problems.report(problem),
        onChange: (listener) => {
          this.listeners.change.add(listener);
          return () => void this.listeners.change.delete(listener);
        },
      },
    );
    this.content = this.project.content;
    this.updates = new Updates(
      {
        project: this.project,
        graph,
        effects,
        constructors,
        instances,
        templates,
        problems: this.problems,
        behind: new Set(),
      },
      this.styles,
      (change) => this.listeners.change.emit(change),
    );
    this.connection = new Connection(boot.token, boot.role !== 'author', {
      opened: () => this.greet(),
      received: (message) => this.receive(message),
      closed: () => this.setConnected(false),
    });
  }

  samples(): Samples {
    return this.boot.units.samples.value as Samples;
  }

  fill(html: string): Promise<string> {
    return this.ask({ type: 'fill', request: ++this.lastRequest, html });
  }

  onDiagnostics(listener: (diagnostics: PageDiagnostic[]) => void): void {
    this.listeners.diagnostics.add(listener);
    listener(this.diagnostics);
  }

  onConnection(listener: (connected: boolean) => void): void {
    this.listeners.connection.add(listener);
    listener(this.connected);
  }

  onUpdate(listener: () => void): void {
    this.listeners.update.add(listener);
  }

  onRoomMessage(listener: (message: RoomMessage) => void): void {
    this.listeners.room.add(listener);
  }

  send(message: PageMessage): boolean {
    return this.connection.send(message);
  }

  /** From now on, of all slides only this one's errors stop the page. */
  arrivedAt(slide: string): void {
    const { slides } = this.content.structure();
    const template = slides.find(({ id }) => id === slide)?.template;
    const left = this.showing.filter((id) => id !== template && slides.some((it) => it.template === id));
    if (left.length)
      this.problems.drop(({ code, file }) => code === 'uncaught-error' && (!file || left.includes(file)));
    if (template) this.show([...this.showing.filter((id) => id !== template && !left.includes(id)), template]);
  }

  private show(modules: string[]): void {
    if (modules.join() === this.showing.join()) return;
    this.showing = modules;
    // After the slide is in the document, which does not wait for this.
    setTimeout(() => this.showing === modules && this.connection.send({ type: 'showing', modules }));
  }

  private require(id: string): Exports {
    const isLoaded = this.wanted.has(id) || this.content.catalog().blocks.some(({ module }) => module === id);
    if (isLoaded && !this.showing.includes(id)) this.show([...this.showing, id]);
    this.graph.imported(id);
    try {
      return this.project.registry.require(id) as Exports;
    } catch (error) {
      this.updates.failed.add(id);
      this.problems.reportThrown(error, id);
      throw error;
    }
  }

  private async want(wanted: string[], locales: string[]): Promise<void> {
    if (
      wanted.every((id) => this.wanted.has(id) && this.content.has(id)) &&
      locales.every((it) => this.locales.has(it))
    )
      return;
    for (const id of wanted) this.wanted.add(id);
    await this.ask({ type: 'want', request: ++this.lastRequest, wanted, locales });
    setTimeout(() => wanted.forEach((id) => preloadPictures(this.boot.units, id, (url) => this.assets.versioned(url))));
    for (const locale of locales) this.locales.add(locale);
  }

  private ask(request: Request): Promise<string> {
    this.connection.send(request);
    return new Promise((settle) => this.requests.set(request.request, { request, settle }));
  }

  private greet(): void {
    const { page, build, query, units } = this.boot;
    const held = Object.fromEntries(Object.entries(units).map(([id, { hash }]) => [id, hash]));
    const { showing, connection } = this;
    connection.send({
      type: 'hello',
      page,
      build,
      query,
      wanted: [...this.wanted],
      showing,
      locales: [...this.locales],
      held,
    });
    for (const { request } of this.requests.values()) connection.send(request);
    if (this.assets.fetched.size) connection.send({ type: 'assets', urls: [...this.assets.fetched] });
    if (this.problems.list().length) this.problems.changed();
  }

  private receive(message: ServerMessage): void {
    if (message.type === 'reload') return location.reload();
    if (message.type === 'beat') return;
    if (message.type !== 'update' && message.type !== 'filled') return this.listeners.room.emit(message);
    if (message.type === 'update') {
      this.updates.apply(message.units);
      this.assets.refresh(message.assets, this.styles);
      if (message.diagnostics) this.listeners.diagnostics.emit((this.diagnostics = message.diagnostics));
      if (message.reply === null && Object.keys(message.units).length) this.listeners.update.emit();
      this.setConnected(true);
    }
    if (message.reply === null) return;
    this.requests.get(message.reply)?.settle(message.type === 'filled' ? message.html : '');
    this.requests.delete(message.reply);
  }

  private setConnected(connected: boolean): void {
    document.documentElement.toggleAttribute('data-wiz-connected', connected);
    if (connected !== this.connected) this.listeners.connection.emit((this.connected = connected));
  }
}
