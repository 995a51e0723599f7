/** The socket to the server. It comes back by itself, after a restart of the server too. */
import type { PageMessage, ServerMessage } from '../protocol/messages';

const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 2000;
const TOKEN_WAIT_MS = 1500;
/** Three of the server's heartbeats. */
const SILENCE_MS = 10_000;

interface Listener<Received> {
  /** Called on each connection, to say from the start what the page holds. */
  opened(): void;
  received(message: Received): void;
  closed(): void;
}

export class Connection<Sent = PageMessage, Received = ServerMessage> {
  private socket?: WebSocket;
  private delay = FIRST_RETRY_MS;
  private retry?: number;

  constructor(
    private token: string,
    /** Over a network a socket can die unnoticed, so there the server sends a heartbeat. */
    private readonly isRemote: boolean,
    private readonly listener: Listener<Received>,
  ) {
    this.open();
    if (!isRemote) return;
    // A tablet that slept may hold a socket that the server has long given up, and never hear so.
    document.addEventListener('visibilitychange', () => {
      if (!document.hidden) this.reconnect();
    });
    addEventListener('online', () => this.reconnect());
  }

  /** Dropped while there is no connection: `opened` says everything again. */
  send(message: Sent): boolean {
    if (this.socket?.readyState !== WebSocket.OPEN) return false;
    this.socket.send(JSON.stringify(message));
    return true;
  }

  private open(): void {
    this.close();
    const socket = new WebSocket(`${location.origin.replace('http', 'ws')}/__wiz/socket?token=${this.token}`);
    this.socket = socket;
    socket.onopen = () => {
      this.delay = FIRST_RETRY_MS;
      this.listener.opened();
    };
    socket.onmessage = ({ data }) => {
      this.expectHeartbeat();
      this.listener.received(JSON.parse(data));
    };
    socket.onclose = () => this.reconnectLater();
    this.expectHeartbeat();
  }

  private expectHeartbeat(): void {
    if (!this.isRemote) return;
    clearTimeout(this.retry);
    this.retry = setTimeout(() => this.reconnectLater(), SILENCE_MS);
  }

  private close(): void {
    clearTimeout(this.retry);
    if (!this.socket) return;
    Object.assign(this.socket, { onopen: null, onmessage: null, onclose: null });
    this.socket.close();
    this.socket = undefined;
  }

  private reconnectLater(): void {
    this.close();
    this.listener.closed();
    this.retry = setTimeout(() => this.reconnect(), this.delay);
    this.delay = Math.min(this.delay * 2, LAST_RETRY_MS);
  }

  /** A new run of the server has a new token. Asking may hang on a dead connection; the old token is tried then. */
  private reconnect(): void {
    this.close();
    const asking = new AbortController();
    this.retry = setTimeout(() => {
      asking.abort();
      this.open();
    }, TOKEN_WAIT_MS);
    fetch('/__wiz/token', { signal: asking.signal })
      .then((response) => {
        // The key ended with its run. The server's own answer says what to do, where "Reconnecting" would not.
        if (response.status === 401) location.reload();
        return response.ok ? response.json() : Promise.reject();
      })
      .then(
        (token: string) => {
          this.token = token;
          this.open();
        },
        () => {
          if (!asking.signal.aborted) this.reconnectLater();
        },
      );
  }
}
