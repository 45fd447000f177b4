import { appendFile } from 'node:fs/promises';
import type { Change } from '@/server/netsnmp/delta/changes';
import { deltaLines } from '@/server/netsnmp/delta/layout';
import type { DeltaOptions } from '@/server/netsnmp/delta/options';
import { OUTPUT_ENCODING } from '@/server/netsnmp/output';
import { printError } from '../terminal';

/** Adds each change's line to the file `AGENT-NAME` in the current folder. */
export async function appendChanges(
  agent: string,
  changes: readonly Change[],
  time: Date,
  options: DeltaOptions,
): Promise<void> {
  for (const change of changes) {
    const name = Buffer.from(change.name, OUTPUT_ENCODING).toString();
    // A socket's path or an index may hold a slash, which must not lead to another folder.
    const file = `${agent}-${name}`.replaceAll('/', '_');
    for (const line of deltaLines([change], time, options)) {
      await appendFile(file, `${line}\n`, OUTPUT_ENCODING).catch(() =>
        printError(`Couldn't open ${file}`),
      );
    }
  }
}
