import { LIMITS } from '@/lib/limits';
import { formatOid, type Oid } from '@/lib/oid';
import { isEncodable } from '@/server/snmp/ber/contents';
import type { AgentxError } from './pdu';

/** Adds a row to sysORTable, and gives the function that removes it. */
export type AddCapability = (id: Oid, description: string) => () => void;

/** The longest DisplayString. */
const DESCRIPTION_BYTES = 255;

/** The rows of sysORTable that sessions have added (RFC 2741 §7.1.6). */
export class Capabilities {
  private readonly rows = new Map<string, { sessionId: number; remove: () => void }>();

  constructor(private readonly addRow: AddCapability) {}

  /** A second row for one ID replaces the session's first. */
  add(sessionId: number, id: Oid, description: Uint8Array): AgentxError | undefined {
    this.remove(sessionId, id);
    if (!isEncodable(id) || this.rows.size >= LIMITS.agentxCapabilities) return 'processingError';
    const text = Buffer.from(description.subarray(0, DESCRIPTION_BYTES)).toString();
    this.rows.set(keyOf(sessionId, id), { sessionId, remove: this.addRow(id, text) });
    return undefined;
  }

  remove(sessionId: number, id: Oid): AgentxError | undefined {
    const key = keyOf(sessionId, id);
    this.rows.get(key)?.remove();
    return this.rows.delete(key) ? undefined : 'unknownAgentCaps';
  }

  release(sessionId: number): void {
    for (const [key, row] of this.rows) {
      if (row.sessionId !== sessionId) continue;
      row.remove();
      this.rows.delete(key);
    }
  }
}

const keyOf = (sessionId: number, id: Oid): string => `${sessionId} ${formatOid(id)}`;
