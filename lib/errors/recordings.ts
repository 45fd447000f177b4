import { formatBytes } from '../words';
import type { WordingTable } from './wording';

export const recordingErrors = {
  'bad-recording': ({ line, reason }: { line: number; reason: string }) => ({
    message: `Line ${line} of the recording cannot be read: ${reason}.`,
    hint: 'A line looks like 1.3.6.1.2.1.1.5.0|4|switch-1, or as snmpwalk prints it.',
  }),
  'empty-recording': () => ({ message: 'The recording has no varbinds.' }),
  'recording-too-large': ({ limit }: { limit: number }) => ({
    message: `The recording is larger than ${formatBytes(limit)}, the limit for one once unpacked.`,
    hint: 'Walk a smaller subtree.',
  }),
  'damaged-recording': () => ({
    message: 'The recording is gzipped, but damaged or cut short.',
    hint: 'Copy it again.',
  }),
  'packed-recording': ({ packing }: { packing: string }) => ({
    message: `The file is ${packing}. A recording is text, plain or gzipped.`,
  }),
  'utf32-recording': () => ({ message: 'The recording is in UTF-32. Save it as UTF-8.' }),
} satisfies WordingTable;
