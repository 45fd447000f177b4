import { onTestFinished } from 'vitest';
import { statusNumber, type ErrorStatus } from '@/lib/error-status';
import type { Value } from '@/lib/value';
import { listenUdp } from '@/server/agent/listen';
import { decodeMessage, encodeCommunityMessage } from '@/server/snmp/message/message';
import type { Client } from './client';

export const NOTIFY_ENTRY = '1.3.6.1.6.3.13.1.1.1';
const SET_SERIAL_NO = '1.3.6.1.6.3.1.1.6.1.0';

/** RowStatus: createAndGo leaves a row active, and createAndWait leaves it notReady. */
const STATUS_AFTER: Partial<Record<number, number>> = { 4: 1, 5: 3 };
const DESTROY = 6;

const object = (name: string, syntax: string, access: string, place: string, more = '') =>
  `${name} OBJECT-TYPE SYNTAX ${syntax} MAX-ACCESS ${access} STATUS current
    DESCRIPTION "For tests." ${more} ::= { ${place} }`;

/** Enough to describe snmpd's snmpNotifyTable and its lock, and two more scalars. */
export const WRITABLE_MIB = `WRITABLE-MIB DEFINITIONS ::= BEGIN
IMPORTS OBJECT-TYPE, IpAddress, snmpModules, enterprises FROM SNMPv2-SMI
        DisplayString, RowStatus, StorageType, TestAndIncr FROM SNMPv2-TC;
${object('snmpNotifyTable', 'SEQUENCE OF Notify', 'not-accessible', 'snmpModules 13 1 1')}
${object('snmpNotifyEntry', 'Notify', 'not-accessible', 'snmpNotifyTable 1', 'INDEX { IMPLIED snmpNotifyName }')}
Notify ::= SEQUENCE { snmpNotifyName DisplayString, snmpNotifyTag DisplayString,
    snmpNotifyType INTEGER, snmpNotifyStorageType StorageType, snmpNotifyRowStatus RowStatus }
${object('snmpNotifyName', 'DisplayString (SIZE (1..32))', 'not-accessible', 'snmpNotifyEntry 1')}
${object('snmpNotifyTag', 'DisplayString', 'read-create', 'snmpNotifyEntry 2')}
${object('snmpNotifyType', 'INTEGER { trap(1), inform(2) }', 'read-create', 'snmpNotifyEntry 3')}
${object('snmpNotifyStorageType', 'StorageType', 'read-create', 'snmpNotifyEntry 4')}
${object('snmpNotifyRowStatus', 'RowStatus', 'read-create', 'snmpNotifyEntry 5')}
${object('snmpTargetSpinLock', 'TestAndIncr', 'read-write', 'snmpModules 12 1 1')}
${object('acmeGateway', 'IpAddress', 'read-write', 'enterprises 32473 1')}
${object('acmeProfile', 'OBJECT IDENTIFIER', 'read-write', 'enterprises 32473 2')}
END
`;

export interface Reaction {
  /** The error status and index. A refused SET changes nothing, unless `apply` says so. */
  refuse?: [ErrorStatus, number];
  /** How many of the varbinds take effect. */
  apply?: number;
  /** Takes effect only after the next read. */
  late?: boolean;
  silent?: boolean;
}

type Written = { oid: string; value: Value };

export const integer = (value: number): Value => ({ type: 'Integer', value });

/** An agent for the current test, with snmpNotifyTable's rows, whose every SET can be scripted. */
export async function startWritableDevice(client: Client, initial: Record<string, Value> = {}) {
  const values = new Map(Object.entries(initial));
  const device = {
    values,
    sets: [] as Written[][],
    isReadable: true,
    react: (_set: Written[]): Reaction | undefined => undefined,
  };
  let delayed: Written[] = [];

  function write({ oid, value }: Written) {
    const number = value.type === 'Integer' ? Number(value.value) : 0;
    if (oid === SET_SERIAL_NO) return values.set(oid, integer((number + 1) % 2 ** 31));
    if (!oid.startsWith(`${NOTIFY_ENTRY}.5.`)) return values.set(oid, value);
    if (number !== DESTROY) return values.set(oid, integer(STATUS_AFTER[number] ?? number));
    const instance = oid.slice(NOTIFY_ENTRY.length + 3);
    for (const column of [2, 3, 4, 5]) values.delete(`${NOTIFY_ENTRY}.${column}.${instance}`);
  }

  const listener = await listenUdp((bytes) => {
    const message = decodeMessage(bytes);
    if (message.version === '3' || message.pdu.type === 'TrapV1') return undefined;
    const pdu = { ...message.pdu, type: 'Response' as const };
    if (message.pdu.type === 'SetRequest') {
      const set = pdu.varbinds.map(({ oid, value }) => ({ oid: oid.join('.'), value }));
      device.sets.push(set);
      const { refuse, apply = refuse ? 0 : set.length, late, silent } = device.react(set) ?? {};
      if (late) delayed = set;
      else set.slice(0, apply).forEach(write);
      if (silent) return undefined;
      if (refuse) [pdu.errorStatus, pdu.errorIndex] = [statusNumber(refuse[0]), refuse[1]];
    } else {
      if (!device.isReadable) return undefined;
      pdu.varbinds = pdu.varbinds.map(({ oid }) => ({
        oid,
        value: values.get(oid.join('.')) ?? { type: 'noSuchInstance' },
      }));
      delayed.splice(0).forEach(write);
    }
    return encodeCommunityMessage({ ...message, pdu });
  });
  onTestFinished(() => listener.close());

  const agentId = await client.addAgent({
    address: `127.0.0.1:${listener.port}`,
    timeoutMs: 150,
    retries: 2,
    secrets: { readCommunity: 'public' },
  });
  return Object.assign(device, { agentId });
}
