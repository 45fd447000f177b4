import type { ClientMessage, ServerMessage } from '@/lib/api/socket';

type ViewRequest = Extract<ClientMessage, { type: 'view' }>;
type Listener = (message: ServerMessage) => void;

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5000;

/** The tab's one WebSocket. It reconnects by itself and asks again for every open view. */
export class LiveSocket {
  private readonly views = new Map<string, { request: ViewRequest; listener: Listener }>();
  private socket: WebSocket | undefined;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private failures = 0;

  constructor(private readonly onStatus: (status: 'open' | 'lost') => void) {}

  connect(): void {
    const socket = new WebSocket(`${location.origin.replace(/^http/, 'ws')}/ws`);
    this.socket = socket;
    socket.onopen = () => {
      this.failures = 0;
      this.onStatus('open');
      for (const { request } of this.views.values()) this.send(request);
    };
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      const message = JSON.parse(data) as ServerMessage;
      if (message.id !== undefined) this.views.get(message.id)?.listener(message);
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
    this.send(request);
  }

  closeView(id: string): void {
    if (this.views.delete(id)) this.send({ type: 'close', id });
  }

  private send(message: ClientMessage): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message));
  }
}
