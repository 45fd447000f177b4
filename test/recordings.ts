import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { MibdeckError } from '@/lib/errors';
import type { Varbind } from '@/lib/value';
import { resolveModules } from '@/server/mib/resolve/resolve';
import { SavedWalkParser } from '@/server/netsnmp/saved-walk/parser';

const NO_MIB = resolveModules([], 'newest');

/** A whole saved walk at once. */
export function parseSavedWalk(file: Buffer | string, mib = NO_MIB) {
  const parser = new SavedWalkParser(() => mib);
  const first = parser.push(typeof file === 'string' ? Buffer.from(file, 'latin1') : file);
  const last = parser.end();
  return {
    varbinds: first.varbinds.concat(last.varbinds),
    remarks: first.remarks.concat(last.remarks),
  };
}

/** The varbinds of a recording in which every line must be sound. */
export function parseSnmprec(bytes: Buffer): Varbind[] {
  const { varbinds, remarks } = parseSavedWalk(bytes);
  if (remarks[0]) throw new MibdeckError('bad-recording', remarks[0]);
  return varbinds;
}

export function readSnmprec(path: string): Varbind[] {
  const bytes = readFileSync(path);
  return parseSnmprec(path.endsWith('.gz') ? gunzipSync(bytes) : bytes);
}
