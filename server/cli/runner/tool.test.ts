import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { parseCommand } from '@/server/netsnmp/command';
import { getTool } from '@/server/netsnmp/tools';
import { closing } from '@/test/closing';
import { runCommand, runMibdeck } from '@/test/commands';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { startDevice } from '@/test/device';
import { BASE_MIBS } from '@/test/fixtures/base-mibs';
import { exampleTable } from '@/test/snmp';
import { SNMPD, startSnmpd } from '@/test/snmpd';

let snmpd: Awaited<ReturnType<typeof startSnmpd>>;
beforeAll(async () => void (snmpd = await startSnmpd()));
afterAll(() => snmpd.close());

const V1 = '-v1 -c public';
const V2 = '-v 2c -cpublic';
const V3 = `-v3 -u ops -l authPriv -a SHA-256 -A ${SNMPD.authPassphrase} -x AES -X ${SNMPD.privPassphrase}`;

/** Runs a line such as `walk -v1 AGENT system` with both tool sets. Only the uptime may differ. */
async function expectSame(line: string, mibs = ['-m', '']) {
  const [verb, ...rest] = line.replace('AGENT', snmpd.address).split(' ');
  const [ours, theirs] = (
    await Promise.all([
      runMibdeck([verb!, ...mibs, ...rest]),
      runCommand(`snmp${verb}`, [...mibs, ...rest]),
    ])
  ).map((result) => ({
    ...result,
    stdout: result.stdout.replace(
      /((?:1\.3\.0|UpTime.*) = Timeticks: )\(\d+\) \d:\d\d:\d\d\.\d\d/,
      '$1',
    ),
  }));
  expect(ours).toEqual(theirs);
  return ours!;
}

describe('mibdeck walk prints the system group as snmpwalk does', () => {
  it.each([V1, V2, V3])('with %s', async (version) => {
    const mibs = ['-M', BASE_MIBS, '-m', 'SNMPv2-MIB'];
    const { stdout } = await expectSame(`walk ${version} AGENT system`, mibs);
    expect(stdout).toContain('SNMPv2-MIB::sysName.0 = STRING: lab-snmpd\n');
  });

  it.skipIf(!hasCorpus)('with the standard modules', async () => {
    const mibs = ['-M', corpusPath('mibs/standard')];
    const { stdout } = await expectSame(`walk ${V2} AGENT system`, mibs);
    expect(stdout).toContain('DISMAN-EVENT-MIB::sysUpTimeInstance');
  });
});

describe("mibdeck matches Net-SNMP's output, errors and exit code", () => {
  it.each([
    `get ${V2} -On AGENT .1.3.6.1.2.1.1.5.0 .1.3.6.1.2.1.1.5.1 .1.9`,
    `get ${V1} AGENT .1.3.6.1.2.1.1.1.0 .1.9 1.3.6.1.2.1.1.5.0`,
    `getnext ${V1} AGENT .1.9 .1.3.6.1.2.1.1.5.0`,
    `getnext AGENT .1.3.6.1.2.1.1.5.0 .1.9 ${V3}`,
    `bulkget ${V2} AGENT .1.3.6.1.2.1.1.4`,
    `bulkget ${V3} -Cn1r3 AGENT .1.3.6.1.2.1.1.4 .1.3.6.1.2.1.1.9`,
    `bulkget ${V1} AGENT .1.3`,
    `bulkwalk ${V3} -On AGENT .1.3.6.1.6.3.16`,
    `walk ${V1} AGENT .1.3.6.1.6.3.16.1.5`,
    `walk ${V1} AGENT .1.3.6.1.2.1.1.99`,
    `walk ${V2} AGENT .1.3.6.1.2.1.1.99`,
    `walk ${V2} AGENT noSuchThing`,
    `walk ${V3} -l authNoPriv AGENT`,
    `walk ${V3} -A wrong-phrase AGENT`,
    'walk -v3 -u nobody AGENT',
  ])('%s', (line) => expectSame(line));
});

describe('mibdeck refuses', () => {
  it.each([
    ['-v4 127.0.0.1 .1.3', '-v takes 1, 2c, 3; not "4".'],
    ['-v2c -cx 127.0.0.1', 'Missing object name'],
    ['-Q', 'The option -Q is not supported.'],
    ['-t', '-t needs SECONDS.'],
  ])('the options in get %s', (line, reason) => {
    expect(() => parseCommand(line.split(' '), getTool())).toThrow(reason);
  });

  it.each([
    ['get -v2c 127.0.0.1 .1.3', 'No community name specified.'],
    ['walk -v2c -cx 127.0.0.1:99999', 'a port is from 1 to 65535'],
    ['constructor', 'there is no command "constructor"'],
  ])('%s', async (line, reason) => {
    const { code, stderr } = await runMibdeck(line.split(' '));
    expect(stderr).toContain(reason);
    expect(code).toBe(1);
  });
});

describe('mibdeck', () => {
  const mibdeck = (line: string, port: number) =>
    runMibdeck([...line.replace('PORT', `${port}`).split(' '), '-m', '', '-On']);
  const table = exampleTable(1, 4);

  it('has switches for broken devices', async () => {
    const { port, requests } = closing(await startDevice(table));
    const oids = table.map(({ oid }) => oid.join('.')).join(' ');
    await mibdeck(`get ${V2} -t20 --16bitIDs=yes --singleVarbind 127.0.0.1:PORT ${oids}`, port);
    expect(requests.map(({ requestId }) => requestId < 32_768)).toEqual([true, true, true, true]);
  });

  it.each([V3, '-v2c -c private'])(
    'dumps packets with -d, readable and without secrets',
    async (options) => {
      const { stderr } = await mibdeck(
        `get ${options} -d 127.0.0.1:PORT .1.3.6.1.2.1.1.5.0`,
        snmpd.port,
      );
      const ascii = stderr.match(/(?<=^\d{4}: .{54}).*/gm)!.join('');
      expect(ascii).toContain('lab-snmpd');
      expect(ascii).not.toContain('private');
    },
  );

  it("takes the community from bsnmp's form of address, and does not repeat it", async () => {
    const read = (community: string, seconds: number) =>
      mibdeck(
        `get -t${seconds} -r0 udp::${community}@127.0.0.1:PORT .1.3.6.1.2.1.1.5.0`,
        snmpd.port,
      );
    expect((await read('public', 20)).stdout).toContain('lab-snmpd');
    expect((await read('wrong', 0.05)).stderr).toBe(
      `Timeout: No Response from ${snmpd.address}.\n`,
    );
  });
});
