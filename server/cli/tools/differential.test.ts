import { describe, expect, it } from 'vitest';
import { compareOids } from '@/lib/oid';
import { baseDirectory } from '@/server/mib/sources/base';
import { closing } from '@/test/closing';
import { runMibdeck } from '@/test/commands';
import { listedObjects, refusal, startDevice } from '@/test/device';
import { compareTools, differences, diffLines } from '@/test/differential';
import {
  habits,
  MIXED_STYLES,
  sets,
  STEADY_CONFIG,
  STEADY_VERSIONS,
  V1,
  V2,
} from '@/test/differential-cases';
import { fixtureMibs } from '@/test/fixtures/mibs';
import { fixtureVarbinds } from '@/test/fixtures/varbinds';
import { startReplay } from '@/test/replay';
import { exampleTable } from '@/test/snmp';
import { SNMPD, startSnmpd } from '@/test/snmpd';

const SYSTEM = ['-M', baseDirectory(), '-m', 'SNMPv2-MIB'];
// Net-SNMP logs two complaints about KILN-MIB, which -Ln turns off.
const KILN = ['-Ln', '-M', `${baseDirectory()}:${fixtureMibs}`, '-m', 'KILN-MIB'];
const MIBS = [...KILN, '-m', 'KILN-MIB:WHEEL-MIB'];

async function expectSame(lines: string[], port = 0, mibs = SYSTEM) {
  const comparisons = [];
  for (const line of lines) comparisons.push(await compareTools(line, `127.0.0.1:${port}`, mibs));
  expect(differences(comparisons).join('\n')).toBe('');
}

const startFixture = async () =>
  closing(await startReplay(fixtureVarbinds().toSorted((a, b) => compareOids(a.oid, b.oid))));

it('counts a missing line once, and not each line after it', () => {
  expect(diffLines([...'abcdef'], [...'acdXf'])).toMatchObject({ identical: 4, different: 2 });
});

describe("equals Net-SNMP's output, error lines and exit code", () => {
  it('for every kind of value and index, in mixed styles', async () => {
    const { port } = await startFixture();
    await expectSame(
      MIXED_STYLES.map((style) => `bulkwalk ${V2} ${style} AGENT .1`),
      port,
      MIBS,
    );
  });

  it("for each tool's options and habits, on snmpd", async () => {
    const { port } = closing(await startSnmpd({ config: STEADY_CONFIG }));
    const [v1, v2] = STEADY_VERSIONS;
    const tables = ['-OX -Ci', '-Otn0s', '-OfbQ -Ci'].map(
      (style) => `table ${v2} ${style} AGENT sysORTable`,
    );
    await expectSame(
      [...habits(v1).slice(0, 8), ...habits(v2).slice(4), ...sets('-Oqe'), ...tables],
      port,
    );
  });

  it('for unknown names, and for silence before and after discovery', async () => {
    const { port } = closing(await startSnmpd());
    const { user, authProtocol, authPassphrase, privPassphrase } = SNMPD;
    const v3 = `-v3 -lauthPriv -u${user} -a${authProtocol} -A${authPassphrase} -xAES -X${privPassphrase}`;
    await expectSame(
      [
        `get ${V2} AGENT nothing.0`,
        `get ${V2} AGENT SNMPv2-MIB::nothing.0`,
        `set ${V2} AGENT SNMPv2-MIB::nothing.0 i 1`,
        `get ${v3} -n elsewhere -t2 -r0 AGENT .1.3`,
      ],
      port,
    );
    const silent = closing(await startDevice([]));
    await expectSame([`get ${v3} -t0.05 -r0 AGENT .1.3`], silent.port);
  });

  it('for a device that goes backwards, or fails', async () => {
    const table = exampleTable(1, 4);
    const unsorted = closing(await startDevice(listedObjects([0, 2, 1, 3].map((at) => table[at]))));
    const walks = ['walk -Cp', 'bulkwalk -Cr1 -Oq', 'walk -Cc', 'bulkwalk -Cc'].map(
      (start) => `${start} ${V2} AGENT .1.3`,
    );
    await expectSame(walks, unsorted.port, ['-m', '']);
    const failing = closing(await startDevice(table, (request) => refusal(request, 'genErr', 1)));
    await expectSame([`walk -Cp ${V1} AGENT .1.3`, `bulkwalk ${V2} AGENT .1.3`], failing.port);
  });

  it('for translate', () =>
    expectSame(
      [
        'translate -Tlosz',
        'translate -Tp -w 44 KILN-MIB::kiln',
        'translate -Td -w 40 KILN-MIB::probeEntry KILN-MIB::kilnPhase',
        'translate -TB -Os shelf.*e',
        'translate -TB nothingLikeIt',
        'translate -OXu KILN-MIB::shelfPots.2.1.97.98',
      ],
      0,
      KILN,
    ));
});

it('times a walk, and each of its requests', async () => {
  const { port } = closing(await startDevice(exampleTable(1, 2)));
  const { stdout, stderr } = await runMibdeck(
    `walk ${V1} -CtT -Ov 127.0.0.1:${port} .1.3`.split(' '),
  );
  expect(stdout).toMatch(/^(?:\d\.\d{6} s: INTEGER: \d\n){2}End of MIB\n$/);
  expect(stderr).toMatch(/^Total traversal time = \d\.\d{6} seconds\n$/);
});

it('prints only JSON with --json: a line for each varbind, or each row of a table', async () => {
  const { port } = await startFixture();
  const read = async (verb: string, ...words: string[]) => {
    const args = [verb, ...MIBS, ...V2.split(' '), '--json', `127.0.0.1:${port}`, ...words];
    const { stdout } = await runMibdeck(args);
    return Buffer.from(stdout, 'latin1')
      .toString()
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
  };
  const rows = await read('bulkwalk', '-Cp', '.1');
  expect(rows.map(({ position }) => position)).toEqual([...fixtureVarbinds().keys()]);
  expect(rows.map(({ value }) => value)).toContain('café');
  const cell = rows.find(({ name, index }) => name === 'shelfPots' && index.includes('ann'));
  expect(cell).toMatchObject({ module: 'KILN-MIB', type: 'Integer', raw: '2' });
  expect(await read('table', 'shelfTable')).toContainEqual({
    instance: cell.oid.slice(cell.nodeOid.length + 1),
    index: cell.index,
    cells: expect.objectContaining({ shelfPots: expect.objectContaining({ value: cell.value }) }),
  });
});
