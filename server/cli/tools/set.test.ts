import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { runCommand, runMibdeck } from '@/test/commands';
import { BASE_MIBS } from '@/test/fixtures/base-mibs';
import { fixtureMibs } from '@/test/fixtures/mibs';
import { loopbackSocket } from '@/test/ports';
import { SNMPD, startSnmpd } from '@/test/snmpd';

const MIBS = ['-M', `${BASE_MIBS}:${fixtureMibs}`, '-m', 'KILN-MIB:SNMPv2-MIB:IF-MIB'];
const FREE = '.1.3.6.1.4.1.99.0';
const [SET, RESPONSE] = [0xa3, 0xa2];

/** Words part at spaces, and `_` is a space within one. */
const split = (line: string) => line.split(/\s+/).map((word) => word.replaceAll('_', ' '));

async function run(tool: 'ours' | 'theirs', line: string, address: string) {
  // A retry on a busy machine would count as a second message.
  const words = [...MIBS, '-v2c', '-cprivate', '-t30', ...split(line.replace('AGENT', address))];
  const result = await (tool === 'ours'
    ? runMibdeck(['set', ...words])
    : runCommand('snmpset', words));
  // Net-SNMP complains of the fixture's conformance statements.
  const stderr = result.stderr.replace(/^.*: At line \d+ in .*\n/gm, '').replace(address, 'AGENT');
  return { ...result, stderr };
}

/** Runs a tool against an agent that takes anything, and adds the varbinds of each try, in hex. */
async function capture(tool: 'ours' | 'theirs', line: string, answers = true) {
  const socket = await loopbackSocket();
  const sent: string[] = [];
  socket.on('message', (message, { port }) => {
    const pdu = message.indexOf('private') + 'private'.length;
    const requestId = pdu + 2 + (message[pdu + 1]! > 0x80 ? message[pdu + 1]! - 0x80 : 0);
    if (message[pdu] !== SET) return;
    sent.push(message.subarray(requestId + 2 + message[requestId + 1]! + 6).toString('hex'));
    message[pdu] = RESPONSE;
    if (answers) socket.send(message, port, '127.0.0.1');
  });
  try {
    return { ...(await run(tool, line, `127.0.0.1:${socket.address().port}`)), sent };
  } finally {
    socket.close();
  }
}

async function expectSame(line: string, answers?: boolean) {
  const [ours, theirs] = await Promise.all([
    capture('ours', line, answers),
    capture('theirs', line, answers),
  ]);
  expect(ours).toEqual(theirs);
  return ours;
}

const untyped = (pairs: string) => pairs.replace(/\S+ \S+/g, `${FREE} $&`);

it.concurrent.each([
  `AGENT ${untyped('i -2147483648 i 010 integer +7 u 4294967295 t 0 a 192.0.2.1 n x s -x s é')}`,
  `AGENT ${untyped('x 0x0A_0b0c d 1.2_255 b 0,9_0x10 o sysDescr.0 o .1.3.6.4294967295')}`,
  `AGENT ${untyped('U 18446744073709551615 U 1 I -5 I 4294967296 F 1.1 F -inf D 1e100 D 0.1')}`,
  `AGENT kilnPhase.0 i idle kilnPhase.0 = 99 kilnTarget.0 = 55 kilnDraw.0 = 5 kilnFirings.0 = 4
    kilnEnergy.0 = 99999999999 kilnSoak.0 = 100 kilnGateway.0 = 192.0.2.1 kilnModel.0 = ifIndex.1`,
  'AGENT kilnAlarms.0 b tooHot kilnAlarms.0 = doorOpen,20 kilnAlarms.0 b _ kilnAlarms.0 x 80',
  `AGENT kilnLit.0 s 2020-1-2,3:4:5.6 kilnLit.0 = 2020-1-2,3:4:5.6,+1:0 kilnNote.0 s é_b
    ifPhysAddress.1 s 0:1:a:BB ifPhysAddress.1 s zz kilnSerial.0 s 0a kilnScrawl.0 s ab`,
  `AGENT shelfPots.idle."ann".'top' i 1 KILN-MIB::watchCount.192.0.2.1.2.1.3.7 = 2`,
  '-Ih AGENT ifPhysAddress.1 s 0:1 kilnTarget.0 i 55',
  '-Ir -On AGENT kilnTarget.0 i 99999 kilnName.0 s a kilnName.0 i 1 kilnPhase.0 = idle',
  '-Cq -v1 AGENT kilnLog.0 s a',
])('sends and prints what snmpset does for %s', async (line) => {
  expect(await expectSame(line)).toMatchObject({ code: 0, sent: [expect.any(String)] });
});

