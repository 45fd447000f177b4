import { MibdeckError } from '@/lib/errors';
import type { Pdu } from '../message/pdu';
import { Ignored, type Completed, type RequestOptions } from '../session/exchange';

export type Request = Omit<Pdu, 'requestId'>;

/** A security model: it protects a request, sends it, and gives back a Response to be trusted. */
export type Security = (request: Request, options: RequestOptions) => Promise<Completed<Pdu>>;

export function mismatch(reason: string): Ignored {
  return new Ignored(new MibdeckError('mismatched-reply', { reason }));
}
