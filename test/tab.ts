import { once } from 'node:events';
import { WebSocket } from 'ws';
import { serverMessageSchema, type ServerMessage } from '@/lib/api/socket';
import { until } from './waiting';

export type View = Extract<ServerMessage, { type: 'view' }>;

/** A WebSocket to a console, which keeps every message, and adds its text to `transcript`. */
export async function openTab(url: string, headers: Record<string, string>, transcript: string[]) {
  const socket = new WebSocket(url, { headers });
  const messages: ServerMessage[] = [];
  socket.on('message', (data) => {
    transcript.push(String(data));
    messages.push(serverMessageSchema.parse(JSON.parse(String(data))));
  });
  const closed = new Promise<number>((resolve) => socket.on('close', resolve));
  await once(socket, 'open');

  const views = () => messages.filter((message) => message.type === 'view');
  const errors = () => messages.filter((message) => message.type === 'error');
  return {
    socket,
    closed,
    messages,
    views,
    libraryChanges: () => messages.filter((message) => message.type === 'library'),
    tableEvents: () => messages.filter((message) => message.type === 'table'),
    watched: () => messages.filter((message) => message.type === 'watch'),
    batches: () => messages.filter((message) => message.type === 'rows'),
    send: (message: unknown) =>
      socket.send(typeof message === 'string' ? message : JSON.stringify(message)),
    view: (ready: (view: View) => unknown) => until(() => views().find(ready)),
    error: (code: string) => until(() => errors().find(({ error }) => error.code === code)),
  };
}
