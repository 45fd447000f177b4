import { MibdeckError } from '@/lib/errors';
import { compareOids, isWithin, type Oid } from '@/lib/oid';
import type { Value, Varbind } from '@/lib/value';
import type { TrapV1Pdu } from '../message/pdu';

export const SYS_UP_TIME: Oid = [1, 3, 6, 1, 2, 1, 1, 3, 0];
export const SNMP_TRAP_OID: Oid = [1, 3, 6, 1, 6, 3, 1, 1, 4, 1, 0];
export const SNMP_TRAP_ENTERPRISE: Oid = [1, 3, 6, 1, 6, 3, 1, 1, 4, 3, 0];
export const SNMP_TRAP_ADDRESS: Oid = [1, 3, 6, 1, 6, 3, 18, 1, 3, 0];
export const SNMP_TRAP_COMMUNITY: Oid = [1, 3, 6, 1, 6, 3, 18, 1, 4, 0];
/** coldStart is its arc 1, and so on to egpNeighborLoss at 6. */
export const SNMP_TRAPS: Oid = [1, 3, 6, 1, 6, 3, 1, 1, 5];

export const ENTERPRISE_SPECIFIC = 6;

export type V1Fields = Pick<
  TrapV1Pdu,
  'enterprise' | 'agentAddress' | 'genericTrap' | 'specificTrap'
>;

export interface Notification {
  kind: 'trap' | 'inform';
  trapOid: Oid;
  /** The sender's sysUpTime, in hundredths of a second. */
  uptime: number;
  /** Those that follow sysUpTime.0 and snmpTrapOID.0. */
  varbinds: Varbind[];
  /** For SNMPv1, in place of what the trap OID and the varbinds imply. */
  v1?: Partial<V1Fields>;
}

/** RFC 3416 §4.2.6. */
export function varbindsOf({ uptime, trapOid, varbinds }: Notification): Varbind[] {
  return [
    { oid: SYS_UP_TIME, value: { type: 'TimeTicks', value: uptime >>> 0 } },
    { oid: SNMP_TRAP_OID, value: { type: 'ObjectIdentifier', value: trapOid } },
    ...varbinds,
  ];
}

/** RFC 3584 §3.2. */
export function trapV1Of(notification: Notification): TrapV1Pdu {
  const { uptime, varbinds, v1 } = notification;
  if (varbinds.some(({ value }) => value.type === 'Counter64')) {
    throw new MibdeckError('not-in-v1', { what: 'a Counter64' });
  }
  const implied = impliedFields(notification);
  return {
    type: 'TrapV1',
    enterprise: v1?.enterprise ?? implied.enterprise,
    agentAddress: v1?.agentAddress ?? implied.agentAddress,
    genericTrap: v1?.genericTrap ?? implied.genericTrap,
    specificTrap: v1?.specificTrap ?? implied.specificTrap,
    timeStamp: uptime >>> 0,
    varbinds,
  };
}

function impliedFields({ trapOid, varbinds }: Notification): V1Fields {
  const valueOf = (wanted: Oid): Value | undefined =>
    varbinds.find(({ oid }) => compareOids(oid, wanted) === 0)?.value;
  const address = valueOf(SNMP_TRAP_ADDRESS);
  const agentAddress = address?.type === 'IpAddress' ? address.value : new Uint8Array(4);
  const last = trapOid.at(-1) ?? 0;

  const isStandard = trapOid.length === SNMP_TRAPS.length + 1 && isWithin(trapOid, SNMP_TRAPS);
  if (isStandard && last >= 1 && last <= ENTERPRISE_SPECIFIC) {
    const named = valueOf(SNMP_TRAP_ENTERPRISE);
    const enterprise = named?.type === 'ObjectIdentifier' ? named.value : SNMP_TRAPS;
    return { enterprise, agentAddress, genericTrap: last - 1, specificTrap: 0 };
  }
  const enterprise = trapOid.slice(0, trapOid.at(-2) === 0 ? -2 : -1);
  return { enterprise, agentAddress, genericTrap: ENTERPRISE_SPECIFIC, specificTrap: last };
}
