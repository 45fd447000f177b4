import type { Oid } from '@/lib/oid';
import type { Version } from '@/lib/security';
import type { Pdu } from '@/server/snmp/message/pdu';

export interface ContextRequest {
  pdu: Pdu;
  version: Version;
  /** How many bytes of varbinds the response may have. */
  room: number;
  blocklist: readonly Oid[];
  /** Hears why a writer failed, which the response can only hint at. */
  onError?: (error: unknown) => void;
}
