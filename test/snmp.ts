import { parseOid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { Engine } from '@/server/snmp/engine';
import type { QuirkSighting } from '@/server/snmp/observer';
import type { Credentials, Target, UsmCredentials } from '@/server/snmp/target';
import { parseAddress } from '@/server/snmp/transport/address';
import { closing } from './closing';
import { SNMPD } from './snmpd';

export const hex = (text: string) => Buffer.from(text.replace(/\s/g, ''), 'hex');
export const oid = (text: string) => parseOid(text)!;
export const text = (value: string) =>
  ({ type: 'OctetString', value: Buffer.from(value) }) as const;

export const SYS_NAME = oid('1.3.6.1.2.1.1.5.0');
export const V2C: Credentials = { version: '2c', community: 'public' };
export const V3: UsmCredentials = {
  version: '3',
  securityName: SNMPD.user,
  securityLevel: 'authPriv',
  authProtocol: SNMPD.authProtocol,
  authPassphrase: SNMPD.authPassphrase,
  privProtocol: SNMPD.privProtocol,
  privPassphrase: SNMPD.privPassphrase,
};

/** A session to a loopback port or an address, closed when the test ends. */
export function sessionTo(
  to: number | string,
  target: Partial<Target> = {},
  engine = new Engine(),
) {
  const endpoint = parseAddress(typeof to === 'number' ? `127.0.0.1:${to}` : to);
  const defaults = { endpoint, credentials: V2C, timeoutMs: 5000, retries: 0 };
  const sightings: QuirkSighting[] = [];
  const quirk = (sighting: QuirkSighting) => void sightings.push(sighting);
  const session = closing(engine.session({ ...defaults, ...target }, { quirk }));
  /** The codes of the faults that the session has seen, each once. */
  const quirks = () => [...new Set(sightings.map(({ code }) => code))];
  return Object.assign(session, { sightings, quirks });
}

/** A table of integers under 1.3.6.1.4.1.32473, the enterprise kept for examples (RFC 5612). */
export const EXAMPLE = oid('1.3.6.1.4.1.32473');
export function exampleTable(columns: number, rows: number): Varbind[] {
  return Array.from({ length: columns * rows }, (_, at) => ({
    oid: [...EXAMPLE, 1, 1, Math.floor(at / rows) + 1, (at % rows) + 1],
    value: { type: 'Integer', value: at },
  }));
}

/** Reads a walk to its end, and gives what came and the error that ended it, if one did. */
export async function drain(batches: AsyncIterable<Varbind[]>) {
  const varbinds: Varbind[] = [];
  try {
    for await (const batch of batches) varbinds.push(...batch);
    return { varbinds };
  } catch (error) {
    return { varbinds, error };
  }
}
