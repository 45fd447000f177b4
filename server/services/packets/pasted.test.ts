import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodedHexSchema } from '@/lib/api/packets';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { loadMib } from '@/server/mib/load';
import { formatPacket } from '@/server/netsnmp/dump';
import { readHex } from '@/server/netsnmp/hex/read-hex';
import { anyBytes } from '@/test/arbitraries';
import { runCommand } from '@/test/commands';
import { SNMPD, startSnmpd } from '@/test/snmpd';
import { TimeSlices } from '../time-slices';
import { decodePasted } from './pasted';

const mib = loadMib({ directories: [], modules: 'ALL' });
const slices = new TimeSlices();
const decode = async (text: string) =>
  decodedHexSchema.parse(await decodePasted(mib, text, slices)).packets;

const GET =
  '302902010104067075626c6963a01c0204416d9609020100020100300e300c06082b060102010105000500';
const MASKED = GET.replace('7075626c6963', '2a'.repeat(6));
const PAIRS = GET.match(/../g)!;
const MACS = '30aabbccddee020000000001';
const UDP = `c00100a100330000${GET}`;
const IPV4 = `4500004700004000401100000a0000010a000002${UDP}`;
const IPV6 = `6000000000331140${'20010db8'.padEnd(31, '0')}1${'20010db8'.padEnd(31, '0')}2${UDP}`;
const TCP = (data: string) =>
  `4500${(44 + data.length / 2).toString(16).padStart(4, '0')}00004000400600000a0000010a000002` +
  `c00100a1${'0'.repeat(16)}6018ffff0000000001010101${data}`;

const WIRESHARK = `0000   30 29 02 01 01 04 06 70 75 62 6c 69 63 a0 1c 02   0).....public...
0010   04 41 6d 96 09 02 01 00 02 01 00 30 0e 30 0c 06   .Am........0.0..
0020   08 2b 06 01 02 01 01 05 00 05 00                  .+.........`;

test.each([
  ['a Wireshark dump', WIRESHARK],
  ['one without its ASCII', WIRESHARK.replace(/(?<=^.{54}).*/gm, '')],
  ['one with its spaces squeezed', WIRESHARK.replace(/ +/g, ' ')],
  ['one whose ASCII was edited', WIRESHARK.replace('public', 'xxxxxx')],
  ['one quoted in mail', `Here:\r\n${WIRESHARK.replace(/^/gm, '> ').replaceAll('\n', '\r\n')}`],
  ['one in colour', WIRESHARK.replace(/^\d+/gm, '\x1b[32m$&\x1b[0m')],
  ['one with no-break spaces', `\ufeff${WIRESHARK.replaceAll(' ', '\u00a0')}`],
  [
    'hexdump -C',
    `00000000  30 29 02 01 01 04 06 70  75 62 6c 69 63 a0 1c 02  |0).....public...|
00000010  04 41 6d 96 09 02 01 00  02 01 00 30 0e 30 0c 06  |.Am........0.0..|
00000020  08 2b 06 01 02 01 01 05  00 05 00                 |.+.........|
0000002b`,
  ],
  [
    'xxd',
    `00000000: 3029 0201 0104 0670 7562 6c69 63a0 1c02  0).....public...
00000010: 0441 6d96 0902 0100 0201 0030 0e30 0c06  .Am........0.0..
00000020: 082b 0601 0201 0105 0005 00              .+.........`,
  ],
  [
    'tcpdump -X',
    `10:15:01.000001 IP 10.0.0.1.49153 > 10.0.0.2.161:  GetRequest(28)  .1.3.6.1.2.1.1.5.0
\t0x0000:  4500 0047 0000 4000 4011 0000 0a00 0001  E..G..@.@.......
\t0x0010:  0a00 0002 c001 00a1 0033 0000 3029 0201  .........3..0)..
\t0x0020:  0104 0670 7562 6c69 63a0 1c02 0441 6d96  ...public....Am.
\t0x0030:  0902 0100 0201 0030 0e30 0c06 082b 0601  .......0.0...+..
\t0x0040:  0201 0105 0005 00                        .......`,
  ],
  ['a hex stream', GET],
  ['one with a prefix, in capitals', `0x${GET.toUpperCase()}\n`],
  ['bytes with colons', PAIRS.join(':')],
  [
    'a C array',
    `/* Frame (43 bytes) */\nstatic const unsigned char pkt1[43] = {\n${PAIRS.map((pair) => `0x${pair}, /* }"0 */`).join('\n')}\n};`,
  ],
  [
    'an escaped string',
    `"\\x${PAIRS.slice(0, 9).join('\\x')}" \\\n"\\x${PAIRS.slice(9).join('\\x')}"`,
  ],
  ['one without quotes', `\\x${PAIRS.join('\\x')}`],
  [
    "Python's bytes",
    String.raw`b'0)\x02\x01\x01\x04\x06public\xa0\x1c\x02\x04Am\x96\t\x02\x01\x00\x02\x01\x000\x0e0\x0c\x06\x08+\x06\x01\x02\x01\x01\x05\x00\x05\x00'`,
  ],
  ['a UDP datagram', UDP],
])('%s', async (_, text) => {
  expect(await decode(text)).toMatchObject([
    { hex: MASKED, pduType: 'GetRequest', firstOid: 'sysName.0' },
  ]);
});

