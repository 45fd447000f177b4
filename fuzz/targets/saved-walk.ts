import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import type { Varbind } from '@/lib/value';
import { formatVarbind, OUTPUT_ENCODING, readOutputLetters } from '@/server/netsnmp/output';
import { readSavedWalk } from '@/server/netsnmp/saved-walk';
import { formatSnmprecLine } from '@/server/netsnmp/saved-walk/snmprec-line';
import { decodeVarbinds, encodeVarbinds } from '@/server/snmp/message/varbind-chunk';
import { mutateText } from '../mutate-text';
import { loadSeedMib, namedVarbinds, VARBINDS } from '../seeds/snmp';
import { type Note, noteRefusal, shapeOf, type Target } from '../target';

const STYLES = ['', 'n', 'fT', 'sX', 'Q', 'qe', 'ubt', 'aE', 'x'].map(readOutputLetters);

const fileOf = (lines: string[]): Buffer => Buffer.from(`${lines.join('\n')}\n`, OUTPUT_ENCODING);

export function savedWalkTarget(): Target {
  const mib = loadSeedMib();
  const printed = (varbinds: Varbind[], at: number): Buffer =>
    fileOf(varbinds.map((varbind) => formatVarbind(mib, varbind, STYLES[at % STYLES.length]!)));
  const snmprec = fileOf(VARBINDS.map(formatSnmprecLine));

  async function read(chunks: Buffer[], note: Note): Promise<Varbind[]> {
    const varbinds: Varbind[] = [];
    for await (const batch of readSavedWalk(chunks, () => mib)) {
      varbinds.push(...batch.varbinds);
      for (const { kind, reason } of batch.remarks) note(`${kind} ${shapeOf(` ${reason}`)}`);
    }
    return varbinds;
  }

  return {
    seeds: [
      // Repeated, so that the many seeds of text do not crowd it out.
      ...Array<Buffer>(3).fill(snmprec),
      gzipSync(snmprec),
      ...STYLES.map((_, at) => printed(VARBINDS, at)),
      ...namedVarbinds(mib).map(printed),
    ],
    mutate: mutateText,
    async run(input, note) {
      const varbinds = await read([input], note).catch((error) => noteRefusal(error, note));
      if (!varbinds) return;
      // What was read can be stored, and exported as a file that reads the same.
      const stored = decodeVarbinds(encodeVarbinds(varbinds));
      // BER has no lone top arc, so that one goes as `n.0`.
      assert.deepEqual(
        stored.map(({ oid }) => oid),
        varbinds.map(({ oid }) => (oid.length === 1 ? [...oid, 0] : oid)),
      );
      const lines = stored.map(formatSnmprecLine).filter((line) => !line.startsWith('#'));
      if (lines.length === 0) return;
      const exported = fileOf(lines);
      const cut = input.length % exported.length;
      const again = await read([exported.subarray(0, cut), exported.subarray(cut)], note);
      assert.deepEqual(again.map(formatSnmprecLine), lines);
    },
  };
}
