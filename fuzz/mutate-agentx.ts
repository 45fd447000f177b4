import { AgentxFramer } from '@/server/agent/agentx/framer';
import { FLAG, HEADER_BYTES } from '@/server/agent/agentx/pdu';
import { mutateBytes } from './mutate-bytes';
import type { Random } from './random';
import { unlessRefused } from './target';

export function framesOf(...chunks: Buffer[]): Buffer[] {
  const framer = new AgentxFramer();
  return chunks.flatMap((chunk) => [...framer.push(chunk)]);
}

/** Writes a header's number in the byte order that the header names. */
export function writeField(pdu: Buffer, offset: number, value: number): void {
  if (pdu[2]! & FLAG.bigEndian) pdu.writeUInt32BE(value, offset);
  else pdu.writeUInt32LE(value, offset);
}

/** Keeps the header's length right, without which the framer would only wait for more. */
export function mutatePdu(input: Buffer, donor: Buffer, random: Random): Buffer {
  const mutated = Buffer.from(mutateBytes(input, donor, random));
  if (mutated.length < HEADER_BYTES) return mutated;
  const pdu = mutated.subarray(0, mutated.length & ~3);
  writeField(pdu, HEADER_BYTES - 4, pdu.length - HEADER_BYTES);
  return pdu;
}

/** Changes, drops, adds or repeats one PDU of a sequence. */
export function mutateSequence(input: Buffer, donor: Buffer, random: Random): Buffer {
  const [pdus, others] = [pdusOf(input), pdusOf(donor)];
  const at = random.below(pdus.length);
  const [pdu, other] = [pdus[at]!, random.pick(others)];
  const replacement = random.oneIn(2)
    ? [mutatePdu(pdu, other, random)]
    : random.pick([[], [other], [other, pdu], [pdu, other], [pdu, pdu]]);
  return Buffer.concat(pdus.toSpliced(at, 1, ...replacement));
}

/** Bytes that hold no whole PDU count as one. */
function pdusOf(bytes: Buffer): Buffer[] {
  const frames = unlessRefused(
    () => framesOf(bytes),
    () => undefined,
  );
  return frames?.length ? frames : [bytes];
}