const V4_ROUTE = '10.0.0.1:49153 → 10.0.0.2:161';
test.each([
  ['Ethernet with a trailer', `${MACS}0800${IPV4}deadbeef`, 42, V4_ROUTE],
  ['two VLAN tags', `${MACS}88a80001810000020800${IPV4}`, 50, V4_ROUTE],
  ['IPv6', `${MACS}86dd${IPV6}`, 62, '[2001:db8::1]:49153 → [2001:db8::2]:161'],
  ['a cooked capture', `0000030400060000000000000000 0800${IPV4}`, 44, V4_ROUTE],
  ['its second form', `0800000000000001030400060000000000000000${IPV4}`, 48, V4_ROUTE],
  ['BSD loopback', `02000000${IPV4}`, 32, V4_ROUTE],
  ['TCP with options', TCP(GET), 44, V4_ROUTE],
])('a message is found in %s', async (_, text, pastedAt, peer) => {
  expect(await decode(text)).toMatchObject([{ hex: MASKED, pastedAt, peer }]);
});

test.each([
  GET + GET,
  TCP(GET + GET),
  `${IPV4}\n${TCP('')}\n${IPV4}`,
  `${WIRESHARK}\n\n${WIRESHARK}`,
])('messages in a row are parted: %#', async (text) =>
  expect((await decode(text)).map(({ hex }) => hex)).toEqual([MASKED, MASKED]),
);

test('a cut message keeps what it has, and says where it fails', async () => {
  const [packet] = await decode(`${MACS}0800${IPV4.slice(0, -8)}`);
  expect(packet).toMatchObject({ id: 1097700873, fault: { offset: 1 } });
  expect(packet!.fields.at(-1)).toMatchObject({ label: 'Name', value: '2b 06 01 02 01 01' });
});

test.each([
  ['30 29\n02 0g 01', 'Line 2, column 5: "g" is not a hex digit.'],
  ['30 290', 'Line 1, column 6: "290" has an odd number of digits.'],
  [WIRESHARK.replace('6d 96', '6d 9z'), 'Line 2, column 18: "z" is not a hex digit.'],
  [WIRESHARK.replace(/0010.*\n/, ''), 'Line 2, column 1: offset 0020 does not follow'],
  ['"\\x30\\xg1"', 'Line 1, column 6: two hex digits must follow'],
  [' \n', 'holds no bytes'],
  [TCP(''), 'only headers'],
  [GET.repeat(LIMITS.packets + 1), 'At most'],
  ['0'.repeat(LIMITS.pastedHexCharacters + 2), 'At most'],
])('bad text is refused with its cause: %#', async (text, message) => {
  await expect(decode(text)).rejects.toThrow(message);
});

describe('beside Net-SNMP', () => {
  test('snmpget -d decodes, and our dump has its layout', async ({ onTestFinished }) => {
    const snmpd = await startSnmpd();
    onTestFinished(snmpd.close);
    const options = [
      '-d',
      '-t',
      '60',
      '-v2c',
      '-c',
      SNMPD.readCommunity,
      snmpd.address,
      '.1.3.6.1.2.1.1.5.0',
    ];
    const { stdout, stderr } = await runCommand('snmpget', options, { MIBS: '' });

    const packets = await decode(stderr + stdout);
    expect(packets).toMatchObject([{ direction: 'sent' }, { direction: 'received', replyTo: 1 }]);
    expect(packets[1]!.fields.map(({ value }) => value)).toContain(`sysName.0 = ${SNMPD.sysName}`);

    const ours = readHex(stderr).flatMap(({ bytes, direction, peer }) =>
      formatPacket({ bytes: Buffer.from(bytes), direction: direction!, peer: peer!, at: 0 }),
    );
    const starred = stderr
      .replaceAll('70  75 62 6C 69  63', '2A  2A 2A 2A 2A  2A')
      .replaceAll('public', '******');
    expect(`${ours.join('\n')}\n`).toBe(starred);
  });
});

test('any bytes come back from a dump, even where its ASCII looks like hex', () => {
  const hexLike = fc.stringMatching(/^[0-9a-f |]{1,40}$/).map((text) => Buffer.from(text));
  fc.assert(
    fc.property(fc.oneof(anyBytes({ minLength: 1, maxLength: 200 }), hexLike), (bytes) => {
      const lines = formatPacket({ bytes, direction: 'sent', peer: 'lab', at: 0 }).slice(2);
      const digits = lines.map((line) => line.slice(6, 60).replaceAll(' ', '')).join('');
      expect(readHex(lines.join('\n'))).toEqual([{ bytes: [...Buffer.from(digits, 'hex')] }]);
    }),
    { numRuns: 500 },
  );
});

test('mutated text decodes, or is refused in words', async () => {
  const sample = fc.constantFrom(WIRESHARK, IPV4, IPV6, `{0x${PAIRS.join(',0x')}}`, `"\\x30\\x00"`);
  await fc.assert(
    fc.asyncProperty(
      sample,
      fc.nat(200),
      fc.nat(4),
      fc.string({ maxLength: 2 }),
      async (text, at, cut, added) => {
        try {
          await decode(text.slice(0, at) + added + text.slice(at + cut));
        } catch (error) {
          expect(error).toBeInstanceOf(MibdeckError);
        }
      },
    ),
    { numRuns: 500 },
  );
});