it.concurrent.each([
  `AGENT ${untyped('i 1.5 u 0x10 t x a host a 1.2.3.256 x abc x 0a:0b d 256 b foo F x U x = 1 o zzzz')}`,
  `AGENT kilnName.0 i 1 kilnName.0 b 1 kilnSoak.0 u 1 kilnPhase.0 s a kilnEnergy.0 t 1 kilnModel.0 a 1
    kilnGateway.0 o 1 kilnHumidity.0 = 1 kilnLog.0 s fine zzzz i 1`,
  'AGENT kilnTarget.0 i 13001 kilnPhase.0 i hot kilnName.0 s a kilnName.0 x 61 kilnLit.0 s 2020-1 kilnLit.0 s junk',
  'AGENT kilnName.0',
  'AGENT kilnName.0 s',
  'AGENT kilnName.0 z 1',
])('refuses as snmpset does, and sends nothing, for %s', async (line) => {
  expect(await expectSame(line)).toMatchObject({ code: 1, sent: [] });
});

it('tries as often as snmpset', async () => {
  const { sent } = await expectSame('-r2 -t0.1 AGENT kilnLog.0 s a kilnLog.1 s b', false);
  expect(sent).toHaveLength(3);
});

it('takes c for a Counter32', async () => {
  const { stdout } = await capture('ours', 'AGENT kilnFirings.0 c 7');
  expect(stdout).toBe('KILN-MIB::kilnFirings.0 = Counter32: 7 firings\n');
});

it('refuses what snmpset would send as another value', async () => {
  const line = `AGENT ${untyped('i 4294967296 u -1 U 12x F 1e99 a 010.0.0.1 a 1.2.3 b 999999')}`;
  const { code, stderr, sent } = await capture('ours', line);
  expect({ code, sent }).toEqual({ code: 1, sent: [] });
  expect(stderr.match(/: (Value out of range|Bad value notation) /g)).toHaveLength(7);
});

describe('against snmpd', () => {
  let snmpd: Awaited<ReturnType<typeof startSnmpd>>;
  beforeAll(async () => void (snmpd = await startSnmpd()));
  afterAll(() => snmpd.close());
  const V3 = `-v3 -u ops -l authPriv -a SHA-256 -A ${SNMPD.authPassphrase} -x AES -X ${SNMPD.privPassphrase}`;

  it('changes a value', async () => {
    await run('ours', 'AGENT sysContact.0 = night_shift', snmpd.address);
    const read = ['-v2c', '-cpublic', '-m', '', '-Oqv', snmpd.address, '.1.3.6.1.2.1.1.4.0'];
    expect((await runCommand('snmpget', read)).stdout).toBe('"night shift"\n');
  });

  it.concurrent.each([
    [`${V3} AGENT sysContact.0 s ops`, 0],
    ['AGENT sysContact.0 s ops sysDescr.0 s no', 2],
    ['-v1 AGENT sysDescr.0 s no', 2],
    ['-cpublic AGENT sysContact.0 s no', 2],
    ['-Ir AGENT sysContact.0 i 1', 2],
    ['AGENT snmpEnableAuthenTraps.0 i 9', 2],
  ])('ends %s as snmpset does', async (line, code) => {
    const ours = await run('ours', line, snmpd.address);
    expect(ours).toEqual(await run('theirs', line, snmpd.address));
    expect(ours.code).toBe(code);
  });
});
