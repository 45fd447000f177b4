import type { Duplex } from 'node:stream';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { decodeHead, decodePdu } from './decode';
import { encodePdu } from './encode';
import { AgentxFramer } from './framer';
import { CLOSE_REASON, ERROR, type CloseReason, type Header, type Outcome, type Pdu } from './pdu';
import type { Registry } from './registry';
import { Session } from './session';

export interface ConnectionParts {
  registry: Registry;
  uptime(): number;
  /** For a session that names none. */
  timeoutMs: number;
  log(line: string): void;
}

const NAME_BYTES = 80;

/** One subagent's socket, and the sessions on it. A session answers to its own socket only. */
export class Connection {
  private readonly sessions = new Map<number, Session>();
  private readonly framer = new AgentxFramer();

  constructor(
    private readonly socket: Duplex,
    private readonly parts: ConnectionParts,
  ) {
    socket.on('data', (chunk: Buffer) => this.read(chunk));
    // Whatever went wrong, 'close' follows.
    socket.on('error', () => undefined);
    socket.on('close', () => {
      for (const session of this.sessions.values()) this.end(session, 'its connection was lost');
    });
  }

  /** Tells each session why, and hangs up. */
  close(reason: CloseReason, why: string): void {
    for (const session of this.sessions.values()) this.end(session, why, reason);
    this.socket.destroy();
  }

  private read(chunk: Buffer): void {
    try {
      for (const bytes of this.framer.push(chunk)) {
        if (!this.socket.destroyed) this.receive(bytes);
      }
    } catch (error) {
      this.parts.log(`AgentX: dropped a connection. ${(error as Error).message}`);
      this.close(error instanceof MibdeckError ? 'parseError' : 'other', 'it was not understood');
    }
  }

  /** RFC 2741 §7.1. */
  private receive(bytes: Buffer): void {
    const { header, type } = decodeHead(bytes);
    const session = this.sessions.get(header.sessionId);
    const pdu = readable(bytes);
    if (pdu instanceof Error) {
      if (type === 'Response') session?.settle(header.packetId, pdu);
      else this.respond(header, { error: 'parseError' });
    } else if (pdu.type === 'Response') session?.settle(header.packetId, pdu);
    else if (pdu.type === 'Open') this.open(pdu);
    else if (!session) this.respond(header, { error: 'notOpen' });
    else if (pdu.type === 'Close') {
      this.respond(header, {});
      this.end(session, 'it said goodbye');
    } else this.respond(header, this.parts.registry.handle(session, pdu));
  }

  private open(pdu: Extract<Pdu, { type: 'Open' }>): void {
    const id = this.parts.registry.admit();
    if (id === undefined) return this.respond(pdu, { error: 'openFailed' });
    // The subagent chooses these words, and they must not drive a terminal.
    const description = Buffer.from(pdu.description.subarray(0, NAME_BYTES))
      .toString()
      .replace(/\p{C}/gu, '?');
    const session: Session = new Session({
      id,
      bigEndian: pdu.bigEndian,
      name: `subagent ${id}${description && ` (${description})`}`,
      timeoutMs: pdu.timeoutSeconds * 1000 || this.parts.timeoutMs,
      write: (request) => this.write(request),
      onUnresponsive: () => {
        this.end(session, `it left ${LIMITS.agentxTimeouts} requests unanswered`, 'timeouts');
        // Losing the connection is what makes most subagents attach again.
        if (this.sessions.size === 0) this.socket.destroy();
      },
    });
    this.sessions.set(id, session);
    this.parts.log(`AgentX: ${session.name} attached.`);
    this.respond({ ...pdu, sessionId: id }, {});
  }

  private end(session: Session, why: string, reason?: CloseReason): void {
    if (!this.sessions.delete(session.id)) return;
    if (reason) session.send({ type: 'Close', reason: CLOSE_REASON[reason] });
    this.parts.registry.release(session);
    session.close();
    this.parts.log(`AgentX: ${session.name} detached: ${why}.`);
  }

  private respond(request: Header, { error, index = 0, varbinds = [] }: Outcome): void {
    const { sessionId, transactionId, packetId } = request;
    const { bigEndian } = this.sessions.get(sessionId) ?? request;
    this.write({
      bigEndian,
      sessionId,
      transactionId,
      packetId,
      type: 'Response',
      uptime: this.parts.uptime(),
      error: error ? ERROR[error] : 0,
      index,
      varbinds,
    });
  }

  private write(pdu: Pdu): void {
    if (!this.socket.writable) return;
    this.socket.write(encodePdu(pdu));
    if (this.socket.writableLength <= LIMITS.agentxUnreadBytes) return;
    this.parts.log('AgentX: dropped a connection. The subagent does not read what it is sent.');
    this.socket.destroy();
  }
}

function readable(bytes: Buffer): Pdu | MibdeckError {
  try {
    return decodePdu(bytes);
  } catch (error) {
    if (error instanceof MibdeckError) return error;
    throw error;
  }
}
