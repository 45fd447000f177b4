import { createHash } from 'node:crypto';
import { isIPv4 } from 'node:net';
import { networkInterfaces } from 'node:os';
import { LRUCache } from 'lru-cache';
import { inNetworks } from '@/lib/networks';
import { compareOids, isWithin, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { encodeVarbinds } from '@/server/snmp/message/varbind-chunk';
import {
  SNMP_TRAP_ADDRESS,
  SNMP_TRAP_COMMUNITY,
  SNMP_TRAP_ENTERPRISE,
} from '@/server/snmp/notify/notification';
import type { NetworkEndpoint } from '@/server/snmp/transport/address';
import type { Arrival } from '../arrival';
import type { OwnReceiver } from '../send/target';

/** Other relays may add these on the way. */
const ADDED_BY_RELAYS = [SNMP_TRAP_COMMUNITY, SNMP_TRAP_ENTERPRISE];
const ECHO_MS = 60_000;
const ECHOES_KEPT = 50_000;
const WILDCARDS = ['0.0.0.0', '::'];

const has = ({ varbinds }: Arrival, name: Oid): boolean =>
  varbinds.some(({ oid }) => compareOids(oid, name) === 0);
const isRelayed = (arrival: Arrival): boolean => has(arrival, SNMP_TRAP_ADDRESS);

/** RFC 3584 §3.1: adds the first sender (0.0.0.0 if that is not IPv4) and SNMPv1's enterprise. */
export function withOrigin(arrival: Arrival): Varbind[] {
  const { enterprise } = arrival;
  const varbinds = [...arrival.varbinds];
  if (!isRelayed(arrival)) {
    const address = arrival.origin ?? arrival.source;
    const value = isIPv4(address) ? Uint8Array.from(address.split('.'), Number) : new Uint8Array(4);
    varbinds.push({ oid: SNMP_TRAP_ADDRESS, value: { type: 'IpAddress', value } });
  }
  if (enterprise && !has(arrival, SNMP_TRAP_ENTERPRISE)) {
    varbinds.push({
      oid: SNMP_TRAP_ENTERPRISE,
      value: { type: 'ObjectIdentifier', value: enterprise },
    });
  }
  return varbinds;
}

/** Tells a notification that we forwarded, when other receivers have passed it back to us. */
export class Echoes {
  private readonly seen = new LRUCache<string, true>({
    // With `max`, every slot would be allocated at the start.
    maxSize: ECHOES_KEPT,
    sizeCalculation: () => 1,
    ttl: ECHO_MS,
  });

  /** Also remembers it. A device's own repeats are no echoes: no relay has marked them. */
  isEcho(arrival: Arrival): boolean {
    const varbinds = withOrigin(arrival).filter(
      ({ oid }) => !ADDED_BY_RELAYS.some((added) => isWithin(oid, added)),
    );
    const key = createHash('sha1')
      .update(`${arrival.uptime} ${arrival.trapOid.join('.')} `)
      .update(encodeVarbinds(varbinds.map(({ oid, value }) => ({ oid, value }))))
      .digest('base64');
    if (isRelayed(arrival) && this.seen.has(key)) return true;
    this.seen.set(key, true);
    return false;
  }
}

export function isOwnReceiver(
  receiver: OwnReceiver,
  { transport, port }: NetworkEndpoint,
  address: string,
): boolean {
  const local = Object.values(networkInterfaces()).flatMap((all) => all ?? []);
  const everywhere = ['127.0.0.0/8', ...WILDCARDS, ...local.map((each) => each.address)];
  return receiver.addresses().some((bound) => {
    if (bound.transport !== transport || bound.port !== port) return false;
    if (isIPv4(bound.host) !== isIPv4(address)) return false;
    return inNetworks(address, WILDCARDS.includes(bound.host) ? everywhere : [bound.host]);
  });
}
