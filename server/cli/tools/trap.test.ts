import { once } from 'node:events';
import { uptime } from 'node:os';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { decodeMessage, encodeCommunityMessage } from '@/server/snmp/message/message';
import { runCommand, runMibdeck } from '@/test/commands';
import { loopbackSocket } from '@/test/ports';
import { SNMPD } from '@/test/snmpd';
import { SENDER_ENGINE_ID, startSnmptrapd } from '@/test/snmptrapd';

let trapd: Awaited<ReturnType<typeof startSnmptrapd>>;
beforeAll(async () => void (trapd = await startSnmptrapd()));
afterAll(() => trapd.close());

const V3 = `-v3 -l authPriv -u ${SNMPD.user} -a SHA-256 -A ${SNMPD.authPassphrase} -x AES -X ${SNMPD.privPassphrase}`;
const LINK_DOWN = '.1.3.6.1.6.3.1.1.5.3';
const VALUES =
  '.1.3.9.1 i -5 .1.3.9.2 s -text .1.3.9.3 o .1.3.6 .1.3.9.4 a 192.0.2.1 .1.3.9.5 x 00ff';

const split = (line: string, address: string) =>
  line.split(' ').map((word) => ({ "''": '', TO: address })[word] ?? word);
/** Debian's tool would take a value with a dash for an option. */
const theirs = (verb: string, words: string[]) =>
  runCommand(`snmp${verb}`, words, { MIBS: '', POSIXLY_CORRECT: '1' });
const ours = (verb: string, words: string[]) => runMibdeck([verb, ...words]);

async function datagramOf(tool: typeof ours, line: string) {
  const socket = await loopbackSocket();
  const arrived = once(socket, 'message');
  const result = await tool('trap', split(line, `127.0.0.1:${socket.address().port}`));
  expect(result).toEqual({ code: 0, stdout: '', stderr: '' });
  const [bytes] = await arrived;
  socket.close();
  return bytes as Buffer;
}

it.each([
  `-v1 -c secret TO '' 192.0.2.7 6 17 4000000000 ${VALUES}`,
  `-v2c -c secret TO 42 ${LINK_DOWN} ${VALUES}`,
])("sends snmptrap's bytes, but for the request id: %s", async (line) => {
  const [real, own] = await Promise.all([datagramOf(theirs, line), datagramOf(ours, line)]);
  const [wanted, sent] = [decodeMessage(real), decodeMessage(own)];
  if (wanted.version === '3' || sent.version === '3') throw new Error('Not a community message');
  if ('requestId' in wanted.pdu) Object.assign(sent.pdu, { requestId: wanted.pdu.requestId });
  expect(encodeCommunityMessage(sent)).toEqual(real);
});

it("takes '' for this host's uptime", async () => {
  const before = uptime();
  const message = decodeMessage(await datagramOf(ours, "-v1 -c c TO '' '' 0 '' ''"));
  const ticks = message.version === '1' && 'timeStamp' in message.pdu ? message.pdu.timeStamp : 0;
  const since = (ticks - Math.round(before * 100)) >>> 0;
  expect(since).toBeLessThanOrEqual((uptime() - before) * 100 + 1);
});

it.each([
  ['trap', `${V3} -e ${SENDER_ENGINE_ID} -n lab TO 42 ${LINK_DOWN} ${VALUES}`],
  ['trap', `-Ci -v2c -c secret TO 42 ${LINK_DOWN}`],
  ['inform', `${V3} TO 42 ${LINK_DOWN} ${VALUES}`],
])('is logged by snmptrapd as the real tool is: %s %s', async (verb, line) => {
  // A retry on a slow machine would be logged twice.
  const words = ['-t', '20', ...split(line, trapd.address)];
  expect((await theirs(verb, words)).code).toBe(0);
  const logged = await trapd.next();
  expect(logged).toContain(`OID: ${LINK_DOWN}`);
  expect(await ours(verb, words)).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(await trapd.next()).toBe(logged);
});

it.each([
  ['trap', '-v2c -c c TO 1'],
  ['trap', '-v1 -c c TO .1.3 192.0.2.1 6'],
  ['trap', '-v2c -c c TO 1 .1.3.6 .1.3.9 i'],
  ['trap', '-v2c -c c TO 1 nope'],
  ['inform', '-v1 -c c TO .1.3 192.0.2.1 6 1 1'],
  ['inform', '-v2c -c c -r0 -t0.05 TO 1 .1.3.6'],
])('fails with the first line and the code of the real tool: %s %s', async (verb, line) => {
  const silent = await loopbackSocket();
  const words = split(line, `127.0.0.1:${silent.address().port}`);
  const [real, own] = await Promise.all([theirs(verb, words), ours(verb, words)]);
  silent.close();
  expect([own.code, own.stderr.split('\n')[0]]).toEqual([1, real.stderr.split('\n')[0]]);
  expect(real.code).toBe(1);
});
