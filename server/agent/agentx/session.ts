import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { Body, Header, Pdu, Response } from './pdu';

export const subagentFault = (reason: string): MibdeckError =>
  new MibdeckError('agentx-subagent', { reason });

export interface SessionParts {
  id: number;
  /** As in its Open, which sets the order for the whole session (RFC 2741 §7.1.1). */
  bigEndian: boolean;
  /** For the log. */
  name: string;
  timeoutMs: number;
  write(pdu: Pdu): void;
  onUnresponsive(): void;
}

/** One open session with a subagent, and the requests that await its answer. */
export class Session {
  readonly id: number;
  readonly bigEndian: boolean;
  readonly name: string;
  readonly timeoutMs: number;
  private readonly pending = new Map<number, (outcome: Response | Error) => void>();
  /** The transactions that have timed out since its last answer. */
  private readonly missed = new Set<number>();
  private lastPacketId = 0;
  private isClosed = false;

  constructor(private readonly parts: SessionParts) {
    this.id = parts.id;
    this.bigEndian = parts.bigEndian;
    this.name = parts.name;
    this.timeoutMs = parts.timeoutMs;
  }

  /** Sends a PDU without waiting for an answer, and gives its packet ID. */
  send(body: Body, transactionId = 0): number {
    // Net-SNMP takes a packet ID for a signed number.
    const packetId = (this.lastPacketId % 0x7fffffff) + 1;
    this.lastPacketId = packetId;
    const { id: sessionId, bigEndian } = this;
    const header: Header = { bigEndian, sessionId, transactionId: transactionId >>> 0, packetId };
    if (!this.isClosed) this.parts.write({ ...header, ...body });
    return packetId;
  }

  /** A `timeoutMs` of 0 means the session's own. */
  request(body: Body, transactionId: number, timeoutMs: number): Promise<Response> {
    return new Promise((resolve, reject) => {
      if (this.pending.size >= LIMITS.agentxPending) throw subagentFault('has too much to answer');
      const packetId = this.send(body, transactionId);
      if (this.isClosed) throw subagentFault('has gone');
      const timer = setTimeout(
        () => this.expire(packetId, transactionId),
        Math.min(timeoutMs || this.timeoutMs, LIMITS.agentxTimeoutMs),
      );
      this.pending.set(packetId, (outcome) => {
        clearTimeout(timer);
        this.pending.delete(packetId);
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome);
      });
    });
  }

  /** §7.2.5.1: an answer that nothing waits for is ignored. */
  settle(packetId: number, outcome: Response | Error): void {
    // Even a late one shows that the subagent is only slow.
    this.missed.clear();
    this.pending.get(packetId)?.(outcome);
  }

  close(): void {
    this.isClosed = true;
    for (const finish of this.pending.values()) finish(subagentFault('has gone'));
  }

  private expire(packetId: number, transactionId: number): void {
    this.pending.get(packetId)?.(subagentFault('did not answer in time'));
    this.missed.add(transactionId);
    if (this.missed.size >= LIMITS.agentxTimeouts) this.parts.onUnresponsive();
  }
}
