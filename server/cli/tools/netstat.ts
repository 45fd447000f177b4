import { setTimeout as sleep } from 'node:timers/promises';
import { usageError } from '@/server/netsnmp/getopt';
import { interfaceReport } from '@/server/netsnmp/netstat/interfaces';
import { netstatTool, type NetstatOptions } from '@/server/netsnmp/netstat/options';
import type { Report } from '@/server/netsnmp/netstat/report';
import { routeReport } from '@/server/netsnmp/netstat/routes';
import { socketReport } from '@/server/netsnmp/netstat/sockets';
import { statisticsReport } from '@/server/netsnmp/netstat/statistics';
import { trafficReports } from '@/server/netsnmp/netstat/traffic';
import { NO_OPERANDS } from '@/server/netsnmp/operands';
import type { Options } from '@/server/netsnmp/options';
import type { Session } from '@/server/snmp/session/session';
import { NUMBERS, systemNames } from './host-names';
import { printReport } from '../runner/report';
import { EXIT, runTool } from '../runner/tool';

export function run(args: string[]): Promise<number> {
  const { flags, settings } = netstatTool();
  return runTool(
    {
      name: 'netstat',
      operands: NO_OPERANDS,
      flags,
      async run({ session, options }) {
        if (settings.maxRepetitions && !settings.routes) {
          throw usageError('The option -CR is supported only with -Cr.');
        }
        if (settings.waitSeconds) return watch(session, options, settings, settings.waitSeconds);
        const { lines, records } = await readReport(session, settings);
        await printReport(options, lines, records);
        return EXIT.ok;
      },
    },
    args,
  );
}

async function watch(
  session: Session,
  options: Options,
  settings: NetstatOptions,
  seconds: number,
): Promise<number> {
  let started = performance.now();
  for await (const { lines, records } of trafficReports(session, settings, NUMBERS)) {
    await printReport(options, lines, records);
    await sleep(Math.max(0, started + seconds * 1000 - performance.now()));
    started = performance.now();
  }
  return EXIT.ok;
}

function readReport(session: Session, settings: NetstatOptions): Promise<Report> {
  const names = settings.numeric ? NUMBERS : systemNames();
  if (settings.interfaces) return interfaceReport(session, settings, names);
  if (settings.routes) return routeReport(session, settings, names);
  if (settings.legacy) throw usageError('The option -CL is supported only with -Cr.');
  if (settings.statistics > 0) return statisticsReport(session, settings);
  return socketReport(session, settings, names);
}
