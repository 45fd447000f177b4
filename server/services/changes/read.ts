import { hasCode, MibdeckError } from '@/lib/errors';
import { formatOid, type Oid } from '@/lib/oid';
import { isException, type Value, type Varbind } from '@/lib/value';
import { get } from '@/server/snmp/operations';
import { isNoSuchName } from '@/server/snmp/requests';
import type { Session } from '@/server/snmp/session/session';

/** What an instance holds, an exception if it is not there, or why it could not be read. */
export type Reading = Value | MibdeckError;

export const wasRead = (reading: Reading): reading is Value => !(reading instanceof MibdeckError);
export const hasValue = (reading: Reading): boolean => wasRead(reading) && !isException(reading);
export const isAbsent = (reading: Reading): boolean => wasRead(reading) && isException(reading);

/** The failure, if the device gave no answer at all. */
export function silenceIn(readings: readonly Reading[]): MibdeckError | undefined {
  return readings.find(
    (reading): reading is MibdeckError =>
      !wasRead(reading) && !hasCode(reading, 'error-status', 'mismatched-reply', 'own-secret'),
  );
}

/** One reading for each OID. An instance that the device refuses does not hide the others. */
export async function readEach(
  session: Session,
  oids: readonly Oid[],
  signal?: AbortSignal,
): Promise<Reading[]> {
  try {
    return (await get(session, oids, { signal })).map(toReading);
  } catch (error) {
    if (!(error instanceof MibdeckError)) throw error;
    if (!hasCode(error, 'error-status')) return oids.map(() => error);
    if (oids.length === 1) return [isNoSuchName(error) ? { type: 'noSuchObject' } : error];
  }
  const readings: Reading[] = [];
  for (const oid of oids) {
    readings.push(silenceIn(readings) ?? (await readEach(session, [oid], signal))[0]!);
  }
  return readings;
}

function toReading({ oid, value, quirks }: Varbind): Reading {
  // Stars must not be offered as a value to edit, or to put back.
  if (quirks?.includes('own-secret')) return new MibdeckError('own-secret');
  if (!quirks?.includes('different-oid')) return value;
  return new MibdeckError('mismatched-reply', { reason: `it is about ${formatOid(oid)}` });
}
