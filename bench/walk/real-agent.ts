import { SNMPD, startSnmpd } from '@/test/snmpd';
import type { Context } from '../case';
import { atMost, duration, median, type Row, whole } from '../report';
import { inTurns, timeCommand, type Command } from '../timed';
import { linesOf, requireSame } from './compare';
import { mibdeck, NO_MIBS, V2C } from './programs';

/** nsExtendOutLine, which has a row for each line that an `extend` command prints. */
const OUTPUT_LINES = '.1.3.6.1.4.1.8072.1.3.2.4.1.2';
const COMMANDS = 10;
const LINES_EACH = 5000;

const V3 = Object.entries({
  '-v': '3',
  '-l': 'authPriv',
  '-u': SNMPD.user,
  '-a': SNMPD.authProtocol,
  '-A': SNMPD.authPassphrase,
  '-x': SNMPD.privProtocol,
  '-X': SNMPD.privPassphrase,
}).flat();

/** A host's own objects are few and keep changing, so snmpd is given a long table that does not. */
export async function realAgent({ scratch }: Context): Promise<Row[]> {
  const config = Array.from(
    { length: COMMANDS },
    (_, at) => `extend -cacheTime 3600 list${at} /usr/bin/seq ${LINES_EACH}`,
  );
  const snmpd = await startSnmpd({ config });
  try {
    const operands = [...NO_MIBS, snmpd.address, OUTPUT_LINES];
    const commands: Command[] = [
      mibdeck('bulkwalk', ...V3, ...operands),
      mibdeck('bulkwalk', ...V2C, ...operands),
      ['snmpbulkwalk', '-Cr50', ...V3, ...operands],
      ['snmpbulkwalk', '-Cr50', ...V2C, ...operands],
    ];
    // The first walk also has snmpd run its commands.
    const expected = linesOf((await timeCommand(commands[3]!, scratch)).output);
    if (expected.length !== COMMANDS * LINES_EACH) {
      throw new Error(`snmpd served ${expected.length} rows, not ${COMMANDS * LINES_EACH}.`);
    }
    const runs = await inTurns(
      9,
      commands.map((command) => async () => {
        const { ms, output } = await timeCommand(command, scratch);
        requireSame('The walk of snmpd', expected, linesOf(output));
        return ms;
      }),
    );
    const times = runs.map(median);
    const [v3, v2c, peerV3, peerV2c] = times.map(duration);
    return [
      {
        title: `Real \`snmpd\`, v3 SHA-256 and AES (${whole(expected.length)})`,
        measured: `Mibdeck v3 ${v3}, v2c ${v2c}; \`-Cr50\` v3 ${peerV3}, v2c ${peerV2c}`,
        checks: [atMost(times[0]! / times[1]!, 1.2, '× the time of v2c')],
      },
    ];
  } finally {
    await snmpd.close();
  }
}
