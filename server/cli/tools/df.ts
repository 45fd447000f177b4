import { hasCode } from '@/lib/errors';
import { applicationFlag } from '@/server/netsnmp/application-flag';
import { storageHeading, storageLine, type UnitBase } from '@/server/netsnmp/df/layout';
import { readStorage } from '@/server/netsnmp/df/read';
import { NO_OPERANDS } from '@/server/netsnmp/operands';
import { printReport } from '../runner/report';
import { printError } from '../terminal';
import { EXIT, runTool } from '../runner/tool';

export function run(args: string[]): Promise<number> {
  let disksOnly = false;
  let base: UnitBase | undefined;
  const C = applicationFlag({
    u: { help: "read UCD-SNMP-MIB's dskTable", apply: () => (disksOnly = true) },
    h: { help: 'sizes in MiB, GiB and TiB', apply: () => (base = 1024) },
    H: { help: 'sizes in MB, GB and TB', apply: () => (base = 1000) },
  });
  return runTool(
    {
      name: 'df',
      operands: NO_OPERANDS,
      flags: { C },
      async run({ session, options, log }) {
        await printReport(options, [storageHeading(base)], []);
        const rows = await readStorage(session, disksOnly).catch((error: unknown) => {
          if (!hasCode(error, 'timeout')) throw error;
          log.write('err', 'snmpdf: Timeout');
        });
        if (!rows) return EXIT.failure;
        await printReport(
          options,
          rows.map((row) => storageLine(row, base)),
          rows,
        );
        if (rows.length > 0) return EXIT.ok;
        printError('Failed to locate any partitions.');
        return EXIT.failure;
      },
    },
    args,
  );
}
