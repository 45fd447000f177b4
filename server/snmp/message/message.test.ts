import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NULL, type Varbind } from '@/lib/value';
import { anyBytes, anyVarbinds } from '@/test/arbitraries';
import { closing } from '@/test/closing';
import { runCommand } from '@/test/commands';
import { loopbackSocket } from '@/test/ports';
import { hex, oid, SYS_NAME } from '@/test/snmp';
import { decodeMessage, encodeCommunityMessage, type CommunityMessage } from './message';
import { decodeVarbinds, encodeVarbinds } from './varbind-chunk';

/** The first datagram that one of Net-SNMP's tools sends. */
async function capture(tool: string, options: string, operands: string[]) {
  const socket = closing(await loopbackSocket());
  const sent = new Promise<Buffer>((resolve) => socket.once('message', resolve));
  const agent = `127.0.0.1:${socket.address().port}`;
  await runCommand(tool, [...options.split(' '), '-m', '', '-t0.01', '-r0', agent, ...operands]);
  return sent;
}

describe('messages', () => {
  it("reads snmpset's values, and writes the same bytes", async () => {
    const values =
      'i -5,u 4294967295,t 100,a 192.0.2.1,o .1.3.6,x 00ff,F 1.5,D -2.25,U 18446744073709551615,I -7';
    const operands = values.split(',').flatMap((pair) => ['.1.3.6.1', ...pair.split(' ')]);
    const bytes = await capture('snmpset', '-v2c -c private', operands);
    const message = decodeMessage(bytes) as CommunityMessage;
    expect(message).toMatchObject({ version: '2c', pdu: { type: 'SetRequest' } });
    expect(message.pdu.varbinds.map(({ value }) => value)).toEqual([
      { type: 'Integer', value: -5 },
      { type: 'Gauge32', value: 4294967295 },
      { type: 'TimeTicks', value: 100 },
      { type: 'IpAddress', value: hex('c0000201') },
      { type: 'ObjectIdentifier', value: [1, 3, 6] },
      { type: 'OctetString', value: hex('00ff') },
      { type: 'OpaqueFloat', value: 1.5 },
      { type: 'OpaqueDouble', value: -2.25 },
      { type: 'OpaqueUnsigned64', value: 2n ** 64n - 1n },
      { type: 'OpaqueInteger64', value: -7n },
    ]);
    expect(encodeCommunityMessage(message)).toEqual(bytes);
  });

  it("reads snmptrap's v1 trap, and writes the same bytes", async () => {
    const bytes = await capture(
      'snmptrap',
      '-v1 -c public',
      '.1.3.6.1.4.1.32473 192.0.2.1 6 17 55'.split(' '),
    );
    const message = decodeMessage(bytes) as CommunityMessage;
    expect(message.pdu).toMatchObject({
      enterprise: oid('1.3.6.1.4.1.32473'),
      specificTrap: 17,
      timeStamp: 55,
    });
    expect(encodeCommunityMessage(message)).toEqual(bytes);
  });

  it("reads the header of snmpget's v3 discovery", async () => {
    const bytes = await capture('snmpget', '-v3 -u ops', ['.1.3']);
    expect(decodeMessage(bytes)).toMatchObject({
      version: '3',
      level: 'noAuthNoPriv',
      reportable: true,
      securityModel: 3,
    });
  });

  it('reads back any message', () => {
    fc.assert(
      fc.property(anyBytes(), fc.integer(), anyVarbinds, (community, requestId, varbinds) => {
        const pdu = {
          type: 'Response',
          requestId,
          errorStatus: 0,
          errorIndex: 0,
          varbinds,
        } as const;
        const message = { version: '2c', community, pdu } as const;
        expect(decodeMessage(encodeCommunityMessage(message))).toEqual(message);
      }),
      { numRuns: 300 },
    );
  });

  it('names the offset of a fault', () => {
    expect(() => decodeMessage(hex('30 06 020101 0201 00'))).toThrow('at byte 5: the community');
  });

  it('keeps varbinds and their quirks in a stored chunk', () => {
    const flagged: Varbind = {
      oid: SYS_NAME,
      value: NULL,
      quirks: ['different-oid', 'malformed-value'],
    };
    fc.assert(
      fc.property(anyVarbinds, (varbinds) => {
        const all = [...varbinds, flagged];
        expect(decodeVarbinds(encodeVarbinds(all))).toEqual(all);
      }),
    );
  });
});
