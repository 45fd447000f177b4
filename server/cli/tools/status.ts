import { applicationFlag } from '@/server/netsnmp/application-flag';
import { NO_OPERANDS } from '@/server/netsnmp/operands';
import { readPresent } from '@/server/netsnmp/rows';
import { statusLines, statusRecord } from '@/server/netsnmp/status/layout';
import { readStatus, STATUS_OIDS } from '@/server/netsnmp/status/read';
import { printReport } from '../runner/report';
import { EXIT, runTool } from '../runner/tool';

export function run(args: string[]): Promise<number> {
  let retries = true;
  const C = applicationFlag({
    f: { help: 'do not retry without a failed OID', apply: () => (retries = false) },
  });
  return runTool(
    {
      name: 'status',
      operands: NO_OPERANDS,
      flags: { C },
      async run({ session, options, printStatus }) {
        const scalars = await readPresent(session, STATUS_OIDS, { retries, refused: printStatus });
        const status = await readStatus(session, scalars);
        const peer = await session.peer();
        await printReport(options, statusLines(peer, status), [statusRecord(peer, status)]);
        return EXIT.ok;
      },
    },
    args,
  );
}
