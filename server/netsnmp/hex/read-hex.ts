import { stripVTControlCharacters } from 'node:util';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { isDump, readDump } from './dump-lines';
import { isEscapedString, readEscapedString, readStream } from './literals';
import type { Blob } from './source';

/** Reads bytes in any of the forms that capture tools print. */
export function readHex(pasted: string): Blob[] {
  if (pasted.length > LIMITS.pastedHexCharacters) throw new MibdeckError('too-much-hex');
  const text = undoTypography(pasted);
  const blobs = readAnyForm(text).filter(({ bytes }) => bytes.length > 0);
  if (blobs.length === 0) throw new MibdeckError('no-hex');
  return blobs;
}

function readAnyForm(text: string): Blob[] {
  if (isDump(text)) return readDump(text);
  return isEscapedString(text) ? readEscapedString(text) : readStream(text);
}

/** What terminals, mail and word processors do to text on its way here. */
function undoTypography(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/\r\n?/g, '\n')
    .replace(/[\ufeff\u200b]/g, '')
    .replace(/[^\S\n\t]/g, ' ')
    .replace(/[“”]/g, '"')
    .replace(/[‘’]/g, "'")
    .replaceAll('…', '...');
}
