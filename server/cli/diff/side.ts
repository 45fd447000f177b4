import { MibdeckError } from '@/lib/errors';
import { formatOid, type Oid } from '@/lib/oid';
import { isException } from '@/lib/value';
import { batchesOf, Packer } from '@/server/agent/simulator/packed';
import type { SortedBatches } from '@/server/mib/compare/differences';
import type { Mib } from '@/server/mib/tree';
import { describeRemark, readSavedWalk, readSavedWalkFile } from '@/server/netsnmp/saved-walk';
import { printError } from '../terminal';

export interface Side {
  batches: SortedBatches;
  /** Lines whose varbinds are lost. */
  unreadable: number;
  /** Its last OID, if its walk was cut short. */
  cutAt?: Oid;
}

/** Reads a saved walk, or `-` for standard input, and tells of each line that gives no varbind. */
export async function loadSide(path: string, mib: () => Mib): Promise<Side> {
  const source = path === '-' ? readSavedWalk(process.stdin, mib) : readSavedWalkFile(path, mib);
  const packer = new Packer();
  let unreadable = 0;
  let isCut = false;
  try {
    for await (const { varbinds, remarks, isCutShort = false } of source) {
      isCut ||= isCutShort;
      for (const remark of remarks) {
        if (remark.kind === 'unreadable') unreadable++;
        printError(`${path}: ${describeRemark(remark)}`);
      }
      for (const each of varbinds) if (!isException(each.value)) packer.add(each);
    }
  } catch (error) {
    if (error instanceof MibdeckError && error.code !== 'usage') {
      error.message = `${path}: ${error.message}`;
    }
    throw error;
  }
  const list = packer.finish();
  if (list.repeats > 0) {
    printError(`${path}: Repeated OIDs, of which the first is compared: ${list.repeats}.`);
  }
  const cutAt = isCut ? list.at(list.length - 1)?.oid : undefined;
  if (cutAt) {
    printError(`${path}: The walk ended early. Nothing past ${formatOid(cutAt)} is compared.`);
  }
  return { batches: batchesOf(list), unreadable, cutAt };
}
