import { isUtf8 } from 'node:buffer';

/**
 * A file as the lexer wants it: one character per byte, with LF line ends. SMI itself is ASCII,
 * so other characters matter only in prose, which is decoded when it is read.
 */
export function toSourceText(file: Buffer): string {
  const text = withoutUtf16(file).toString('latin1');
  const unmarked = text.startsWith('\xef\xbb\xbf') ? text.slice(3) : text;
  return unmarked.includes('\r') ? unmarked.replace(/\r\n?/g, '\n') : unmarked;
}

function withoutUtf16(file: Buffer): Buffer {
  const mark = file.length >= 2 ? file.readUInt16BE(0) : 0;
  if (mark !== 0xfffe && mark !== 0xfeff) return file;
  return Buffer.from(new TextDecoder(mark === 0xfffe ? 'utf-16le' : 'utf-16be').decode(file));
}

/** A piece of source text as Unicode: UTF-8 where that is valid, else Latin-1. */
export function decodeProse(text: string): string {
  const bytes = Buffer.from(text, 'latin1');
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}
