import { isUtf8 } from 'node:buffer';
import { MibdeckError } from '@/lib/errors';

const CR = 0x0d;
const LF = 0x0a;
const WORKBOOKS = ['504b0304', 'd0cf11e0'];
const GUESSED =
  'The file is not Unicode, so it was read as Windows-1252. If letters look wrong, save it as CSV UTF-8.';

/** A file's text, with LF line ends. */
export async function readText(bytes: Buffer): Promise<{ text: string; notices: string[] }> {
  if (WORKBOOKS.includes(bytes.toString('hex', 0, 4))) {
    throw new MibdeckError('agent-file-is-workbook');
  }
  const encoding = encodingOf(bytes);
  const utf8 =
    encoding === 'utf-8'
      ? bytes
      : Buffer.from((await import('iconv-lite')).default.decode(bytes, encoding));
  const decoded = withLineFeeds(utf8).toString();
  // DOS programs end a file with Ctrl-Z.
  const whole = decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded;
  if (whole.includes('\0')) throw new MibdeckError('agent-file-not-text');
  const text = whole.replace(/^\ufeff+/, '');
  return { text, notices: encoding === 'windows-1252' ? [GUESSED] : [] };
}

/** CRLF, CR CR LF and a lone CR each become LF. On bytes, since a regex is slow at millions. */
function withLineFeeds(utf8: Buffer): Buffer {
  if (!utf8.includes(CR)) return utf8;
  const size = utf8.length;
  const changed = Buffer.allocUnsafe(size);
  let length = 0;
  let returns = 0;
  for (let at = 0; at < size; at++) {
    const byte = utf8[at]!;
    if (byte === LF) length -= Math.min(returns, 2);
    returns = byte === CR ? returns + 1 : 0;
    changed[length++] = byte === CR ? LF : byte;
  }
  return changed.subarray(0, length);
}

function encodingOf(bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32' | 'windows-1252' {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32';
  if (start.startsWith('fffe') || bytes[1] === 0) return 'utf-16le';
  if (start.startsWith('feff') || bytes[0] === 0) return 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';
  checkNotMixed(bytes.toString());
  return 'windows-1252';
}

/** Text in a code page is seldom valid UTF-8 by chance, so more valid than not is damaged UTF-8. */
function checkNotMixed(text: string): void {
  const count = (pattern: RegExp): number => text.length - text.replace(pattern, '').length;
  if (count(/[\x80-\ufffc]/g) < count(/\ufffd/g)) return;
  const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
  throw new MibdeckError('agent-file-mixed-encoding', { line });
}
