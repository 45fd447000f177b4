import { LIMITS } from '../limits';
import { formatCount } from '../words';
import type { WordingTable } from './wording';

const FORMS = 'Paste a hex dump, a hex stream, a C array, an escaped string or snmpget -d output.';

export const inspectorErrors = {
  'bad-hex': ({ line, column, reason }: { line: number; column: number; reason: string }) => ({
    message: `Line ${line}, column ${column}: ${reason}.`,
    hint: FORMS,
  }),
  'no-hex': () => ({ message: 'The text holds no bytes.', hint: FORMS }),
  'no-payload': () => ({
    message: 'The frames hold only headers.',
    hint: 'Copy a frame that carries data, not a TCP handshake or acknowledgement.',
  }),
  'too-much-hex': () => ({
    message: `At most ${formatCount(LIMITS.pastedHexCharacters)} characters and ${formatCount(LIMITS.packets)} packets are decoded at once.`,
    hint: 'Paste fewer packets.',
  }),
  'unknown-packet': () => ({
    message: 'The run has no such packet.',
    hint: `A run keeps its first and last packets, up to ${formatCount(LIMITS.packets)} in all.`,
  }),
} satisfies WordingTable;
