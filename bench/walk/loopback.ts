import { baseDirectory } from '@/server/mib/sources/base';
import { startAgent } from '../agent/start';
import type { Context } from '../case';
import { describeDevice } from '../devices/devices';
import { atMost, duration, median, under, type Row } from '../report';
import { inTurns, timeCommand, type Command } from '../timed';
import { linesOf, requireSame } from './compare';
import { contest, describeTimes, requireAgreement, requireComplete } from './contest';
import {
  mibdeck,
  mibdeckWalker,
  netSnmpWalker,
  NO_MIBS,
  npmWalker,
  standardMibs,
  V2C,
} from './programs';

export async function loopback({ devices, corpus, scratch }: Context): Promise<Row[]> {
  const device = devices.near(170_000);
  const folder = standardMibs(corpus);
  const variants = [
    { name: 'no MIBs', options: NO_MIBS },
    { name: 'standard MIBs', options: ['-M', folder, '-m', 'ALL'] },
  ];
  const rows: Row[] = [];
  for (const { name, options } of variants) {
    const [ours, ...peers] = await contest(
      { device, agent: {}, scratch },
      [
        mibdeckWalker('bulkwalk', [...V2C, ...options]),
        netSnmpWalker('`-Cr50`', 'snmpbulkwalk', ['-Cr50', ...V2C, ...options]),
        ...(options === NO_MIBS ? [npmWalker(50)] : []),
      ],
      7,
    );
    if (options === NO_MIBS) requireComplete(device, ours);
    requireAgreement(device, ours, peers);
    rows.push({
      title: `Loopback, ${name}, ${describeDevice(device)}`,
      measured: describeTimes([ours, ...peers]),
      checks: [atMost(ours.ms / peers[0].ms, 1, '× the time of `-Cr50`')],
    });
  }
  return rows;
}

export async function oneGet({ devices, scratch }: Context): Promise<Row[]> {
  const agent = await startAgent(devices.generated(100));
  try {
    const numeric = [...V2C, ...NO_MIBS, agent.address, '.1.3.6.1.2.1.1.1.0'];
    const named = [...V2C, '-M', `+${baseDirectory()}`, agent.address, 'sysDescr.0'];
    const commands: Command[] = [
      [process.execPath, '-e', '0'],
      ...[numeric, named].flatMap((words): Command[] => [
        mibdeck('get', ...words),
        ['snmpget', ...words],
      ]),
    ];
    const runs = await inTurns(
      31,
      commands.map((command) => () => timeCommand(command, scratch)),
    );
    const times = runs.map((own) => median(own.map(({ ms }) => ms)));
    return ['no MIBs', 'by name, default MIBs'].map((title, at): Row => {
      const [mine, theirs] = [2 * at + 1, 2 * at + 2];
      requireSame(title, linesOf(runs[theirs]![0]!.output), linesOf(runs[mine]![0]!.output));
      const [node, ours, peer] = [times[0]!, times[mine]!, times[theirs]!];
      return {
        title: `One get, ${title}`,
        measured: `Mibdeck ${duration(ours)}, \`snmpget\` ${duration(peer)}, \`node -e 0\` ${duration(node)}`,
        checks: [under(ours / node, 2, '× the time of `node -e 0`')],
      };
    });
  } finally {
    await agent.close();
  }
}
