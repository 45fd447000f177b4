import type { MibdeckError } from '@/lib/errors';

/** An open way to one agent. It carries whole messages and knows nothing of what they hold. */
export interface Transport {
  /** The transport and resolved address, which name the device in messages and in shared state. */
  readonly peer: string;
  readonly maxMessageBytes: number;
  /** The largest reply that is not fragmented on the way. */
  readonly fillBytes: number;
  /** The peer has been verified, and messages are encrypted. */
  readonly isSecure?: boolean;
  send(message: Uint8Array, isRetry: boolean): void;
  /** Resolves once what was sent has been handed to the system. Left out, `send` does that. */
  flush?(): Promise<void>;
  /** May be called twice. The listener hears nothing after it. */
  close(): void;
}

export interface TransportListener {
  /** `stranger` is the message's source, when that is not the peer. */
  message(bytes: Uint8Array, stranger?: string): void;
  /** The transport is of no more use. */
  failure(error: MibdeckError): void;
}

/** Where nothing is fragmented, this is what one TLS record holds. */
export const STREAM_FILL_BYTES = 16_384;

/** Node fires a longer timer at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;
