import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { compareOids } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { closing } from '@/test/closing';
import { readSnmprec } from '@/test/recordings';
import { baseDirectory } from '@/server/mib/sources/base';
import { defaultOptions, toTarget } from '@/server/netsnmp/options';
import { Engine } from '@/server/snmp/engine';
import { walk } from '@/server/snmp/walk/walk';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { compareTools, differences, tally, type Comparison } from '@/test/differential';
import {
  habits,
  MIXED_STYLES,
  sets,
  SINGLE_STYLES,
  STEADY_CONFIG,
  STEADY_VERSIONS,
  V1,
  V2,
} from '@/test/differential-cases';
import { fixtureMibs } from '@/test/fixtures/mibs';
import { fixtureVarbinds } from '@/test/fixtures/varbinds';
import { startReplay } from '@/test/replay';
import { startSnmpd } from '@/test/snmpd';

const STYLES = [...SINGLE_STYLES, ...MIXED_STYLES];
const STANDARD = ['-M', corpusPath('mibs', 'standard')];
const NONE = ['-m', ''];
const TABLES = ['ifTable', 'ipAddrTable', 'ipNetToMediaTable'];
/** A recording with more varbinds than this is only sampled. */
const WHOLE = 150_000;
const SAMPLE = 3000;

/** The start of the recording, and evenly spaced stretches of all of it. */
function sampled(varbinds: Varbind[], size: number) {
  const every = Math.ceil(varbinds.length / size);
  return varbinds.filter((_, at) => at < 30 || Math.floor(at / 5) % every === 0);
}

async function snapshot(address: string) {
  const options = { ...defaultOptions(), version: '2c', community: 'public' } as const;
  const session = new Engine().session(toTarget(options, address, {}));
  const varbinds: Varbind[] = [];
  for await (const batch of walk(session, [1, 3], { unordered: true })) varbinds.push(...batch);
  session.close();
  return varbinds.sort((a, b) => compareOids(a.oid, b.oid));
}

it.skipIf(!hasCorpus || process.env.MIBDECK_DIFFERENTIAL === undefined)(
  'prints at least 99.9% of lines as Net-SNMP does',
  async () => {
    const all: Comparison[] = [];
    async function compare(name: string, port: number, mibs: string[], lines: string[]) {
      const comparisons = [];
      for (const line of lines) {
        comparisons.push(await compareTools(line, `127.0.0.1:${port}`, mibs));
      }
      console.log(
        [`${name}: ${JSON.stringify(tally(comparisons))}`, ...differences(comparisons)].join('\n'),
      );
      all.push(...comparisons);
    }
    const walks = (styles: string[], version = V2) =>
      styles.map((style) => `bulkwalk ${version} -Cr50 ${style} AGENT .1`);

    /** Agents take turns with the styles, so that each style meets several. */
    async function compareReplay(name: string, varbinds: Varbind[], turn: number) {
      const styles = STYLES.filter((_, at) => at % 3 === turn % 3);
      const whole = await startReplay(
        varbinds.length > WHOLE ? sampled(varbinds, WHOLE / 3) : varbinds,
      );
      const sample = await startReplay(sampled(varbinds, SAMPLE));
      await compare(name, whole.port, STANDARD, [
        ...walks(['-OS']),
        ...habits(turn % 2 === 0 ? V2 : V1).filter((_, at) => at % 3 === turn % 3),
        ...TABLES.map(
          (table, at) => `table ${V2} -Ci ${styles[(at + turn) % styles.length]} AGENT ${table}`,
        ),
      ]);
      await compare(`${name}, sampled`, sample.port, [...STANDARD, '-m', 'ALL'], walks(styles));
      await compare(`${name}, no MIBs`, sample.port, NONE, [
        `walk ${V1} AGENT .1`,
        ...walks(styles.slice(-2)),
      ]);
      await Promise.all([whole.close(), sample.close()]);
    }

    const fixture = closing(
      await startReplay(fixtureVarbinds().toSorted((a, b) => compareOids(a.oid, b.oid))),
    );
    const fixtures = ['-M', `${baseDirectory()}:${fixtureMibs}`, '-m', 'KILN-MIB:WHEEL-MIB'];
    await compare('fixtures', fixture.port, fixtures, walks(STYLES));

    const snmpd = closing(await startSnmpd({ config: STEADY_CONFIG }));
    const [, v2, v3] = STEADY_VERSIONS;
    await compare('snmpd', snmpd.port, STANDARD, [
      ...STEADY_VERSIONS.flatMap(habits),
      ...walks(STYLES, v3),
      ...MIXED_STYLES.flatMap(sets),
      ...MIXED_STYLES.map((style) => `table ${v2} -Ci ${style} AGENT vacmAccessTable`),
    ]);
    await compare(
      'snmpd, no MIBs',
      snmpd.port,
      NONE,
      STEADY_VERSIONS.map((version) => `walk ${version} AGENT .1`),
    );
    await compare('translate', 0, STANDARD, [
      ...MIXED_STYLES.map(
        (style) => `translate ${style} .1.3.6.1.6.3.16.1.2.1.3.2.1.97 .1.3.6.1.4.1.9`,
      ),
      ...['-Tl', '-To', '-Ts', '-TB ifIn.*s'].map((report) => `translate -m IF-MIB ${report}`),
      'translate -Tp -w 60 IP-MIB::ip',
      'translate -Td -w 50 IF-MIB::ifType IF-MIB::linkDown TCP-MIB::tcpConnectionEntry',
    ]);

    await compareReplay('snapshot of snmpd', await snapshot(snmpd.address), 0);
    const files = readdirSync(corpusPath('recordings')).filter((file) => file.endsWith('.gz'));
    for (const [at, file] of files.entries()) {
      await compareReplay(file, readSnmprec(corpusPath('recordings', file)), at + 1);
    }

    const total = tally(all);
    console.log(`In all: ${JSON.stringify(total)}`);
    expect(total.identical / total.lines).toBeGreaterThanOrEqual(0.999);
  },
  900_000,
);
