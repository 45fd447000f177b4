import { MibdeckError } from '@/lib/errors';
import type { Version } from '@/lib/security';
import type { Pdu } from '../message/pdu';
import type { Request, Security } from '../security/security';
import type { Dispatcher } from './dispatcher';
import type { Completed, RequestOptions } from './exchange';

export type Reply = Completed<Pdu>;

/** A conversation with one agent. It connects on first use; close it when done. */
export class Session {
  constructor(
    readonly version: Version,
    private readonly dispatcher: Dispatcher,
    private readonly security: Security,
  ) {}

  /** Gives the agent's Response, whatever its error status. */
  async request(request: Request, options: RequestOptions = {}): Promise<Reply> {
    if (request.type === 'GetBulkRequest' && this.version === '1') {
      throw new MibdeckError('bulk-needs-v2');
    }
    return this.security.send(() => request, options);
  }

  close(): void {
    this.dispatcher.close();
  }
}
