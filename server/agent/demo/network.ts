import type { Oid } from '@/lib/oid';
import type { Value, Varbind } from '@/lib/value';
import { integer, text } from '../mibs/syntax';
import { macAddress, type Port, UP } from './ports';
import { row } from './rows';

const IP = [1, 3, 6, 1, 2, 1, 4];
const LLDP = [1, 0, 8802, 1, 1, 2, 1];

const FORWARDING = 1;
const DYNAMIC = 3;
const CHASSIS_BY_MAC = 4;
const PORT_BY_NAME = 5;
/** LldpSystemCapabilitiesMap. */
const CAN = { bridge: 0x20, accessPoint: 0x10, route: 0x08, station: 0x01 };

/** The routed uplinks, in the networks that RFC 5737 keeps for documentation. */
const SUBNETS = [
  { ifIndex: 47, own: [192, 0, 2, 2], peer: [192, 0, 2, 1] },
  { ifIndex: 48, own: [198, 51, 100, 2], peer: [198, 51, 100, 1] },
];

const CORE = { description: 'Simulated core router', can: CAN.bridge | CAN.route };
const NEIGHBOURS = [
  {
    ifIndex: 31,
    name: 'ap-1',
    port: 'eth0',
    description: 'Simulated access point',
    can: CAN.bridge | CAN.accessPoint,
  },
  { ifIndex: 35, name: 'server-1', port: 'eno1', description: 'Simulated host', can: CAN.station },
  { ifIndex: 47, name: 'core-1', port: 'Te1/7', ...CORE },
  { ifIndex: 48, name: 'core-2', port: 'Te1/7', ...CORE },
];

const address = (arcs: Oid): Value => ({ type: 'IpAddress', value: Uint8Array.from(arcs) });
const peerMac = (ifIndex: number): Value => text(macAddress(0x80 + ifIndex));

/** Addresses, and who is at the far end of each link. A neighbour goes when its link does. */
export function networkVarbinds(ports: readonly Port[]): Varbind[] {
  const portAt = (ifIndex: number): Port => ports[ifIndex - 1]!;
  const isUp = ({ ifIndex }: { ifIndex: number }): boolean => portAt(ifIndex).operStatus === UP;
  return [
    ...row(IP, [0], { 1: integer(FORWARDING), 2: integer(64) }),
    ...SUBNETS.flatMap(({ ifIndex, own }) =>
      row([...IP, 20, 1], own, {
        1: address(own),
        2: integer(ifIndex),
        3: address([255, 255, 255, 252]),
        4: integer(1),
        5: integer(65_535),
      }),
    ),
    ...SUBNETS.filter(isUp).flatMap(({ ifIndex, peer }) =>
      row([...IP, 22, 1], [ifIndex, ...peer], {
        1: integer(ifIndex),
        2: peerMac(ifIndex),
        3: address(peer),
        4: integer(DYNAMIC),
      }),
    ),
    ...row([...LLDP, 3], [0], { 1: integer(CHASSIS_BY_MAC), 2: text(macAddress(0)) }),
    ...NEIGHBOURS.flatMap(({ ifIndex }) =>
      row([...LLDP, 3, 7, 1], [ifIndex], {
        2: integer(PORT_BY_NAME),
        3: text(portAt(ifIndex).name),
        4: text(portAt(ifIndex).description),
      }),
    ),
    ...NEIGHBOURS.filter(isUp).flatMap(({ ifIndex, name, port, description, can }) =>
      row([...LLDP, 4, 1, 1], [0, ifIndex, 1], {
        4: integer(CHASSIS_BY_MAC),
        5: peerMac(ifIndex),
        6: integer(PORT_BY_NAME),
        7: text(port),
        8: text(port),
        9: text(`${name}.example.net`),
        10: text(description),
        11: text(Uint8Array.of(can)),
        12: text(Uint8Array.of(can)),
      }),
    ),
  ];
}
