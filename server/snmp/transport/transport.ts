import type { MibdeckError } from '@/lib/errors';

/** An open way to one agent. It carries whole messages and knows nothing of what they hold. */
export interface Transport {
  /** The resolved address, which names the device in messages and in shared state. */
  readonly peer: string;
  readonly maxMessageBytes: number;
  send(message: Uint8Array, isRetry: boolean): void;
  close(): void;
}

export interface TransportListener {
  /** `stranger` is the message's source, when that is not the peer. */
  message(bytes: Uint8Array, stranger?: string): void;
  /** The transport is of no more use. */
  failure(error: MibdeckError): void;
}
