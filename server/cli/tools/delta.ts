import { setTimeout as sleep } from 'node:timers/promises';
import { hasCode, type MibdeckError } from '@/lib/errors';
import { parseOid } from '@/lib/oid';
import { changesBetween, type Change, type Sample } from '@/server/netsnmp/delta/changes';
import { deltaHeading, deltaLines } from '@/server/netsnmp/delta/layout';
import { deltaTool, type DeltaOptions } from '@/server/netsnmp/delta/options';
import { withPeaks } from '@/server/netsnmp/delta/peaks';
import { readSample } from '@/server/netsnmp/delta/read';
import { usageError } from '@/server/netsnmp/getopt';
import { formatName } from '@/server/netsnmp/output';
import { bigintOf } from '@/server/netsnmp/rows';
import { appendChanges } from './delta-files';
import { printReport } from '../runner/report';
import { printError } from '../terminal';
import { EXIT, runTool, type ToolContext } from '../runner/tool';

export function run(args: string[]): Promise<number> {
  const { flags, operands, settings } = deltaTool();
  return runTool(
    {
      name: 'delta',
      operands,
      flags,
      run: (context) =>
        poll(context, settings).catch((error: unknown) => {
          if (!hasCode(error, 'timeout')) throw error;
          printError(`Timeout: No Response from ${context.address}`);
          // Silence is how snmpdelta ends, and it counts that no failure.
          return EXIT.ok;
        }),
    },
    args,
  );
}

async function poll(context: ToolContext, settings: DeltaOptions): Promise<never> {
  const { session, mib, options, address } = context;
  if (settings.toFiles && (settings.tabular || options.json)) {
    throw usageError('The option -Cl does not go with -CT or --json.');
  }
  const oids = [...settings.listed.map(context.resolve), ...context.oids()];
  const names = oids.map((oid) => formatName(mib, oid, options.output));
  const refused = ({ details }: MibdeckError<'error-status'>): void => {
    const oid = parseOid(details.oid ?? '') ?? [];
    printError(`Failed object: ${formatName(mib, oid, options.output)}`, '');
  };
  await printReport(options, deltaHeading(address, names, settings), []);
  let previous: Sample | undefined;
  let changes: Change[] = [];
  const unreported: Change[][] = [];
  for (;;) {
    const due = performance.now() + settings.periodSeconds * 1000;
    const sample = await readSample(session, oids, settings, refused);
    const needed = settings.agentClock ? [sample.upTime, ...sample.values] : sample.values;
    if (needed.some((one) => bigintOf(one) === undefined)) printError('Missing variable in reply');
    if (previous) {
      changes = changesBetween(names, [previous, sample], changes, settings);
      if (!settings.peakPolls) await report(context, changes, settings);
      else if (unreported.push(changes) === settings.peakPolls) {
        await report(context, withPeaks(unreported.splice(0), settings), settings);
      }
    }
    previous = sample;
    await sleep(Math.max(0, due - performance.now()));
  }
}

function report(
  { options, address }: ToolContext,
  changes: Change[],
  settings: DeltaOptions,
): Promise<void> {
  const time = new Date();
  if (settings.toFiles) return appendChanges(address, changes, time, settings);
  const records = changes.map((change) => ({ time, ...change }));
  return printReport(options, deltaLines(changes, time, settings), records);
}
