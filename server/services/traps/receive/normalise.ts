import { MASKED } from '@/lib/api/audit';
import { compareOids, isWithin } from '@/lib/oid';
import { plainAddress } from '@/lib/networks';
import { type Varbind, withQuirks } from '@/lib/value';
import type { ReceivedNotification } from '@/server/agent/notification';
import { SECRET_OBJECTS } from '@/server/snmp/inspect/secret-objects';
import { SNMP_TRAP_ADDRESS } from '@/server/snmp/notify/notification';
import type { Arrival } from '../arrival';

const MASK = Buffer.from(MASKED);

/** An address as profiles are matched by it. IPv4 needs no work, which matters in a storm. */
export function plainSource(address: string): string {
  return address.includes(':') ? (plainAddress(address) ?? address) : address;
}

/** Leaves out the community, and masks one that a proxy has put among the varbinds. */
export function toArrival(received: ReceivedNotification, at: number): Arrival {
  const { kind, version, trapOid, uptime, varbinds, engineId } = received;
  const source = plainSource(received.source.address);
  const origin = originOf(received);
  const arrival: Arrival = {
    at,
    kind,
    version,
    transport: received.source.transport === 'udp' ? 'udp' : 'tcp',
    source,
    sourcePort: received.source.port,
    origin: origin === source || origin === '0.0.0.0' ? undefined : origin,
    trapOid,
    enterprise: received.v1?.enterprise,
    uptime,
    varbinds: varbinds.map(withoutSecret),
  };
  if (version !== '3') return arrival;
  return Object.assign(arrival, {
    securityName: received.securityName,
    securityLevel: received.level,
    engineId: engineId && Buffer.from(engineId).toString('hex'),
    contextName: received.contextName || undefined,
  });
}

function originOf({ v1, varbinds }: ReceivedNotification): string | undefined {
  const named = varbinds.find(({ oid }) => compareOids(oid, SNMP_TRAP_ADDRESS) === 0)?.value;
  const isAddress = named?.type === 'IpAddress' && named.value.length === 4;
  return isAddress ? named.value.join('.') : v1?.agentAddress;
}

function withoutSecret(varbind: Varbind): Varbind {
  const { oid, value } = varbind;
  if (value.type !== 'OctetString' || !SECRET_OBJECTS.some((root) => isWithin(oid, root))) {
    return varbind;
  }
  return withQuirks({ ...varbind, value: { type: 'OctetString', value: MASK } }, ['own-secret']);
}
