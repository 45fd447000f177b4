import type { ClientMessage, ServerMessage } from '@/lib/api/socket';

type ViewRequest = Extract<ClientMessage, { type: 'view' }>;
type FollowRequest = Extract<ClientMessage, { type: 'table' | 'traps' | 'watch' }>;
type Listener = (message: ServerMessage) => void;

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5000;

/** The tab's one WebSocket. It reconnects by itself and asks again for every open view. */
export class LiveSocket {
  private readonly views = new Map<
    string,
    { request: ViewRequest | FollowRequest; listener: Listener }
  >();
  private socket: WebSocket | undefined;
  private retry: ReturnType<typeof setTimeout> | undefined;
  /** A view that was asked for before its component was drawn, and what has come for it. */
  private early: { request: ViewRequest; messages: ServerMessage[] } | undefined;
  private failures = 0;

  constructor(
    private readonly onStatus: (status: 'open' | 'lost') => void,
    private readonly onLibraryChange: () => void,
  ) {}

  connect(): void {
    const socket = new WebSocket(`${location.origin.replace(/^http/, 'ws')}/ws`);
    this.socket = socket;
    socket.onopen = () => {
      // A change may have been missed meanwhile.
      if (this.failures > 0) this.onLibraryChange();
      this.failures = 0;
      this.onStatus('open');
      for (const { request } of this.views.values()) this.send(request);
    };
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      const message = JSON.parse(data) as ServerMessage;
      if (message.type === 'library') this.followLibrary();
      else if (message.id !== undefined) this.views.get(message.id)?.listener(message);
    };
    socket.onclose = () => {
      this.onStatus('lost');
      const delay = Math.min(FIRST_RETRY_MS * 2 ** this.failures++, LONGEST_RETRY_MS);
      this.retry = setTimeout(() => this.connect(), delay);
    };
  }

  disconnect(): void {
    clearTimeout(this.retry);
    if (!this.socket) return;
    this.socket.onclose = null;
    this.socket.close();
  }

  /** Opens a view, or moves the one that has this id. */
  view(request: ViewRequest, listener: Listener): void {
    this.views.set(request.id, { request, listener });
    const early = this.early?.request.id === request.id ? this.early : undefined;
    if (early) this.early = undefined;
    if (early && isSameWindow(early.request, request)) early.messages.forEach(listener);
    else this.send(request);
  }

  /** Asks for a view that is about to be opened, so that the server works while the page draws. */
  viewEarly(request: ViewRequest, listener: Listener): void {
    if (this.early) this.closeView(this.early.request.id);
    const messages: ServerMessage[] = [];
    this.view(request, (message) => {
      // Kept for the view: the last message that had rows, and the latest progress since.
      const isOnlyProgress = message.type === 'view' && !message.rows;
      messages.splice(isOnlyProgress ? 1 : 0, Infinity, message);
      listener(message);
    });
    this.early = { request, messages };
  }

  /** Follows a table, a watch or the notifications. Until it is closed, a new connection asks again. */
  follow(request: FollowRequest, listener: Listener): void {
    this.views.set(request.id, { request, listener });
    this.send(request);
  }

  closeView(id: string): void {
    if (this.views.delete(id)) this.send({ type: 'close', id });
  }

  /** Rows are put into words when they are sent, so each view is asked for again. */
  private followLibrary(): void {
    for (const { request } of this.views.values()) this.send(request);
    this.onLibraryChange();
  }

  private send(message: ClientMessage): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message));
  }
}

function isSameWindow(a: ViewRequest, b: ViewRequest): boolean {
  return a.offset === b.offset && a.limit === b.limit && a.filter === b.filter;
}
