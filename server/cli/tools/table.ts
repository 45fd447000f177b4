import { formatName } from '@/server/netsnmp/output';
import { tableJson } from '@/server/netsnmp/table/json';
import { tableLines } from '@/server/netsnmp/table/layout';
import type { TableOptions } from '@/server/netsnmp/table/options';
import { readTable } from '@/server/netsnmp/table/read';
import { tableTool } from '@/server/netsnmp/tools';
import { misplacedOid } from './print-walk';
import { printBytes, printError, printLines } from '../terminal';
import { EXIT, runTool, type ToolContext } from '../runner/tool';

const LINES_PER_WRITE = 1000;

export function run(args: string[]): Promise<number> {
  const { settings, ...syntax } = tableTool();
  return runTool(
    {
      name: 'table',
      ...syntax,
      run: (context) => printTable(context, settings),
    },
    args,
  );
}

async function printTable(
  { session, mib, options: { output, json }, oids }: ToolContext,
  settings: TableOptions,
): Promise<number> {
  try {
    if (json) {
      for await (const text of tableJson(session, mib, oids()[0]!, settings)) {
        await printBytes(Buffer.from(text));
      }
      return EXIT.ok;
    }
    const table = await readTable(session, mib, oids()[0]!, settings, output);
    const lines: string[] = [];
    for (const line of tableLines(table, settings)) {
      if (lines.push(line) === LINES_PER_WRITE) await printLines(lines.splice(0));
    }
    await printLines(lines);
    return EXIT.ok;
  } catch (error) {
    const oid = misplacedOid(error);
    if (!oid) throw error;
    printError(`OID not increasing: ${formatName(mib, oid, output)}`);
    return EXIT.errorStatus;
  }
}
