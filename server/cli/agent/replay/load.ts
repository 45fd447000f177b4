import { MibdeckError } from '@/lib/errors';
import type { Objects } from '@/server/agent/objects';
import { loadRecording, type Recording } from '@/server/agent/simulator/recording';
import { loadMib } from '@/server/mib/load';
import type { Mib } from '@/server/mib/tree';
import { usageError } from '@/server/netsnmp/getopt';
import { mibDirectories, mibModules } from '@/server/netsnmp/mib-search';
import { describeRemark, readSavedWalkFile } from '@/server/netsnmp/saved-walk';
import { printError } from '../../terminal';
import type { Simulation } from './options';

/** Loads on first use. A saved walk may name any module, so the default is all that can be found. */
export function lazyMib({ mibs, mibDirectories: folders }: Simulation): () => Mib {
  let mib: Mib | undefined;
  return () =>
    (mib ??= loadMib({
      directories: mibDirectories(process.env, folders),
      modules: mibModules({}, mibs ?? 'ALL'),
    }));
}

/** Tells of every line that is not served. A `.snmprec` has no prose, so there one is a fault. */
export async function loadFile(
  path: string,
  mib: () => Mib,
  skipsUnreadable = false,
): Promise<Recording> {
  let lacksModules = false;
  try {
    const recording = await loadRecording(readSavedWalkFile(path, mib), (remark, format) => {
      if (format === 'snmprec' && remark.kind === 'unreadable' && !skipsUnreadable) {
        throw usageError(
          `${path}: Line ${remark.line} of the recording cannot be read: ${remark.reason}. --skip-unreadable serves the rest.`,
        );
      }
      lacksModules ||= /\bloaded\b/.test(remark.reason);
      printError(`${path}: ${describeRemark(remark)}`);
    });
    if (recording.repeats > 0) {
      printError(`${path}: Repeated OIDs, of which the first is served: ${recording.repeats}.`);
    }
    return recording;
  } catch (error) {
    if (!(error instanceof MibdeckError) || error.code === 'usage') throw error;
    error.message = `${path}: ${error.message}`;
    throw error;
  } finally {
    if (lacksModules) printError(`${path}: Name the folders of its MIBs with -M.`);
  }
}

/** What `--stdio` serves: one recording, to whoever sshd lets in. */
export async function loadSoleRecording(options: Simulation): Promise<Objects> {
  const { words, addresses, takesSets, usm, skipsUnreadable } = options;
  const [first, second] = words;
  const asksForMore = second || addresses.length > 0 || takesSets || usm.securityName;
  if (first?.flag !== 'replay' || asksForMore) {
    throw usageError('--stdio serves one --replay FILE, read-only. For more, use --listen.');
  }
  return (await loadFile(first.word, lazyMib(options), skipsUnreadable)).objects;
}
