/** A page that stays in step with the server: the project's `Content`, and the `Session` for its surroundings. */
import { compileToCode } from 'vue';
import type { Exports } from '../modules/registry';
import type { TemplateUnit } from '../modules/units';
import type { PageDiagnostic, Problem } from '../protocol/findings';
import type { Boot, LiveEmail, PageMessage, Role, ServerMessage } from '../protocol/messages';
import type { Samples } from '../protocol/project';
import type { Change, Content } from '../runtime/content';
import { Assets } from './assets';
import { Connection } from './connection';
import { preloadPictures } from './pictures';
import { Problems } from './problems';
import type { LiveTemplate, Room, RoomMessage, Session } from './protocol';
import { runProject, type RunningProject } from './running-project';
import { Updates } from './updates';

type Update = Extract<ServerMessage, { type: 'update' }>;
type Request = Extract<PageMessage, { request: number }>;

class Listeners<Value> extends Set<(value: Value) => void> {
  emit(value: Value): void {
    for (const listener of [...this]) listener(value);
  }
}

export class LiveSession implements Session, Room {
  readonly role: Role;
  readonly folder: string | null;
  readonly content: Content;
  private readonly project: RunningProject;
  private readonly connection: Connection;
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
    this.role = boot.role;
    this.folder = boot.folder;
    this.wanted = new Set(boot.wanted);
    this.showing = boot.wanted;
    this.diagnostics = boot.diagnostics;
    this.project = runProject(boot.units, this.assets, this.problems, {
      require: (id) => this.require(id),
      load: (id) => this.want([id], []),
      loadLocale: (locale) => this.want([], [locale]),
      onChange: (listener) => {
        this.listeners.change.add(listener);
        return () => void this.listeners.change.delete(listener);
      },
    });
    this.content = this.project.content;
    this.updates = new Updates(this.project, (change) => this.listeners.change.emit(change));
    this.connection = new Connection(boot.token, boot.role !== 'author', {
      opened: () => this.greet(),
      received: (message) => this.receive(message),
      closed: () => this.setConnected(false),
    });
  }

  samples(): Samples {
    return this.boot.units.samples.value as Samples;
  }

  template(file: string): LiveTemplate | undefined {
    const unit = this.boot.units[`template:${file}`]?.value as TemplateUnit | undefined;
    if (!unit?.source) return undefined;
    const { source, comments } = unit;
    return {
      source,
      require: this.project.registry.requireFor(file, unit),
      compile: (options, module) => compileToCode(source.trim(), { ...options, comments, modules: [module] }).render,
    };
  }

  error(): Problem | undefined {
    return this.problems.list().find(({ severity }) => severity === 'error');
  }

  fill(email: LiveEmail): Promise<string> {
    return this.ask({ type: 'fill', request: ++this.lastRequest, email });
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
    const slideFiles = new Set(slides.map((entry) => entry.template));
    const left = this.showing.filter((id) => slideFiles.has(id) && id !== template);
    if (left.length) {
      this.problems.drop(({ code, file }) => code === 'uncaught-error' && (!file || left.includes(file)));
    }
    if (template) this.show([...this.showing.filter((id) => !slideFiles.has(id)), template]);
  }

  private show(modules: string[]): void {
    if (modules.join() === this.showing.join()) return;
    this.showing = modules;
    // After the slide is in the document, which does not wait for this.
    setTimeout(() => {
      if (this.showing === modules) this.connection.send({ type: 'showing', modules });
    });
  }

  private require(id: string): Exports {
    const isLoaded = this.wanted.has(id) || this.content.catalog().blocks.some(({ module }) => module === id);
    if (isLoaded && !this.showing.includes(id)) this.show([...this.showing, id]);
    this.project.graph.imported(id);
    try {
      return this.project.registry.require(id) as Exports;
    } catch (error) {
      this.project.failed.add(id);
      this.problems.reportThrown(error, id);
      throw error;
    }
  }

  private async want(wanted: string[], locales: string[]): Promise<void> {
    const hasModules = wanted.every((id) => this.wanted.has(id) && this.content.has(id));
    if (hasModules && locales.every((locale) => this.locales.has(locale))) return;
    for (const id of wanted) this.wanted.add(id);
    await this.ask({ type: 'want', request: ++this.lastRequest, wanted, locales });
    setTimeout(() => {
      for (const id of wanted) preloadPictures(this.boot.units, id, (url) => this.assets.versioned(url));
    });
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
    if (this.problems.list().length) this.problems.publishSoon();
  }

  private receive(message: ServerMessage): void {
    switch (message.type) {
      case 'beat':
        break;
      case 'reload':
        location.reload();
        break;
      case 'update':
        this.update(message);
        break;
      case 'filled':
        this.settle(message.reply, message.html);
        break;
      default:
        this.listeners.room.emit(message);
    }
  }

  private update({ units, assets, diagnostics, reply }: Update): void {
    this.updates.apply(units);
    this.assets.refresh(assets, this.project.styles);
    if (diagnostics) {
      this.diagnostics = diagnostics;
      this.listeners.diagnostics.emit(diagnostics);
    }
    if (reply === null && Object.keys(units).length) this.listeners.update.emit();
    this.setConnected(true);
    if (reply !== null) this.settle(reply, '');
  }

  private settle(request: number, answer: string): void {
    this.requests.get(request)?.settle(answer);
    this.requests.delete(request);
  }

  private setConnected(connected: boolean): void {
    document.documentElement.toggleAttribute('data-wiz-connected', connected);
    if (connected === this.connected) return;
    this.connected = connected;
    this.listeners.connection.emit(connected);
  }
}
