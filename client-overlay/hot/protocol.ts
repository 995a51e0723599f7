/** What the overlay, the simulated hosts and the room use of a page's link to the server. */
import type { PageDiagnostic, Problem } from '../protocol/findings';
import type { LiveEmail, PageMessage, Role, ServerMessage } from '../protocol/messages';
import type { Samples } from '../protocol/project';

export type RoomMessage = Extract<ServerMessage, { type: 'follow' | 'mirrored' | 'pointer' | 'watching' }>;

export interface LiveTemplate {
  source: string;
  require: unknown;
  /** The body of its render function, made with one more module of Vue's compiler. */
  compile(options: object, module: object): string;
}

/** The page's link to the server, as the overlay and the simulated hosts use it. */
export interface Session {
  readonly role: Role;
  /** Where the project is on the author's disk; null for the audience. */
  readonly folder: string | null;
  samples(): Samples;
  /** The component's template as it is now, if it has one that compiles. */
  template(file: string): LiveTemplate | undefined;
  /** The first error that stops something on the page. */
  error(): Problem | undefined;
  /** The markup as a recipient gets it. Findings arrive as diagnostics. */
  fill(email: LiveEmail): Promise<string>;
  /** Each of these calls back at once with the present state, then on every change. */
  onDiagnostics(listener: (diagnostics: PageDiagnostic[]) => void): void;
  onConnection(listener: (connected: boolean) => void): void;
  /** Calls back after a save was applied, and when the samples changed. */
  onUpdate(listener: () => void): void;
}

/** The page's link to the other pages of a shared run. */
export interface Room extends Pick<Session, 'onConnection'> {
  /** False if there is no connection to send on. */
  send(message: Extract<PageMessage, { type: 'present' | 'mirror' | 'point' }>): boolean;
  onRoomMessage(listener: (message: RoomMessage) => void): void;
}
