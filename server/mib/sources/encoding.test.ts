import { expect, test } from 'vitest';
import { decodeProse, toSourceText } from './encoding';

const clean = `A DEFINITIONS ::= BEGIN
a OBJECT-TYPE
  SYNTAX INTEGER (0..'FF'H)
  UNITS "€"
  DESCRIPTION "The wheel's speed, à fond."
  ::= { iso 1 }
END
`;
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const windows = (text: string) =>
  Buffer.from(text.replace('€', '\x80').replaceAll('“', '\x93').replaceAll('”', '\x94'), 'latin1');
const curly = clean.replace(/"(.*)"/g, '“$1”');

test.for<[string, Buffer]>([
  ['a BOM', Buffer.from(`\ufeff${clean}`)],
  ['UTF-16LE', utf16(`\ufeff${clean}`)],
  ['UTF-16BE', utf16(`\ufeff${clean}`).swap16()],
  ['UTF-16LE without a mark', utf16(clean)],
  ['UTF-16BE without a mark', utf16(clean).swap16()],
  ['UTF-32', utf16([...`\ufeff${clean}`].join('\0') + '\0')],
  ['Windows-1252', windows(clean)],
  ['CRLF', Buffer.from(clean.replaceAll('\n', '\r\n'))],
  ['CRLF converted twice', Buffer.from(clean.replaceAll('\n', '\r\r\n'))],
  ['CR', Buffer.from(clean.replaceAll('\n', '\r'))],
  ['Ctrl-Z', Buffer.from(`${clean}\x1a`)],
  ['no-break spaces', Buffer.from(clean.replaceAll(' ', '\u00a0'))],
  ['no-break spaces in Windows-1252', windows(clean.replaceAll(' ', '\u00a0'))],
  ['curly quotes', Buffer.from(curly.replaceAll("'", '’'))],
  ['curly quotes in Windows-1252', windows(curly)],
  ['one curly quote', Buffer.from(clean.replace('fond."', 'fond.”'))],
])('a file saved with %s gives the text of the clean one', ([, file]) => {
  expect(decodeProse(toSourceText(file))).toBe(clean);
});

test('curly quotes within straight ones are left alone', () => {
  const text = clean.replace('à fond.', 'or “pace”');
  expect(decodeProse(toSourceText(Buffer.from(text)))).toBe(text);
});
