import { once, type EventEmitter } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { formatEndpoint, type LocalEndpoint } from './address';
import { socketError } from './socket-error';
import { STREAM_FILL_BYTES, type Transport, type TransportListener } from './transport';

/** Every call does its work, and emits any error, before it returns. */
interface DatagramSocket extends EventEmitter {
  bind(path: string): void;
  connect(path: string): void;
  send(bytes: Buffer, done: (error?: Error) => void): void;
  close(): void;
}

interface UnixDgram {
  createSocket(type: 'unix_dgram', receive: (bytes: Buffer) => void): DatagramSocket;
}

type Load = (name: string) => UnixDgram;

/** bsnmp's local datagram transport. Node has no such sockets, so an optional package gives them. */
export async function openUnixDatagram(
  endpoint: LocalEndpoint,
  listener: TransportListener,
  load: Load = createRequire(import.meta.url),
): Promise<Transport> {
  const peer = formatEndpoint(endpoint);
  const socket = loadPackage(load).createSocket('unix_dgram', (bytes) => listener.message(bytes));
  let folder: string | undefined;
  let isOpen = true;

  function close(): void {
    if (!isOpen) return;
    isOpen = false;
    // The package frees the socket at once, even from within its own callback.
    socket.removeAllListeners('message');
    setImmediate(() => socket.close());
    if (folder) rmSync(folder, { recursive: true, force: true });
  }

  try {
    // The agent answers to a path, and may be another user. Once connected, only it is heard.
    folder = mkdtempSync(join(tmpdir(), 'mibdeck-'));
    const path = join(folder, 'socket');
    socket.bind(path);
    socket.connect(endpoint.path);
    chmodSync(path, 0o666);
    chmodSync(folder, 0o711);
  } catch (error) {
    close();
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    const code = getSystemErrorMap().get(errno)?.[0];
    throw socketError({ name: 'Error', message, errno, code }, peer);
  }

  // The kernel queues only a few datagrams for the agent. The rest wait here.
  const queue: Buffer[] = [];
  function sendQueued(): void {
    let isClear = true;
    while (isOpen && isClear && queue[0]) {
      socket.send(queue[0], (error) => {
        if (!error) return void queue.shift();
        isClear = false;
        if (error.message === 'congestion') return;
        close();
        listener.failure(new MibdeckError('connection-lost', { peer }));
      });
    }
  }
  socket.on('writable', sendQueued);

  return {
    peer,
    maxMessageBytes: LIMITS.datagramBytes,
    fillBytes: STREAM_FILL_BYTES,
    send(message, isRetry) {
      if (!isRetry || queue.length === 0) queue.push(Buffer.from(message));
      sendQueued();
    },
    async flush() {
      while (isOpen && queue.length > 0) await once(socket, 'writable');
      if (queue.length > 0) throw new MibdeckError('connection-lost', { peer });
    },
    close,
  };
}

function loadPackage(load: Load): UnixDgram {
  try {
    return load('unix-dgram');
  } catch {
    throw new MibdeckError('transport-unavailable', {
      transport: 'A Unix datagram socket',
      needs: 'the optional package unix-dgram',
    });
  }
}
