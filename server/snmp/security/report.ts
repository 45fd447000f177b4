import { MibdeckError } from '@/lib/errors';
import { formatOid, isWithin } from '@/lib/oid';
import type { Pdu } from '../message/pdu';

/** The counters that a Report names, by the error each means (RFC 3414 §5, RFC 3413 §4.1). */
export const REPORT_COUNTERS = {
  'unsupported-level': [1, 3, 6, 1, 6, 3, 15, 1, 1, 1],
  'not-in-time-window': [1, 3, 6, 1, 6, 3, 15, 1, 1, 2],
  'unknown-user': [1, 3, 6, 1, 6, 3, 15, 1, 1, 3],
  'unknown-engine': [1, 3, 6, 1, 6, 3, 15, 1, 1, 4],
  'wrong-digest': [1, 3, 6, 1, 6, 3, 15, 1, 1, 5],
  'decryption-error': [1, 3, 6, 1, 6, 3, 15, 1, 1, 6],
  'unknown-context': [1, 3, 6, 1, 6, 3, 12, 1, 5],
} as const;

export type ReportCode = keyof typeof REPORT_COUNTERS;

/** RFC 3412 §5 and RFC 3413 §4.1. */
const OTHER_COUNTERS: Record<string, string> = {
  '1.3.6.1.6.3.11.2.1.1.0': 'an unknown security model (snmpUnknownSecurityModels)',
  '1.3.6.1.6.3.11.2.1.2.0': 'an invalid message (snmpInvalidMsgs)',
  '1.3.6.1.6.3.11.2.1.3.0': 'an unknown context engine ID (snmpUnknownPDUHandlers)',
  '1.3.6.1.6.3.12.1.4.0': 'a context that is unavailable now (snmpUnavailableContexts)',
};

export function reportError(report: Pdu): MibdeckError {
  const oid = report.varbinds[0]?.oid ?? [];
  for (const [code, counter] of Object.entries(REPORT_COUNTERS)) {
    if (isWithin(oid, counter)) return new MibdeckError(code as ReportCode);
  }
  const dotted = formatOid(oid);
  return new MibdeckError('report', { counter: OTHER_COUNTERS[dotted] ?? (dotted || 'no reason') });
}
