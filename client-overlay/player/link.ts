/** A played page's socket: the playlist and findings in, what the page has met out, and the room both ways. */
import { Connection } from '../hot/connection';
import type { Room, RoomMessage } from '../hot/protocol';
import type { Problem } from '../protocol/findings';
import type { PageMessage, ServerMessage } from '../protocol/messages';
import type { PlayedMessage, PlayerBoot, PlayerMessage } from '../protocol/player';

/** The server keeps no more for one slide. */
const MAX_FOUND = 200;

export class PlayerLink implements Room {
  private readonly connection: Connection<PageMessage | PlayedMessage, ServerMessage | PlayerMessage>;
  /** Told again on each connection, as the server may be a new one. */
  private readonly met = new Map<string, PlayedMessage>();
  private readonly connectionListeners: ((connected: boolean) => void)[] = [];
  private readonly roomListeners: ((message: RoomMessage) => void)[] = [];
  private connected = true;

  constructor(
    { token, role, showing }: PlayerBoot,
    private readonly onMessage: (message: PlayerMessage) => void,
  ) {
    this.connection = new Connection(token, role !== 'author', {
      opened: () => {
        this.connection.send({ type: 'opened', showing });
        for (const message of this.met.values()) this.connection.send(message);
      },
      received: (message) => this.receive(message),
      closed: () => this.setConnected(false),
    });
  }

  found(problem: Problem, line?: number): void {
    const key = `${problem.code} ${problem.message}`;
    if (this.met.has(key) || this.met.size >= MAX_FOUND) return;
    const message = { type: 'found', problem, line: line || null } as const;
    this.met.set(key, message);
    this.connection.send(message);
  }

  send(message: PageMessage): boolean {
    return this.connection.send(message);
  }

  onConnection(listener: (connected: boolean) => void): void {
    this.connectionListeners.push(listener);
    listener(this.connected);
  }

  onRoomMessage(listener: (message: RoomMessage) => void): void {
    this.roomListeners.push(listener);
  }

  private receive(message: ServerMessage | PlayerMessage): void {
    switch (message.type) {
      case 'reload':
        location.reload();
        break;
      case 'playlist':
      case 'findings':
        this.onMessage(message);
        this.setConnected(true);
        break;
      case 'follow':
      case 'mirrored':
      case 'pointer':
      case 'watching':
        for (const listener of this.roomListeners) listener(message);
    }
  }

  private setConnected(connected: boolean): void {
    document.documentElement.toggleAttribute('data-wiz-connected', connected);
    this.connected = connected;
    for (const listener of this.connectionListeners) listener(connected);
  }
}
